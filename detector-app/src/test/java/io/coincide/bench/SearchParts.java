package io.coincide.bench;

import io.coincide.bench.Benchmarks.Part;
import io.coincide.bench.Table.Variant;
import io.coincide.kafka.client.Folders;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** What {@code auto} and templates cost the whole {@code scan} process, on the recordings of {@link ScanParts}. */
final class SearchParts {
    private static final int FURTHER = 8;

    /** One template on one stream, and not even normalised. It prints its seconds. */
    private static final String SCIPY = """
            import sys, time, numpy as np
            from scipy import signal
            samples = np.load(sys.argv[1])
            template = samples[:int(sys.argv[2])].copy()
            start = time.perf_counter()
            signal.oaconvolve(samples, template, 'valid')
            print(time.perf_counter() - start)
            """;

    private SearchParts() {}

    static List<Part> all() {
        return List.of(
                new Part("search.auto", "ns/sample", table -> measure(table, SearchParts::auto)),
                new Part("search.templates", "ns/sample", table -> measure(table, SearchParts::templates)));
    }

    private interface OnFiles {
        void into(Table table, List<Path> files) throws Exception;
    }

    private static void measure(Table table, OnFiles measuring) throws Exception {
        try (Folders.Temporary folder = Folders.temporary(Path.of("target"))) {
            List<Path> files = new ArrayList<>();
            for (int stream = 0; stream < ScanParts.STREAMS; stream++) {
                files.add(new RawRecording(stream, ScanParts.SAMPLES).writeNpy(folder.path()));
            }
            measuring.into(table, files);
        }
    }

    private static void auto(Table table, List<Path> files) throws Exception {
        table.compare(
                "`--within 0.5s` at 1,000 Hz",
                new Variant(
                        "`bandpass,stalta`", () -> scan(files, "--within", "0.5s", "--filter", RawRecording.FILTER)),
                new Variant("`auto`", () -> scan(files, "--within", "0.5s", "--filter", "auto")));
    }

    private static void templates(Table table, List<Path> files) throws Exception {
        if (!Program.works(ScanParts.PYTHON, "-c", "import scipy")) {
            table.skip("the baseline needs python3-scipy");
            return;
        }
        for (int seconds : new int[] {1, 10}) {
            int length = seconds * RawRecording.HERTZ;
            table.compare(
                    "Templates of " + Table.figure(length) + " samples",
                    new Variant("SciPy's `oaconvolve`", () -> scipy(files.get(0), length)),
                    new Variant(
                            "Each further template",
                            () -> (scan(files, like(1 + FURTHER, seconds)) - scan(files, like(1, seconds))) / FURTHER));
        }
    }

    private static List<String> like(int templates, int seconds) {
        return IntStream.rangeClosed(1, templates)
                .mapToObj(i -> "--like=" + 20 * i + ".." + (20 * i + seconds))
                .toList();
    }

    private static double scipy(Path file, int length) throws IOException, InterruptedException {
        return Double.parseDouble(ScanParts.run(ScanParts.PYTHON, "-c", SCIPY, file, length)) * 1e9 / ScanParts.SAMPLES;
    }

    private static double scan(List<Path> files, Object... options) throws IOException, InterruptedException {
        long start = System.nanoTime();
        ScanParts.run(Program.COINCIDE, "scan", files, "--sample-rate", RawRecording.HERTZ, List.of(options));
        return (double) (System.nanoTime() - start) / ScanParts.STREAMS / ScanParts.SAMPLES;
    }
}

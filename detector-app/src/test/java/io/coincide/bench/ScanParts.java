package io.coincide.bench;

import io.coincide.bench.Benchmarks.Part;
import io.coincide.bench.Table.Variant;
import io.coincide.kafka.client.Folders;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The whole {@code scan} process on raw recordings, Java's start included. The files are in the page cache. */
final class ScanParts {
    static final int STREAMS = 8;
    static final int SAMPLES = 10_000_000;
    private static final double ALL_SAMPLES = (double) STREAMS * SAMPLES;
    static final String PYTHON = "/usr/bin/python3";

    /** The same filters, and a majority above a fixed threshold. It prints its seconds, without the imports. */
    private static final String SCIPY = """
            import sys, time, numpy as np
            from scipy import signal
            start = time.perf_counter()
            sections = signal.butter(4, [20, 124], 'bandpass', fs=1000, output='sos')
            votes = 0
            for name in sys.argv[1:]:
                squares = signal.sosfilt(sections, np.load(name))
                squares *= squares
                short, long = (signal.lfilter([a], [1, a - 1], squares) for a in (1 / 10, 1 / 250))
                short /= long
                votes = votes + (short.reshape(-1, 250).max(axis=1) > 5)
            events = np.flatnonzero(votes >= 5)
            print(time.perf_counter() - start)
            """;

    private ScanParts() {}

    static List<Part> all() {
        return List.of(new Part("scan", "samples/s", ScanParts::measure));
    }

    private static void measure(Table table) throws Exception {
        try (Folders.Temporary folder = Folders.temporary(Path.of("target"))) {
            List<Path> npy = new ArrayList<>();
            List<Path> seed = new ArrayList<>();
            for (int stream = 0; stream < STREAMS; stream++) {
                RawRecording recording = new RawRecording(stream, SAMPLES);
                npy.add(recording.writeNpy(folder.path()));
                seed.add(recording.writeMiniSeed(folder.path()));
            }
            Variant fromNpy = new Variant("`scan` of `.npy`", () -> scan(npy, "--sample-rate", RawRecording.HERTZ));
            String name = STREAMS + " files of " + Table.figure(SAMPLES) + " samples";
            table.compare(name, fromNpy, new Variant("`scan` of miniSEED", () -> scan(seed)));
            if (Program.works(PYTHON, "-c", "import scipy")) {
                table.compare(
                        name,
                        new Variant("SciPy", () -> ALL_SAMPLES / Double.parseDouble(run(PYTHON, "-c", SCIPY, npy))),
                        fromNpy);
            } else {
                table.skip("the baseline needs python3-scipy");
            }
        }
    }

    private static double scan(Object... input) throws IOException, InterruptedException {
        long start = System.nanoTime();
        run(Program.COINCIDE, "scan", List.of(input), "--filter", RawRecording.FILTER, "--within", "0.5s");
        return ALL_SAMPLES * 1e9 / (System.nanoTime() - start);
    }

    static String run(Object... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(Program.flat(command))
                .redirectErrorStream(true)
                .start();
        String output = String.join("\n", process.inputReader().lines().toList());
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed: " + output);
        }
        return output;
    }
}

package io.coincide.bench;

import static io.coincide.bench.Table.figure;
import static io.coincide.kafka.KafkaBenchmark.LAUNCHER_OPTIONS;

import io.coincide.bench.Benchmarks.Part;
import io.coincide.bench.Table.Variant;
import io.coincide.model.Words;
import io.coincide.stats.Noise;
import io.coincide.stats.Statistic;
import io.coincide.stats.count.CountBenchmark;
import io.coincide.stats.vote.VoteBenchmark;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Which cases of {@link CountBenchmark} and {@link VoteBenchmark} are run. */
final class WindowParts {
    private static final int MILLION = 1_000_000;
    private static final String TICKS = "ticks/s";
    private static final String CLASS_PATH = "java.class.path";

    private record Count(Statistic statistic, Noise noise, int window) {
        /** With the default alpha. */
        Variant by(String name, String method) {
            return by(name, method, LAUNCHER_OPTIONS);
        }

        Variant by(String name, String method, List<String> jvm) {
            Map<String, ?> parameters =
                    Map.of("statistic", statistic, "noise", noise, "window", window, "alpha", 0.1 / window);
            return new Variant(name, () -> rate(CountBenchmark.class, method, parameters, jvm));
        }

        Variant exact() {
            return by("Exact", "exact");
        }

        Variant precision() {
            return by("`--precision 0.01`", "precision");
        }

        Variant walk() {
            return by("Plain walk", "plainWalk");
        }

        String name() {
            return "`" + Words.of(statistic) + "`, " + Words.of(noise) + ", T = " + figure(window);
        }
    }

    private WindowParts() {}

    static List<Part> all() {
        List<Part> parts = new ArrayList<>();
        for (int window : new int[] {1000, MILLION}) {
            parts.add(new Part("vote." + window, "ticks/s times streams", table -> vote(table, window)));
        }
        parts.add(new Part("vote.blocks", "ticks/s times streams", WindowParts::secondLooks));
        parts.add(new Part("vote.streams", "ticks/s times streams", WindowParts::streams));
        for (Statistic statistic : Statistic.values()) {
            for (Noise noise : List.of(Noise.GAUSSIAN, Noise.HEAVY_TAILED, Noise.ROUNDED, Noise.COUNTS)) {
                String name = "count." + Words.of(statistic) + "." + Words.of(noise);
                parts.add(new Part(name, TICKS, table -> walk(table, statistic, noise)));
            }
        }
        parts.add(new Part("count.options", TICKS, WindowParts::options));
        parts.add(new Part("count.others", TICKS, WindowParts::others));
        parts.add(new Part("count.release", TICKS, WindowParts::release));
        return parts;
    }

    private static void vote(Table table, int window) throws Exception {
        for (int streams : new int[] {7, 200}) {
            table.compare(
                    "K = " + streams + ", n = " + figure(window),
                    vote("A pass for each rank", "pass", streams, window),
                    vote("Vote", "sorted", streams, window));
        }
    }

    private static void secondLooks(Table table) throws Exception {
        for (int window : new int[] {1000, 100_000}) {
            for (int streams : new int[] {7, 200}) {
                table.compare(
                        "K = " + streams + ", n = " + figure(window),
                        vote("Centered", "centered", streams, window),
                        vote("Blocks", "sorted", streams, window));
            }
        }
    }

    /** The second comparison tells the cost of more streams from that of more memory. */
    private static void streams(Table table) throws Exception {
        Variant many = vote("K = 200, n = 1,000", "sorted", 200, 1000);
        table.compare("The same window", vote("K = 7", "sorted", 7, 1000), many);
        table.compare("As many values in all", vote("K = 7", "sorted", 7, 200 * 1000 / 7), many);
    }

    private static Variant vote(String name, String method, int streams, int window) {
        Map<String, ?> parameters = Map.of("streams", streams, "window", window);
        return new Variant(name, () -> streams * rate(VoteBenchmark.class, method, parameters, LAUNCHER_OPTIONS));
    }

    private static void walk(Table table, Statistic statistic, Noise noise) throws Exception {
        for (int window : new int[] {10_000, 100_000}) {
            Count count = new Count(statistic, noise, window);
            table.compare(count.name(), count.walk(), count.exact());
        }
    }

    private static void options(Table table) throws Exception {
        for (int window : new int[] {1000, 100_000, 10 * MILLION}) {
            Count count = new Count(Statistic.SUM, Noise.GAUSSIAN, window);
            table.compare(
                    count.name(), count.exact(), count.precision(), count.by("`--emit detections`", "detections"));
        }
    }

    private static void others(Table table) throws Exception {
        Count count = new Count(Statistic.SUM, Noise.GAUSSIAN, 10_000);
        table.compare(count.name(), count.by("Double loop", "doubleLoop"), count.exact());
        table.compare(count.name(), count.by("No Vector API", "scalar"), count.exact());
    }

    private static void release(Table table) throws Exception {
        Path jar = Path.of(System.getProperty("bench.release", ""));
        if (!Files.isRegularFile(jar)) {
            table.skip("-Dbench.release must name the coincide.jar to compare with");
            return;
        }
        Count count = new Count(Statistic.SUM, Noise.GAUSSIAN, 10 * MILLION);
        table.compare(
                count.name(),
                from(jar, count.by("The release", "precision", List.of())),
                from(jar, count.by("The release, with today's JVM options", "precision")),
                count.precision());
    }

    /** JMH gives its forks the class path that this property holds. */
    private static Variant from(Path jar, Variant variant) {
        return new Variant(variant.name(), () -> {
            String own = System.setProperty(CLASS_PATH, jar + File.pathSeparator + System.getProperty(CLASS_PATH));
            try {
                return variant.measure().call();
            } finally {
                System.setProperty(CLASS_PATH, own);
            }
        });
    }

    private static double rate(Class<?> benchmark, String method, Map<String, ?> parameters, List<String> jvm)
            throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include(benchmark.getName() + "." + method + "$")
                .jvmArgsPrepend(jvm.toArray(String[]::new))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        parameters.forEach((name, value) -> options.param(name, value.toString()));
        return new Runner(options.build()).runSingle().getPrimaryResult().getScore();
    }
}

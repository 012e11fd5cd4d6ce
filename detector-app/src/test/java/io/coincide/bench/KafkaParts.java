package io.coincide.bench;

import io.coincide.bench.Benchmarks.Part;
import io.coincide.bench.Table.Variant;
import io.coincide.kafka.Backlogs.Backlog;
import io.coincide.kafka.KafkaBenchmark;
import io.coincide.kafka.KafkaBenchmark.Subject;
import io.coincide.kafka.application.Deployment.Guarantee;
import io.coincide.model.Words;
import java.util.List;

/** Which cases of {@link KafkaBenchmark} are run. Each part has its own broker. */
final class KafkaParts {
    private static final int TICKS = 3_000_000;
    private static final int STREAMS = 7;
    private static final int SECONDS = 40_000;
    private static final Subject FORWARDER = Subject.forwarder(false);

    private interface Measuring {
        void into(Table table, KafkaBenchmark kafka) throws Exception;
    }

    private KafkaParts() {}

    static List<Part> all() {
        return List.of(
                part("waveforms", "ticks/s", KafkaParts::waveforms),
                part("samples", "ticks/s", KafkaParts::samples),
                part("layouts", "ticks/s", KafkaParts::layouts),
                part("delay", "median ms", KafkaParts::delay));
    }

    private static Part part(String name, String unit, Measuring measuring) {
        return new Part("kafka." + name, unit, table -> {
            try (KafkaBenchmark kafka = new KafkaBenchmark()) {
                measuring.into(table, kafka);
            }
        });
    }

    private static Subject pair(int window) {
        return Subject.of("--window", window);
    }

    private static void waveforms(Table table, KafkaBenchmark kafka) throws Exception {
        Backlog backlog = kafka.backlogs().waveforms(STREAMS, SECONDS);
        Subject network = Subject.of("--filter", RawRecording.FILTER);
        Subject spread = Subject.of("--filter", RawRecording.FILTER, "--repartition");
        table.compare(
                STREAMS + " streams in blocks of 1,000; a tick is 250 samples of each",
                new Variant("Forwarder", () -> kafka.ticksPerSecondOverall(Subject.forwarder(true), backlog)),
                new Variant("Filters and vote", () -> kafka.ticksPerSecondOverall(network, backlog)),
                new Variant("With a repartition topic", () -> kafka.ticksPerSecondOverall(spread, backlog)));
    }

    private static void samples(Table table, KafkaBenchmark kafka) throws Exception {
        Backlog backlog = kafka.backlogs().ticks(TICKS);
        table.compare(
                "A pair, one sample a record",
                new Variant("Forwarder of one stream", () -> kafka.ticksPerSecond(FORWARDER, backlog)),
                new Variant("T = 100", () -> kafka.ticksPerSecond(pair(100), backlog)),
                new Variant("T = 1,000", () -> kafka.ticksPerSecond(pair(1000), backlog)),
                new Variant(
                        "Forwarder and count, T = 1,000", () -> kafka.ticksPerSecond(Subject.counting(1000), backlog)));
    }

    private static void layouts(Table table, KafkaBenchmark kafka) throws Exception {
        Backlog ticks = kafka.backlogs().ticks(TICKS);
        Backlog own = kafka.backlogs().ownSchema(TICKS);
        Backlog times = kafka.backlogs().times(TICKS);
        table.compare(
                "A pair, one sample a record, T = 100",
                new Variant("A tick and a value", () -> kafka.ticksPerSecond(pair(100), ticks)),
                new Variant("A user's schema", () -> kafka.ticksPerSecond(pair(100), own)),
                new Variant("Times", () -> kafka.ticksPerSecond(pair(100), times)));
    }

    private static void delay(Table table, KafkaBenchmark kafka) throws Exception {
        for (Guarantee guarantee : Guarantee.values()) {
            table.compare(
                    Words.of(guarantee) + ", 1,000 ticks a second",
                    new Variant("Forwarder of one stream", () -> kafka.delay(FORWARDER.with(guarantee))),
                    new Variant("T = 1,000", () -> kafka.delay(pair(1000).with(guarantee))));
        }
    }
}

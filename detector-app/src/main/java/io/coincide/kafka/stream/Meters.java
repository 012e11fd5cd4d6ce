package io.coincide.kafka.stream;

import io.coincide.model.Rejection;
import io.coincide.model.Side;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.schemas.Stage;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;

/**
 * What the tasks of one process tell the operator: metrics, and a few sentences. Neither grows with the number of
 * pairs. Work that is rolled back and done again counts twice. Thread-safe.
 */
public final class Meters {
    private static final int PAIRS_NAMED = 5;

    private final Consumer<String> notes;
    private final Counter ticks;
    private final Counter detections;
    private final Timer latency;
    private final Map<Stage, Counter> alerts = new EnumMap<>(Stage.class);
    private final Map<Rejection, Counter> rejected = new EnumMap<>(Rejection.class);
    private final LongAdder waitingX = new LongAdder();
    private final LongAdder waitingY = new LongAdder();
    private final LongAdder pairs = new LongAdder();
    private final LongAdder bytes = new LongAdder();
    private final AtomicInteger rebuilt = new AtomicInteger();
    private final AtomicBoolean warnedOfKeys = new AtomicBoolean();

    public Meters(MeterRegistry registry, Consumer<String> notes) {
        this.notes = notes;
        ticks = Counter.builder("coincide.ticks").description("Ticks scored").register(registry);
        detections = Counter.builder("coincide.detections")
                .description("Ticks flagged")
                .register(registry);
        latency = Timer.builder("coincide.latency")
                .description("The age, by its timestamp, of the oldest input record in each commit")
                .publishPercentileHistogram()
                .maximumExpectedValue(Duration.ofMinutes(10))
                .register(registry);
        for (Stage stage : Stage.values()) {
            alerts.put(stage, registry.counter("coincide.alerts", "stage", stage.name()));
        }
        for (Rejection reason : Rejection.values()) {
            rejected.put(reason, registry.counter("coincide.rejected", "reason", Words.of(reason)));
        }
        for (Side side : Side.values()) {
            Gauge.builder("coincide.waiting.samples", side == Side.X ? waitingX::sum : waitingY::sum)
                    .description("Samples that wait for the other side")
                    .tag("side", Words.of(side))
                    .register(registry);
        }
        Gauge.builder("coincide.pairs", pairs::sum)
                .description("Pairs in this process's partitions")
                .register(registry);
        Gauge.builder("coincide.windows", bytes::sum)
                .description("Heap taken by the pairs that are in memory")
                .baseUnit("bytes")
                .register(registry);
    }

    void detection() {
        detections.increment();
    }

    void alert(Stage stage) {
        Objects.requireNonNull(alerts.get(stage)).increment();
    }

    void rejected(Rejection reason) {
        Objects.requireNonNull(rejected.get(reason)).increment();
    }

    void scored(long count) {
        ticks.increment((double) count);
    }

    void committing(long oldestTimestamp) {
        latency.record(Math.max(0, System.currentTimeMillis() - oldestTimestamp), TimeUnit.MILLISECONDS);
    }

    void addWaiting(long x, long y) {
        waitingX.add(x);
        waitingY.add(y);
    }

    void addPairs(long count) {
        pairs.add(count);
    }

    void addBytes(long count) {
        bytes.add(count);
    }

    void rebuilt(String pair, String kept) {
        int count = rebuilt.incrementAndGet();
        if (count <= PAIRS_NAMED) {
            notes.accept("Pair " + Text.quote(pair) + ": " + kept);
        } else if (count == PAIRS_NAMED + 1) {
            notes.accept("The other pairs are rebuilt in the same way; the status topic has their counts.");
        }
    }

    void keylessInManyPartitions(String topic) {
        if (!warnedOfKeys.getAndSet(true)) {
            notes.accept("Warning: " + topic + " has several partitions and records without a key, which producers"
                    + " scatter, so their order is lost; give the records a key.");
        }
    }
}

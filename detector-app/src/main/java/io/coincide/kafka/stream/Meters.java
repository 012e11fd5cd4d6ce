package io.coincide.kafka.stream;

import io.coincide.detector.Detector;
import io.coincide.model.Rejection;
import io.coincide.model.Words;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.result.Status.StreamStatus;
import io.coincide.streams.task.Gauges;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the tasks of one process tell the operator: metrics, and a few sentences. Neither grows with the number of
 * networks. Work that is rolled back and done again counts twice. Thread-safe.
 */
public final class Meters {
    private static final int NOTICES_A_MINUTE = 10;
    private static final long MINUTE_MILLIS = 60_000;

    /** The two of a pair, and one for all streams of larger networks. */
    private static final List<String> SIDES = List.of("x", "y", "network");

    private final Consumer<String> notes;
    private final Counter ticks;
    private final Counter detections;
    private final Counter unknown;
    private final Counter readAgain;
    private final Timer latency;
    private final Map<Stage, Counter> alerts = new EnumMap<>(Stage.class);
    private final Map<Rejection, Counter> rejected = new EnumMap<>(Rejection.class);
    private final Map<State, LongAdder> byState = new EnumMap<>(State.class);
    private final List<LongAdder> waiting = new ArrayList<>();
    private final LongAdder networks = new LongAdder();
    private final LongAdder absent = new LongAdder();
    private final Map<Share, Long> delayMillis = new ConcurrentHashMap<>();
    private final LongAdder bytes = new LongAdder();
    private final AtomicBoolean warnedOfKeys = new AtomicBoolean();
    private final AtomicBoolean toldOfReadingAgain = new AtomicBoolean();
    private long minuteEnds;
    private int notices;

    public Meters(MeterRegistry registry, Consumer<String> notes) {
        this.notes = notes;
        ticks = counter(registry, "coincide.ticks", "Ticks scored");
        detections = counter(registry, "coincide.detections", "Ticks flagged");
        unknown = counter(registry, "coincide.unknown.records", "Records of streams that are in no network");
        readAgain = counter(registry, "coincide.reread.records", "Records that were read again, and passed over");
        latency = Timer.builder("coincide.latency")
                .description("The age, by its timestamp, of the oldest input record in each commit")
                .publishPercentileHistogram()
                .maximumExpectedValue(Duration.ofMinutes(10))
                .register(registry);
        for (Stage stage : Stage.values()) {
            alerts.put(stage, registry.counter("coincide.alerts", "stage", stage.toString()));
        }
        for (Rejection reason : Rejection.values()) {
            rejected.put(reason, registry.counter("coincide.rejected", "reason", Words.of(reason)));
        }
        for (String side : SIDES) {
            LongAdder count = new LongAdder();
            waiting.add(count);
            Gauge.builder("coincide.waiting.samples", count::sum)
                    .description("Samples that wait for the other streams")
                    .tag("side", side)
                    .register(registry);
        }
        for (State state : State.values()) {
            LongAdder count = new LongAdder();
            byState.put(state, count);
            Gauge.builder("coincide.pairs.by.state", count::sum)
                    .description("Pairs and networks by the state in their last status")
                    .tag("state", state.toString())
                    .register(registry);
        }
        Gauge.builder("coincide.pairs", networks::sum)
                .description("Pairs and networks in this process's partitions")
                .register(registry);
        Gauge.builder("coincide.absent.streams", absent::sum)
                .description("Streams that a network goes on without, counted in each such network")
                .register(registry);
        Gauge.builder("coincide.delay", () -> delayMillis.values().stream().reduce(0L, Math::max) / 1e3)
                .description("The most by which a stream that is awaited holds up the alerts of its pair or network")
                .baseUnit("seconds")
                .register(registry);
        Gauge.builder("coincide.windows", bytes::sum)
                .description("Heap taken by the windows that are in memory")
                .baseUnit("bytes")
                .register(registry);
    }

    private static Counter counter(MeterRegistry registry, String name, String description) {
        return Counter.builder(name).description(description).register(registry);
    }

    void score(boolean detection) {
        if (detection) {
            detections.increment();
        }
    }

    void alert(Stage stage) {
        Objects.requireNonNull(alerts.get(stage)).increment();
    }

    void rejected(Rejection reason) {
        Objects.requireNonNull(rejected.get(reason)).increment();
    }

    long rejectedRecords() {
        return (long) rejected.values().stream().mapToDouble(Counter::count).sum();
    }

    void unknownStream() {
        unknown.increment();
    }

    void readAgain(String topic) {
        readAgain.increment();
        if (!toldOfReadingAgain.getAndSet(true)) {
            notes.accept("Records of " + topic + " come again, after a rewind, lost offsets or a crash. Those that"
                    + " the state has used are passed over; 'coincide reset' has them scored anew.");
        }
    }

    void committing(long oldestTimestamp) {
        latency.record(Math.max(0, System.currentTimeMillis() - oldestTimestamp), TimeUnit.MILLISECONDS);
    }

    boolean hasNetworks() {
        return networks.sum() > 0;
    }

    /** A restart with other settings, or a power cut, can give thousands of networks something to say. */
    synchronized void notice(String sentence, long now) {
        if (now >= minuteEnds) {
            minuteEnds = now + MINUTE_MILLIS;
            notices = 0;
        }
        if (++notices <= NOTICES_A_MINUTE) {
            notes.accept(sentence);
        } else if (notices == NOTICES_A_MINUTE + 1) {
            notes.accept("Further notices are left out for a minute; the status topic has the state of each key.");
        }
    }

    void keylessInManyPartitions(String topic) {
        if (!warnedOfKeys.getAndSet(true)) {
            notes.accept("Warning: " + topic + " has several partitions and records without a key, which producers"
                    + " scatter, so their order is lost; give the records a key.");
        }
    }

    /** For a network that comes into this process. */
    Gauges gauges(int streams) {
        networks.increment();
        return new Share(streams);
    }

    /** One network's share of the gauges, which it takes back when it leaves the process. */
    private final class Share implements Gauges {
        private final long[] ownWaiting;
        private @Nullable State state;
        private long ownAbsent;

        Share(int streams) {
            ownWaiting = new long[streams];
        }

        @Override
        public void scored(long count) {
            ticks.increment((double) count);
        }

        @Override
        public void grew(long count) {
            bytes.add(count);
        }

        @Override
        public void saved(Detector detector) {
            setWaiting(detector::waiting);
        }

        @Override
        public void reported(Status status) {
            long nowAbsent =
                    status.streams().stream().filter(StreamStatus::absent).count();
            set(status.state(), nowAbsent, status.delay().toMillis());
        }

        @Override
        public void close() {
            setWaiting(stream -> 0);
            set(null, 0, 0);
            networks.decrement();
        }

        private void setWaiting(IntToLongFunction ofStream) {
            for (int stream = 0; stream < ownWaiting.length; stream++) {
                long samples = ofStream.applyAsLong(stream);
                waiting.get(ownWaiting.length == 2 ? stream : 2).add(samples - ownWaiting[stream]);
                ownWaiting[stream] = samples;
            }
        }

        private void set(@Nullable State next, long nowAbsent, long delay) {
            if (state != null) {
                Objects.requireNonNull(byState.get(state)).decrement();
            }
            if (next != null) {
                Objects.requireNonNull(byState.get(next)).increment();
            }
            absent.add(nowAbsent - ownAbsent);
            delayMillis.compute(this, (share, before) -> delay == 0 ? null : delay);
            state = next;
            ownAbsent = nowAbsent;
        }
    }
}

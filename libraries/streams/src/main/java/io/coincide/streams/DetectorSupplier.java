package io.coincide.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.result.Result;
import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.spec.Networks;
import io.coincide.streams.spec.ProcessorSpec;
import io.coincide.streams.spec.ResourceLimits;
import io.coincide.streams.spec.Timing;
import io.coincide.streams.task.DetectorProcessors;
import io.coincide.streams.task.Wiring;
import java.time.Duration;
import java.util.Set;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;

/**
 * Runs a detector for each key of a stream of readings, and brings the stores that this takes.
 *
 * <pre>{@code
 * KStream<String, Result> results = readings.process(new DetectorSupplier("quakes", config));
 * Detections.of(results).alerts().to("alerts", Produced.with(Serdes.String(), DetectorSerdes.alerts()));
 * }</pre>
 *
 * <p><b>Input.</b> A key names one pair or network, and records without a key belong to the one called {@code default}.
 * All readings of a key must reach one task, and Streams does not repartition before {@code process}. So if the keys
 * have been changed, or come from topics that are not partitioned alike, call {@code repartition} first. How the
 * streams of a key interleave does not change a score or an alert.
 *
 * <p><b>Output.</b> Each result has its network's key, and the task's stream time as its timestamp. Results follow the
 * record that completes them at once, unless they take more than a second to work out. The rest then comes from a
 * wall-clock punctuator, as the repeated statuses do; in a test, {@code advanceWallClockTime} runs that.
 *
 * <p><b>Crashes.</b> With {@code processing.guarantee=exactly_once_v2}, the committed scores and alerts are those of an
 * unbroken run. With Streams' default they may be repeated, the readings that are read again are rejected or counted
 * twice in an open bin, and a result that waits in a cache downstream may be lost.
 *
 * <p>It starts no thread. An instance is immutable, and has one place in a topology.
 */
public final class DetectorSupplier implements ProcessorSupplier<String, Reading, String, Result> {
    private static final long USUAL_BYTES = 64L << 20;
    private static final Duration USUAL_SILENCE = Duration.ofSeconds(30);
    private static final Duration STATUS_EVERY = Duration.ofSeconds(10);

    private final String name;
    private final NetworkSpec network;
    private final long bytes;
    private final Duration silence;
    private final ProcessorSupplier<String, Reading, String, Result> processors;

    /**
     * A detector with these settings.
     *
     * @param name of its store, whose changelog is the topic {@code <application.id>-<name>-changelog}. Each detector
     *     in a topology needs its own, and must keep it to keep its state
     * @throws org.apache.kafka.streams.errors.TopologyException if the name cannot be part of a topic's
     */
    public DetectorSupplier(String name, DetectorConfig config) {
        this(name, new NetworkSpec(config.streams(), config.toSettings()), USUAL_BYTES, USUAL_SILENCE);
    }

    private DetectorSupplier(String name, NetworkSpec network, long bytes, Duration silence) {
        Named.as(name);
        this.name = name;
        this.network = network;
        this.bytes = bytes;
        this.silence = silence;
        ProcessorSpec spec = new ProcessorSpec(
                name,
                Networks.byKey(network),
                new Timing(silence, /* givesUp= */ false, STATUS_EVERY, null),
                ResourceLimits.of(bytes),
                /* takesTurns= */ false,
                Integer.MAX_VALUE,
                key -> new String(key, UTF_8),
                key -> 0,
                () -> Horizon.NONE);
        processors = new DetectorProcessors<>(spec, (context, outbox, ledger) -> {
            ResultOutlet outlet = new ResultOutlet(name, context, outbox);
            return new Wiring.Ends<>(new ReadingIntake(outlet), outlet);
        });
    }

    /**
     * A copy whose windows may take so many bytes of heap in each stream thread, in place of 64 MiB. Beyond that, some
     * are dropped and later built again from the store, which is slow but changes no result. The window in use always
     * stays.
     */
    public DetectorSupplier withMemory(long bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("The memory must be at least 1 byte, not " + bytes + ".");
        }
        return new DetectorSupplier(name, network, bytes, silence);
    }

    /**
     * A copy whose status calls a stream silent after so long without a reading, in place of 30 seconds. The detector
     * goes on waiting for it.
     */
    public DetectorSupplier withSilence(Duration silence) {
        if (silence.toMillis() < 1) {
            throw new IllegalArgumentException("The silence must be at least 1 ms, not " + silence + ".");
        }
        return new DetectorSupplier(name, network, bytes, silence);
    }

    String name() {
        return name;
    }

    NetworkSpec network() {
        return network;
    }

    @Override
    public Processor<String, Reading, String, Result> get() {
        return processors.get();
    }

    @Override
    public Set<StoreBuilder<?>> stores() {
        return processors.stores();
    }
}

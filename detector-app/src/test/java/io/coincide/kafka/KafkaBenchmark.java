package io.coincide.kafka;

import io.coincide.format.Fields;
import io.coincide.kafka.Deployment.Guarantee;
import io.coincide.kafka.wire.HeaderLookup;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.SampleDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Words;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Times the real {@code run} command, page and all, and the {@link Forwarder}. Each is a process of its own, and the
 * broker is in this one. Only committed results count.
 */
public final class KafkaBenchmark implements AutoCloseable {
    static final String HEAP = "2g";
    private static final int WARM_UP_TICKS = 50_000;
    private static final int TIMED_TICKS = 10_000;

    private final Folders.Temporary data = Folders.temporary(Path.of("target"));
    private final EmbeddedBroker broker = EmbeddedBroker.start(0, data.path());
    private int runs;

    /**
     * What is timed.
     *
     * @param options of {@code run}; none stands for the forwarder
     * @param kafka properties in place of the defaults
     */
    public record Subject(List<?> options, Guarantee guarantee, Map<String, String> kafka) {
        public static Subject of(Object... options) {
            return new Subject(List.of(options), Guarantee.EXACTLY_ONCE, Map.of());
        }

        public Subject with(Guarantee other, Map<String, String> properties) {
            return new Subject(options, other, properties);
        }

        private boolean forwards() {
            return options.isEmpty();
        }
    }

    /** Input topics that are already full. */
    public record Backlog(Topics topics, long ticks) {}

    /** In milliseconds. */
    public record Delay(double median, double p99) {}

    public Backlog fill(int partitions, int pairs, long ticks, int block) {
        try (Lab lab = new Lab(broker.servers(), Map.of())) {
            lab.createInputs(partitions, partitions);
            lab.feedGaussian(Feeds.pairs(pairs), 0, ticks / pairs, block, Side.values());
            return new Backlog(lab.topics, ticks);
        }
    }

    /** The rate over the last part of a backlog. Its first half warms the JVM up. */
    public double ticksPerSecond(Subject subject, Backlog backlog) throws IOException {
        Topics topics = new Topics(backlog.topics.x(), backlog.topics.y(), "out" + ++runs);
        try (Lab lab = new Lab(broker.servers(), Map.of(), topics)) {
            start(lab, subject);
            LongSupplier done = subject.forwards() ? () -> forwarded(lab) : scored(lab);
            long half = awaitChange(lab, done, backlog.ticks / 2);
            long start = System.nanoTime();
            // Short of the end, where a commit waits for its time with nothing to do.
            long most = awaitChange(lab, done, backlog.ticks - backlog.ticks / 20);
            return (most - half) * 1e9 / (System.nanoTime() - start);
        }
    }

    private static long awaitChange(Lab lab, LongSupplier done, long least) {
        long[] now = {0};
        lab.repeatUntil(() -> now[0] >= least, () -> now[0] = done.getAsLong());
        return now[0];
    }

    private static long forwarded(Lab lab) {
        LockSupport.parkNanos(25_000_000);
        TopicPartition output = new TopicPartition(lab.topics.output(Output.SCORES), 0);
        var offsets = lab.cluster
                .admin()
                .listOffsets(
                        Map.of(output, OffsetSpec.latest()), new ListOffsetsOptions(IsolationLevel.READ_COMMITTED));
        return Cluster.await("find the end", offsets.partitionResult(output)).offset();
    }

    private static LongSupplier scored(Lab lab) {
        OutputReader statuses = lab.follow(Output.STATUS);
        Map<String, Long> byPair = new HashMap<>();
        return () -> {
            statuses.poll(Duration.ofMillis(100))
                    .forEach(delivery -> byPair.put(delivery.pair(), ((Status) delivery.content()).getScored()));
            return byPair.values().stream().mapToLong(Long::longValue).sum();
        };
    }

    /** From the sending of a tick's samples to the arrival of its result, at 1,000 ticks a second. */
    public Delay delay(Subject subject) throws IOException {
        try (Lab lab = new Lab(broker.servers(), Map.of("producer.linger.ms", "0"))) {
            lab.createInputs(1, 1);
            start(lab, subject);
            OutputReader results = lab.follow(Output.SCORES);
            SampleDecoder samples = new SampleDecoder(Fields.DEFAULT, Schemas.OWN);
            long[] sent = new long[WARM_UP_TICKS + TIMED_TICKS];
            long[] arrived = new long[sent.length];
            CompletableFuture<Void> feed = CompletableFuture.runAsync(() -> feed(lab, sent));
            lab.repeatUntil(() -> arrived[sent.length - 1] != 0, () -> {
                for (ReceivedRecord delivery : results.poll(Duration.ofMillis(100))) {
                    long tick = subject.forwards()
                            ? samples.decode(delivery.bytes(), 0, HeaderLookup.NONE)
                                    .get(0)
                                    .sample()
                                    .tick()
                            : ((Score) delivery.content()).getTick();
                    arrived[(int) tick] = System.nanoTime();
                }
            });
            feed.join();
            double[] millis = new double[TIMED_TICKS];
            Arrays.setAll(millis, i -> (arrived[WARM_UP_TICKS + i] - sent[WARM_UP_TICKS + i]) / 1e6);
            Arrays.sort(millis);
            return new Delay(millis[TIMED_TICKS / 2], millis[TIMED_TICKS * 99 / 100]);
        }
    }

    private static void feed(Lab lab, long[] sent) {
        try (SampleProducer sender = lab.sender()) {
            long start = System.nanoTime();
            for (int tick = 0; tick < sent.length; tick++) {
                LockSupport.parkNanos(start + tick * 1_000_000L - System.nanoTime());
                sent[tick] = System.nanoTime();
                for (Side side : Side.values()) {
                    sender.send(side.ordinal(), Keys.of("a"), Sample.at(tick, Feeds.gaussian("a", side, tick)));
                }
            }
            sender.flush();
        }
    }

    private static void start(Lab lab, Subject subject) throws IOException {
        if (subject.forwards()) {
            Forwarder.start(lab, subject.guarantee, subject.kafka, lab.topics.output(Output.SCORES));
        } else {
            lab.runAtFullSpeed(
                            HEAP,
                            List.of("--guarantee", Words.of(subject.guarantee), "--status-every", "100ms"),
                            List.of("--kafka-config", write(lab, subject.kafka)),
                            subject.options)
                    .awaitReady();
        }
    }

    static Path write(Lab lab, Map<String, ?> properties) throws IOException {
        return Files.write(lab.folder.resolve("kafka.properties"), Program.flat(properties.entrySet()));
    }

    @Override
    public void close() {
        broker.close();
        data.close();
    }
}

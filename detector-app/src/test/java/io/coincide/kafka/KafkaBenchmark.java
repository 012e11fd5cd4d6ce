package io.coincide.kafka;

import io.coincide.format.Fields;
import io.coincide.kafka.Backlogs.Backlog;
import io.coincide.kafka.application.Deployment.Guarantee;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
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
import io.coincide.streams.avro.AvroResults;
import io.coincide.testing.Program;
import java.io.IOException;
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
    /** What the launcher gives the JVM for speed. The baselines get it too. */
    public static final List<String> LAUNCHER_OPTIONS = List.of("-XX:+UseParallelGC", "-XX:+UseTransparentHugePages");

    static final String HEAP = "2g";
    private static final int WARM_UP_TICKS = 20_000;
    private static final int TIMED_TICKS = 10_000;

    private final Folders.Temporary data = Folders.temporary(Path.of("target"));
    private final EmbeddedBroker broker = EmbeddedBroker.start(0, data.path());
    private int runs;

    /**
     * What is timed.
     *
     * @param options of {@code run}; none stands for the forwarder
     * @param forwardsAll whether the forwarder passes on every record, and not only those of the last topic
     * @param counted the window in which the forwarder does a pair's count for each record; 0 for none
     */
    public record Subject(List<?> options, Guarantee guarantee, boolean forwardsAll, int counted) {
        public static Subject of(Object... options) {
            return new Subject(List.of(options), Guarantee.EXACTLY_ONCE, false, 0);
        }

        public static Subject forwarder(boolean all) {
            return new Subject(List.of(), Guarantee.EXACTLY_ONCE, all, 0);
        }

        /** A forwarder that also does a pair's count, but no reading, joining or storing. */
        public static Subject counting(int window) {
            return new Subject(List.of(), Guarantee.EXACTLY_ONCE, false, window);
        }

        public Subject with(Guarantee other) {
            return new Subject(options, other, forwardsAll, counted);
        }

        private boolean forwards() {
            return options.isEmpty();
        }
    }

    public Backlogs backlogs() {
        return new Backlogs(broker.servers(), data.path());
    }

    /** The rate once the JVM is warm, in the second half of the backlog. */
    public double ticksPerSecond(Subject subject, Backlog backlog) throws IOException {
        return ticksPerSecond(subject, backlog, backlog.ticks() / 2);
    }

    /** From the first commit on: by half time, all may have been copied to the repartition topic. */
    public double ticksPerSecondOverall(Subject subject, Backlog backlog) throws IOException {
        return ticksPerSecond(subject, backlog, 1);
    }

    private double ticksPerSecond(Subject subject, Backlog backlog, long untimed) throws IOException {
        Topics topics = new Topics(backlog.topics().inputs(), backlog.topics().sides(), "out" + ++runs);
        try (Lab lab = new Lab(broker.servers(), Map.of(), topics)) {
            start(lab, subject, backlog.options());
            int forwardedTopics = subject.forwardsAll ? topics.inputs().size() : 1;
            LongSupplier done = subject.forwards()
                    ? () -> forwarded(lab) * backlog.ticksInARecord() / forwardedTopics
                    : scored(lab);
            long warm = await(lab, done, untimed);
            long start = System.nanoTime();
            // Short of the end, where a commit waits for its time with nothing to do.
            long most = await(lab, done, backlog.ticks() - backlog.ticks() / 20);
            return (most - warm) * 1e9 / (System.nanoTime() - start);
        }
    }

    /** Waits for the commit that reaches so many ticks, and returns how many it has. */
    private static long await(Lab lab, LongSupplier done, long least) {
        long[] seen = {0};
        lab.repeatUntil(() -> seen[0] >= least, () -> seen[0] = done.getAsLong());
        return seen[0];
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
                    .forEach(delivery -> byPair.put(
                            delivery.pair(),
                            AvroResults.status(delivery.content()).orElseThrow().scored()));
            return byPair.values().stream().mapToLong(Long::longValue).sum();
        };
    }

    /** The median milliseconds from sending a tick's samples to reading its result, at 1,000 ticks a second. */
    public double delay(Subject subject) throws IOException {
        try (Lab lab = new Lab(broker.servers(), Map.of("producer.linger.ms", "0"))) {
            lab.createInputs(1, 1);
            start(lab, subject, List.of());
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
            return millis[TIMED_TICKS / 2];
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

    private static void start(Lab lab, Subject subject, List<?> reading) throws IOException {
        if (subject.forwards()) {
            Forwarder.start(lab, subject.guarantee, subject.forwardsAll, subject.counted);
            return;
        }
        List<String> own = Program.flat(
                List.of("run", "--application-id", lab.name, "--state-dir", lab.folder.resolve("state")),
                List.of("--http-port", 0, "--guarantee", Words.of(subject.guarantee), "--status-every", "100ms"),
                List.of(lab.kafkaOptions(), lab.topicOptions(), reading, subject.options));
        lab.own(new Program(lab.folder, Map.of("JAVA_OPTS", "-Xmx" + HEAP), Program.COINCIDE, own))
                .awaitReady();
    }

    @Override
    public void close() {
        broker.close();
        data.close();
    }
}

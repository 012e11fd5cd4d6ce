package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.streams.spec.Timing;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.BytesDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;

/** One test's own topics, application and folder, on a real broker. All that it starts ends when it is closed. */
public final class Lab implements AutoCloseable {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final Duration POLL = Duration.ofMillis(50);

    public final String name = "lab" + COUNT.incrementAndGet();
    public final Topics topics;
    public final List<String> notes = new CopyOnWriteArrayList<>();
    public final Cluster cluster;
    public final Path folder;

    private final Deque<AutoCloseable> owned = new ArrayDeque<>();
    private final Producer<byte[], byte[]> producer;
    private final Feeds.Results results = new Feeds.Results();
    private final AtomicReference<Exception> refusal = new AtomicReference<>();
    private OutputReader follower;
    private long newestWritten;

    /** Started when it is first needed, and shared by the tests of one JVM. */
    private static final class Shared {
        static final Folders.Temporary DATA = Folders.temporary(Path.of("target"));
        static final EmbeddedBroker BROKER =
                EmbeddedBroker.start(0, DATA.path(), Map.of("log.cleaner.backoff.ms", "200"));

        static {
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                BROKER.close();
                DATA.close();
            }));
        }
    }

    public Lab() {
        this(Shared.BROKER.servers(), Map.of());
    }

    public Lab(String servers, Map<String, String> properties) {
        this(servers, properties, null);
    }

    /** With topics of the caller's choice, unless that is null. */
    public Lab(String servers, Map<String, String> properties, Topics chosen) {
        topics = chosen != null ? chosen : new Topics(name + "-x", name + "-y", name);
        folder = own(Folders.temporary(Path.of("target"))).path();
        cluster = own(Cluster.connect(servers, properties));
        producer = own(cluster.producer());
    }

    public <T extends AutoCloseable> T own(T resource) {
        owned.push(resource);
        return resource;
    }

    public void createInputs(int xPartitions, int yPartitions) {
        TopicSetup.create(cluster, topics.x(), xPartitions, Map.of());
        TopicSetup.create(cluster, topics.y(), yPartitions, Map.of());
    }

    public List<String> kafkaOptions() {
        return List.of("--bootstrap-servers", cluster.servers());
    }

    public List<String> topicOptions() {
        return topics.sides()
                ? List.of("--x-topic", topics.x(), "--y-topic", topics.y(), "--output-prefix", topics.prefix())
                : List.of("--topics", String.join(",", topics.inputs()), "--output-prefix", topics.prefix());
    }

    /** The arguments of {@code run} for this lab, with the test feeds' settings and then those given. */
    public List<String> runArguments(String instance, Object... more) {
        return Program.flat(
                List.of("run", "--application-id", name, "--state-dir", folder.resolve(instance), "--http-port", 0),
                kafkaOptions(),
                topicOptions(),
                Feeds.OPTIONS,
                List.of(more));
    }

    public Program run(String instance, Object... more) {
        return program(runArguments(instance, more));
    }

    /** With the optimising compiler, and a heap such as {@code 1g}. */
    public Program runAtFullSpeed(String heap, Object... more) {
        return own(
                new Program(folder, Map.of("JAVA_OPTS", "-Xmx" + heap), Program.COINCIDE, runArguments("state", more)));
    }

    public Program program(Object... arguments) {
        return own(Program.coincide(folder, arguments));
    }

    /** A command that ends by itself, in this process. */
    public static Cli command(Object... arguments) {
        return Cli.run(Program.flat(arguments).toArray());
    }

    /** The application in this process. */
    public Application start(Settings settings, Deployment.Guarantee guarantee) {
        return start(spec(settings), guarantee);
    }

    /** For pairs in this lab's topics. */
    public TopologySpec spec(Settings settings) {
        Duration minute = Duration.ofMinutes(1);
        TopicFormats formats = new TopicFormats(topics, Format.AVRO, Schemas.OWN);
        return Feeds.spec(settings, formats, new Timing(minute, true, minute, null));
    }

    public Application start(TopologySpec spec, Deployment.Guarantee guarantee) {
        return start(spec, Deployment.single(name, folder.resolve("state"), 1, guarantee));
    }

    public Application start(TopologySpec spec, Deployment deployment) {
        Application application = launch(spec, deployment, notes::add);
        application.awaitReady();
        return application;
    }

    /** Does not wait until it is ready. */
    public Application launch(TopologySpec spec, Deployment deployment, Consumer<String> listener) {
        RetryPolicy patience = new RetryPolicy(
                time -> {
                    LockSupport.parkNanos(time.toNanos());
                    return false;
                },
                listener);
        return own(Application.start(cluster, spec, deployment, patience));
    }

    /** With a state folder of this name. */
    public Deployment instance(String instance) {
        return Deployment.single(name, folder.resolve(instance), 1, Deployment.Guarantee.EXACTLY_ONCE);
    }

    public Cli forget(String key) {
        return command("forget", key, "--application-id", name, kafkaOptions());
    }

    /** As Kafka does when an application has been away for a week. */
    public void expireOffsets() {
        Cluster.await(
                "expire", cluster.admin().deleteConsumerGroups(List.of(name)).all());
    }

    public Application start(Settings settings) {
        return start(settings, Deployment.Guarantee.EXACTLY_ONCE);
    }

    public void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record, (written, fault) -> refusal.compareAndSet(null, fault));
    }

    public void send(Side side, String pair, byte[] value) {
        send(new ProducerRecord<>(topics.inputs().get(side.ordinal()), pair.getBytes(UTF_8), value));
    }

    public void flush() {
        producer.flush();
        assertThat(refusal.get()).as("why Kafka refused the test's input").isNull();
    }

    /** Sends the test feeds' ticks from {@code from} up to but not including {@code to}. */
    public void feed(List<String> pairs, long from, long to, Side... sides) {
        for (long tick = from; tick < to; tick++) {
            for (String pair : pairs) {
                for (Side side : sides) {
                    send(side, pair, Feeds.json(pair, side, tick));
                }
            }
        }
        flush();
    }

    /** Sends the Gaussian feed in Avro, with so many ticks in a record. */
    public void feedGaussian(List<String> pairs, long from, long to, int block, Side... sides) {
        try (SampleProducer sender = sender()) {
            for (long tick = from; tick < to; tick += block) {
                for (String pair : pairs) {
                    for (Side side : sides) {
                        double[] values = new double[(int) Math.min(block, to - tick)];
                        long first = tick;
                        Arrays.setAll(values, i -> Feeds.gaussian(pair, side, first + i));
                        sender.send(side.ordinal(), pair.getBytes(UTF_8), Sample.at(tick, values));
                    }
                }
            }
            sender.flush();
        }
    }

    public SampleProducer sender() {
        return new SampleProducer(cluster, new TopicFormats(topics, Format.AVRO, Schemas.OWN), 1, topics.streams());
    }

    /** Leaves what a test has measured in target/figures, for the docs. */
    public static void record(String test, Object... lines) throws IOException {
        Files.write(Files.createDirectories(Path.of("target/figures")).resolve(test + ".txt"), Program.flat(lines));
    }

    public OutputReader follow(Output... outputs) {
        return own(new OutputReader(cluster, topics, Schemas.OWN, List.of(outputs), OutputReader.ALL, null));
    }

    /** The first so many committed records of a topic, or more. */
    public List<ReceivedRecord> await(Output output, int count) {
        OutputReader reader = follow(output);
        List<ReceivedRecord> all = new ArrayList<>();
        repeatUntil(() -> all.size() >= count, () -> all.addAll(reader.poll(POLL)));
        return all;
    }

    /** Reads the committed scores and alerts until there are so many scores in all, and returns how many there are. */
    public long awaitScores(long count) {
        repeatUntil(() -> results.ticks() >= count, this::readResults);
        return results.ticks();
    }

    public void awaitScoreWrittenAfter(long millis) {
        repeatUntil(() -> newestWritten > millis, this::readResults);
    }

    /** The scores that have been written twice, which a reader of uncommitted records would see. */
    public long abortedScores() {
        Map<String, Object> config = cluster.config("", Map.of("auto.offset.reset", "earliest"));
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new BytesDeserializer())) {
            TopicPartition partition = new TopicPartition(topics.output(Output.SCORES), 0);
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).get(partition);
            List<String> all = new ArrayList<>();
            repeatUntil(
                    () -> consumer.position(partition) >= end,
                    () -> consumer.poll(POLL).forEach(record -> all.add(record.key() + record.value())));
            return all.size() - all.stream().distinct().count();
        }
    }

    /** All scores and alerts. The application must have been stopped. */
    public Feeds.Results results() {
        readResults();
        repeatUntil(follower.caughtUp(), this::readResults);
        return results;
    }

    public void assertUnbroken(List<String> pairs, long ticks) {
        Feeds.Results expected = Feeds.expected(Feeds.SETTINGS, pairs, ticks);
        assertThat(expected.alerts()).hasSameSizeAs(pairs);
        assertThat(results().differenceFrom(expected)).isEmpty();
    }

    private void readResults() {
        follower = follower != null ? follower : follow(Output.SCORES, Output.ALERTS);
        for (ReceivedRecord delivery : follower.poll(POLL)) {
            results.add(delivery.pair(), delivery.content());
            newestWritten = Math.max(newestWritten, delivery.written().toEpochMilli());
        }
    }

    /** On this thread, since consumers are not thread-safe. */
    public void repeatUntil(BooleanSupplier done, Runnable step) {
        long start = System.nanoTime();
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - start > Program.PATIENCE.toNanos()) {
                List<String> said = new ArrayList<>(notes);
                owned.forEach(one -> said.addAll(one instanceof Program program ? program.lines() : List.of()));
                throw new AssertionError("waited in vain, with the scores " + results.counts() + ", after " + said);
            }
            step.run();
        }
    }

    @Override
    public void close() {
        Utils.closeAllQuietly(new AtomicReference<>(), name, owned.toArray(AutoCloseable[]::new));
    }
}

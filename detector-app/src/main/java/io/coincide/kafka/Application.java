package io.coincide.kafka;

import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.Meters;
import io.coincide.kafka.stream.ResourceLimits;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.rocksdb.NativeLibraryLoader;

/** One running instance of the Streams application. Thread-safe. */
public final class Application implements AutoCloseable {
    /** Leaves an embedded broker time to stop as well, within the 10 s that orchestrators allow. */
    private static final Duration CLOSING = Duration.ofSeconds(6);

    private static final Duration GLANCE = Duration.ofMillis(20);
    private static final Duration SLOW_START = Duration.ofSeconds(30);

    private final TopologySpec spec;
    private final RetryPolicy retries;
    private final Metrics metrics;
    private final KafkaStreams streams;
    private final BrokerWatch brokers;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Application(
            Cluster cluster, TopologySpec spec, Deployment deployment, Identity identity, RetryPolicy retries) {
        this.spec = spec;
        this.retries = retries;
        metrics = new Metrics();
        Path localState = Folders.create("--state-dir", deployment.stateDir().resolve(identity.epoch()));
        loadRocksDb(localState);
        String options = spec.settings().describe().toString();
        StreamsConfig config = Cluster.call(
                "set up Kafka Streams",
                () -> new StreamsConfig(deployment.streamsConfig(
                        cluster.config("", Map.of()),
                        localState,
                        spec.settings().window(),
                        options,
                        retries.notes())));
        Topics topics = spec.formats().topics();
        List<String> inputs = List.of(topics.x(), topics.y());
        List<String> outputs = spec.outputs().stream().map(topics::output).toList();
        Map<String, Uuid> inputIds = cluster.topicIds(inputs, retries);
        TopicSetup.warnOfSingleCopies(
                cluster,
                Stream.of(inputs, outputs, List.of(Identity.topic(deployment.application())))
                        .flatMap(List::stream)
                        .toList(),
                retries);
        if (deployment.start() == Deployment.Start.LATEST) {
            new GroupOffsets(cluster, deployment.application(), Cluster.PATIENT_MILLIS)
                    .startAtEnd(cluster.describeAll(inputs, retries).values());
        }
        Topology topology = DetectorTopology.build(
                spec,
                identity.repartition() ? OptionalInt.of(identity.partitions()) : OptionalInt.empty(),
                ResourceLimits.forThreads(config.getInt(StreamsConfig.NUM_STREAM_THREADS_CONFIG)),
                new Meters(metrics.registry(), retries.notes()));
        streams = create(topology, config, deployment.stateDir());
        streams.setUncaughtExceptionHandler(this::onFailure);
        Cluster.call("start Kafka Streams", () -> {
            streams.start();
            return streams;
        });
        brokers = new BrokerWatch(cluster, streams, config, inputIds, outputs, retries.notes());
        metrics.showLag(brokers::lag);
    }

    /**
     * Creates the missing topics, checks that the stored state fits, and starts. See {@link #ready}.
     *
     * @throws UsageException if the topics cannot be joined, or the stored state means something else
     */
    public static Application start(Cluster cluster, TopologySpec spec, Deployment deployment, RetryPolicy retries) {
        Folders.create("--state-dir", deployment.stateDir());
        Topics topics = spec.formats().topics();
        String grid = spec.settings().alignment().grid().describe();
        Optional<Identity> stored = Identity.read(cluster, deployment.application());
        // Before any topic is created, so that a mistyped name leaves nothing behind.
        stored.ifPresent(identity -> identity.requireSameTicks(grid, topics.x(), topics.y()));
        TopicSetup.Inputs inputs = TopicSetup.inputs(cluster, topics, deployment.partitions());
        if (inputs.x() != inputs.y() && !deployment.repartition()) {
            throw new UsageException(topics.x() + " has " + inputs.x() + " partitions and " + topics.y() + " has "
                    + inputs.y() + ", so the two sides of a pair would not meet; give --repartition.");
        }
        for (Output output : spec.outputs()) {
            TopicSetup.create(cluster, topics.output(output), inputs.most(), Map.of());
            if (output != Output.REJECTED) {
                // Registers the schema now, so that a registry that refuses it stops the start and not a task.
                spec.formats().encoder(output);
            }
        }
        Identity identity = stored.orElseGet(
                () -> Identity.fresh(grid, topics.x(), topics.y(), inputs.most(), deployment.repartition())
                        .establish(cluster, deployment.application()));
        identity.requireSameTicks(grid, topics.x(), topics.y());
        identity.requireSamePlaces(inputs.most(), deployment.repartition());
        return new Application(cluster, spec, deployment, identity, retries);
    }

    /** Left to itself, RocksDB unpacks its library under a new name each time, and every crash leaves one behind. */
    private static void loadRocksDb(Path folder) {
        try {
            NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
        } catch (IOException | RuntimeException | UnsatisfiedLinkError e) {
            throw new FailureException(
                    "Could not load RocksDB from " + folder + " (" + e.getMessage() + "); choose a --state-dir from"
                            + " which programs may run.",
                    e);
        }
    }

    private static KafkaStreams create(Topology topology, StreamsConfig config, Path stateDir) {
        try {
            return new KafkaStreams(topology, config);
        } catch (KafkaException e) {
            if (String.valueOf(e.getMessage()).contains("same state directory")) {
                throw new FailureException(
                        "Another instance is using " + stateDir + "; give each its own --state-dir.", e);
            }
            throw KafkaErrors.explain("set up Kafka Streams", e);
        }
    }

    /** A fault that does not pass would only happen again, so it ends the instance. */
    private StreamThreadExceptionResponse onFailure(Throwable fault) {
        if (KafkaErrors.passes(fault)) {
            retries.note("Kafka was away, or gave up a transaction; going on from the last commit.");
            return StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        failure.compareAndSet(null, fault);
        return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }

    /** False once the Streams client has died or been closed. */
    public boolean live() {
        KafkaStreams.State state = streams.state();
        return failure.get() == null
                && brokers.failure().isEmpty()
                && (state.isRunningOrRebalancing() || state == KafkaStreams.State.CREATED);
    }

    /** Whether records are being scored now. */
    public boolean ready() {
        return obstacle().isEmpty();
    }

    /** Why records are not being scored now, as a sentence. */
    public Optional<String> obstacle() {
        if (!live()) {
            return Optional.of(brokers.failure().map(Throwable::getMessage).orElse("Kafka Streams has stopped."));
        }
        if (!spec.formats().schemas().available()) {
            return Optional.of("Waiting for the schema registry.");
        }
        return brokers.obstacle()
                .or(() -> streams.state() == KafkaStreams.State.RUNNING
                        ? Optional.empty()
                        : Optional.of("Joining the other instances, or restoring the state."));
    }

    /** Waits until {@link #ready}. */
    public void awaitReady() {
        for (Duration waited = Duration.ZERO; !ready(); waited = waited.plus(GLANCE)) {
            requireLive();
            if (waited.equals(SLOW_START)) {
                retries.note("Still starting: restoring the state, or waiting for Kafka. On fewer than three brokers,"
                        + " exactly-once needs a lower transaction.state.log.replication.factor there.");
            }
            retries.pause(GLANCE);
        }
    }

    /** Throws what ended the Streams client, if it has ended. */
    public void requireLive() {
        if (live()) {
            return;
        }
        Throwable fault = brokers.failure().map(Throwable.class::cast).orElseGet(failure::get);
        if (fault == null) {
            throw new FailureException("Kafka Streams has stopped; --verbose shows why.");
        }
        if (KafkaErrors.find(fault, MissingSourceTopicException.class).isPresent()) {
            Topics topics = spec.formats().topics();
            throw new FailureException(
                    "The topic " + topics.x() + " or " + topics.y() + " has been deleted; a restart creates it"
                            + " again.",
                    fault);
        }
        throw KafkaErrors.explain("go on", fault);
    }

    /** In Prometheus's text format. */
    public String metrics() {
        return metrics.scrape(streams);
    }

    /** Commits, and leaves the group at once, so that others need not wait for this instance's session to run out. */
    @Override
    public void close() {
        brokers.close();
        streams.close(CloseOptions.timeout(CLOSING)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        metrics.close();
        brokers.rewindReplaced();
    }
}

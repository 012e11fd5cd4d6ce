package io.coincide.kafka.application;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.health.BrokerWatch;
import io.coincide.kafka.health.HorizonWatch;
import io.coincide.kafka.health.InputLag;
import io.coincide.kafka.health.OpenTransactions;
import io.coincide.kafka.stream.ClusterFacts;
import io.coincide.kafka.stream.ClusterFacts.RecordSizes;
import io.coincide.kafka.stream.Commands;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.Meters;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.upkeep.Identity;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;

/** One running instance of the Streams application. Thread-safe. */
public final class Application implements AutoCloseable {
    /** Leaves an embedded broker time to stop as well, within the 10 s that orchestrators allow. */
    private static final Duration CLOSING = Duration.ofSeconds(6);

    private static final Duration GLANCE = Duration.ofMillis(20);
    private static final Duration SLOW_START = Duration.ofSeconds(30);
    private static final long MARK_MILLIS = 1000;

    /** Streams' words for a changelog with fewer partitions than the input. */
    private static final String OTHER_PARTITIONS = "has invalid partitions";

    private final TopologySpec spec;
    private final RetryPolicy retries;
    private final Metrics metrics;
    private final KafkaStreams streams;
    private final BrokerWatch brokers;
    private final OpenTransactions transactions;
    private final ExecutorService chores = Executors.newCachedThreadPool();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Application(
            Cluster cluster, TopologySpec spec, Deployment deployment, Identity identity, RetryPolicy retries) {
        this.spec = spec;
        this.retries = retries;
        metrics = new Metrics();
        String application = deployment.application();
        LocalState localState = new LocalState(
                deployment.stateDir().resolve(identity.epoch()), ApplicationSetup.deletionsKept(cluster, application));
        Topics topics = spec.formats().topics();
        RecordSizes sizes = ApplicationSetup.recordSizes(cluster, spec, application, retries);
        StreamsConfig config =
                Tuning.config(cluster, spec, deployment, localState, sizes, identity.partitions(), retries.notes());
        List<String> inputs = topics.inputs();
        String commands = Commands.topic(application);
        List<String> outputs = Stream.concat(spec.outputs().stream().map(topics::output), Stream.of(commands))
                .toList();
        Map<String, Uuid> inputIds = cluster.topicIds(inputs, retries);
        Map<String, Uuid> topicIds = new HashMap<>(inputIds);
        topicIds.putAll(cluster.topicIds(List.of(commands), retries));
        Stream<List<String>> all = Stream.of(inputs, outputs, List.of(Identity.topic(application)));
        TopicSetup.warnOfSingleCopies(cluster, all.flatMap(List::stream).toList(), retries);
        Object reset = config.getMainConsumerConfigs("", "", 0).get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG);
        boolean fromStart = "earliest".equals(reset);
        if (deployment.start() == Deployment.Start.LATEST || "latest".equals(reset)) {
            ApplicationSetup.startAtEnd(cluster, inputs, application, retries);
        }
        transactions = new OpenTransactions(spec.timing().listening(), System::nanoTime, retries.notes());
        boolean repartition = ApplicationSetup.repartitions(cluster, spec, deployment, identity, retries);
        HorizonWatch horizon = horizonWatch(new InputLag(cluster, application, fromStart), application, repartition);
        ClusterFacts facts = new ClusterFacts(
                application,
                identity.partitions(),
                repartition,
                identity.unwrapsKeys(),
                fromStart,
                topicIds,
                sizes,
                horizon);
        Meters meters = new Meters(metrics.registry(), retries.notes());
        Topology topology = DetectorTopology.build(spec, facts, Tuning.limits(config), meters);
        streams = create(topology, config, deployment.stateDir());
        streams.setUncaughtExceptionHandler(this::onFailure);
        Cluster.call("start Kafka Streams", () -> {
            localState.discardIfOld(streams);
            streams.start();
            return streams;
        });
        brokers = new BrokerWatch(cluster, streams, config, inputIds, outputs, transactions, retries.notes());
        metrics.showLag(brokers::lag);
        chores.execute(() -> repeat(MARK_MILLIS, () -> {
            if (ownObstacle().isEmpty()) {
                localState.keepCurrent();
            }
        }));
        if (spec.actsOnSilence()) {
            long every = Math.max(100, Math.min(1000, spec.timing().listening().toMillis() / 8));
            chores.execute(() -> repeat(every, horizon::look));
        }
    }

    /** Ends with an interrupt. A fault ends the instance, which would otherwise wait for dead streams for ever. */
    private void repeat(long everyMillis, Runnable chore) {
        try {
            while (true) {
                chore.run();
                Thread.sleep(everyMillis);
            }
        } catch (InterruptedException | CancellationException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failure.compareAndSet(null, e);
        }
    }

    private HorizonWatch horizonWatch(InputLag lag, String group, boolean repartition) {
        List<String> inputs = spec.formats().topics().inputs();
        return new HorizonWatch(
                lag,
                repartition ? List.of(inputs, List.of(DetectorTopology.repartitionTopic(group))) : List.of(inputs),
                transactions::heldUp,
                spec::onlyStream,
                spec.timing().listening(),
                System::currentTimeMillis);
    }

    /**
     * Creates the missing topics, checks that the stored state fits, and starts. See {@link #awaitReady}.
     *
     * @throws UsageException if the topics cannot be joined, or the stored state means something else
     */
    public static Application start(Cluster cluster, TopologySpec spec, Deployment deployment, RetryPolicy retries) {
        Folders.create("--state-dir", deployment.stateDir());
        return new Application(
                cluster, spec, deployment, ApplicationSetup.prepare(cluster, spec, deployment, retries), retries);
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

    /** Whether this instance is working off old input. */
    public boolean hasBacklog() {
        return brokers.hasBacklog();
    }

    /** False once the Streams client has died or been closed. */
    public boolean live() {
        KafkaStreams.State state = streams.state();
        return failure.get() == null
                && brokers.failure().isEmpty()
                && (state.isRunningOrRebalancing() || state == KafkaStreams.State.CREATED);
    }

    /** Why records are not being scored now, as a sentence. */
    public Optional<String> obstacle() {
        return ownObstacle().or(transactions::obstacle);
    }

    /** Leaves out an open transaction, which holds up only the networks that read its partition. */
    private Optional<String> ownObstacle() {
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

    /** Waits until this instance scores what it can read. */
    public void awaitReady() {
        for (Duration waited = Duration.ZERO; ownObstacle().isPresent(); waited = waited.plus(GLANCE)) {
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
            throw new FailureException(
                    "One of the topics " + Words.list(spec.formats().topics().inputs()) + ", or one of the"
                            + " application's own, has been deleted; a restart creates it again.",
                    fault);
        }
        if (KafkaErrors.chain(fault)
                .anyMatch(cause -> String.valueOf(cause.getMessage()).contains(OTHER_PARTITIONS))) {
            throw new FailureException(
                    "The input has more partitions than before; start again"
                            + (spec.hasPairInput() ? ", to be told what that takes." : ", and the state is kept."),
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
        chores.shutdownNow();
        brokers.close();
        streams.close(CloseOptions.timeout(CLOSING)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        metrics.close();
        brokers.rewindReplaced();
    }
}

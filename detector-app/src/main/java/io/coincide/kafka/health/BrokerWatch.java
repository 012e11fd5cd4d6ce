package io.coincide.kafka.health;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.health.InputLag.Waiting;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.Partitions;
import io.coincide.model.FailureException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.ThreadMetadata;

/**
 * Looks at an instance from the brokers' side, and says when it cannot work and when it can again. Kafka's clients wait
 * for a broker, a leader or a topic without a word, and Streams counts that as running. Thread-safe.
 */
public final class BrokerWatch implements AutoCloseable {
    private static final int EVERY_SECONDS = 2;

    private final Cluster cluster;
    private final KafkaStreams streams;
    private final Map<String, Uuid> inputs;
    private final List<String> topics;
    private final Consumer<String> notes;
    private final String group;
    private final OpenTransactions transactions;
    private final GroupOffsets offsets;
    private final InputLag input;
    private final Stalls stalls;
    private final PeerOptions peers;
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> looks;

    /** As of the last time that this instance was running. */
    private Optional<List<TopicPartition>> assigned = Optional.empty();

    private volatile Optional<String> obstacle = Optional.empty();
    private volatile List<TopicDescription> replaced = List.of();
    private volatile double lag = Double.NaN;
    private volatile boolean backlog;

    /** Takes the {@linkplain Cluster#topicIds ids} that the input topics had before Streams started. */
    public BrokerWatch(
            Cluster cluster,
            KafkaStreams streams,
            StreamsConfig config,
            Map<String, Uuid> inputs,
            Collection<String> outputs,
            OpenTransactions transactions,
            Consumer<String> notes) {
        this.cluster = cluster;
        this.streams = streams;
        this.inputs = Map.copyOf(inputs);
        this.notes = notes;
        this.transactions = transactions;
        group = config.getString(StreamsConfig.APPLICATION_ID_CONFIG);
        topics = new ArrayList<>(inputs.keySet());
        topics.addAll(outputs);
        topics.addAll(List.of(DetectorTopology.changelog(group), DetectorTopology.repartitionTopic(group)));
        offsets = new GroupOffsets(cluster, group, Cluster.PROMPT_MILLIS);
        Object reset = config.getMainConsumerConfigs(group, group, 0).get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG);
        input = new InputLag(cluster, group, "earliest".equals(reset));
        stalls = new Stalls(
                Duration.ofMillis(config.getLong(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG)), System::nanoTime);
        peers = new PeerOptions(config.getString(StreamsConfig.APPLICATION_SERVER_CONFIG), notes);
        looks = thread.scheduleWithFixedDelay(this::look, EVERY_SECONDS, EVERY_SECONDS, TimeUnit.SECONDS);
    }

    /** What keeps the instance from working, as a sentence. */
    public Optional<String> obstacle() {
        return obstacle;
    }

    /** Whether this instance was working off old input at the last look. */
    public boolean hasBacklog() {
        return backlog;
    }

    /**
     * The input that awaits a commit by this instance, or that no instance reads. NaN while the brokers do not tell.
     * Takes up to a second.
     */
    public double lag() {
        try {
            Future<?> fresh = thread.submit(this::look);
            try {
                fresh.get(1, TimeUnit.SECONDS);
            } finally {
                fresh.cancel(false);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException | RejectedExecutionException slow) {
            return lag;
        }
        return lag;
    }

    /** An input topic that was made again ends the instance, whose consumer would keep its place in the old one. */
    public Optional<FailureException> failure() {
        return replaced.stream()
                .map(TopicDescription::name)
                .sorted()
                .reduce((one, other) -> one + ", " + other)
                .map(names -> new FailureException("The input (" + names + ") was deleted and made again; start"
                        + " again, to read it from its start."));
    }

    /** To be called after Streams has closed, as it may have committed places in the old topics to the new ones. */
    public void rewindReplaced() {
        if (!replaced.isEmpty()) {
            offsets.rewind(replaced);
        }
    }

    private void look() {
        Optional<String> away = Optional.of("Waiting for Kafka at " + cluster.servers() + ".");
        Optional<String> now;
        try {
            now = cluster.answers() ? inspect() : blind(away);
        } catch (RuntimeException e) {
            String why = KafkaErrors.explain("check the topics", e).getMessage();
            now = blind(stalls.lasting(Optional.of(String.valueOf(why))).or(() -> obstacle));
        }
        if (!now.equals(obstacle) && !thread.isShutdown()) {
            if (obstacle.equals(away)) {
                notes.accept("Kafka answers again.");
            } else if (now.isEmpty()) {
                notes.accept("The detector works again.");
            }
            now.ifPresent(notes);
        }
        obstacle = now;
    }

    private Optional<String> blind(Optional<String> why) {
        lag = Double.NaN;
        backlog = false;
        return why;
    }

    private Optional<String> inspect() {
        Map<String, TopicDescription> found = cluster.describe(topics, Cluster.PROMPT_MILLIS);
        List<TopicDescription> read = found.values().stream()
                .filter(topic -> inputs.containsKey(topic.name()))
                .toList();
        List<TopicDescription> other = read.stream()
                .filter(topic -> !topic.topicId().equals(inputs.get(topic.name())))
                .toList();
        if (!other.isEmpty()) {
            replaced = other;
            return blind(obstacle);
        }
        // The client still counts as running while a thread that replaces a dead one has yet to get its tasks.
        Set<ThreadMetadata> threads = streams.metadataForLocalThreads();
        if (streams.state() == KafkaStreams.State.RUNNING
                && !threads.isEmpty()
                && threads.stream().allMatch(one -> one.threadState().equals("RUNNING"))) {
            assigned = Optional.of(threads.stream()
                    .flatMap(one -> one.activeTasks().stream())
                    .flatMap(task -> task.topicPartitions().stream())
                    .toList());
            peers.compare(streams.metadataForAllStreamsClients());
        }
        Optional<String> trouble = stalls.inTopics(found);
        List<TopicPartition> all = Partitions.of(read);
        List<TopicPartition> own = assigned.orElse(all);
        if (!Stalls.allLed(own, found)) {
            return blind(stalls.lasting(trouble).or(() -> obstacle));
        }
        List<TopicPartition> unread = List.of();
        if (Stalls.allLed(all, found)) {
            transactions.look(offsets.written(all), offsets.ends(all));
            unread = unread(all, own);
        }
        Map<TopicPartition, Waiting> before = input.last();
        Map<TopicPartition, Waiting> waiting =
                input.measure(Stream.concat(own.stream(), unread.stream()).toList());
        backlog = InputLag.isBacklog(before, waiting);
        lag = (double) waiting.values().stream().mapToLong(Waiting::count).sum();
        // No commit is due while the state is first restored.
        Optional<String> stall = stalls.inCommits(assigned.isPresent() ? waiting : Map.of(), found.values());
        Optional<String> deserted = unread.isEmpty()
                ? Optional.empty()
                : Optional.of("No instance reads " + Partitions.describe(unread) + "; check that all instances have"
                        + " the same --topics, and that none of them hangs.");
        return stalls.lasting(trouble).or(() -> deserted).or(() -> stall);
    }

    private List<TopicPartition> unread(List<TopicPartition> all, List<TopicPartition> own) {
        Set<TopicPartition> others = new HashSet<>(all);
        own.forEach(others::remove);
        if (others.isEmpty()) {
            return stalls.unread(others, Set.of());
        }
        GroupMembers members = GroupMembers.of(cluster, group, Cluster.PROMPT_MILLIS);
        return stalls.unread(others, members.settled() ? members.assigned() : Set.of());
    }

    @Override
    public void close() {
        looks.cancel(true);
        thread.shutdownNow();
    }
}

package io.coincide.kafka.output;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.client.OffsetRange;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed records of output topics, from all their partitions. A group only remembers the place: its
 * members do not share the partitions, so nobody is thrown out while a receiver is slow. Not thread-safe.
 */
public final class OutputReader implements AutoCloseable {
    /** As {@code history}: from the first record that Kafka still has. */
    public static final long ALL = Long.MAX_VALUE;

    private static final Duration FIRST_ANSWER = Duration.ofSeconds(30);
    private static final Duration ANSWER = Duration.ofSeconds(2);
    private static final long LOOK_AROUND_NANOS = Duration.ofSeconds(2).toNanos();

    private final Cluster cluster;
    private final Consumer<byte[], byte[]> consumer;
    private final boolean remembers;
    private final Schemas schemas;
    private final Map<String, Output> outputs = new HashMap<>();
    private final Map<Output, RecordDecoder> decoders = new EnumMap<>(Output.class);
    private final Map<TopicPartition, Long> places = new HashMap<>();
    private final Map<String, Uuid> topicIds = new HashMap<>();
    private final Map<Output, Instant> watchedSince = new EnumMap<>(Output.class);
    private final List<String> notes = new ArrayList<>();
    private boolean answered = true;
    private long lookedAround = System.nanoTime();

    /**
     * Starts where the group left off. A group that has watched a topic before reads a partition in which it has no
     * place from the start. A new group, or a reader without one, starts {@code history} offsets before the end of each
     * topic. A topic or a partition that appears later is read from its start.
     */
    public OutputReader(
            Cluster cluster,
            Topics topics,
            Schemas schemas,
            List<Output> wanted,
            long history,
            @Nullable String group) {
        this.cluster = cluster;
        this.schemas = schemas;
        wanted.forEach(output -> outputs.put(topics.output(output), output));
        remembers = group != null;
        consumer = cluster.consumer(group);
        try {
            GroupStart start =
                    group == null ? null : new GroupStart(consumer, group, new KnownGroups(cluster, topics), notes);
            for (String topic : outputs.keySet()) {
                Set<TopicPartition> partitions = new HashSet<>();
                describe(topic, FIRST_ANSWER).ifPresent(found -> {
                    topicIds.put(topic, found.topicId());
                    partitions.addAll(partitions(found));
                });
                places.putAll(
                        start == null
                                ? GroupStart.beforeEnd(consumer, partitions, history)
                                : start.places(topic, partitions, history));
            }
            if (start != null) {
                start.since().forEach((topic, time) -> watchedSince.put(outputs.get(topic), time));
            }
            consumer.assign(places.keySet());
            places.forEach(consumer::seek);
        } catch (RuntimeException e) {
            close();
            throw KafkaErrors.explain("start to read " + String.join(", ", outputs.keySet()), e);
        }
    }

    /** Asks a broker, since the consumer's own view of the partitions can be minutes old. */
    private Optional<TopicDescription> describe(String topic, Duration timeout) {
        var options = new DescribeTopicsOptions().timeoutMs((int) timeout.toMillis());
        return Cluster.await(
                "look up the topic " + topic,
                cluster.admin()
                        .describeTopics(List.of(topic), options)
                        .allTopicNames()
                        .thenApply(found -> Optional.ofNullable(found.get(topic))),
                UnknownTopicOrPartitionException.class,
                Optional.empty());
    }

    private static List<TopicPartition> partitions(TopicDescription topic) {
        return topic.partitions().stream()
                .map(partition -> new TopicPartition(topic.name(), partition.partition()))
                .toList();
    }

    /** What an operator should know and has not been told: where the group starts, and what stops the reading. */
    public List<String> takeNotes() {
        List<String> taken = List.copyOf(notes);
        notes.clear();
        return taken;
    }

    /** Visits the records among the last so many offsets before the place, in each partition of a topic. */
    public void before(Output output, long count, java.util.function.Consumer<ReceivedRecord> action) {
        Map<TopicPartition, Long> ends = new HashMap<>(places);
        ends.keySet().removeIf(partition -> outputs.get(partition.topic()) != output);
        if (!ends.isEmpty()) {
            OffsetRange.before(cluster, ends, count, record -> action.accept(received(record)));
        }
    }

    /** When the group first watched a topic; empty if that is now, or there is no group. */
    public Optional<Instant> watchedSince(Output output) {
        return Optional.ofNullable(watchedSince.get(output));
    }

    /** Whether any of the topics exists. */
    public boolean hasTopic() {
        return !consumer.assignment().isEmpty();
    }

    /** The next records, in order within each pair and topic. It returns as soon as there are any. */
    public List<ReceivedRecord> poll(Duration timeout) {
        return poll(timeout, Set.of());
    }

    /** The same, but the records of some topics are left for a later call. */
    public List<ReceivedRecord> poll(Duration timeout, Set<Output> postponed) {
        return Cluster.call("read from Kafka", () -> {
            lookAround();
            List<ReceivedRecord> deliveries = new ArrayList<>();
            if (hasTopic()) {
                Set<TopicPartition> held = new HashSet<>(consumer.assignment());
                held.removeIf(partition -> !postponed.contains(outputs.get(partition.topic())));
                held.removeAll(consumer.paused());
                consumer.pause(held);
                try {
                    consumer.poll(timeout).forEach(record -> deliveries.add(received(record)));
                } finally {
                    consumer.resume(held);
                }
            }
            return deliveries;
        });
    }

    private ReceivedRecord received(ConsumerRecord<byte[], byte[]> record) {
        return new ReceivedRecord(
                Objects.requireNonNull(outputs.get(record.topic())),
                Objects.requireNonNull(topicIds.get(record.topic())),
                record,
                this::decoder);
    }

    private RecordDecoder decoder(Output output) {
        return decoders.computeIfAbsent(output, key -> new RecordDecoder(key, schemas));
    }

    private void lookAround() {
        if (System.nanoTime() - lookedAround < LOOK_AROUND_NANOS) {
            return;
        }
        try {
            outputs.keySet().forEach(topic -> describe(topic, ANSWER).ifPresentOrElse(this::follow, () -> lose(topic)));
            // This saves a new partition's place. Kafka also forgets a place that has not been committed for a week,
            // and alerts can be rarer than that.
            commit();
            answers(true);
        } catch (FailureException e) {
            if (KafkaErrors.find(e, RetriableException.class).isEmpty()) {
                throw e;
            }
            answers(false);
        } finally {
            lookedAround = System.nanoTime();
        }
    }

    private void answers(boolean now) {
        if (now != answered) {
            notes.add(now ? "Kafka answers again." : "Waiting for Kafka at " + cluster.servers() + ".");
        }
        answered = now;
    }

    private void follow(TopicDescription topic) {
        if (!topic.topicId().equals(topicIds.put(topic.name(), topic.topicId()))) {
            // It is new, or was deleted and made again: places in the old one mean nothing.
            places.keySet().removeIf(partition -> partition.topic().equals(topic.name()));
        }
        List<TopicPartition> added = partitions(topic).stream()
                .filter(Predicate.not(places::containsKey))
                .toList();
        if (!added.isEmpty()) {
            added.forEach(partition -> places.put(partition, 0L));
            consumer.assign(places.keySet());
            consumer.seekToBeginning(added);
        }
        consumer.resume(partitions(topic));
    }

    /** Nothing is read from a missing topic, until it is known whether the same one has come back. */
    private void lose(String topic) {
        List<TopicPartition> lost = places.keySet().stream()
                .filter(partition -> partition.topic().equals(topic))
                .toList();
        if (!consumer.paused().containsAll(lost)) {
            notes.add("The topic " + topic + " has been deleted. Waiting for it to be made again.");
            consumer.pause(lost);
        }
    }

    /** Lets the next {@link #commit} move the group's place past this record. */
    public void handled(ReceivedRecord delivery) {
        var source = delivery.source();
        // Unless the topic has been made again since the record was read.
        if (delivery.topicId().equals(topicIds.get(source.topic()))) {
            places.put(new TopicPartition(source.topic(), source.partition()), source.offset() + 1);
        }
    }

    /** Saves the group's place. If Kafka is away, a later poll does. */
    public void commit() {
        try {
            if (remembers) {
                Map<TopicPartition, Long> existing = new HashMap<>(places);
                existing.keySet().removeAll(consumer.paused());
                consumer.commitSync(GroupStart.offsets(existing), ANSWER);
            }
        } catch (RetriableException brokerIsAway) {
            return;
        } catch (KafkaException e) {
            throw KafkaErrors.explain("save the group's place", e);
        }
    }

    /** Tells whether all that has been written by now, in whatever state its transaction is, has been polled. */
    public BooleanSupplier caughtUp() {
        Map<TopicPartition, OffsetSpec> ends = consumer.assignment().stream()
                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        var offsets = Cluster.await(
                "find the ends of the topics", cluster.admin().listOffsets(ends).all());
        return () -> offsets.entrySet().stream()
                .allMatch(
                        end -> consumer.position(end.getKey()) >= end.getValue().offset());
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}

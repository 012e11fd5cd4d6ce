package io.coincide.kafka.output;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.client.OffsetRange;
import io.coincide.kafka.stream.Partitions;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;

/**
 * Reads the committed records of output topics, from all their partitions. A group only remembers the place: its
 * members do not share the partitions, so nobody is thrown out while a receiver is slow. Not thread-safe.
 */
public final class OutputReader implements AutoCloseable {
    /** As {@code history}: from the first record that Kafka still has. */
    public static final long ALL = Long.MAX_VALUE;

    private static final Duration ANSWER = Duration.ofSeconds(2);
    private static final long LOOK_AROUND_NANOS = Duration.ofSeconds(2).toNanos();

    private final Cluster cluster;
    private final Consumer<byte[], byte[]> consumer;
    private final Topics topics;
    private final Schemas schemas;
    private final Map<String, Output> outputs = new HashMap<>();
    private final Map<Output, RecordDecoder> decoders = new EnumMap<>(Output.class);
    private final Map<TopicPartition, Long> places = new HashMap<>();
    private final Map<String, Uuid> topicIds = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    /** Null without a group. */
    private final @Nullable GroupStart start;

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
        this.topics = topics;
        this.schemas = schemas;
        wanted.forEach(output -> outputs.put(topics.output(output), output));
        consumer = cluster.consumer(group);
        start = group == null ? null : new GroupStart(consumer, group, new KnownGroups(cluster, topics), notes);
        try {
            Map<String, TopicDescription> found = cluster.describe(outputs.keySet(), Cluster.PATIENT_MILLIS);
            found.forEach((name, topic) -> topicIds.put(name, topic.topicId()));
            for (String topic : outputs.keySet()) {
                Set<TopicPartition> partitions = within(topic, Partitions.of(found.values()));
                places.putAll(
                        start == null
                                ? GroupStart.beforeEnd(consumer, partitions, history)
                                : start.places(topic, partitions, history));
            }
            consumer.assign(places.keySet());
            places.forEach(consumer::seek);
        } catch (RuntimeException e) {
            close();
            throw KafkaErrors.explain("start to read " + String.join(", ", outputs.keySet()), e);
        }
    }

    private static Set<TopicPartition> within(String topic, Collection<TopicPartition> partitions) {
        return partitions.stream().filter(one -> one.topic().equals(topic)).collect(Collectors.toSet());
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
        return start == null ? Optional.empty() : start.since(topics.output(output));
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
        Output output = Objects.requireNonNull(outputs.get(record.topic()));
        return new ReceivedRecord(output, Objects.requireNonNull(topicIds.get(record.topic())), record, this::decoder);
    }

    private RecordDecoder decoder(Output output) {
        return decoders.computeIfAbsent(output, key -> new RecordDecoder(key, schemas));
    }

    private void lookAround() {
        if (System.nanoTime() - lookedAround < LOOK_AROUND_NANOS) {
            return;
        }
        try {
            // A broker is asked, since the consumer's own view of the partitions can be minutes old.
            Map<String, TopicDescription> found = cluster.describe(outputs.keySet(), (int) ANSWER.toMillis());
            found.values().forEach(this::follow);
            outputs.keySet().stream().filter(topic -> !found.containsKey(topic)).forEach(this::lose);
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
        List<TopicPartition> all = Partitions.of(List.of(topic));
        List<TopicPartition> added =
                all.stream().filter(one -> !places.containsKey(one)).toList();
        if (!added.isEmpty()) {
            added.forEach(partition -> places.put(partition, 0L));
            consumer.assign(places.keySet());
            consumer.seekToBeginning(added);
        }
        consumer.resume(all);
    }

    /** Nothing is read from a missing topic, until it is known whether the same one has come back. */
    private void lose(String topic) {
        Set<TopicPartition> lost = within(topic, places.keySet());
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
            if (start != null) {
                Map<TopicPartition, Long> existing = new HashMap<>(places);
                existing.keySet().removeAll(consumer.paused());
                consumer.commitSync(GroupOffsets.toKafka(existing), ANSWER);
            }
        } catch (RetriableException brokerIsAway) {
            return;
        } catch (KafkaException e) {
            throw KafkaErrors.explain("save the group's place", e);
        }
    }

    /** Tells whether all that has been written by now, in whatever state its transaction is, has been polled. */
    public BooleanSupplier caughtUp() {
        var ends = cluster.ends(consumer.assignment(), IsolationLevel.READ_UNCOMMITTED, Cluster.PATIENT_MILLIS);
        return () -> ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    @Override
    public void close() {
        consumer.close();
    }
}

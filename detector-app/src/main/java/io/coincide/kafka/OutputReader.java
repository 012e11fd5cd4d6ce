package io.coincide.kafka;

import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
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
    private final boolean remembers;
    private final Schemas schemas;
    private final Map<String, Output> outputs = new HashMap<>();
    private final Map<Output, RecordDecoder> decoders = new EnumMap<>(Output.class);
    private final Map<TopicPartition, OffsetAndMetadata> handled = new HashMap<>();
    private long lookedAround = System.nanoTime();

    /**
     * Starts where the group left off. Where it has no place yet, or without a group, it starts {@code history}
     * offsets before the end of each topic. A topic or a partition that appears later is read from its start.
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
            Set<TopicPartition> partitions = partitions(Duration.ofSeconds(30));
            consumer.assign(partitions);
            seek(partitions, history);
        } catch (KafkaException e) {
            close();
            throw KafkaErrors.explain("start to read " + String.join(", ", outputs.keySet()), e);
        }
    }

    private Set<TopicPartition> partitions(Duration timeout) {
        return outputs.keySet().stream()
                .flatMap(topic -> consumer.partitionsFor(topic, timeout).stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .collect(Collectors.toSet());
    }

    private void seek(Set<TopicPartition> partitions, long history) {
        Set<TopicPartition> fresh = new HashSet<>(partitions);
        if (remembers) {
            consumer.committed(partitions).forEach((partition, place) -> {
                if (place != null) {
                    fresh.remove(partition);
                    handled.put(partition, place);
                }
            });
        }
        long each = history / Math.max(1, partitions.size() / outputs.size());
        Map<TopicPartition, Long> starts = consumer.beginningOffsets(fresh);
        consumer.endOffsets(fresh).forEach((partition, end) -> {
            long place = Math.max(starts.getOrDefault(partition, 0L), end - each);
            consumer.seek(partition, place);
            handled.put(partition, new OffsetAndMetadata(place));
        });
        if (remembers) {
            // Or a restart before the first delivery would skip what came in between.
            consumer.commitSync(handled);
        }
    }

    /** Whether any of the topics exists. */
    public boolean hasTopic() {
        return !consumer.assignment().isEmpty();
    }

    /** The next records, in order within each pair and topic. It returns as soon as there are any. */
    public List<ReceivedRecord> poll(Duration timeout) {
        return Cluster.call("read from Kafka", () -> {
            lookAround();
            List<ReceivedRecord> deliveries = new ArrayList<>();
            if (hasTopic()) {
                consumer.poll(timeout)
                        .forEach(record -> deliveries.add(new ReceivedRecord(
                                Objects.requireNonNull(outputs.get(record.topic())), record, this::decoder)));
            }
            return deliveries;
        });
    }

    private RecordDecoder decoder(Output output) {
        return decoders.computeIfAbsent(output, key -> new RecordDecoder(key, schemas));
    }

    private void lookAround() {
        if (System.nanoTime() - lookedAround < LOOK_AROUND_NANOS) {
            return;
        }
        try {
            Set<TopicPartition> partitions = partitions(ANSWER);
            if (!consumer.assignment().containsAll(partitions)) {
                consumer.assign(partitions);
            }
            // Kafka forgets a place that has not been committed for a week, and alerts can be rarer than that.
            commit();
        } catch (RetriableException brokerIsAway) {
            return;
        } finally {
            lookedAround = System.nanoTime();
        }
    }

    /** Lets the next {@link #commit} move the group's place past this record. */
    public void handled(ReceivedRecord delivery) {
        handled.put(
                new TopicPartition(delivery.source().topic(), delivery.source().partition()),
                new OffsetAndMetadata(delivery.source().offset() + 1));
    }

    /** Saves the group's place. If Kafka is away, a later poll does. */
    public void commit() {
        try {
            if (remembers) {
                consumer.commitSync(handled, ANSWER);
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

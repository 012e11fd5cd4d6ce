package io.coincide.kafka.client;

import io.coincide.kafka.stream.Partitions;
import io.coincide.model.FailureException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads a stretch of records that are there already, with a consumer of its own. */
public final class OffsetRange {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int EMPTY_POLLS = 300;

    private OffsetRange() {}

    /** All committed records of a small topic with one partition. */
    public static List<ConsumerRecord<byte[], byte[]>> whole(Cluster cluster, String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        before(cluster, Map.of(new TopicPartition(topic, 0), Long.MAX_VALUE), Long.MAX_VALUE, records::add);
        return records;
    }

    /**
     * Visits the committed records among the last {@code count} offsets before each end. They are not collected, since
     * the statuses of large networks would fill the heap.
     */
    public static void before(
            Cluster cluster,
            Map<TopicPartition, Long> ends,
            long count,
            Consumer<ConsumerRecord<byte[], byte[]>> action) {
        try (var consumer = cluster.consumer(null)) {
            consumer.assign(ends.keySet());
            Map<TopicPartition, Long> unread = new HashMap<>(consumer.endOffsets(ends.keySet()));
            unread.replaceAll((partition, end) -> Math.min(end, ends.getOrDefault(partition, end)));
            unread.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - count)));
            for (int empty = 0; empty < EMPTY_POLLS; ) {
                consumer.pause(unread.keySet().stream()
                        .filter(partition -> consumer.position(partition) >= unread.getOrDefault(partition, 0L))
                        .toList());
                unread.keySet().removeAll(consumer.paused());
                if (unread.isEmpty()) {
                    return;
                }
                var polled = consumer.poll(POLL);
                empty = polled.isEmpty() ? empty + 1 : 0;
                unread.forEach((partition, end) -> polled.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(action));
            }
            throw new FailureException("Could not read " + ends.keySet() + "; check that the brokers are running.");
        } catch (KafkaException e) {
            throw KafkaErrors.explain("read " + Partitions.topics(ends.keySet()), e);
        }
    }
}

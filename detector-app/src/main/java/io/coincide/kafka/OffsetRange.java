package io.coincide.kafka;

import io.coincide.model.FailureException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads a stretch of records that are there already, with a consumer of its own. */
final class OffsetRange {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final int POLLS = 300;

    private OffsetRange() {}

    /** The committed records among the last {@code count} offsets before each end. */
    static List<ConsumerRecord<byte[], byte[]>> before(Cluster cluster, Map<TopicPartition, Long> ends, long count) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        Consumer<byte[], byte[]> consumer = cluster.consumer(null);
        try {
            consumer.assign(ends.keySet());
            Map<TopicPartition, Long> readable = new HashMap<>(consumer.endOffsets(ends.keySet()));
            readable.replaceAll((partition, end) -> Math.min(end, ends.getOrDefault(partition, end)));
            readable.forEach((partition, end) -> consumer.seek(partition, Math.max(0, end - count)));
            for (int polls = 0; polls < POLLS; polls++) {
                if (readable.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue())) {
                    return records;
                }
                var polled = consumer.poll(POLL);
                readable.forEach((partition, end) -> polled.records(partition).stream()
                        .filter(record -> record.offset() < end)
                        .forEach(records::add));
            }
            throw new FailureException("Could not read " + ends.keySet() + "; check that the brokers are running.");
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}

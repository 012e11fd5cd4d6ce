package io.coincide.kafka.stream;

import io.coincide.kafka.wire.Keys;
import io.coincide.model.Side;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Turns input records into arrivals, keyed by pair. From here on records are stamped with the wall clock, because
 * a broker deletes old timestamps at once and refuses those in the future.
 */
final class InputRouter extends ContextualProcessor<byte[], byte[], byte[], InputRecord> {
    private final String xTopic;
    private final Meters meters;

    InputRouter(String xTopic, Meters meters) {
        this.xTopic = xTopic;
        this.meters = meters;
    }

    /**
     * Streams drops a record with a negative timestamp, so each is one too high until it gets here, and "none" is 0.
     */
    static long shiftedTimestamp(ConsumerRecord<Object, Object> record, long partitionTime) {
        return Math.min(Math.max(record.timestamp(), -1), Long.MAX_VALUE - 1) + 1;
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata origin = context().recordMetadata().orElseThrow();
        InputRecord arrival = new InputRecord(
                        xTopic.equals(origin.topic()) ? Side.X : Side.Y,
                        Objects.requireNonNull(origin.topic()),
                        origin.partition(),
                        origin.offset(),
                        record.timestamp() - 1,
                        record.key(),
                        record.value(),
                        0)
                .bounded();
        if (record.key() == null && origin.partition() > 0) {
            meters.keylessInManyPartitions(origin.topic());
        }
        byte[] pair = Keys.pair(arrival.hasLegalKey() ? record.key() : null);
        context().forward(new Record<>(pair, arrival, context().currentSystemTimeMs()));
    }
}

package io.coincide.kafka.stream;

import io.coincide.streams.store.Origin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * An input record's value, with what the Processor API would lose on the way: the leader's epoch, and a negative
 * timestamp. Only the timestamp extractor sees a record as the consumer gave it, so that fills them in.
 */
final class Arrival {
    static final Serde<Arrival> SERDE =
            Serdes.serdeFrom((topic, arrival) -> arrival.value, (topic, bytes) -> new Arrival(bytes));

    private final byte @Nullable [] value;
    private int epoch = Origin.NO_EPOCH;
    private long timestamp = -1;

    Arrival(byte @Nullable [] value) {
        this.value = value;
    }

    /** The timestamp extractor. Streams would drop a record for which this was negative. */
    static long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
        Arrival arrival = (Arrival) record.value();
        arrival.epoch = record.leaderEpoch().orElse(Origin.NO_EPOCH);
        arrival.timestamp = Math.max(record.timestamp(), -1);
        return Math.max(record.timestamp(), 0);
    }

    byte @Nullable [] value() {
        return value;
    }

    int epoch() {
        return epoch;
    }

    /** -1 if the record has none. */
    long timestamp() {
        return timestamp;
    }
}

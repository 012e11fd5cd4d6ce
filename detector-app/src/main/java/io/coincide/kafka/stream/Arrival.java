package io.coincide.kafka.stream;

import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * The value of what comes in: one record, or a {@link Bundler bundle}, as the consumer gave them. The Processor API
 * would lose their leader's epoch and a negative timestamp. The timestamp extractor sees those, and fills
 * this in.
 */
final class Arrival {
    static final Serde<Arrival> SERDE =
            Serdes.serdeFrom((topic, arrival) -> arrival.value, (topic, bytes) -> new Arrival(bytes));

    private final byte @Nullable [] value;
    private List<ConsumerRecord<byte[], byte[]>> records = List.of();

    /** No record from a broker can have a header of this class. */
    private record Contents(List<ConsumerRecord<byte[], byte[]>> records) implements Header {
        @Override
        public String key() {
            return "";
        }

        @Override
        public byte[] value() {
            return new byte[0];
        }
    }

    Arrival(byte @Nullable [] value) {
        this.value = value;
    }

    /** One record that stands for these, at the place of the first. */
    static ConsumerRecord<byte[], byte[]> bundle(List<ConsumerRecord<byte[], byte[]>> records) {
        return like(records.get(0), null, null, new RecordHeaders().add(new Contents(records)));
    }

    /** The timestamp extractor. Streams would drop a record for which this was negative. */
    static long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
        Arrival arrival = (Arrival) record.value();
        arrival.records = record.headers().lastHeader("") instanceof Contents bundle
                ? bundle.records
                : List.of(like(record, (byte[]) record.key(), arrival.value, record.headers()));
        return Math.max(record.timestamp(), 0);
    }

    private static ConsumerRecord<byte[], byte[]> like(
            ConsumerRecord<?, ?> other, byte @Nullable [] key, byte @Nullable [] value, Headers headers) {
        return new ConsumerRecord<>(
                other.topic(),
                other.partition(),
                other.offset(),
                other.timestamp(),
                other.timestampType(),
                other.serializedKeySize(),
                other.serializedValueSize(),
                key,
                value,
                headers,
                other.leaderEpoch());
    }

    /** At least one, and all of one partition. */
    List<ConsumerRecord<byte[], byte[]>> records() {
        return records;
    }
}

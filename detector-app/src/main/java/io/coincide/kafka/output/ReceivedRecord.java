package io.coincide.kafka.output;

import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A record from an output topic. It is decoded on demand, by the thread that polled it.
 *
 * @param topicId tells its topic from a later one of the same name
 */
public record ReceivedRecord(
        Output output, Uuid topicId, ConsumerRecord<byte[], byte[]> source, Function<Output, RecordDecoder> decoders) {
    public byte @Nullable [] key() {
        return source.key();
    }

    public String pair() {
        return Keys.name(source.key());
    }

    public Instant written() {
        return Instant.ofEpochMilli(source.timestamp());
    }

    /**
     * The score, alert, status or test of synchronicity.
     *
     * @throws UnusableException if somebody else wrote it, or its schema is not to be had
     */
    public SpecificRecord content() {
        if (source.value() == null) {
            throw new UnusableException(Rejection.TOMBSTONE, "it has no value");
        }
        return decoders.apply(output).decode(source.value());
    }

    public byte @Nullable [] bytes() {
        return source.value();
    }

    public @Nullable String header(String name) {
        Header header = source.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), StandardCharsets.UTF_8);
    }

    /** Names its topic and partition. */
    public String partition() {
        return source.topic() + ", partition " + source.partition();
    }

    /** Where it is, for a message. */
    @Override
    public String toString() {
        return partition() + ", offset " + source.offset();
    }
}

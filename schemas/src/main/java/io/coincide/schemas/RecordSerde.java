package io.coincide.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Coincide's records for Kafka Streams, a producer or a consumer. It reads every encoding that Coincide writes, with no
 * need of a registry, and writes Avro's single-object encoding. Thread-safe.
 *
 * <pre>{@code
 * builder.stream("coincidence-alerts", Consumed.with(Serdes.String(), RecordSerde.alerts()));
 * new KafkaProducer<>(config, new StringSerializer(), RecordSerde.of(Sample.class));
 * }</pre>
 *
 * @param <T> the generated class, or {@link SpecificRecord} where a topic holds several
 */
public class RecordSerde<T extends SpecificRecord> implements Serde<T>, Serializer<T>, Deserializer<T> {
    private static final SpecificData MODEL = new GeneratedClasses();

    private final Class<T> type;
    private final RecordReader reader;
    private final Map<Schema, BinaryMessageEncoder<T>> encoders = new ConcurrentHashMap<>();

    /** Reads every output topic. For properties that name a class, as {@code value.deserializer} does. */
    public static final class Outputs extends RecordSerde<SpecificRecord> {
        public Outputs() {
            super(
                    SpecificRecord.class,
                    Alert.SCHEMA$,
                    NetworkAlert.SCHEMA$,
                    Status.SCHEMA$,
                    NetworkStatus.SCHEMA$,
                    Score.SCHEMA$,
                    NetworkScore.SCHEMA$,
                    Sync.SCHEMA$);
        }
    }

    private RecordSerde(Class<T> type, Schema... kinds) {
        this.type = type;
        reader = new RecordReader(List.of(kinds));
    }

    /** For a topic that holds one kind of record, such as {@code Sample.class}. */
    public static <T extends SpecificRecord> RecordSerde<T> of(Class<T> type) {
        return new RecordSerde<>(type, MODEL.getSchema(type));
    }

    /** Gives an {@link Alert} for a pair, and a {@link NetworkAlert} for a network. */
    public static RecordSerde<SpecificRecord> alerts() {
        return new RecordSerde<>(SpecificRecord.class, Alert.SCHEMA$, NetworkAlert.SCHEMA$);
    }

    /** Gives a {@link Score} for a pair, and a {@link NetworkScore} for a network. */
    public static RecordSerde<SpecificRecord> scores() {
        return new RecordSerde<>(SpecificRecord.class, Score.SCHEMA$, NetworkScore.SCHEMA$);
    }

    /** Gives a {@link Status} for a pair, and a {@link NetworkStatus} for a network. */
    public static RecordSerde<SpecificRecord> statuses() {
        return new RecordSerde<>(SpecificRecord.class, Status.SCHEMA$, NetworkStatus.SCHEMA$);
    }

    @Override
    public byte @Nullable [] serialize(String topic, @Nullable T record) {
        if (record == null) {
            return null;
        }
        try {
            ByteBuffer encoded = encoders.computeIfAbsent(
                            record.getSchema(), schema -> new BinaryMessageEncoder<>(MODEL, schema))
                    .encode(record);
            byte[] bytes = new byte[encoded.remaining()];
            encoded.get(bytes);
            return bytes;
        } catch (IOException | AvroRuntimeException e) {
            throw new SerializationException("Cannot write a record for " + topic + ": " + e.getMessage(), e);
        }
    }

    @Override
    public @Nullable T deserialize(String topic, byte @Nullable [] bytes) {
        try {
            return bytes == null ? null : type.cast(reader.read(bytes));
        } catch (AvroRuntimeException e) {
            throw new SerializationException("Cannot read a record of " + topic + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Serializer<T> serializer() {
        return this;
    }

    @Override
    public Deserializer<T> deserializer() {
        return this;
    }

    @Override
    public void configure(Map<String, ?> properties, boolean isKey) {}

    @Override
    public void close() {}
}

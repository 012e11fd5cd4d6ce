package io.coincide.streams;

import io.coincide.api.Reading;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.schemas.RecordSerde;
import io.coincide.streams.avro.AvroResults;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;

/**
 * Serdes for what goes into a detector and what comes out. Scores and alerts are written as the application writes
 * them, in Avro's single-object encoding, and are read in any encoding that it has. All are thread-safe, and take null
 * for null.
 */
public final class DetectorSerdes {
    private DetectorSerdes() {}

    /** For a repartition, or a topic between topologies. The bytes are this library's own, and lose nothing. */
    public static Serde<Reading> readings() {
        return Serdes.serdeFrom(
                (topic, reading) -> reading == null ? null : ReadingBytes.write(reading),
                (topic, bytes) -> bytes == null ? null : ReadingBytes.read(bytes));
    }

    /** As the schemas {@code Score} and {@code NetworkScore}. */
    public static Serde<Score> scores() {
        return through(RecordSerde.scores(), AvroResults::of, AvroResults::score);
    }

    /** As the schemas {@code Alert} and {@code NetworkAlert}. A setting that those have no field for is left out. */
    public static Serde<Alert> alerts() {
        return through(RecordSerde.alerts(), AvroResults::of, AvroResults::alert);
    }

    /**
     * As the schema {@code NetworkStatus}, for a pair too; a pair's {@code Status} is read as well. Those have no field
     * for the causes, the share of time that was scored, or the delay.
     */
    public static Serde<Status> statuses() {
        return through(RecordSerde.statuses(), AvroResults::ofNetwork, AvroResults::status);
    }

    private static <T> Serde<T> through(
            RecordSerde<SpecificRecord> avro,
            Function<T, SpecificRecord> toAvro,
            Function<SpecificRecord, Optional<T>> fromAvro) {
        return Serdes.serdeFrom(
                (topic, value) -> value == null ? null : avro.serialize(topic, toAvro.apply(value)),
                (topic, bytes) -> Optional.ofNullable(avro.deserialize(topic, bytes))
                        .flatMap(fromAvro)
                        .orElse(null));
    }
}

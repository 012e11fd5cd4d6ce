package io.coincide.kafka.wire;

import io.coincide.kafka.registry.SchemaId;
import io.coincide.kafka.registry.SchemaRegistry;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Sample;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import io.coincide.schemas.StreamSample;
import io.coincide.schemas.Sync;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** The Avro schemas that records can name: ours and the user's by fingerprint, and a registry's by id. Thread-safe. */
public final class Schemas {
    private static final List<Schema> OF_PAIRS =
            List.of(Sample.SCHEMA$, Score.SCHEMA$, Alert.SCHEMA$, Status.SCHEMA$, Sync.SCHEMA$);
    private static final List<Schema> OF_NETWORKS =
            List.of(StreamSample.SCHEMA$, NetworkScore.SCHEMA$, NetworkAlert.SCHEMA$, NetworkStatus.SCHEMA$);

    /** Ours alone. */
    public static final Schemas OWN = new Schemas(List.of(), null);

    private final Map<Long, Schema> byFingerprint = new HashMap<>();
    private final @Nullable SchemaRegistry registry;

    public Schemas(List<Schema> users, @Nullable SchemaRegistry registry) {
        this.registry = registry;
        Stream.of(users, OF_PAIRS, OF_NETWORKS)
                .flatMap(List::stream)
                .forEach(schema -> byFingerprint.put(SchemaNormalization.parsingFingerprint64(schema), schema));
    }

    /** As {@link Framing#of}, but for the framing that only Apicurio has. */
    Framing framing(byte[] bytes) {
        boolean wide = registry != null && Framing.mayBeWide(bytes) && registry.isApicurio();
        return wide ? Framing.WIDE_REGISTRY : Framing.of(bytes);
    }

    /** The Avro schema with which a record was written. */
    Schema writer(Framing framing, byte[] bytes) {
        return schema(framing, bytes)
                .orElseThrow(() -> new UnusableException(Rejection.UNKNOWN_SCHEMA, framing.id(bytes) + " is not Avro"));
    }

    /** The Avro schema that a record's first bytes name, or nothing if its body is JSON. */
    Optional<Schema> schema(Framing framing, byte[] bytes) {
        if (framing != Framing.SINGLE_OBJECT) {
            return schema(framing.id(bytes));
        }
        Schema schema = byFingerprint.get(Framing.fingerprint(bytes));
        if (schema == null) {
            throw new UnusableException(
                    Rejection.UNKNOWN_SCHEMA,
                    "no schema has the fingerprint %016x; give yours with --input-schema"
                            .formatted(Framing.fingerprint(bytes)));
        }
        return Optional.of(schema);
    }

    Optional<Schema> schema(SchemaId id) {
        if (registry == null) {
            throw new UnusableException(
                    Rejection.UNKNOWN_SCHEMA, "the record names " + id + " of a registry; give --schema-registry");
        }
        return registry.schema(id);
    }

    /**
     * What goes before the body of each record of a schema on a topic. With a registry, this registers the schema. A
     * subject takes one kind of record, so those that share a topic with a pair's have subjects of their own, by
     * Confluent's TopicRecordNameStrategy.
     */
    byte[] header(String topic, Schema schema) {
        if (registry == null) {
            return Framing.singleObjectHeader(schema);
        }
        String subject = topic + "-" + (OF_NETWORKS.contains(schema) ? schema.getFullName() : "value");
        return Framing.registryHeader(registry.register(subject, schema));
    }

    /** False while a registry is being waited for. */
    public boolean available() {
        return registry == null || registry.available();
    }
}

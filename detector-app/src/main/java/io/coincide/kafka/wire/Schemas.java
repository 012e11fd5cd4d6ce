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
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** The Avro schemas that records can name: ours and the user's by fingerprint, and a registry's by id. Thread-safe. */
public final class Schemas {
    /** Ours alone. */
    public static final Schemas OWN = new Schemas(List.of(), null);

    private final Map<Long, Schema> byFingerprint = new HashMap<>();
    private final @Nullable SchemaRegistry registry;

    public Schemas(List<Schema> users, @Nullable SchemaRegistry registry) {
        this.registry = registry;
        Stream<Schema> own = Stream.of(
                Sample.SCHEMA$,
                Score.SCHEMA$,
                Alert.SCHEMA$,
                Status.SCHEMA$,
                Sync.SCHEMA$,
                StreamSample.SCHEMA$,
                NetworkScore.SCHEMA$,
                NetworkAlert.SCHEMA$,
                NetworkStatus.SCHEMA$);
        Stream.concat(users.stream(), own)
                .forEach(schema -> byFingerprint.put(SchemaNormalization.parsingFingerprint64(schema), schema));
    }

    /** The schema with which an Avro record was written. */
    Schema writer(Framing framing, byte[] bytes) {
        if (framing == Framing.REGISTRY) {
            if (registry == null) {
                throw new UnusableException(
                        Rejection.UNKNOWN_SCHEMA,
                        "the record names schema " + Framing.id(bytes) + " of a registry; give --schema-registry");
            }
            return registry.schema(SchemaId.Kind.ID.of(Framing.id(bytes)))
                    .orElseThrow(() -> new UnusableException(
                            Rejection.UNKNOWN_SCHEMA, "schema " + Framing.id(bytes) + " is a JSON Schema, not Avro"));
        }
        Schema schema = byFingerprint.get(Framing.fingerprint(bytes));
        if (schema == null) {
            throw new UnusableException(
                    Rejection.UNKNOWN_SCHEMA,
                    "no schema has the fingerprint %016x; give yours with --input-schema"
                            .formatted(Framing.fingerprint(bytes)));
        }
        return schema;
    }

    /** What goes before the body of each record on a topic. With a registry, this registers the schema. */
    byte[] header(String topic, Schema schema) {
        return registry == null
                ? Framing.singleObjectHeader(schema)
                : Framing.registryHeader(registry.register(topic + "-value", schema));
    }

    /** False while a registry is being waited for. */
    public boolean available() {
        return registry == null || registry.available();
    }
}

package io.coincide.kafka.wire;

import io.coincide.kafka.registry.SchemaId;
import io.coincide.kafka.registry.SchemaId.Kind;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/**
 * How a record says what it is. No JSON text in UTF-8 starts with either marker.
 *
 * <pre>
 * single object   C3 01, the schema's 64-bit Rabin fingerprint (little-endian), the Avro body
 * registry        00, the schema's 32-bit id (big-endian), the body in Avro or JSON
 * wide registry   the same with a 64-bit global id, as Apicurio 2 writes it
 * </pre>
 *
 * <p>A record may also give the id in a header, and its value is then the body alone.
 */
enum Framing {
    JSON(0),
    SINGLE_OBJECT(10),
    REGISTRY(5),
    WIDE_REGISTRY(9);

    private static final short SINGLE_OBJECT_MARKER = 0x01C3;

    private final int length;

    Framing(int length) {
        this.length = length;
    }

    static Framing of(byte[] bytes) {
        if (bytes.length >= SINGLE_OBJECT.length && littleEndian(bytes).getShort(0) == SINGLE_OBJECT_MARKER) {
            return SINGLE_OBJECT;
        }
        return bytes.length >= REGISTRY.length && bytes[0] == 0 ? REGISTRY : JSON;
    }

    /** Where the body starts. */
    int length() {
        return length;
    }

    static long fingerprint(byte[] bytes) {
        return littleEndian(bytes).getLong(2);
    }

    /** The id in either framing of a registry. */
    SchemaId id(byte[] bytes) {
        ByteBuffer prefix = ByteBuffer.wrap(bytes);
        return this == REGISTRY ? Kind.ID.of(prefix.getInt(1)) : Kind.APICURIO_GLOBAL.of(prefix.getLong(1));
    }

    /** Whether a registry's framing has the id 0, as the first half of a wide id is. */
    static boolean mayBeWide(byte[] bytes) {
        return bytes.length >= WIDE_REGISTRY.length
                && bytes[0] == 0
                && ByteBuffer.wrap(bytes).getInt(1) == 0;
    }

    /** The schema of a record's value, if a header names it. */
    static @Nullable SchemaId idInHeaders(HeaderLookup headers) {
        return idInHeaders(headers, "__value_schema_id", "apicurio.value.globalId", "apicurio.value.contentId");
    }

    /** Whether Apicurio's serializer says that it wrote the value in Avro's JSON encoding. */
    static boolean isAvroJson(HeaderLookup headers) {
        return Arrays.equals(headers.last("apicurio.value.encoding"), "JSON".getBytes(StandardCharsets.UTF_8));
    }

    static @Nullable SchemaId keyIdInHeaders(HeaderLookup headers) {
        return idInHeaders(headers, "__key_schema_id", "apicurio.key.globalId", "apicurio.key.contentId");
    }

    /** Confluent's header is 01 and a GUID, or 00 and an id; for Protobuf more follows. Apicurio's are 64-bit ids. */
    private static @Nullable SchemaId idInHeaders(
            HeaderLookup headers, String confluent, String global, String content) {
        byte[] value = headers.last(confluent);
        if (value != null && value.length > 2 * Long.BYTES && value[0] == 1) {
            ByteBuffer guid = ByteBuffer.wrap(value, 1, 2 * Long.BYTES);
            return Kind.GUID.of(new UUID(guid.getLong(), guid.getLong()));
        }
        if (value != null && of(value) == REGISTRY) {
            return REGISTRY.id(value);
        }
        SchemaId id = wideId(Kind.APICURIO_GLOBAL, headers.last(global));
        return id != null ? id : wideId(Kind.APICURIO_CONTENT, headers.last(content));
    }

    private static @Nullable SchemaId wideId(Kind kind, byte @Nullable [] value) {
        return value == null || value.length != Long.BYTES
                ? null
                : kind.of(ByteBuffer.wrap(value).getLong());
    }

    static byte[] singleObjectHeader(Schema schema) {
        return littleEndian(new byte[SINGLE_OBJECT.length])
                .putShort(SINGLE_OBJECT_MARKER)
                .putLong(SchemaNormalization.parsingFingerprint64(schema))
                .array();
    }

    static byte[] registryHeader(int id) {
        return ByteBuffer.allocate(REGISTRY.length).putInt(1, id).array();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}

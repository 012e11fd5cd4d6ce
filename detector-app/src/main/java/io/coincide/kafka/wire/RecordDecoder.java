package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads back what a {@link RecordEncoder} wrote to one topic, in any format. Not thread-safe. */
public final class RecordDecoder {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Schema schema;
    private final Schemas schemas;
    private final IdentityHashMap<Schema, SpecificDatumReader<SpecificRecord>> readers = new IdentityHashMap<>();
    private @Nullable BinaryDecoder in;

    public RecordDecoder(Schema schema, Schemas schemas) {
        this.schema = schema;
        this.schemas = schemas;
    }

    /**
     * Decodes a record into the generated class of this decoder's schema.
     *
     * @throws UnusableException if it is something else
     */
    public SpecificRecord decode(byte[] bytes) {
        Framing framing = Framing.of(bytes);
        try {
            if (framing == Framing.JSON) {
                return (SpecificRecord) record(JSON.readTree(bytes), schema);
            }
            in = DecoderFactory.get().binaryDecoder(bytes, framing.length(), bytes.length - framing.length(), in);
            return readers.computeIfAbsent(schemas.writer(framing, bytes), this::reader)
                    .read(null, in);
        } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
            throw foreign();
        }
    }

    private SpecificDatumReader<SpecificRecord> reader(Schema writer) {
        if (!writer.getFullName().equals(schema.getFullName())) {
            throw foreign();
        }
        return new SpecificDatumReader<>(writer, schema);
    }

    private Object record(JsonNode node, Schema type) {
        IndexedRecord record = (IndexedRecord) SpecificData.get().newRecord(null, type);
        for (Schema.Field field : type.getFields()) {
            boolean absent = !node.has(field.name()) && field.hasDefaultValue();
            record.put(
                    field.pos(),
                    absent
                            ? SpecificData.get().getDefaultValue(field)
                            : datum(node.path(field.name()), field.schema()));
        }
        return record;
    }

    /** Covers the types that our output schemas use, in which every union is null and one other type. */
    private @Nullable Object datum(JsonNode node, Schema type) {
        return switch (type.getType()) {
            case UNION -> node.isNull() ? null : datum(node, type.getTypes().get(1));
            case RECORD -> record(node, type);
            case STRING -> require(node.isTextual(), node.asText());
            case BOOLEAN -> require(node.isBoolean(), node.booleanValue());
            case INT -> require(node.isInt(), node.intValue());
            case LONG -> require(node.isInt() || node.isLong(), node.longValue());
            case DOUBLE -> require(node.isNumber(), node.doubleValue());
            case ENUM -> SpecificData.get().createEnum(require(type.hasEnumSymbol(node.asText()), node.asText()), type);
            case MAP -> {
                Map<String, @Nullable Object> map = new TreeMap<>();
                node.properties()
                        .forEach(entry -> map.put(entry.getKey(), datum(entry.getValue(), type.getValueType())));
                yield map;
            }
            default -> throw new IllegalArgumentException("no output schema uses " + type);
        };
    }

    private <T> T require(boolean fits, T value) {
        if (!fits) {
            throw foreign();
        }
        return value;
    }

    private UnusableException foreign() {
        return unparseable("it is not a Coincide " + schema.getName());
    }
}

package io.coincide.schemas;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Reads plain JSON, which unlike Avro's own has no wrappers around optional values. Unknown fields are ignored. */
final class JsonRecordReader {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final SpecificData MODEL = new GeneratedClasses();

    /** JSON has no such numbers, so they are written as text. */
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private JsonRecordReader() {}

    static SpecificRecord read(byte[] bytes, Schema schema) throws IOException {
        return record(JSON.readTree(bytes), schema);
    }

    private static SpecificRecord record(JsonNode node, Schema type) {
        require(node.isObject(), type);
        SpecificRecord record = (SpecificRecord) MODEL.newRecord(null, type);
        for (Schema.Field field : type.getFields()) {
            boolean absent = !node.has(field.name()) && field.hasDefaultValue();
            record.put(
                    field.pos(),
                    absent ? MODEL.getDefaultValue(field) : datum(node.path(field.name()), field.schema()));
        }
        return record;
    }

    /** Covers the types that our schemas use, in which every union is null and one other type. */
    private static @Nullable Object datum(JsonNode node, Schema type) {
        return switch (type.getType()) {
            case UNION -> node.isNull() ? null : datum(node, type.getTypes().get(1));
            case RECORD -> record(node, type);
            case STRING -> require(node.isTextual(), node.asText());
            case BOOLEAN -> require(node.isBoolean(), node.booleanValue());
            case INT -> require(node.isInt(), node.intValue());
            case LONG -> require(node.isInt() || node.isLong(), node.longValue());
            case DOUBLE ->
                node.isNumber()
                        ? node.doubleValue()
                        : Double.parseDouble(require(NOT_FINITE.contains(node.asText()), node.asText()));
            case ENUM -> MODEL.createEnum(require(type.hasEnumSymbol(node.asText()), node.asText()), type);
            case ARRAY -> {
                List<@Nullable Object> items = new ArrayList<>();
                require(node.isArray(), node).forEach(item -> items.add(datum(item, type.getElementType())));
                yield items;
            }
            case MAP -> {
                Map<String, @Nullable Object> map = new TreeMap<>();
                require(node.isObject(), node)
                        .properties()
                        .forEach(entry -> map.put(entry.getKey(), datum(entry.getValue(), type.getValueType())));
                yield map;
            }
            default -> throw new IllegalArgumentException("none of our schemas uses " + type);
        };
    }

    private static <T> T require(boolean fits, T value) {
        if (!fits) {
            throw new AvroTypeException("a field is missing, or has another type");
        }
        return value;
    }
}

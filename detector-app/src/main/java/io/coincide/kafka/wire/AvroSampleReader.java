package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.coincide.kafka.wire.SampleBuilder.Role;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads an Avro record of any schema into a {@link SampleBuilder}. Avro's own readers believe the lengths in a record, so that
 * a few bytes can ask for gigabytes, or for 2⁶² nulls. This one keeps nothing that it does not need, and its work is
 * bounded whatever the record claims. Not thread-safe.
 */
final class AvroSampleReader {
    /** Twice what the largest record can hold, unless its items take no bytes. */
    private static final int MAX_STEPS = 2 * Limits.RECORD_BYTES;

    private static final int MAX_DECIMAL_BYTES = 64;

    private BinaryDecoder in = DecoderFactory.get().binaryDecoder(new byte[0], null);
    private int length;
    private int steps;

    /** Reads the bytes from {@code offset} on, which must be exactly one datum. */
    void read(byte[] bytes, int offset, Schema schema, SampleBuilder builder) {
        length = bytes.length - offset;
        in = DecoderFactory.get().binaryDecoder(bytes, offset, length, in);
        steps = 0;
        try {
            Schema top = branch(schema);
            if (top.getType() == Schema.Type.RECORD) {
                record(top, "", 1, builder);
            } else {
                builder.bare();
                content(top, Role.VALUE, builder);
            }
            if (!in.isEnd()) {
                throw unparseable("bytes are left over after the Avro record");
            }
        } catch (IOException | AvroRuntimeException e) {
            throw malformed();
        }
    }

    private void record(Schema schema, String prefix, int depth, SampleBuilder builder) throws IOException {
        for (Schema.Field field : schema.getFields()) {
            String path = prefix.isEmpty() ? field.name() : prefix + field.name();
            Schema type = branch(field.schema());
            Role role = builder.field(path);
            if (role != null) {
                content(type, role, builder);
            } else if (type.getType() == Schema.Type.RECORD && builder.leadsOn(path)) {
                record(type, path + ".", depth + 1, builder);
            } else {
                skip(type, depth);
            }
        }
    }

    private void content(Schema type, Role role, SampleBuilder builder) throws IOException {
        switch (type.getType()) {
            case NULL -> {}
            case BOOLEAN -> builder.flag(role, in.readBoolean());
            case INT, LONG -> whole(in.readLong(), type.getLogicalType(), role, builder);
            case FLOAT -> real(in.readFloat(), role, builder);
            case DOUBLE -> real(in.readDouble(), role, builder);
            case ARRAY -> {
                builder.beginBlock(role);
                for (long items = count(); items > 0; items = items > 1 ? items - 1 : count()) {
                    builder.add(number(branch(type.getElementType())));
                }
            }
            default -> builder.text(role, text(type, role));
        }
    }

    private static void whole(long number, @Nullable LogicalType logical, Role role, SampleBuilder builder) {
        long unit = role != Role.TIME || logical == null ? 0 : nanosPerUnit(logical.getName());
        if (unit == 0) {
            builder.whole(role, number);
        } else if (number > Long.MAX_VALUE / unit || number < Long.MIN_VALUE / unit) {
            throw unparseable("the time is outside the years 1678 to 2261");
        } else {
            builder.time(
                    number * unit, logical instanceof LogicalTypes.Date ? Time.Notation.DATE : Time.Notation.DATE_TIME);
        }
    }

    private static long nanosPerUnit(String logicalType) {
        return switch (logicalType) {
            case "date" -> TimeUnit.DAYS.toNanos(1);
            case "timestamp-millis", "local-timestamp-millis" -> 1_000_000;
            case "timestamp-micros", "local-timestamp-micros" -> 1_000;
            case "timestamp-nanos", "local-timestamp-nanos" -> 1;
            default -> 0;
        };
    }

    private static void real(double number, Role role, SampleBuilder builder) {
        if (role == Role.VALUE) {
            builder.value(number);
        } else {
            // The shortest digits that give this double, as the same number would have in JSON.
            builder.text(role, NumberOutput.toString(number, true));
        }
    }

    private double number(Schema type) throws IOException {
        return switch (type.getType()) {
            case NULL -> Double.NaN;
            case INT, LONG -> (double) in.readLong();
            case FLOAT -> in.readFloat();
            case DOUBLE -> in.readDouble();
            default -> SampleBuilder.number(text(type, Role.VALUE));
        };
    }

    private String text(Schema type, Role role) throws IOException {
        boolean string = type.getType() == Schema.Type.STRING;
        if (!string && !(type.getLogicalType() instanceof LogicalTypes.Decimal)) {
            throw SampleBuilder.wrong(role, "an Avro " + type.getType().getName());
        }
        byte[] bytes = new byte[size(type)];
        in.readFixed(bytes);
        if (string) {
            return new String(bytes, StandardCharsets.UTF_8);
        }
        if (bytes.length == 0 || bytes.length > MAX_DECIMAL_BYTES) {
            throw malformed();
        }
        return new BigDecimal(new BigInteger(bytes), ((LogicalTypes.Decimal) type.getLogicalType()).getScale())
                .toString();
    }

    private void skip(Schema type, int depth) throws IOException {
        if (depth > Limits.DEPTH) {
            throw Limits.exceeded("the nesting", Limits.DEPTH, "level");
        }
        if (++steps > MAX_STEPS) {
            throw Limits.exceeded("the record", MAX_STEPS, "item");
        }
        switch (type.getType()) {
            case BOOLEAN -> in.skipFixed(1);
            case INT, LONG, ENUM -> in.readLong();
            case FLOAT -> in.skipFixed(Float.BYTES);
            case DOUBLE -> in.skipFixed(Double.BYTES);
            case STRING, BYTES, FIXED -> in.skipFixed(size(type));
            case RECORD -> {
                for (Schema.Field field : type.getFields()) {
                    skip(branch(field.schema()), depth + 1);
                }
            }
            case ARRAY, MAP -> {
                boolean map = type.getType() == Schema.Type.MAP;
                for (long items = count(); items > 0; items = items > 1 ? items - 1 : count()) {
                    in.skipFixed(map ? size(type) : 0);
                    skip(branch(map ? type.getValueType() : type.getElementType()), depth + 1);
                }
            }
            default -> {}
        }
    }

    /** The type that follows, which for a union the record names. */
    private Schema branch(Schema type) throws IOException {
        if (!type.isUnion()) {
            return type;
        }
        List<Schema> branches = type.getTypes();
        int index = in.readInt();
        if (index < 0 || index >= branches.size()) {
            throw malformed();
        }
        return branches.get(index);
    }

    /** The items in the next part of an array or a map. A negative count is followed by the part's size. */
    private long count() throws IOException {
        long count = in.readLong();
        if (count < 0) {
            in.readLong();
        }
        return count < 0 ? -Math.max(count, -Long.MAX_VALUE) : count;
    }

    private int size(Schema type) throws IOException {
        long size = type.getType() == Schema.Type.FIXED ? type.getFixedSize() : in.readLong();
        if (size < 0 || size > length) {
            throw malformed();
        }
        return (int) size;
    }

    private static UnusableException malformed() {
        return unparseable("the bytes do not fit their Avro schema");
    }
}

package io.coincide.format;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What to do at one place of a writer's schema, and which field takes the result. Names and logical types are looked
 * up here, once, so that {@link AvroReader} needs none of them for a record.
 *
 * <p>A plan's parts are made when a record first reaches them, since a schema may contain itself. Not thread-safe.
 */
public final class AvroPlan {
    /** Avro's types, told apart as far as reading them differs. */
    enum Step {
        NULL,
        BOOLEAN,
        WHOLE,
        TIME,
        FLOAT,
        DOUBLE,
        STRING,
        ENUM,
        DECIMAL,
        BYTES,
        RECORD,
        MAP,
        /** An array of plain numbers, which are read in bulk. */
        NUMBERS,
        ARRAY,
        UNION
    }

    /** Takes what nobody wants. */
    static final Field IGNORED = new Field() {
        @Override
        public void nothing() {}

        @Override
        public void flag(boolean flag) {}

        @Override
        public void text(String text) {}

        @Override
        public void other(String what) {}

        @Override
        public void whole(long number) {}

        @Override
        public void real(double number) {}
    };

    final Schema schema;
    final Field field;
    final Step step;
    final @Nullable TimeType time;

    /** The plans that only skip, which all parts of one plan share, so that they are no more than its types. */
    private final Map<Schema, AvroPlan> skips;

    private AvroPlan @Nullable [] parts;

    /** A plan for reading the records of a schema into a field. */
    public AvroPlan(Schema schema, Field record) {
        this(schema, record, new IdentityHashMap<>());
    }

    private AvroPlan(Schema schema, Field field, Map<Schema, AvroPlan> skips) {
        this.schema = schema;
        this.field = field;
        this.skips = skips;
        LogicalType logical = schema.getLogicalType();
        time = logical == null ? null : TimeType.of(logical.getName());
        boolean wanted = field != IGNORED;
        step = switch (schema.getType()) {
            case NULL -> Step.NULL;
            case BOOLEAN -> Step.BOOLEAN;
            case INT, LONG -> time == null ? Step.WHOLE : Step.TIME;
            case FLOAT -> Step.FLOAT;
            case DOUBLE -> Step.DOUBLE;
            case STRING -> wanted ? Step.STRING : Step.BYTES;
            case ENUM -> wanted ? Step.ENUM : Step.WHOLE;
            case BYTES, FIXED -> wanted && logical instanceof LogicalTypes.Decimal ? Step.DECIMAL : Step.BYTES;
            case RECORD -> Step.RECORD;
            case MAP -> Step.MAP;
            case ARRAY -> isPlainNumber(schema.getElementType()) ? Step.NUMBERS : Step.ARRAY;
            case UNION -> Step.UNION;
        };
    }

    private static boolean isPlainNumber(Schema type) {
        return switch (type.getType()) {
            case INT, LONG, FLOAT, DOUBLE -> type.getLogicalType() == null;
            default -> false;
        };
    }

    /** The branches of a union, the fields of a record, or the one plan for an array's items. */
    AvroPlan[] parts() {
        AvroPlan[] known = parts;
        return known != null ? known : plan();
    }

    private AvroPlan[] plan() {
        List<AvroPlan> made = switch (step) {
            case UNION ->
                schema.getTypes().stream().map(branch -> part(branch, field)).toList();
            case RECORD ->
                schema.getFields().stream()
                        .map(one -> part(one.schema(), field.opens() ? field.child(one.name()) : null))
                        .toList();
            default -> List.of(part(schema.getElementType(), field.items()));
        };
        parts = made.toArray(AvroPlan[]::new);
        return parts;
    }

    /** The plan for the value under one key of a map. Keys are without number, so it is not kept. */
    AvroPlan entry(@Nullable Field taker) {
        return part(schema.getValueType(), taker);
    }

    private AvroPlan part(Schema type, @Nullable Field taker) {
        return taker == null || taker == IGNORED
                ? skips.computeIfAbsent(type, unwanted -> new AvroPlan(unwanted, IGNORED, skips))
                : new AvroPlan(type, taker, skips);
    }
}

package io.coincide.format;

import io.coincide.format.AvroPlan.Step;
import io.coincide.model.UnusableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/**
 * Reads Avro records of any schema, by an {@link AvroPlan}. Avro's own readers believe the lengths in a record, so that
 * a few bytes can ask for gigabytes, or for 2⁶² nulls. This one keeps nothing that is not wanted, and its work is
 * bounded whatever the record claims. Not thread-safe.
 */
public final class AvroReader {
    /** A record may have twice as many items as bytes, or this many: some items take no bytes. */
    private static final long LEAST_ITEMS = 2_000_000;

    private static final int MAX_DECIMAL_BYTES = 64;

    private final AvroInput in = new AvroInput();
    private final int maxDepth;
    private long maxItems;
    private long items;

    public AvroReader(Leniency leniency) {
        maxDepth = leniency.depth;
    }

    /** Turns to other bytes, which hold one record or several. */
    public void start(byte[] bytes, int from, int to) {
        in.start(bytes, from, to);
        maxItems = Math.max(LEAST_ITEMS, 2L * (to - from));
    }

    /**
     * Reads the next record into the plan's field.
     *
     * @throws UnusableException if the bytes do not fit the schema, or the field refuses them
     */
    public void next(AvroPlan plan) {
        items = 0;
        if (plan.step == Step.RECORD) {
            record(plan, 0);
        } else {
            read(plan, 0);
        }
    }

    /** Checks that the records have used up their bytes. */
    public void finish() {
        if (in.remaining() > 0) {
            throw UnusableException.unparseable("bytes are left over after the Avro record");
        }
    }

    /** Takes the commonest types itself, and is small enough to be inlined where it is called. */
    private void read(AvroPlan declared, int depth) {
        AvroPlan plan = declared;
        if (plan.step == Step.UNION) {
            AvroPlan[] branches = plan.parts();
            plan = branches[in.index(branches.length)];
        }
        if (plan.step == Step.NULL) {
            plan.field.nothing();
        } else if (plan.step == Step.DOUBLE) {
            plan.field.real(in.real());
        } else if (plan.step == Step.WHOLE) {
            plan.field.whole(in.whole());
        } else if (plan.step == Step.BOOLEAN) {
            plan.field.flag(in.flag());
        } else {
            readOther(plan, depth);
        }
    }

    private void readOther(AvroPlan plan, int depth) {
        Field field = plan.field;
        switch (plan.step) {
            case TIME -> field.time(in.whole(), Objects.requireNonNull(plan.time));
            case FLOAT -> field.real(in.single());
            case STRING -> field.text(in.text());
            case ENUM -> {
                List<String> symbols = plan.schema.getEnumSymbols();
                field.text(symbols.get(in.index(symbols.size())));
            }
            case DECIMAL -> field.text(decimal(plan.schema, in.bytes(size(plan.schema))));
            case BYTES -> {
                field.other("Avro bytes");
                in.skip(size(plan.schema));
            }
            case RECORD -> record(plan, depth);
            case MAP -> map(plan, depth);
            case NUMBERS, ARRAY -> array(plan, depth);
            default -> throw new IllegalStateException(plan.step + " is not to come here");
        }
    }

    private void record(AvroPlan plan, int depth) {
        if (!plan.field.opens()) {
            plan.field.other("an Avro record");
        }
        AvroPlan[] fields = plan.parts();
        enter(fields.length, depth);
        for (AvroPlan field : fields) {
            read(field, depth + 1);
        }
    }

    private void map(AvroPlan plan, int depth) {
        boolean opens = plan.field.opens();
        if (!opens) {
            plan.field.other("an Avro map");
        }
        for (long count = in.count(); count > 0; count = in.count()) {
            for (long i = 0; i < count; i++) {
                enter(1, depth);
                String key = in.text();
                read(plan.entry(opens ? plan.field.child(key) : null), depth + 1);
            }
        }
    }

    private void array(AvroPlan plan, int depth) {
        AvroPlan item = plan.parts()[0];
        boolean wanted = item.field != AvroPlan.IGNORED;
        if (wanted) {
            plan.field.beginList();
        } else {
            plan.field.other("a list");
        }
        for (long count = in.count(); count > 0; count = in.count()) {
            if (plan.step == Step.ARRAY) {
                for (long i = 0; i < count; i++) {
                    enter(1, depth);
                    read(item, depth + 1);
                }
            } else if (wanted) {
                item.field.reals(in.reals(item.schema.getType(), count));
            } else {
                in.skipNumbers(item.schema.getType(), count);
            }
        }
        if (wanted) {
            plan.field.endList();
        }
    }

    /** Accounts for so many items within a record, a map or an array. */
    private void enter(int count, int depth) {
        items += count;
        if (depth >= maxDepth) {
            throw Limits.exceeded("the nesting", maxDepth, "level");
        }
        if (items > maxItems) {
            throw Limits.exceeded("the record", maxItems, "item");
        }
    }

    /** The digits of a decimal, from the two's complement of its unscaled value. */
    static String decimal(Schema type, byte[] unscaled) {
        if (unscaled.length == 0 || unscaled.length > MAX_DECIMAL_BYTES) {
            throw AvroInput.malformed();
        }
        int scale = ((LogicalTypes.Decimal) type.getLogicalType()).getScale();
        return new BigDecimal(new BigInteger(unscaled), scale).toString();
    }

    private long size(Schema type) {
        return type.getType() == Schema.Type.FIXED ? type.getFixedSize() : in.whole();
    }
}

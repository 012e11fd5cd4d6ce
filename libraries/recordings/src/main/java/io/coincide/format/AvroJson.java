package io.coincide.format;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Stands between {@link JsonReader} and a plan's field, for a record in Avro's JSON encoding. That wraps the value of a
 * union in the name of its type, and leaves it to the schema to say which numbers are times.
 */
public final class AvroJson implements Field {
    private final AvroPlan plan;

    public AvroJson(AvroPlan plan) {
        this.plan = plan;
    }

    @Override
    public boolean opens() {
        return plan.step == AvroPlan.Step.UNION || plan.field.opens();
    }

    @Override
    public @Nullable Field child(String name) {
        return switch (plan.step) {
            case UNION -> branch(name);
            case RECORD -> {
                Schema.Field field = plan.schema.getField(name);
                yield field == null ? null : wanted(plan.parts()[field.pos()]);
            }
            case MAP -> wanted(plan.entry(plan.field.child(name)));
            default -> plan.field.child(name);
        };
    }

    private Field branch(String name) {
        Predicate<AvroPlan> named = branch -> branch.schema.getFullName().equals(name);
        return new AvroJson(
                Arrays.stream(plan.parts()).filter(named).findFirst().orElseThrow(AvroInput::malformed));
    }

    private static @Nullable Field wanted(AvroPlan part) {
        return part.field == AvroPlan.IGNORED ? null : new AvroJson(part);
    }

    @Override
    public @Nullable Field items() {
        return plan.schema.getType() == Schema.Type.ARRAY ? wanted(plan.parts()[0]) : plan.field.items();
    }

    @Override
    public boolean rounds() {
        return plan.field.rounds();
    }

    @Override
    public boolean wantsMore() {
        return plan.field.wantsMore();
    }

    @Override
    public void nothing() {
        plan.field.nothing();
    }

    @Override
    public void flag(boolean flag) {
        plan.field.flag(flag);
    }

    /** Bytes are written as the characters U+0000 to U+00FF. */
    @Override
    public void text(String text) {
        switch (plan.step) {
            case DECIMAL ->
                plan.field.text(AvroReader.decimal(plan.schema, text.getBytes(StandardCharsets.ISO_8859_1)));
            case BYTES -> other("Avro bytes");
            default -> plan.field.text(text);
        }
    }

    @Override
    public void other(String what) {
        plan.field.other(what);
    }

    @Override
    public void whole(long number) {
        if (plan.time == null) {
            plan.field.whole(number);
        } else {
            plan.field.time(number, plan.time);
        }
    }

    /** A float is written with the few digits that tell it from other floats, and not from other doubles. */
    @Override
    public void real(double number) {
        plan.field.real(plan.step == AvroPlan.Step.FLOAT ? (float) number : number);
    }

    @Override
    public void beginList() {
        plan.field.beginList();
    }

    @Override
    public void endList() {
        plan.field.endList();
    }
}

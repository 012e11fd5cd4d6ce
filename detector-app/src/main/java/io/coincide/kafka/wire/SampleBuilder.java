package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import io.coincide.format.Fields;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A sample in the making. The JSON and Avro readers walk a record and put here what they find; what each field may
 * hold, and what follows when it is absent, is decided in this one place. Reused from record to record.
 */
final class SampleBuilder {
    private static final int MAX_NUMBER_LENGTH = 400;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern MISSING = Pattern.compile("(?i)|na|null|[+-]?(nan|inf|infinity)");

    /** What a field is to us. */
    enum Role {
        VALUE("a number"),
        BLOCK("a list of numbers"),
        TICK("a whole number of 64 bits"),
        TIME("a time"),
        FINAL("true or false");

        private final String expected;

        Role(String expected) {
            this.expected = expected;
        }
    }

    private final Fields fields;
    private final Map<String, Role> roles = new HashMap<>();
    private final Set<String> parents = new HashSet<>();

    private final Set<Role> seen = EnumSet.noneOf(Role.class);
    private @Nullable Long tick;
    private @Nullable Time time;
    private boolean closes;
    private double[] values = new double[1];
    private int size;
    private boolean block;

    SampleBuilder(Fields fields) {
        this.fields = fields;
        roles.put("final", Role.FINAL);
        // Whoever names the tick or the time has a layout of their own, in which the other word may mean anything.
        if (fields.tick() == null && fields.time() == null) {
            roles.putAll(Map.of("tick", Role.TICK, "time", Role.TIME));
        }
        if (fields.value() == null) {
            roles.putAll(Map.of("value", Role.VALUE, "values", Role.BLOCK));
        }
        choose(fields.time(), Role.TIME);
        choose(fields.tick(), Role.TICK);
        choose(fields.value(), Role.VALUE);
    }

    private void choose(@Nullable String path, Role role) {
        if (path != null) {
            roles.put(path, role);
            for (int dot = path.indexOf('.'); dot >= 0; dot = path.indexOf('.', dot + 1)) {
                parents.add(path.substring(0, dot));
            }
        }
    }

    void clear() {
        seen.clear();
        tick = null;
        time = null;
        closes = false;
        size = 0;
        block = false;
    }

    /** Announces a field, and returns its role if it has one. Its content follows, unless that is null. */
    @Nullable
    Role field(String path) {
        Role role = roles.get(path);
        if (role != null && !seen.add(role)) {
            throw unparseable("the field " + Text.quote(path) + " occurs twice");
        }
        return role;
    }

    /** Whether a field that we need lies inside this one. */
    boolean leadsOn(String path) {
        return parents.contains(path);
    }

    /** Announces that the record is a value and nothing else. */
    void bare() {
        seen.add(Role.VALUE);
    }

    /** Announces that the numbers which follow are a block. */
    void beginBlock(Role role) {
        if (role != Role.VALUE && role != Role.BLOCK) {
            throw wrong(role, "a list");
        }
        if (size > 0 || block) {
            throw unparseable("the record has both 'value' and 'values'");
        }
        block = true;
    }

    /** The next number of a block. */
    void add(double value) {
        if (size == Limits.BLOCK_SAMPLES) {
            throw Limits.exceeded("the block", Limits.BLOCK_SAMPLES, "sample");
        }
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    void value(double value) {
        if (block) {
            throw unparseable("the record has both 'value' and 'values'");
        }
        add(value);
    }

    void whole(Role role, long number) {
        switch (role) {
            case VALUE -> value((double) number);
            case TICK -> tick = number;
            default -> text(role, Long.toString(number));
        }
    }

    /** A string, or the digits of a number that must not pass through a double. */
    void text(Role role, String text) {
        switch (role) {
            case VALUE -> value(number(text));
            case TICK -> tick = tick(text.strip());
            case TIME -> time = time(text);
            default -> throw wrong(role, Text.quote(text));
        }
    }

    /** A time whose type says what it is: so many nanoseconds since 1970. */
    void time(long nanos, Time.Notation notation) {
        time = new Time(nanos, notation, 0);
    }

    void flag(Role role, boolean flag) {
        if (role != Role.FINAL) {
            throw wrong(role, String.valueOf(flag));
        }
        closes = flag;
    }

    static double number(String text) {
        String trimmed = text.strip();
        if (MISSING.matcher(trimmed).matches()) {
            return Double.NaN;
        }
        if (!isNumber(trimmed)) {
            throw wrong(Role.VALUE, Text.quote(text));
        }
        return Double.parseDouble(trimmed);
    }

    private static boolean isNumber(String text) {
        return text.length() <= MAX_NUMBER_LENGTH && NUMBER.matcher(text).matches();
    }

    private static long tick(String text) {
        if (!isNumber(text)) {
            throw wrong(Role.TICK, Text.quote(text));
        }
        try {
            return new BigDecimal(text).longValueExact();
        } catch (ArithmeticException e) {
            throw wrong(Role.TICK, Text.quote(text));
        }
    }

    private Time time(String text) {
        try {
            return Time.parse(text, fields.unit());
        } catch (IllegalArgumentException e) {
            throw unparseable(String.valueOf(e.getMessage()));
        }
    }

    static UnusableException wrong(Role role, String found) {
        String name = role == Role.BLOCK ? "'values'" : role == Role.FINAL ? "'final'" : "the " + Words.of(role);
        return unparseable(name + " should be " + role.expected + ", not " + found);
    }

    /** The sample, given the record's timestamp in milliseconds, which is negative if it has none. */
    Sample finish(long timestamp) {
        if (block && size == 0) {
            throw new UnusableException(Rejection.NO_VALUE, "the block is empty");
        }
        if (!seen.contains(Role.VALUE) && !seen.contains(Role.BLOCK)) {
            throw new UnusableException(
                    Rejection.NO_VALUE,
                    "there is no field " + Text.quote(Objects.requireNonNullElse(fields.value(), "value"))
                            + "; --value-field names another");
        }
        String required = fields.tick() != null ? fields.tick() : fields.time();
        if (required != null && tick == null && (time == null || fields.tick() != null)) {
            throw unparseable("the field " + Text.quote(required) + " is absent or null");
        }
        double[] found = size == 0 ? new double[] {Double.NaN} : Arrays.copyOf(values, size);
        return new Sample(tick, tick == null && time == null ? recordTime(timestamp) : time, found, closes);
    }

    private static Time recordTime(long timestamp) {
        if (timestamp < 0) {
            throw unparseable("the record has no tick, no time and no timestamp");
        }
        try {
            return Time.of(Instant.ofEpochMilli(timestamp).atOffset(ZoneOffset.UTC));
        } catch (IllegalArgumentException e) {
            throw unparseable(String.valueOf(e.getMessage()));
        }
    }
}

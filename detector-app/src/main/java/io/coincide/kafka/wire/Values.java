package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import io.coincide.format.Field;
import io.coincide.format.Limits;
import io.coincide.model.Text;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The value or the block that one record has for one stream. As a field, it takes the numbers. Reused. */
final class Values implements Field {
    private static final int MAX_NUMBER_LENGTH = 400;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,4})?");
    private static final Pattern MISSING = Pattern.compile("(?i)|na|null|[+-]?(nan|inf|infinity)");

    /** Null where a record has one value field. */
    final @Nullable String name;

    /** Holds a single value, and is never given away. */
    private final double[] first = new double[1];

    private double[] numbers = first;
    private int size;
    private boolean present;
    private boolean block;

    Values(@Nullable String name) {
        this.name = name;
    }

    void clear() {
        size = 0;
        present = false;
        block = false;
    }

    /** The record has the field, if only with a null. */
    void announce() {
        present = true;
    }

    /** What follows is the record's one value, or else its block. */
    Values begin(boolean asBlock) {
        if (size > 0 || block) {
            throw unparseable("the record has both 'value' and 'values'");
        }
        block = asBlock;
        return this;
    }

    boolean isPresent() {
        return present;
    }

    boolean isEmptyBlock() {
        return block && size == 0;
    }

    /** Gives the numbers away. */
    double[] take() {
        if (size <= 1) {
            return new double[] {size == 0 ? Double.NaN : numbers[0]};
        }
        double[] taken = size == numbers.length ? numbers : copy(size);
        numbers = first;
        return taken;
    }

    private double[] copy(int length) {
        return Arrays.copyOf(numbers, length);
    }

    @Override
    public boolean rounds() {
        return true;
    }

    @Override
    public void real(double number) {
        if (size == numbers.length) {
            requireRoom(1);
            numbers = copy(Math.min(8 * size, Limits.BLOCK_SAMPLES));
        }
        numbers[size++] = number;
    }

    @Override
    public void reals(double[] more) {
        requireRoom(more.length);
        if (size == 0) {
            numbers = more;
        } else {
            if (size + more.length > numbers.length) {
                numbers = copy(Math.min(2 * size + more.length, Limits.BLOCK_SAMPLES));
            }
            System.arraycopy(more, 0, numbers, size, more.length);
        }
        size += more.length;
    }

    private void requireRoom(int more) {
        if (more > Limits.BLOCK_SAMPLES - size) {
            throw Limits.exceeded("the block", Limits.BLOCK_SAMPLES, "sample");
        }
    }

    @Override
    public void whole(long number) {
        real((double) number);
    }

    @Override
    public void nothing() {
        real(Double.NaN);
    }

    @Override
    public void text(String text) {
        String trimmed = text.strip();
        if (isNumber(trimmed)) {
            real(Double.parseDouble(trimmed));
        } else if (MISSING.matcher(trimmed).matches()) {
            nothing();
        } else {
            other(Text.quote(text));
        }
    }

    static boolean isNumber(String text) {
        return text.length() <= MAX_NUMBER_LENGTH && NUMBER.matcher(text).matches();
    }

    @Override
    public void flag(boolean flag) {
        other(String.valueOf(flag));
    }

    @Override
    public void other(String what) {
        throw Role.VALUE.wrong(name == null ? what : what + " (in " + Text.quote(name) + ")");
    }
}

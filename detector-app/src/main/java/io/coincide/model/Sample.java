package io.coincide.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one record says: the values of consecutive ticks from a tick or a time on. Most records carry one value. */
public final class Sample {
    /** Values above this size are missing, which keeps every feature and statistic finite. */
    public static final double MAX_MAGNITUDE = 1e70;

    private final @Nullable Long tick;
    private final @Nullable Time time;
    private final double[] values;
    private final boolean closes;

    /**
     * Takes over {@code values}, which the caller must not change afterwards.
     *
     * @param closes the record's {@code final} flag
     */
    public Sample(@Nullable Long tick, @Nullable Time time, double[] values, boolean closes) {
        if ((tick == null && time == null) || values.length == 0) {
            throw new IllegalArgumentException("a sample needs a tick or a time, and a value");
        }
        this.tick = tick;
        this.time = time;
        this.values = values;
        this.closes = closes;
    }

    public static Sample at(long tick, double... values) {
        return new Sample(tick, null, values, false);
    }

    public static Sample at(Time time, double... values) {
        return new Sample(null, time, values, false);
    }

    /** Whether a value is a sample, as opposed to missing. */
    public static boolean usable(double value) {
        return Math.abs(value) <= MAX_MAGNITUDE;
    }

    /** This sample with {@code final} set. */
    public Sample closing() {
        return new Sample(tick, time, values, true);
    }

    public @Nullable Long tick() {
        return tick;
    }

    public @Nullable Time time() {
        return time;
    }

    public int size() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    public boolean closes() {
        return closes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sample that
                && Objects.equals(tick, that.tick)
                && Objects.equals(time, that.time)
                && Arrays.equals(values, that.values)
                && closes == that.closes;
    }

    @Override
    public int hashCode() {
        return Objects.hash(tick, time, Arrays.hashCode(values), closes);
    }

    @Override
    public String toString() {
        return "Sample[tick=" + tick + ", time=" + time + ", " + Arrays.toString(values) + (closes ? ", final]" : "]");
    }
}

package io.coincide.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one record says of one stream: a value, or a <i>block</i> of them, from a tick or a time on. The values of a
 * block lie one sample apart if it has a rate, and else one tick.
 */
public final class Sample {
    /** Values above this size are missing, which keeps every feature and statistic finite. */
    public static final double MAX_MAGNITUDE = 1e70;

    private final @Nullable Long tick;
    private final @Nullable Time time;
    private final @Nullable SampleRate rate;
    private final double[] values;
    private final boolean closes;
    private final boolean ends;

    /**
     * Takes over {@code values}, which the caller must not change afterwards.
     *
     * @param closes the record's {@code final} flag
     */
    public Sample(@Nullable Long tick, @Nullable Time time, double[] values, boolean closes) {
        this(tick, time, null, values, closes, false);
    }

    private Sample(
            @Nullable Long tick,
            @Nullable Time time,
            @Nullable SampleRate rate,
            double[] values,
            boolean closes,
            boolean ends) {
        if ((tick == null && time == null) || values.length == 0) {
            throw new IllegalArgumentException("a sample needs a tick or a time, and a value");
        }
        this.tick = tick;
        this.time = time;
        this.rate = rate;
        this.values = values;
        this.closes = closes;
        this.ends = ends;
    }

    public static Sample at(long tick, double... values) {
        return new Sample(tick, null, values, false);
    }

    public static Sample at(Time time, double... values) {
        return new Sample(null, time, values, false);
    }

    /** A piece of a waveform: value i lies {@code rate.offset(i)} after the time. */
    public static Sample at(Time time, SampleRate rate, double[] values) {
        return new Sample(null, time, rate, values, false, false);
    }

    /** Whether a value is a sample, as opposed to missing. */
    public static boolean usable(double value) {
        return Math.abs(value) <= MAX_MAGNITUDE;
    }

    public Sample withRate(SampleRate own) {
        return new Sample(tick, time, own, values, closes, ends);
    }

    /** This sample at a time, and without its tick. */
    public Sample withTime(Time at) {
        return new Sample(null, at, rate, values, closes, ends);
    }

    /** This sample at a rate, and with a time. If it has none, its tick counts samples. */
    public Sample spaced(SampleRate own) {
        Time at = time != null ? time : new Time(own.start(Objects.requireNonNull(tick)), Time.Notation.SECONDS, 0);
        return new Sample(null, at, own, values, closes, ends);
    }

    /** This sample with {@code final} set. */
    public Sample closing() {
        return new Sample(tick, time, rate, values, true, ends);
    }

    /** This sample as the end of its stream's data, which is also {@code final}. */
    public Sample ending() {
        return new Sample(tick, time, rate, values, true, true);
    }

    public @Nullable Long tick() {
        return tick;
    }

    public @Nullable Time time() {
        return time;
    }

    public @Nullable SampleRate rate() {
        return rate;
    }

    public int size() {
        return values.length;
    }

    public double value(int index) {
        return values[index];
    }

    /** The sample's own array, which nobody may change: several networks can share one sample. */
    public double[] values() {
        return values;
    }

    public boolean closes() {
        return closes;
    }

    public boolean ends() {
        return ends;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Sample that
                && Objects.equals(tick, that.tick)
                && Objects.equals(time, that.time)
                && Objects.equals(rate, that.rate)
                && Arrays.equals(values, that.values)
                && closes == that.closes
                && ends == that.ends;
    }

    @Override
    public int hashCode() {
        return Objects.hash(tick, time, rate, Arrays.hashCode(values), closes, ends);
    }

    @Override
    public String toString() {
        return "Sample[tick=" + tick + ", time=" + time + (rate == null ? "" : ", " + rate) + ", "
                + Arrays.toString(values) + (ends ? ", end]" : closes ? ", final]" : "]");
    }
}

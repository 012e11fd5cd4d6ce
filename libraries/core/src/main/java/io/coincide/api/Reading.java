package io.coincide.api;

import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.time.Instant;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What one stream has measured: a value, or a block of consecutive ones. Immutable. A value that is NaN, infinite or
 * beyond ±1e70 is missing, and only moves its stream's time on.
 */
public final class Reading {
    private final String stream;
    private final Sample sample;

    private Reading(String stream, Sample sample) {
        this.stream = stream;
        this.sample = sample;
    }

    /** Values from a tick on. Where a sample rate is known, the tick counts samples. */
    public static Reading at(String stream, long tick, double... values) {
        return new Reading(stream, Sample.at(tick, values.clone()));
    }

    /**
     * Values from a time on. They lie one sample apart if a rate is known, and else one tick.
     *
     * @throws IllegalArgumentException if the time is more than 292 years from 1970
     */
    public static Reading at(String stream, Instant time, double... values) {
        try {
            return new Reading(stream, Sample.at(Time.of(time.atOffset(ZoneOffset.UTC)), values.clone()));
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(time + " is more than 292 years from 1970.", e);
        }
    }

    /** This reading, with so many samples a second. */
    public Reading atRate(double hertz) {
        return new Reading(stream, sample.withRate(rateOf(hertz)));
    }

    /**
     * This reading as the end of its stream's data. Once too few streams are left, the last ticks get their verdicts.
     */
    public Reading last() {
        return new Reading(stream, sample.ending());
    }

    /** The name of the stream. */
    public String stream() {
        return stream;
    }

    /** For Coincide's own modules, and not part of the supported API. */
    public static Reading of(String stream, Sample sample) {
        return new Reading(stream, sample);
    }

    /** For Coincide's own modules, and not part of the supported API. */
    public Sample toSample() {
        return sample;
    }

    static SampleRate rateOf(double hertz) {
        if (!(hertz >= 1e-9 && hertz <= 1e9)) {
            throw new IllegalArgumentException("A rate must be between 1e-9 and 1e9 hertz, not " + hertz + ".");
        }
        return SampleRate.of(hertz);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Reading that && stream.equals(that.stream) && sample.equals(that.sample);
    }

    @Override
    public int hashCode() {
        return 31 * stream.hashCode() + sample.hashCode();
    }

    @Override
    public String toString() {
        return stream + ": " + sample;
    }
}

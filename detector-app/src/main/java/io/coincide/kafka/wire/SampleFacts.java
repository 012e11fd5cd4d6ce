package io.coincide.kafka.wire;

import static io.coincide.model.UnusableException.unparseable;

import io.coincide.format.Limits;
import io.coincide.format.TimeType;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** All that a record says besides its values, and what each of those fields may hold. Reused. */
final class SampleFacts {
    private static final TimeType TIMESTAMP = new TimeType(TimeType.Kind.UTC, 1_000_000);

    @Nullable
    String stream;

    boolean closes;
    boolean ends;

    /** Why the field {@code rate} holds no sample rate, or null. */
    @Nullable
    String rateFault;

    private boolean hasTick;
    private long tick;
    private @Nullable Time time;
    private Time.Notation unit = Time.Notation.SECONDS;
    private @Nullable SampleRate rate;

    // Finding a rate's fraction costs more than reading a block, and a feed repeats it.
    private double lastHertz = Double.NaN;
    private @Nullable SampleRate lastRate;

    void clear(Time.Notation numericTimes) {
        unit = numericTimes;
        hasTick = false;
        time = null;
        stream = null;
        rate = null;
        rateFault = null;
        closes = false;
        ends = false;
    }

    boolean hasTick() {
        return hasTick;
    }

    boolean hasTime() {
        return time != null;
    }

    void tick(long number) {
        tick = number;
        hasTick = true;
    }

    void tick(String text) {
        String digits = text.strip();
        if (!Values.isNumber(digits)) {
            throw Role.TICK.wrong(Text.quote(digits));
        }
        try {
            tick(new BigDecimal(digits).longValueExact());
        } catch (ArithmeticException e) {
            throw Role.TICK.wrong(Text.quote(digits));
        }
    }

    void time(String text) {
        try {
            time = Time.parse(text, unit);
        } catch (IllegalArgumentException e) {
            throw unparseable(String.valueOf(e.getMessage()));
        }
    }

    void time(long count) {
        try {
            time = Time.of(count, unit);
        } catch (IllegalArgumentException e) {
            throw unparseable(String.valueOf(e.getMessage()));
        }
    }

    void time(long count, TimeType type) {
        try {
            time = type.time(count);
        } catch (ArithmeticException e) {
            throw unparseable("the time is outside the years 1678 to 2261");
        }
    }

    /** Takes the record's timestamp, in milliseconds, if it has neither a tick nor a time. */
    void fallBackOn(long timestamp) {
        if (!hasTick && time == null) {
            if (timestamp < 0) {
                throw unparseable("the record has no tick, no time and no timestamp");
            }
            time(timestamp, TIMESTAMP);
        }
    }

    void stream(String text) {
        if (text.length() > Limits.KEY_BYTES) {
            throw Limits.exceeded("the name of the stream", Limits.KEY_BYTES, "character");
        }
        stream = text.isBlank() ? null : text.strip();
    }

    void rate(String text) {
        if (Values.isNumber(text.strip())) {
            rate(Double.parseDouble(text.strip()));
        } else {
            rateFault = Role.RATE.fault(Text.quote(text));
        }
    }

    void rate(double hertz) {
        try {
            if (hertz != lastHertz) {
                lastRate = SampleRate.of(hertz);
                lastHertz = hertz;
            }
            rate = lastRate;
        } catch (IllegalArgumentException e) {
            rateFault = String.valueOf(e.getMessage());
        }
    }

    Sample sample(double[] values) {
        Sample sample = new Sample(hasTick ? tick : null, time, values, closes);
        if (rate != null) {
            sample = sample.withRate(rate);
        }
        return ends ? sample.ending() : sample;
    }
}

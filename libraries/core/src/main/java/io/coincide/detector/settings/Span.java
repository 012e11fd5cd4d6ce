package io.coincide.detector.settings;

import io.coincide.model.Grid;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;

/** A length that a user gives as a number of ticks, or with a unit as a duration. */
public record Span(long amount, boolean inNanos) {
    public static Span of(Duration time) {
        return new Span(time.toNanos(), true);
    }

    /** A duration is rounded up to whole ticks. */
    public long ticks(Setting option, Grid grid) {
        if (!inNanos) {
            return amount;
        }
        if (grid instanceof Grid.Bin bin) {
            return -Math.floorDiv(-amount, bin.width());
        }
        if (grid instanceof Grid.Rate rate) {
            return BigDecimal.valueOf(amount, 9)
                    .multiply(rate.hertz())
                    .setScale(0, RoundingMode.CEILING)
                    .longValue();
        }
        throw new UsageException(option + " as a duration needs ticks that have one; give " + Setting.RATE + ", "
                + Setting.BIN + " or " + Setting.WITHIN + ", or a number of ticks.");
    }
}

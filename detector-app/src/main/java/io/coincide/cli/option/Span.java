package io.coincide.cli.option;

import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** A length that a user gives as a number of ticks, or with a unit as a duration. */
record Span(long amount, boolean inNanos) {
    /** @throws IllegalArgumentException or an ArithmeticException, if it is neither */
    static Span parse(String text) {
        return text.strip().matches(".*[a-zµ]")
                ? new Span(Durations.parse(text).toNanos(), true)
                : new Span(Converters.number(text).longValueExact(), false);
    }

    /** A duration is rounded up to whole ticks. */
    long ticks(String option, Grid grid) {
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
        throw new UsageException(option + " as a duration needs ticks that have one; give --rate, --bin or --within, or"
                + " a number of ticks.");
    }
}

package io.coincide.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** How a time becomes a tick. The arithmetic is exact: no time passes through a double. */
public sealed interface Grid {
    long NANOS_PER_SECOND = 1_000_000_000L;

    long tick(long nanos);

    /**
     * The time at which a tick lies, or at which its bin starts.
     *
     * @throws ArithmeticException beyond the range of {@link Time}
     */
    long nanos(long tick);

    /** The duration of a tick, where it has one. */
    OptionalDouble seconds();

    /** The options that choose this grid. Stored state is compared by this text, so it must not change. */
    String describe();

    /** The first tick of a record. */
    default long tick(Sample sample) {
        Long tick = sample.tick();
        Time time = sample.time();
        return tick != null ? tick : tick(Objects.requireNonNull(time).nanos());
    }

    /** The time of a tick, written as the example is; null beyond the range of {@link Time}. */
    default @Nullable Time time(long tick, Time example) {
        try {
            return example.withNanos(nanos(tick));
        } catch (ArithmeticException beyondTheCalendar) {
            return null;
        }
    }

    /** Every nanosecond is a tick. */
    record Exact() implements Grid {
        @Override
        public long tick(long nanos) {
            return nanos;
        }

        @Override
        public long nanos(long tick) {
            return tick;
        }

        @Override
        public OptionalDouble seconds() {
            return OptionalDouble.empty();
        }

        @Override
        public String describe() {
            return "no --rate or --bin";
        }
    }

    /** Regular sampling: floor(time × rate + ½). */
    record Rate(BigDecimal hertz) implements Grid {
        private static final BigDecimal HALF = new BigDecimal("0.5");

        public Rate {
            if (hertz.compareTo(BigDecimal.ONE.movePointLeft(9)) < 0
                    || hertz.compareTo(BigDecimal.ONE.movePointRight(9)) > 0) {
                throw new UsageException("--rate must be between 1e-9 and 1e9 ticks a second, not " + hertz + ".");
            }
            hertz = new BigDecimal(hertz.stripTrailingZeros().toPlainString());
        }

        @Override
        public long tick(long nanos) {
            if (hertz.scale() == 0) {
                long rate = hertz.longValue();
                long fraction = Math.floorMod(nanos, NANOS_PER_SECOND);
                return Math.floorDiv(nanos, NANOS_PER_SECOND) * rate
                        + (fraction * rate + NANOS_PER_SECOND / 2) / NANOS_PER_SECOND;
            }
            return BigDecimal.valueOf(nanos, 9)
                    .multiply(hertz)
                    .add(HALF)
                    .setScale(0, RoundingMode.FLOOR)
                    .longValueExact();
        }

        @Override
        public long nanos(long tick) {
            return BigDecimal.valueOf(tick, -9)
                    .divide(hertz, 0, RoundingMode.HALF_EVEN)
                    .longValueExact();
        }

        @Override
        public OptionalDouble seconds() {
            return OptionalDouble.of(1 / hertz.doubleValue());
        }

        @Override
        public String describe() {
            return "--rate " + hertz.toPlainString();
        }
    }

    /** Uneven sampling: floor(time / width), and the samples of a bin combine into one. */
    record Bin(long width, Aggregate aggregate) implements Grid {
        public Bin {
            if (width < 1) {
                throw new UsageException("--bin must be at least 1ns.");
            }
        }

        @Override
        public long tick(long nanos) {
            return Math.floorDiv(nanos, width);
        }

        @Override
        public long nanos(long tick) {
            return Math.multiplyExact(tick, width);
        }

        @Override
        public OptionalDouble seconds() {
            return OptionalDouble.of(width / 1e9);
        }

        /** The width in seconds, as an exact decimal. */
        public String widthInSeconds() {
            return new Time(width, Time.Notation.SECONDS, 0).toString();
        }

        @Override
        public String describe() {
            return "--bin " + widthInSeconds() + "s --aggregate " + Words.of(aggregate);
        }
    }
}

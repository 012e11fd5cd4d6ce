package io.coincide.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * A time, exact to the nanosecond, that remembers how it was written, so that GPS seconds never turn into a date.
 *
 * @param nanos since 1970 in UTC for a date, and since the user's own zero for a number
 * @param offset the zone's offset in seconds, which only changes how the time is shown
 */
public record Time(long nanos, Notation notation, int offset) {
    private static final long SECOND = 1_000_000_000L;
    private static final long DAY = 86_400 * SECOND;
    private static final int MAX_LENGTH = 64;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

    /** Within this many seconds of 1970, a day more or less cannot overflow 64 bits of nanoseconds. */
    private static final long SAFE_SECONDS = 9_000_000_000L;

    /** How a time is written. Stored state refers to these by their codes. */
    public enum Notation {
        SECONDS(1, 9),
        MILLISECONDS(2, 6),
        MICROSECONDS(3, 3),
        NANOSECONDS(4, 0),
        DATE(5, 0),
        DATE_TIME(6, 0),
        PICOSECONDS(7, -3);

        private static final Notation[] ALL = values();

        private final int code;
        private final int decimals;

        Notation(int code, int decimals) {
            this.code = code;
            this.decimals = decimals;
        }

        public boolean isNumber() {
            return this != DATE && this != DATE_TIME;
        }
    }

    /**
     * Reads ISO-8601 (UTC without a zone), or a decimal number in {@code unit}. Digits below a nanosecond round to the
     * nearest.
     *
     * @throws IllegalArgumentException with a message for a person, if the text is neither or is out of range
     */
    public static Time parse(String text, Notation unit) {
        String trimmed = text.strip();
        if (trimmed.length() > MAX_LENGTH) {
            throw new IllegalArgumentException("a time is at most " + MAX_LENGTH + " characters long");
        }
        long plain = TimeDigits.nanos(trimmed, unit.decimals);
        if (plain != TimeDigits.NONE) {
            return new Time(plain, unit, 0);
        }
        IsoTime iso;
        try {
            iso = IsoTime.parse(trimmed);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("the time '" + trimmed + "' does not exist", e);
        }
        if (iso != null) {
            return iso.clock() == IsoTime.NO_CLOCK
                    ? of(iso.date())
                    : of(iso.date(), iso.clock(), Objects.requireNonNullElse(iso.offset(), ZoneOffset.UTC));
        }
        if (!NUMBER.matcher(trimmed).matches()) {
            throw new IllegalArgumentException("the time '" + trimmed + "' is neither ISO-8601 nor a number");
        }
        return ofNumber(trimmed, unit);
    }

    /** A date and the nanoseconds since its midnight, with the range of {@link #of(OffsetDateTime)}. */
    public static Time of(LocalDate date, long clock, ZoneOffset offset) {
        long seconds = date.toEpochDay() * 86_400 - offset.getTotalSeconds();
        if (Math.abs(seconds) > SAFE_SECONDS) {
            return of(date.atStartOfDay().plusNanos(clock).atOffset(offset));
        }
        return new Time(seconds * SECOND + clock, Notation.DATE_TIME, offset.getTotalSeconds());
    }

    /**
     * A date and time of day.
     *
     * @throws IllegalArgumentException outside the years that 64 bits of nanoseconds reach
     */
    public static Time of(OffsetDateTime time) {
        try {
            long nanos = BigDecimal.valueOf(time.toEpochSecond(), -9)
                    .add(BigDecimal.valueOf(time.getNano()))
                    .longValueExact();
            return new Time(nanos, Notation.DATE_TIME, time.getOffset().getTotalSeconds());
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("the time " + time + " is outside the years 1678 to 2261", e);
        }
    }

    /** A whole number in a unit, as {@link #parse} reads its digits. */
    public static Time of(long count, Notation unit) {
        long nanos = TimeDigits.shift(count, unit.decimals);
        return nanos == TimeDigits.NONE ? ofNumber(Long.toString(count), unit) : new Time(nanos, unit, 0);
    }

    /** Midnight in UTC, shown as the date alone. */
    public static Time of(LocalDate date) {
        return new Time(of(date.atStartOfDay().atOffset(ZoneOffset.UTC)).nanos, Notation.DATE, 0);
    }

    private static Time ofNumber(String text, Notation unit) {
        try {
            BigDecimal nanos = new BigDecimal(text).movePointRight(unit.decimals);
            return new Time(nanos.setScale(0, RoundingMode.HALF_EVEN).longValueExact(), unit, 0);
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(
                    "the time " + text + " is more than 292 years from zero; if it is in a smaller unit,"
                            + " give --time-unit",
                    e);
        }
    }

    /** Another time, written the same way. */
    public Time withNanos(long other) {
        return new Time(other, notation, offset);
    }

    /** The notation and the offset as one number for storage, never 0. */
    public int style() {
        return offset << 8 | notation.code;
    }

    public static Time ofStyle(long nanos, int style) {
        return new Time(nanos, Notation.ALL[(style & 0xff) - 1], style >> 8);
    }

    /** For a person: a number is followed by its unit. */
    public String withUnit() {
        return this
                + switch (notation) {
                    case SECONDS -> " s";
                    case MILLISECONDS -> " ms";
                    case MICROSECONDS -> " us";
                    case NANOSECONDS -> " ns";
                    case PICOSECONDS -> " ps";
                    case DATE, DATE_TIME -> "";
                };
    }

    /** The time in its own notation; {@link #parse} reads it back exactly. */
    @Override
    public String toString() {
        if (notation.isNumber()) {
            return TimeDigits.decimal(nanos, notation.decimals);
        }
        String iso = TimeDigits.iso(nanos, offset);
        return notation == Notation.DATE && nanos % DAY == 0 ? iso.substring(0, iso.indexOf('T')) : iso;
    }
}

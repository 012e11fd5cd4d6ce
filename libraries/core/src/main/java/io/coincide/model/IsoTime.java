package io.coincide.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a time in ISO-8601, and the one parser of that syntax. It runs for every record, so it scans by hand.
 *
 * <pre>
 * extended:  2024-01-31[T10:00[:00[.123]][ ][Z | UTC | +01[:00[:00]]]]    a space may stand for the T
 * basic:     20240131T1000[00[.123]][Z | +01[00[00]]]
 * </pre>
 *
 * @param clock nanoseconds since midnight, or {@link #NO_CLOCK}
 * @param offset null if the text names no zone
 */
public record IsoTime(LocalDate date, long clock, @Nullable ZoneOffset offset) {
    public static final long NO_CLOCK = -1;

    private static final int SECOND = 1_000_000_000;

    /**
     * Null if the text has another syntax. Digits below a nanosecond round to the nearest.
     *
     * @throws DateTimeException if there is no such day, time of day or offset
     */
    public static @Nullable IsoTime parse(String text) {
        return new Scanner(text).scan();
    }

    private static final class Scanner {
        private final String text;
        private int at;
        private boolean broken;

        Scanner(String text) {
            this.text = text;
        }

        @Nullable
        IsoTime scan() {
            int year = 100 * twoDigits() + twoDigits();
            boolean extended = skip('-');
            int month = twoDigits();
            broken |= extended && !skip('-');
            int day = twoDigits();
            if (broken || at == text.length()) {
                return broken || !extended ? null : new IsoTime(LocalDate.of(year, month, day), NO_CLOCK, null);
            }
            broken = !(skip('T') || skip('t') || (extended && skip(' ')));
            int hour = twoDigits();
            broken |= extended && !skip(':');
            int minute = twoDigits();
            boolean hasSeconds = extended ? skip(':') : atDigit();
            int second = hasSeconds ? twoDigits() : 0;
            long fraction = hasSeconds && (skip('.') || skip(',')) ? fraction() : 0;
            ZoneOffset offset = offset(extended);
            if (broken || at < text.length()) {
                return null;
            }
            long clock = LocalTime.of(hour, minute, second).toNanoOfDay() + fraction;
            return new IsoTime(LocalDate.of(year, month, day), clock, offset);
        }

        private long fraction() {
            int start = at;
            int nanos = 0;
            for (int unit = SECOND / 10; atDigit(); unit /= 10) {
                nanos += unit * (text.charAt(at++) - '0');
            }
            broken |= at == start;
            if (at - start <= 9) {
                return nanos;
            }
            return new BigDecimal("." + text.substring(start, at))
                    .setScale(9, RoundingMode.HALF_EVEN)
                    .unscaledValue()
                    .longValue();
        }

        private @Nullable ZoneOffset offset(boolean extended) {
            if (extended) {
                skip(' ');
                if (text.startsWith("UTC", at)) {
                    at += 3;
                    return ZoneOffset.UTC;
                }
            }
            int sign = skip('+') ? 1 : skip('-') ? -1 : 0;
            if (sign == 0) {
                return skip('Z') || skip('z') ? ZoneOffset.UTC : null;
            }
            int hours = twoDigits();
            boolean colons = skip(':');
            int minutes = colons || atDigit() ? twoDigits() : 0;
            int seconds = (colons ? skip(':') : atDigit()) ? twoDigits() : 0;
            return broken || at < text.length()
                    ? null
                    : ZoneOffset.ofHoursMinutesSeconds(sign * hours, sign * minutes, sign * seconds);
        }

        private int twoDigits() {
            broken |= at + 2 > text.length();
            if (broken) {
                return 0;
            }
            int tens = text.charAt(at) - '0';
            int ones = text.charAt(at + 1) - '0';
            at += 2;
            broken = (tens | ones | (9 - tens) | (9 - ones)) < 0;
            return 10 * tens + ones;
        }

        private boolean atDigit() {
            return at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
        }

        private boolean skip(char expected) {
            boolean found = at < text.length() && text.charAt(at) == expected;
            at += found ? 1 : 0;
            return found;
        }
    }
}

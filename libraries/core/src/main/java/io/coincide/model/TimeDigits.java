package io.coincide.model;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.stream.LongStream;

/**
 * Reads and writes the digits of a {@link Time} in plain arithmetic. A feed with times does both for every record, and
 * {@code BigDecimal} and {@code DateTimeFormatter} would cost as much as Kafka does.
 */
final class TimeDigits {
    /** In place of the nanoseconds of a text that {@link #nanos} does not take. */
    static final long NONE = Long.MIN_VALUE;

    private static final long SECOND = 1_000_000_000;
    private static final int TENTH = 100_000_000;
    private static final int SECONDS_IN_DAY = 86_400;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    private static final byte[] ISO_PATTERN =
            "0000-00-00T00:00:00.000000000+00:00:00".getBytes(StandardCharsets.ISO_8859_1);

    private TimeDigits() {}

    /**
     * The nanoseconds in a decimal such as -12.5 or 1.25E9, in a unit of 10^decimals of them. {@link #NONE} for any
     * other text, and where it would take rounding or leave the range.
     */
    static long nanos(String text, int decimals) {
        boolean negative = text.startsWith("-");
        long digits = 0;
        int count = 0;
        int point = -1;
        int at = negative ? 1 : 0;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9' && digits < Long.MAX_VALUE / 10) {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (c == '.' && point < 0) {
                point = count;
            } else {
                break;
            }
        }
        int exponent = at == text.length() ? 0 : exponent(text, at);
        int zeros = decimals + exponent - (point < 0 ? 0 : count - point);
        return count == 0 || exponent < 0 ? NONE : shift(negative ? -digits : digits, zeros);
    }

    /** A number with so many zeros after it; {@link #NONE} if they are fewer than none, or too many. */
    static long shift(long number, int zeros) {
        if (zeros < 0 || zeros >= POWERS.length) {
            return NONE;
        }
        long product = number * POWERS[zeros];
        return Math.multiplyHigh(number, POWERS[zeros]) == product >> (Long.SIZE - 1) ? product : NONE;
    }

    /** The end of a text as Java writes a large double, E7 to E99; or -1. */
    private static int exponent(String text, int from) {
        int length = text.length() - from;
        int exponent = text.charAt(from) == 'E' && (length == 2 || length == 3) ? 0 : -1;
        for (int at = from + 1; at < text.length() && exponent >= 0; at++) {
            char c = text.charAt(at);
            exponent = c >= '0' && c <= '9' ? 10 * exponent + (c - '0') : -1;
        }
        return exponent;
    }

    /** Nanoseconds in a unit of 10^decimals of them, without an exponent or needless zeros. */
    static String decimal(long nanos, int decimals) {
        long digits = nanos;
        int places = decimals;
        for (; places > 0 && digits % 10 == 0; places--) {
            digits /= 10;
        }
        if (places <= 0) {
            return places == 0 || digits == 0 ? Long.toString(digits) : digits + "0".repeat(-places);
        }
        byte[] text = new byte[24];
        int at = text.length;
        for (int written = 0; written <= places || digits != 0; written++) {
            if (written == places) {
                text[--at] = '.';
            }
            text[--at] = (byte) ('0' + Math.abs(digits % 10));
            digits /= 10;
        }
        if (nanos < 0) {
            text[--at] = '-';
        }
        return new String(text, at, text.length - at, StandardCharsets.ISO_8859_1);
    }

    /** As {@code DateTimeFormatter.ISO_OFFSET_DATE_TIME} writes it, for an offset in seconds. */
    static String iso(long nanos, int offset) {
        long seconds = Math.floorDiv(nanos, SECOND) + offset;
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(seconds, SECONDS_IN_DAY));
        int clock = Math.floorMod(seconds, SECONDS_IN_DAY);
        byte[] text = ISO_PATTERN.clone();
        putTwo(date.getYear() / 100, text, 0);
        putTwo(date.getYear() % 100, text, 2);
        putTwo(date.getMonthValue(), text, 5);
        putTwo(date.getDayOfMonth(), text, 8);
        putClock(clock, text, 11);
        int fraction = (int) Math.floorMod(nanos, SECOND);
        int end = fraction == 0 ? 19 : 20;
        for (; fraction > 0; fraction = fraction % TENTH * 10) {
            text[end++] = (byte) ('0' + fraction / TENTH);
        }
        if (offset == 0) {
            text[end] = 'Z';
            return new String(text, 0, end + 1, StandardCharsets.ISO_8859_1);
        }
        text[end] = (byte) (offset < 0 ? '-' : '+');
        putClock(Math.abs(offset), text, end + 1);
        return new String(text, 0, end + (offset % 60 == 0 ? 6 : 9), StandardCharsets.ISO_8859_1);
    }

    private static void putClock(int seconds, byte[] text, int at) {
        putTwo(seconds / 3600, text, at);
        text[at + 2] = ':';
        putTwo(seconds / 60 % 60, text, at + 3);
        text[at + 5] = ':';
        putTwo(seconds % 60, text, at + 6);
    }

    private static void putTwo(int number, byte[] text, int at) {
        text[at] = (byte) ('0' + number / 10);
        text[at + 1] = (byte) ('0' + number % 10);
    }
}

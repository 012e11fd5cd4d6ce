package io.coincide.model;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Durations as people write them: 20ms, 5m, 1.5h. A bare number is seconds, and a bare unit is one of it. */
public final class Durations {
    private static final Pattern QUANTITY = Pattern.compile("([0-9.]+(?:e[-+]?\\d{1,2})?)? ?([a-zµ]*)");
    private static final Map<String, Duration> UNITS = Map.ofEntries(
            Map.entry("ns", Duration.ofNanos(1)),
            Map.entry("us", Duration.ofNanos(1000)),
            Map.entry("µs", Duration.ofNanos(1000)),
            Map.entry("ms", Duration.ofMillis(1)),
            Map.entry("", Duration.ofSeconds(1)),
            Map.entry("s", Duration.ofSeconds(1)),
            Map.entry("second", Duration.ofSeconds(1)),
            Map.entry("m", Duration.ofMinutes(1)),
            Map.entry("min", Duration.ofMinutes(1)),
            Map.entry("minute", Duration.ofMinutes(1)),
            Map.entry("h", Duration.ofHours(1)),
            Map.entry("hour", Duration.ofHours(1)),
            Map.entry("d", Duration.ofDays(1)),
            Map.entry("day", Duration.ofDays(1)),
            Map.entry("week", Duration.ofDays(7)),
            Map.entry("year", Duration.ofHours(8766)));

    private Durations() {}

    /**
     * Reads a duration.
     *
     * @throws IllegalArgumentException if the text is something else
     * @throws ArithmeticException unless it is a whole number of nanoseconds, within 292 years
     */
    public static Duration parse(String text) {
        Matcher parts = QUANTITY.matcher(text.strip());
        Duration unit = parts.matches() && !text.isBlank() ? UNITS.get(parts.group(2)) : null;
        if (unit == null) {
            throw new IllegalArgumentException(text);
        }
        BigDecimal amount = parts.group(1) == null ? BigDecimal.ONE : new BigDecimal(parts.group(1));
        return Duration.ofNanos(
                amount.multiply(BigDecimal.valueOf(unit.toNanos())).longValueExact());
    }

    /** To three digits, in the largest unit of which there are at least two: 50 ns, 1.5 s, 12 min. */
    public static String describe(double seconds) {
        for (String unit : List.of("year", "day", "h", "min")) {
            double amount = seconds / seconds(unit);
            if (amount >= 2) {
                return Words.rounded(amount) + " " + unit + (unit.equals("year") || unit.equals("day") ? "s" : "");
            }
        }
        String unit = seconds >= 1 ? "s" : seconds >= 1e-3 ? "ms" : seconds >= 1e-6 ? "us" : "ns";
        return Words.rounded(seconds / seconds(unit)) + " " + unit;
    }

    /**
     * A rate of events as an option takes it: 1/hour, 4/day, 0.2/year.
     *
     * @param usual a rate to compare it with, which has at least one event in the period that is used
     */
    public static String describeRate(double hertz, double usual) {
        String period = Stream.of("second", "minute", "hour", "day", "week")
                .filter(unit -> usual * seconds(unit) > 0.9995)
                .findFirst()
                .orElse("year");
        return Words.rounded(hertz * seconds(period)) + "/" + period;
    }

    private static double seconds(String unit) {
        return (double) Objects.requireNonNull(UNITS.get(unit)).toNanos() / 1e9;
    }
}

package io.coincide.detector.settings;

import io.coincide.model.Durations;
import java.math.BigDecimal;

/** A rate of events, and how the user wrote it. */
public record Frequency(double hertz, String text) {
    /** Reads 1/day or 2/10m, or throws an IllegalArgumentException or an ArithmeticException. */
    public static Frequency parse(String text) {
        String[] parts = text.split("/", -1);
        double hertz = parts.length == 2
                ? new BigDecimal(parts[0].strip()).doubleValue()
                        * 1e9
                        / (double) Durations.parse(parts[1]).toNanos()
                : 0;
        if (!(hertz > 0 && Double.isFinite(hertz))) {
            throw new IllegalArgumentException(text);
        }
        return new Frequency(hertz, text);
    }
}

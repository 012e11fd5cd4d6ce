package io.coincide.detector.filter;

import io.coincide.model.Sample;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.Map;

/**
 * One span of time, cut from every filtered stream. So it holds each stream's delay, and nobody picks arrivals.
 *
 * @param lead the nanoseconds by which its matches are stamped before they begin, to line up with other templates'
 * @param parts by the streams' names, without those that had a gap or were stuck; nobody may change the arrays
 */
public record Template(Time from, Time to, long lead, Map<String, double[]> parts) {
    public Template {
        parts = Map.copyOf(parts);
    }

    /** Its span, as {@code FROM..TO}. */
    public String name() {
        return from + ".." + to;
    }

    public long nanos() {
        return to.nanos() - from.nanos();
    }

    /** The time with which its match with itself is stamped. */
    public long stamp() {
        return from.nanos() - lead;
    }

    Template withLead(long nanos) {
        return new Template(from, to, nanos, parts);
    }

    /** Whether some samples can be a part: none is missing, and they are not all the same. */
    public static boolean isShape(double[] samples) {
        return Arrays.stream(samples).allMatch(Sample::usable)
                && Arrays.stream(samples).anyMatch(sample -> sample != samples[0]);
    }

    /** A part less its mean, and scaled to a sum of squares of 1. */
    static double[] unit(double[] part) {
        double sum = 0;
        for (double sample : part) {
            sum += sample;
        }
        double[] unit = new double[part.length];
        double squares = 0;
        for (int i = 0; i < part.length; i++) {
            unit[i] = part[i] - sum / part.length;
            squares += unit[i] * unit[i];
        }
        double norm = Math.sqrt(squares);
        Arrays.setAll(unit, i -> unit[i] / norm);
        return unit;
    }
}

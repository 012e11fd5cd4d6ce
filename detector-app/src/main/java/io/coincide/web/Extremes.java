package io.coincide.web;

import io.coincide.result.StreamRank;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lowest and the highest value of each stream over some ticks. Immutable. */
final class Extremes {
    /** Low and high by turns, and NaN for a stream that was absent throughout. */
    private final double[] ends;

    Extremes(double... ends) {
        this.ends = ends;
    }

    static Extremes of(List<StreamRank> streams) {
        double[] ends = new double[2 * streams.size()];
        for (int i = 0; i < ends.length; i++) {
            Double value = streams.get(i / 2).value();
            ends[i] = value == null ? Double.NaN : value;
        }
        return new Extremes(ends);
    }

    Extremes merge(Extremes other) {
        double[] both = ends.clone();
        for (int i = 0; i < both.length; i++) {
            double end = other.ends[i];
            if (Double.isNaN(both[i]) || (i % 2 == 0 ? end < both[i] : end > both[i])) {
                both[i] = end;
            }
        }
        return new Extremes(both);
    }

    /** Null where absent. Beyond two streams the values are most of a view, so they get a float's seven digits. */
    List<@Nullable Number> forJson() {
        List<@Nullable Number> numbers = new ArrayList<>(ends.length);
        for (double end : ends) {
            if (ends.length > 4 && Math.abs(end) >= Float.MIN_NORMAL && Math.abs(end) <= Float.MAX_VALUE) {
                numbers.add((float) end);
            } else {
                numbers.add(Double.isNaN(end) ? null : end);
            }
        }
        return numbers;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Extremes extremes && Arrays.equals(ends, extremes.ends);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ends);
    }
}

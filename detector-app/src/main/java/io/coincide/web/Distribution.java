package io.coincide.web;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How p is distributed, in constant memory: in bins of equal width, and on a logarithmic grid. */
final class Distribution {
    private static final int BINS = 20;

    /** The grid has ten steps a decade for this many decades, and then one, down to the vote's smallest p. */
    private static final int FINE = 16;

    private static final int STEPS = 10 * FINE + (300 - FINE) + 1;
    private static final double[] GRID =
            IntStream.range(0, STEPS).mapToDouble(Distribution::step).toArray();

    private final long[] bins = new long[BINS];
    private final long[] steps = new long[STEPS];
    private long total;

    /** How many values are at most {@code p}. */
    record Point(double p, long count) {}

    /** Bin i counts the values in (i / 20, (i + 1) / 20]. The tail rises in p, and starts at the smallest value. */
    record Counts(long total, List<Long> bins, List<Point> tail) {}

    /** Exact at the powers of ten, where thresholds usually lie. */
    private static double step(int i) {
        if (i > 10 * FINE) {
            return Double.parseDouble("1e-" + (i - 9 * FINE));
        }
        return Double.parseDouble(Math.pow(10, -(i % 10) / 10.0) + "e-" + i / 10);
    }

    void add(double p) {
        total++;
        bins[Math.max(0, Math.min(BINS - 1, (int) Math.ceil(p * BINS) - 1))]++;
        int step = 0;
        while (step + 1 < STEPS && p <= GRID[step + 1]) {
            step++;
        }
        steps[step]++;
    }

    Counts counts() {
        List<Point> tail = new ArrayList<>();
        long count = 0;
        for (int step = STEPS - 1; step >= 0; step--) {
            count += steps[step];
            if (count > 0) {
                tail.add(new Point(GRID[step], count));
            }
        }
        return new Counts(total, Arrays.stream(bins).boxed().toList(), tail);
    }
}

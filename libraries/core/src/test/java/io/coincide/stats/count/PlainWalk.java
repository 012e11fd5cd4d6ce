package io.coincide.stats.count;

import io.coincide.stats.Statistic;
import java.util.Arrays;

/** The benchmarks' baseline: a full window as two sorted arrays, and a plain two-pointer walk over them. */
final class PlainWalk {
    private final Statistic statistic;
    private final int size;
    private final double[] fs;
    private final double[] gs;
    private final double[] xs;
    private final double[] ys;
    private int oldest;

    PlainWalk(Statistic statistic, double[] fs, double[] gs) {
        this.statistic = statistic;
        this.fs = Arrays.stream(fs).map(this::key).toArray();
        this.gs = Arrays.stream(gs).map(this::key).toArray();
        size = fs.length;
        xs = Arrays.stream(this.fs).sorted().toArray();
        ys = Arrays.stream(this.gs).sorted().toArray();
    }

    /** Slides the window by one pair, and returns that pair's count. */
    long score(double newF, double newG) {
        double f = key(newF);
        double g = key(newG);
        replace(xs, fs[oldest], f);
        replace(ys, gs[oldest], g);
        fs[oldest] = f;
        gs[oldest] = g;
        oldest = (oldest + 1) % size;
        return switch (statistic) {
            case SUM, QUADRATURE -> sums(f + g);
            case MIN -> minima(Math.min(f, g));
            case PRODUCT -> products(f * g);
            case RANK -> ranks((long) (size - below(xs, f)) * (size - below(ys, g)));
        };
    }

    private double key(double feature) {
        return statistic == Statistic.QUADRATURE ? feature * feature : feature;
    }

    private long sums(double psi) {
        long count = 0;
        int j = size;
        for (double x : xs) {
            while (j > 0 && x + ys[j - 1] >= psi) {
                j--;
            }
            count += size - j;
        }
        return count;
    }

    private long minima(double psi) {
        long count = 0;
        int j = size;
        for (double x : xs) {
            while (j > 0 && x >= psi && ys[j - 1] >= psi) {
                j--;
            }
            count += size - j;
        }
        return count;
    }

    /** Rows of one sign pass with the highest columns, and the others with the lowest. */
    private long products(double psi) {
        int negatives = below(xs, 0);
        int direction = psi > 0 ? 1 : -1;
        long count = 0;
        int j = size;
        for (int i = psi > 0 ? negatives : size - 1; i >= negatives && i < size; i += direction) {
            while (j > 0 && xs[i] * ys[j - 1] >= psi) {
                j--;
            }
            count += size - j;
        }
        j = 0;
        for (int i = psi > 0 ? negatives - 1 : 0; i >= 0 && i < negatives; i -= direction) {
            while (j < size && xs[i] * ys[j] >= psi) {
                j++;
            }
            count += j;
        }
        return count;
    }

    /** A value's rank is the size less the first index of its run. */
    private long ranks(long product) {
        long count = 0;
        long r = size;
        int j = size;
        int run = runStart(ys, size - 1);
        for (int i = 0; i < size; i++) {
            if (i > 0 && xs[i] != xs[i - 1]) {
                r = size - i;
            }
            while (j > 0 && r * (size - run) <= product) {
                j = run;
                run = runStart(ys, j - 1);
            }
            count += size - j;
        }
        return count;
    }

    private static int runStart(double[] sorted, int index) {
        int start = index;
        while (start > 0 && sorted[start - 1] == sorted[index]) {
            start--;
        }
        return start;
    }

    /** Moves only the values between the one that leaves and the one that comes. */
    private static void replace(double[] sorted, double leaving, double coming) {
        int from = below(sorted, leaving);
        int to = below(sorted, coming);
        if (to > from) {
            System.arraycopy(sorted, from + 1, sorted, from, --to - from);
        } else {
            System.arraycopy(sorted, to, sorted, to + 1, from - to);
        }
        sorted[to] = coming;
    }

    private static int below(double[] sorted, double value) {
        int low = 0;
        int high = sorted.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}

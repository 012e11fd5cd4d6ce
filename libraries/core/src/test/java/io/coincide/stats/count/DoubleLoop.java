package io.coincide.stats.count;

import io.coincide.stats.Statistic;
import java.util.Arrays;

/** The definition of the count, as the paper computes it: every f with every g. */
final class DoubleLoop {
    private DoubleLoop() {}

    static long count(Statistic statistic, double[] fs, double[] gs, int index) {
        double[] xs = statistic == Statistic.RANK ? ranks(fs) : fs;
        double[] ys = statistic == Statistic.RANK ? ranks(gs) : gs;
        double observed = psi(statistic, xs[index], ys[index]);
        long count = 0;
        for (double x : xs) {
            for (double y : ys) {
                count += psi(statistic, x, y) >= observed ? 1 : 0;
            }
        }
        return count;
    }

    /** Under rank, the arguments are ranks. */
    static double psi(Statistic statistic, double x, double y) {
        if (statistic == Statistic.SUM) {
            return x + y;
        }
        if (statistic == Statistic.QUADRATURE) {
            return x * x + y * y;
        }
        if (statistic == Statistic.MIN) {
            return Math.min(x, y);
        }
        return statistic == Statistic.PRODUCT ? x * y : -(x * y);
    }

    static int rank(double[] side, double value) {
        int rank = 0;
        for (double other : side) {
            rank += other >= value ? 1 : 0;
        }
        return rank;
    }

    private static double[] ranks(double[] side) {
        return Arrays.stream(side).map(value -> rank(side, value)).toArray();
    }
}

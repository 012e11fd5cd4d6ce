package io.coincide.stats.whole;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;

/**
 * The paper's test of synchronicity (section 4): p<sup>+ε</sup> is the share of the T² pairs (i, j) of circular shifts
 * with Ψ<sub>i,j</sub> + ε ≥ Ψ. Theorem 3 bounds its false positives for stationary, mixing streams and a stable ψ.
 *
 * <p>The two built-in statistics depend on j − i alone, so each of T shifts stands for T pairs. They take O(T log T),
 * and compare in exact arithmetic: a tie is always counted.
 *
 * <p>{@code excludeNear} = W ≥ 0 leaves out the pairs at most W apart around the circle, and −1 leaves out none. The
 * observed pair then stays with the weight of its whole diagonal, T. With a weight of 1, a p near 1/T² would come up
 * by chance once in T times. Nothing is proved about this variant.
 *
 * <p>The series are finite and equally long, and are not changed. The result is empty if either is constant. All
 * methods are thread-safe, and start no thread.
 */
public final class Synchronicity {
    private Synchronicity() {}

    /** The observed Ψ, and how many of the pairs of shifts reach it. */
    public record Result(double statistic, long count, long pairs) {
        public double p() {
            return (double) count / pairs;
        }
    }

    /** ψ is the sample correlation. Series of short decimals are read as decimals, so that 0.1 + 0.2 ties with 0.3. */
    public static Optional<Result> correlation(double[] x, double[] y, double epsilon, int excludeNear) {
        if (isConstant(x) || isConstant(y)) {
            return Optional.empty();
        }
        ShiftedProducts products = new ShiftedProducts(ExactSeries.of(x), ExactSeries.of(y));
        BitSet reached = products.reaching(epsilon, () -> products.slackOfCorrelation(epsilon));
        return Optional.of(result(products.correlation(), reached, x.length, excludeNear));
    }

    /**
     * ψ is the share of all pairs of an X spike and a Y spike that lie at most {@code delta} apart around the circle.
     * The result is also empty unless both series {@linkplain #isSpikeCounts are spike counts}.
     */
    public static Optional<Result> coincidences(double[] x, double[] y, int delta, double epsilon, int excludeNear) {
        if (isConstant(x) || isConstant(y) || !isSpikeCounts(x) || !isSpikeCounts(y)) {
            return Optional.empty();
        }
        double[] near = spikesWithin(y, delta);
        ExactSeries xs = ExactSeries.of(x);
        ExactSeries nears = ExactSeries.of(near);
        BigInteger spikePairs = BigInteger.valueOf(total(x)).multiply(BigInteger.valueOf(total(y)));
        BigInteger slack =
                BigDecimal.valueOf(epsilon).multiply(new BigDecimal(spikePairs)).toBigInteger();
        BitSet reached = new BitSet();
        if (isConstant(near)) {
            reached.set(0, x.length);
        } else {
            ShiftedProducts products = new ShiftedProducts(xs, nears);
            reached = products.reaching(products.correlationOfSlack(slack), () -> slack);
        }
        double close = 0;
        for (int i = 0; i < x.length; i++) {
            close += x[i] * near[i];
        }
        return Optional.of(result(close / spikePairs.doubleValue(), reached, x.length, excludeNear));
    }

    /** Any ψ, evaluated for each of the T² pairs. It gets fresh copies at every call, and must not return NaN. */
    public static Optional<Result> general(
            double[] x, double[] y, ToDoubleBiFunction<double[], double[]> psi, double epsilon, int excludeNear) {
        if (isConstant(x) || isConstant(y)) {
            return Optional.empty();
        }
        int length = x.length;
        double observed = psi.applyAsDouble(x.clone(), y.clone());
        double[] xs = new double[length];
        double[] ys = new double[length];
        long count = excludeNear < 0 ? 0 : length;
        long pairs = count;
        for (int i = 0; i < length; i++) {
            for (int j = 0; j < length; j++) {
                if (isControl(Math.abs(i - j), length, excludeNear)) {
                    pairs++;
                    count += psi.applyAsDouble(rotate(x, i, xs), rotate(y, j, ys)) + epsilon >= observed ? 1 : 0;
                }
            }
        }
        return Optional.of(new Result(observed, count, pairs));
    }

    /** True also for a series of fewer than two values. */
    public static boolean isConstant(double[] series) {
        return Arrays.stream(series).allMatch(value -> value == series[0]);
    }

    /** Whether the values are whole and not negative, with a total that a double holds exactly. */
    public static boolean isSpikeCounts(double[] series) {
        return Arrays.stream(series).allMatch(value -> value >= 0 && value == Math.rint(value))
                && Arrays.stream(series).sum() < 0x1p53;
    }

    private static long total(double[] counts) {
        return (long) Arrays.stream(counts).sum();
    }

    private static double[] spikesWithin(double[] counts, int delta) {
        int length = counts.length;
        double[] near = new double[length];
        if (2L * delta + 1 >= length) {
            Arrays.fill(near, (double) total(counts));
            return near;
        }
        for (int j = -delta; j <= delta; j++) {
            near[0] += counts[Math.floorMod(j, length)];
        }
        for (int i = 1; i < length; i++) {
            near[i] = near[i - 1] - counts[Math.floorMod(i - 1 - delta, length)] + counts[(i + delta) % length];
        }
        return near;
    }

    private static Result result(double statistic, BitSet reached, int length, int excludeNear) {
        long count = 1;
        long shifts = 1;
        for (int shift = 1; shift < length; shift++) {
            if (isControl(shift, length, excludeNear)) {
                shifts++;
                count += reached.get(shift) ? 1 : 0;
            }
        }
        return new Result(statistic, count * length, shifts * length);
    }

    private static boolean isControl(int shift, int length, int excludeNear) {
        return Math.min(shift, length - shift) > excludeNear;
    }

    private static double[] rotate(double[] series, int first, double[] into) {
        System.arraycopy(series, first, into, 0, series.length - first);
        System.arraycopy(series, 0, into, series.length - first, first);
        return into;
    }
}

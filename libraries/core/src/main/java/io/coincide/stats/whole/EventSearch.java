package io.coincide.stats.whole;

import io.coincide.stats.Statistic;
import io.coincide.stats.count.ShiftWindow;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The paper's test for events in a whole recording (section 3): p<sub>t</sub> is the share of the n² pairs of
 * stretches (i, j) with Ψ<sub>i,j</sub> ≥ Ψ<sub>t</sub>. Stretches are indexed from 0, oldest first.
 *
 * <p>A <i>level</i> is a distinct value of Ψ<sub>t</sub> among the times tested. The count falls as the level rises,
 * so a bisection finds the significant times, and only they need a count of their own.
 *
 * <p>{@code excludeNear} = W ≥ 0 leaves out the pairs with |i − j| ≤ W other than (t, t), at a cost of O(nW), and −1
 * leaves out none. Nothing is proved about this variant. Not thread-safe.
 */
public final class EventSearch {
    /** Ψ<sub>i,j</sub>, which is never NaN. */
    @FunctionalInterface
    public interface Shifted {
        double psi(int i, int j);
    }

    /** Hears how far a pass over the stretches, or over the levels, has come. */
    @FunctionalInterface
    public interface Steps {
        Steps NONE = (done, total) -> {};

        void report(long done, long total);
    }

    /** The outcome at one time. */
    public record Result(int index, double psi, long count, long pairs) {
        public double p() {
            return (double) count / pairs;
        }
    }

    /** The times whose count is within the limit, in the order given, and the first with the largest Ψ. */
    public record Findings(List<Result> listed, Result strongest) {}

    private final int size;
    private final Shifted shifted;
    private final @Nullable ShiftWindow window;
    private final double ceiling;
    private final int excludeNear;

    private EventSearch(int size, Shifted shifted, @Nullable ShiftWindow window, double ceiling, int excludeNear) {
        this.size = size;
        this.shifted = shifted;
        this.window = window;
        this.ceiling = ceiling;
        this.excludeNear = Math.min(excludeNear, size - 1);
    }

    /** A built-in statistic of the features of each side's stretches: O(n) for each count. */
    public static EventSearch of(Statistic statistic, double[] f, double[] g, int excludeNear) {
        int size = f.length;
        ShiftWindow window = new ShiftWindow(statistic, size);
        window.load(f.clone(), g.clone(), size);
        Shifted shifted = switch (statistic) {
            case SUM -> (i, j) -> f[i] + g[j];
            case PRODUCT -> (i, j) -> f[i] * g[j];
            case MIN -> (i, j) -> Math.min(f[i], g[j]);
            case QUADRATURE -> (i, j) -> f[i] * f[i] + g[j] * g[j];
            case RANK -> ranks(window);
        };
        // Every built-in statistic is largest where each feature is at one of its extremes.
        double ceiling = Double.NEGATIVE_INFINITY;
        for (int i : extremes(f)) {
            for (int j : extremes(g)) {
                ceiling = Math.max(ceiling, shifted.psi(i, j));
            }
        }
        return new EventSearch(size, shifted, window, ceiling, excludeNear);
    }

    /** Any ψ: n² evaluations for all counts together. */
    public static EventSearch of(int stretches, Shifted shifted, int excludeNear) {
        return new EventSearch(stretches, shifted, null, Double.POSITIVE_INFINITY, excludeNear);
    }

    private static int[] extremes(double[] features) {
        int lowest = 0;
        int highest = 0;
        for (int i = 1; i < features.length; i++) {
            lowest = features[i] < features[lowest] ? i : lowest;
            highest = features[i] > features[highest] ? i : highest;
        }
        return new int[] {lowest, highest};
    }

    private static Shifted ranks(ShiftWindow window) {
        int size = window.size();
        int[] r = IntStream.range(0, size).map(i -> window.rankX(size - 1 - i)).toArray();
        int[] s = IntStream.range(0, size).map(j -> window.rankY(size - 1 - j)).toArray();
        return (i, j) -> -((double) r[i] * s[j]);
    }

    /** The denominator of every p. */
    public long pairs() {
        return (long) size * size - excluded();
    }

    private long excluded() {
        long near = excludeNear;
        return near < 0 ? 0 : size * (2 * near + 1) - near * (near + 1) - 1;
    }

    /** Bonferroni: the largest count with p ≤ α / tested, free of rounding. It is 0 if no time can be significant. */
    public long limit(double alpha, int tested) {
        return BigDecimal.valueOf(alpha)
                .multiply(BigDecimal.valueOf(pairs()))
                .divideToIntegralValue(BigDecimal.valueOf(tested))
                .longValueExact();
    }

    /** Whether it is known that no pair exceeds this result, so that no time could have a smaller p. */
    public boolean isUnbeatable(Result result) {
        return result.psi() >= ceiling;
    }

    /** The outcome at a single time. */
    public Result at(int index) {
        return test(new int[] {index}, 0, Steps.NONE).strongest();
    }

    /** Tests at least one time. A limit of {@link #pairs} lists them all. */
    public Findings test(int[] times, long limit, Steps steps) {
        // Adding 0 turns −0 into 0, so that sorting and searching agree with ≥.
        double[] psis =
                Arrays.stream(times).mapToDouble(t -> shifted.psi(t, t) + 0.0).toArray();
        double[] levels = distinct(psis);
        int[] levelOf = Arrays.stream(psis)
                .mapToInt(psi -> Arrays.binarySearch(levels, psi))
                .toArray();
        int[] timeOf = new int[levels.length];
        for (int k = times.length - 1; k >= 0; k--) {
            timeOf[levelOf[k]] = times[k];
        }

        long[] counts =
                window == null ? countEveryPair(levels, steps) : countInWindow(window, levels, timeOf, limit, steps);
        List<Result> listed = IntStream.range(0, times.length)
                .filter(k -> counts[levelOf[k]] <= limit)
                .mapToObj(k -> new Result(times[k], psis[k], counts[levelOf[k]], pairs()))
                .toList();
        int top = levels.length - 1;
        return new Findings(listed, new Result(timeOf[top], levels[top], counts[top], pairs()));
    }

    private static double[] distinct(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return IntStream.range(0, sorted.length)
                .filter(k -> k == 0 || sorted[k] != sorted[k - 1])
                .mapToDouble(k -> sorted[k])
                .toArray();
    }

    private long[] countEveryPair(double[] levels, Steps steps) {
        long[] counts = tally(levels, 0, excludeNear + 1, size - 1, steps);
        Arrays.setAll(counts, level -> counts[level] + observedApart());
        return counts;
    }

    /** The counts of the top level and of those within the limit. The rest are {@link Long#MAX_VALUE}. */
    private long[] countInWindow(ShiftWindow window, double[] levels, int[] timeOf, long limit, Steps steps) {
        int top = levels.length - 1;
        IntToLongFunction whole = level -> window.count(size - 1 - timeOf[level]);
        // Leaving pairs out lowers a count by their number at most, so lower levels need no tally of near pairs.
        int floor = excludeNear < 0 ? 0 : lowest(0, top, level -> whole.applyAsLong(level) - excluded() <= limit);
        long[] near = excludeNear < 0 ? new long[levels.length] : tally(levels, floor, 0, excludeNear, steps);
        IntToLongFunction count = level -> whole.applyAsLong(level) - near[level] + observedApart();

        int first = lowest(floor, top, level -> count.applyAsLong(level) <= limit);
        long[] counts = new long[levels.length];
        Arrays.fill(counts, Long.MAX_VALUE);
        for (int level = first; level <= top; level++) {
            counts[level] = count.applyAsLong(level);
            steps.report(level - first + 1, top - first + 1);
        }
        return counts;
    }

    /** 1 if the pair (t, t) is left out with its neighbours and has to be put back. */
    private int observedApart() {
        return excludeNear < 0 ? 0 : 1;
    }

    /** The lowest level that passes a test that all higher ones pass too, or {@code top} if none below it does. */
    private static int lowest(int from, int top, IntPredicate passes) {
        int low = from;
        int high = top;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (passes.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** For each level from {@code floor} up, the pairs with nearest ≤ |i − j| ≤ farthest that reach it. */
    private long[] tally(double[] levels, int floor, int nearest, int farthest, Steps steps) {
        long[] counts = new long[levels.length];
        for (int i = 0; i < size; i++) {
            int last = (int) Math.min(size - 1, (long) i + farthest);
            for (int j = Math.max(0, i - farthest); j <= last; j++) {
                if (Math.abs(i - j) < nearest) {
                    continue;
                }
                double psi = shifted.psi(i, j) + 0.0;
                if (psi >= levels[floor]) {
                    int found = Arrays.binarySearch(levels, floor, levels.length, psi);
                    counts[found >= 0 ? found : -found - 2]++;
                }
            }
            steps.report(i + 1, size);
        }
        for (int level = levels.length - 2; level >= floor; level--) {
            counts[level] += counts[level + 1];
        }
        return counts;
    }
}

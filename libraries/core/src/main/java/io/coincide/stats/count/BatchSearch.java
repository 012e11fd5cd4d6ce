package io.coincide.stats.count;

import io.coincide.stats.Branchless;
import io.coincide.stats.Statistic;
import java.util.Arrays;

/**
 * Many look-ups in {@link SortedValues} at once. In a large window each one is a chain of reads that miss the cache.
 * Here all take each step together, in a short loop without a jump that depends on the data, so the misses overlap.
 * It is scratch space, and belongs to one thread.
 */
final class BatchSearch {
    private static final ThreadLocal<BatchSearch> OF_THREAD = ThreadLocal.withInitial(BatchSearch::new);

    /** In a leaf of n random values a guess is off by about √n, and each correction takes the root of that. */
    private static final int CORRECTIONS = 3;

    private static final int NEAR = 4;

    private final double[] others = new double[UpperBound.BATCH];
    private final int[] leafOf = new int[UpperBound.BATCH];
    private final double[] slopes = new double[UpperBound.BATCH];
    private final double[] read = new double[UpperBound.BATCH];

    private BatchSearch() {}

    static BatchSearch ofThread() {
        return OF_THREAD.get();
    }

    /** Replaces each index i of a row by {@code columns.countBelow(psi, rows.get(i), bar)}. */
    void countBelow(SortedValues rows, SortedValues columns, Statistic psi, double bar, int[] batch, int length) {
        get(rows, batch, length);
        findLeaves(columns, psi, bar, length);
        guess(columns, psi, bar, batch, length);
        for (int round = 0; round < CORRECTIONS; round++) {
            correct(columns, psi, bar, batch, length);
        }
        for (int i = 0; i < length; i++) {
            batch[i] = columns.starts[leafOf[i]] + searchFrom(batch[i], columns, leafOf[i], psi, others[i], bar);
        }
    }

    private void get(SortedValues rows, int[] indices, int length) {
        int[] starts = rows.starts;
        Arrays.fill(leafOf, 0, length, 0);
        for (int span = rows.leafCount; span > 1; span -= span >>> 1) {
            int half = span >>> 1;
            for (int i = 0; i < length; i++) {
                leafOf[i] += half & ~((indices[i] - starts[leafOf[i] + half]) >> 31);
            }
        }
        for (int i = 0; i < length; i++) {
            others[i] = rows.leaves[leafOf[i]][indices[i] - starts[leafOf[i]]];
        }
    }

    /** The first leaf that reaches the bar, or else the last leaf. */
    private void findLeaves(SortedValues columns, Statistic psi, double bar, int length) {
        double[] lasts = columns.lasts;
        Arrays.fill(leafOf, 0, length, 0);
        for (int span = columns.leafCount; span > 1; span -= span >>> 1) {
            int half = span >>> 1;
            for (int i = 0; i < length; i++) {
                leafOf[i] += half & -Branchless.below(psi.combine(lasts[leafOf[i] + half - 1], others[i]), bar);
            }
        }
    }

    /** Where evenly spaced values would put the answer. Any guess will do, such as that from a slope of NaN. */
    private void guess(SortedValues columns, Statistic psi, double bar, int[] guesses, int length) {
        for (int i = 0; i < length; i++) {
            int leaf = leafOf[i];
            double low = psi.combine(leaf == 0 ? columns.leaves[0][0] : columns.lasts[leaf - 1], others[i]);
            slopes[i] = columns.length(leaf) / (psi.combine(columns.lasts[leaf], others[i]) - low);
            guesses[i] = within(columns.length(leaf), (bar - low) * slopes[i]);
        }
    }

    private void correct(SortedValues columns, Statistic psi, double bar, int[] guesses, int length) {
        for (int i = 0; i < length; i++) {
            read[i] = columns.leaves[leafOf[i]][guesses[i]];
        }
        for (int i = 0; i < length; i++) {
            double shortfall = bar - psi.combine(read[i], others[i]);
            guesses[i] = within(columns.length(leafOf[i]), guesses[i] + 0.5 + shortfall * slopes[i]);
        }
    }

    private static int within(int length, double index) {
        return Math.max(0, Math.min(length - 1, (int) index));
    }

    /** The first place in a leaf that reaches the bar. The span around the guess widens until it holds that. */
    private static int searchFrom(int guess, SortedValues columns, int leaf, Statistic psi, double other, double bar) {
        int length = columns.length(leaf);
        for (int reach = NEAR; ; reach *= 2 * NEAR) {
            int from = Math.max(0, guess - reach);
            int to = Math.min(length, guess + reach);
            int at = Branchless.search(columns.leaves[leaf], from, to, psi, other, bar);
            if ((at > from || from == 0) && (at < to || to == length)) {
                return at;
            }
        }
    }
}

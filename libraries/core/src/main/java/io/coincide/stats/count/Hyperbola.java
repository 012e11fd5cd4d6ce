package io.coincide.stats.count;

/**
 * Counts the pairs whose ranks have r·s ≤ K, by Dirichlet's hyperbola method: one of the two ranks is at most √K, so
 * O(√K) divisions do. The rank of a value is how many of its side are at least as large, so a run of equal values
 * shares the rank of its last member and is one term. One object is aimed at one K after another.
 */
final class Hyperbola implements UpperBound.Profile {
    // RunStarts pay once the arms have one run for so many values: to keep them, and to make them anew.
    private static final int VALUES_TO_KEEP = 256;
    private static final int VALUES_TO_MAKE = 32;

    /** Doubles divide several times as fast as longs, and below this no quotient is rounded up to a whole number. */
    private static final long EXACT_IN_DOUBLES = 1L << 52;

    private final SortedValues xs;
    private final SortedValues ys;
    private long product;

    /** The two sides always have the same size. */
    Hyperbola(SortedValues xs, SortedValues ys) {
        this.xs = xs;
        this.ys = ys;
    }

    Hyperbola atMost(long rankProduct) {
        product = rankProduct;
        return this;
    }

    @Override
    public int rows() {
        return xs.size();
    }

    @Override
    public void widths(int[] rows, int length) {
        for (int i = 0; i < length; i++) {
            rows[i] = rankedWithin(ys, product / rankOfRow(xs, rows[i]));
        }
    }

    @Override
    public long count(long limit) {
        long root = (long) Math.sqrt((double) product);
        root -= root * root > product ? 1 : 0;
        if (!xs.hasTies() && !ys.hasTies()) {
            return 2 * armWithoutTies(root) - root * root;
        }
        long corner = (long) rankedWithin(xs, root) * rankedWithin(ys, root);
        long fullRank = product / rows();
        double runs = (double) (root - fullRank) * ((double) xs.distinct() + ys.distinct()) / rows();
        if (runs * (xs.runStarts().isStale() ? VALUES_TO_MAKE : VALUES_TO_KEEP) < rows()
                || product >= EXACT_IN_DOUBLES) {
            return arm(xs, ys, root) + arm(ys, xs, root) - corner;
        }
        RunStarts xRuns = xs.runStarts().refresh();
        RunStarts yRuns = ys.runStarts().refresh();
        return markedArm(xs, xRuns, yRuns, root) + markedArm(ys, yRuns, xRuns, root) - corner;
    }

    /** The pairs under the hyperbola whose rank on the near side is at most the root. */
    private long arm(SortedValues near, SortedValues far, long root) {
        int row = rankedWithin(near, product / rows());
        int end = rankedWithin(near, root);
        long count = (long) row * rows();
        while (row < end) {
            int rank = rankOfRow(near, row);
            count += (long) (rank - row) * rankedWithin(far, product / rank);
            row = rank;
        }
        return count;
    }

    /** The same as {@link #arm}, by index: a run that starts at index i has the rank size − i. */
    private long markedArm(SortedValues near, RunStarts nearRuns, RunStarts farRuns, long root) {
        int size = rows();
        int start = size - rankedWithin(near, root);
        int last = size - rankedWithin(near, product / size);
        long count = (long) (size - last) * size;
        double dividend = (double) product;
        long unread = -2L << start;
        for (int word = start / Long.SIZE; start < last; word++, unread = -1) {
            int base = word * Long.SIZE;
            long ends = nearRuns.word(word) & unread & (last - base < Long.SIZE ? (2L << last) - 1 : -1);
            // The compiler makes more of a loop whose length it knows.
            for (int left = Long.bitCount(ends); left > 0; left--, ends &= ends - 1) {
                int end = base + Long.numberOfTrailingZeros(ends);
                count += (long) (end - start) * (size - farRuns.next(size - (int) (dividend / (size - start))));
                start = end;
            }
        }
        return count;
    }

    private long armWithoutTies(long root) {
        long fullRows = product / rows();
        long count = fullRows * rows();
        for (int rank = (int) fullRows + 1; rank <= root; rank++) {
            count += productOver(rank);
        }
        return count;
    }

    private long productOver(int rank) {
        return product < EXACT_IN_DOUBLES ? (long) ((double) product / rank) : product / rank;
    }

    /** Row 0 is the largest value. */
    private static int rankOfRow(SortedValues side, int row) {
        return side.hasTies() ? side.size() - side.runStart(side.size() - 1 - row) : row + 1;
    }

    /** How many values have at most this rank. */
    private static int rankedWithin(SortedValues side, long rank) {
        if (rank >= side.size() || !side.hasTies()) {
            return (int) Math.min(rank, side.size());
        }
        return side.size() - side.runEnd(side.size() - 1 - (int) rank);
    }
}

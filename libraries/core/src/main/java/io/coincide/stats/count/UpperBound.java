package io.coincide.stats.count;

/**
 * Bounds a count from above, within a factor of 1 + ε, from O(log(n)/ε) rows at worst and about 3/ε as a rule.
 *
 * <p>Rows get no wider, so giving each the width of the last row sampled before it can only count too much. Between
 * two sampled rows h apart whose widths differ by d, it counts at most (h − 1)·d too much. A coarse first pass cuts
 * the rows into <i>cells</i> and finds a lower bound L. Each cell then gets a share b of the error ε·L, and is sampled
 * every 1 + ⌊b/d⌋ rows, where d is its own drop in width: its errors add up to b at most. Shares in proportion to the
 * root of a cell's area need the fewest samples.
 *
 * <p>The result depends on the widths and on ε alone. An object is scratch space, and belongs to one thread.
 */
final class UpperBound {
    /** A set of pairs, laid out as rows that get no wider. The <i>width</i> of a row is its number of pairs. */
    interface Profile {
        int rows();

        /** Replaces the first {@code length} row numbers, at most {@link UpperBound#BATCH}, by their widths. */
        void widths(int[] rows, int length);

        /** The sum of all widths. If that is above the limit, any number above the limit. */
        long count(long limit);
    }

    static final int BATCH = 64;

    private static final int EVEN_CELLS = 16;
    // Cells double in height until they reach 1/EVEN_CELLS of the rows.
    private static final int MOST_CELLS = Integer.SIZE + EVEN_CELLS;
    // Far more than the shares can gain by rounding.
    private static final double MARGIN = 1 - 1e-9;

    private static final ThreadLocal<UpperBound> OF_THREAD = ThreadLocal.withInitial(UpperBound::new);

    private final int[] widths = new int[MOST_CELLS + 1];

    // The sampled rows whose widths are still to be read, and for how many rows each stands.
    private final int[] batch = new int[BATCH];
    private final int[] heights = new int[BATCH];
    private int waiting;

    static UpperBound ofThread() {
        return OF_THREAD.get();
    }

    /** The error is at most ε times the sum of the profile's count and {@code credit}, pairs counted elsewhere. */
    long of(Profile profile, double epsilon, long credit) {
        int rows = profile.rows();
        int cells = 0;
        for (int from = 0; from < rows; from = cellEnd(from, rows)) {
            widths[cells++] = from;
        }
        profile.widths(widths, cells);
        widths[cells] = 0;
        long lower = credit;
        double roots = 0;
        for (int cell = 0, from = 0; from < rows; cell++) {
            int to = cellEnd(from, rows);
            lower += widths[cell] + (to - from - 1L) * widths[cell + 1];
            roots += rootOfArea(cell, to - from);
            from = to;
        }
        long upper = 0;
        for (int cell = 0, from = 0; from < rows; cell++) {
            int to = cellEnd(from, rows);
            double root = rootOfArea(cell, to - from);
            int step = to - from;
            if (root > 0) {
                double share = MARGIN * epsilon * lower * root / roots;
                step = (int) Math.min(step, 1 + Math.floor(share / (widths[cell] - widths[cell + 1])));
            }
            upper += (long) step * widths[cell] + sample(profile, from + step, to, step);
            from = to;
        }
        return upper + readBatch(profile);
    }

    private static int cellEnd(int from, int rows) {
        return from + Math.min(rows - from, 1 + Math.min(from, rows / EVEN_CELLS));
    }

    private double rootOfArea(int cell, int height) {
        return Math.sqrt((height - 1.0) * (widths[cell] - widths[cell + 1]));
    }

    /** Adds rows to the batch, and returns the pairs of the batches that this fills. */
    private long sample(Profile profile, int from, int to, int step) {
        long sum = 0;
        for (long row = from; row < to; row += step) {
            batch[waiting] = (int) row;
            heights[waiting++] = (int) Math.min(step, to - row);
            sum += waiting == BATCH ? readBatch(profile) : 0;
        }
        return sum;
    }

    private long readBatch(Profile profile) {
        profile.widths(batch, waiting);
        long sum = 0;
        for (int i = 0; i < waiting; i++) {
            sum += (long) heights[i] * batch[i];
        }
        waiting = 0;
        return sum;
    }
}

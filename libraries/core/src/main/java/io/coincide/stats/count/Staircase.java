package io.coincide.stats.count;

import io.coincide.stats.Branchless;
import io.coincide.stats.Statistic;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Counts the pairs from two ascending lists, <i>rows</i> and <i>columns</i>, that <i>pass</i>: whose ψ reaches a
 * threshold. ψ grows along both lists, so a staircase parts the pairs that pass from the rest.
 *
 * <pre>
 *   columns ↑  . # # # # # # #      The walk starts at the top left. Columns from {@code top} on are
 *              . . # # # # # #      counted, and rows before {@code row} fail with all the others.
 *              . . . . . . # #
 *              . . . . . . # #      → rows
 * </pre>
 *
 * <p>A long step costs two searches, so runs of equal values and the tails of the data are nearly free. Where steps
 * are short, a {@link Tile} takes thousands of them at once. One object is aimed at one question after another.
 */
final class Staircase implements UpperBound.Profile {
    private final Statistic psi;
    private final Supplier<Tile> tiles;
    private SortedValues rows;
    private SortedValues columns;
    private double bar;
    private boolean inverted;

    Staircase(Statistic psi, SortedValues rows, SortedValues columns, Supplier<Tile> tiles) {
        this.psi = psi;
        this.rows = rows;
        this.columns = columns;
        this.tiles = tiles;
    }

    /** Asks for the pairs with ψ ≥ threshold. */
    Staircase atLeast(SortedValues xs, SortedValues ys, double threshold) {
        rows = xs;
        columns = ys;
        bar = Branchless.bar(threshold);
        inverted = false;
        return this;
    }

    /** Asks for the pairs with ψ ≤ threshold. */
    Staircase atMost(SortedValues xs, SortedValues ys, double threshold) {
        atLeast(xs, ys, Math.nextUp(threshold));
        inverted = true;
        return this;
    }

    @Override
    public int rows() {
        return rows.size();
    }

    @Override
    public void widths(int[] batch, int length) {
        if (columns.size() == 0) {
            Arrays.fill(batch, 0, length, 0);
            return;
        }
        for (int i = 0; i < length && !inverted; i++) {
            batch[i] = rows.size() - 1 - batch[i];
        }
        BatchSearch.ofThread().countBelow(rows, columns, psi, bar, batch, length);
        for (int i = 0; i < length && !inverted; i++) {
            batch[i] = columns.size() - batch[i];
        }
    }

    @Override
    public long count(long limit) {
        return inverted ? (long) rows.size() * columns.size() - walk(Long.MAX_VALUE) : walk(limit);
    }

    private long walk(long limit) {
        Tile tile = tiles.get();
        int end = rows.size();
        int top = columns.size();
        int row = top == 0 ? end : firstRow(top - 1);
        // Only ties make a small staircase worth searching.
        boolean fits = Math.max(end - row, top) <= tile.size() / 4 && !rows.hasTies() && !columns.hasTies();
        boolean shortSteps = fits || end - row + top < tile.longStep();
        long count = 0;
        while (row < end && count <= limit) {
            int bottom;
            if (shortSteps) {
                int last = Math.min(end, row + tile.size()) - 1;
                bottom = Math.max(0, top - tile.size());
                // Cut the tile off where the staircase leaves it.
                if (psi.combine(rows.get(last), columns.get(bottom)) >= bar) {
                    last = firstRow(bottom);
                } else {
                    bottom = firstColumn(last);
                }
                count += tile.count(psi, bar, rows, row, last + 1, columns, bottom, top);
                count += (long) (end - last - 1) * (top - bottom);
                if (fits) {
                    break;
                }
            } else {
                bottom = firstColumn(row);
                count += (long) (end - row) * (top - bottom);
            }
            int next = bottom == 0 ? end : firstRow(bottom - 1);
            shortSteps = !shortSteps && next - row + top - bottom < tile.longStep();
            row = next;
            top = bottom;
        }
        return count;
    }

    /** The first row that passes with this column, or the number of rows. */
    private int firstRow(int column) {
        return rows.countBelow(psi, columns.get(column), bar);
    }

    private int firstColumn(int row) {
        return columns.countBelow(psi, rows.get(row), bar);
    }
}

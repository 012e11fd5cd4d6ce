package io.coincide.stats.count;

import io.coincide.stats.Branchless;
import io.coincide.stats.Statistic;
import io.coincide.stats.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;

/**
 * Counts the passing pairs in a rectangle of a {@link Staircase}, without a jump that depends on the data.
 *
 * <p>The rectangle is copied into one array and cut into <i>blocks</i>, which here are single pairs. The <i>path</i>
 * starts at the block of the lowest rows and the highest columns. If a block's highest row passes with its lowest
 * column, those columns pass with all later rows, and the path moves a block down. Otherwise those rows fail with all
 * lower columns, and it moves a block right. Both lists are padded below with values that pass with nothing, so the
 * path always ends in the far corner, and its length is known. The area beside it follows from the sum of the row
 * numbers that it visits.
 *
 * <p>Each step waits for the one before, so the path is cut into equal <i>lanes</i> that are walked in turn, and the
 * processor overlaps them. A tile is scratch space, and belongs to one thread.
 */
class Tile {
    private static final int SIZE = 8192;
    private static final int PADDING = 64;
    private static final int LANES = 8;
    private static final int LONG_STEP = 256;
    private static final ThreadLocal<Tile> OF_THREAD = ThreadLocal.withInitial(() -> fastest(System.getProperties()));

    private static final ThreadLocal<Tile> PLAIN_OF_THREAD = ThreadLocal.withInitial(() -> new Tile(SIZE));

    /** In a shorter window the count is a small part of a tick, and not worth loading the Vector API for. */
    private static final int WORTH_VECTORS = 500;

    /** Padding, rows, padding, columns. */
    final double[] values;
    /** The row block that each lane has reached. */
    final int[] lanes;

    private final int size;
    private final int blockRows;
    private final int blockColumns;

    Tile(int size) {
        this(size, 1, 1, LANES);
    }

    Tile(int size, int blockRows, int blockColumns, int laneCount) {
        this.size = size;
        this.blockRows = blockRows;
        this.blockColumns = blockColumns;
        values = new double[2 * (PADDING + size)];
        lanes = new int[laneCount];
    }

    static Tile ofThread() {
        return OF_THREAD.get();
    }

    /** The tiles that suit a window of this capacity. */
    static Supplier<Tile> suiting(int capacity) {
        return capacity < WORTH_VECTORS ? PLAIN_OF_THREAD::get : Tile::ofThread;
    }

    /** The kind of tile that suits a JVM with these system properties. */
    static Tile fastest(Properties system) {
        // With four lanes it has been measured slower than the plain loop, and with eight faster.
        int lanes = "true".equalsIgnoreCase(system.getProperty("coincide.vector")) ? 1 : 8;
        Optional<Tile> vector = Vectors.areWanted(system) ? vector(SIZE) : Optional.empty();
        return vector.filter(tile -> tile.blockColumns >= lanes).orElseGet(() -> new Tile(SIZE));
    }

    /** A tile that uses the Vector API, if this JVM has it. */
    static Optional<Tile> vector(int size) {
        return Vectors.subclass(Tile.class, "VectorTile").map(type -> {
            try {
                return type.getDeclaredConstructor(int.class).newInstance(size);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("The build lacks a usable VectorTile", e);
            }
        });
    }

    /** The most rows, and the most columns, in one rectangle. */
    final int size() {
        return size;
    }

    /** The length from which a step of the staircase is cheaper to search for than to walk. */
    final int longStep() {
        return Math.min(size / 16, LONG_STEP);
    }

    /** The highest value of each range must pass with the lowest of the other. */
    final long count(
            Statistic psi, double bar, SortedValues xs, int xFrom, int xTo, SortedValues ys, int yFrom, int yTo) {
        int rows = xTo - xFrom;
        int columns = yTo - yFrom;
        if (rows > columns) {
            // ψ is symmetric, and blocks are at least as long in columns as in rows.
            return count(psi, bar, ys, yFrom, yTo, xs, xFrom, xTo);
        }
        int columnBlocks = columns / blockColumns + 1;
        int steps = ((rows - 1) / blockRows + columnBlocks - 1) / lanes.length + 1;
        int rowBlocks = steps * lanes.length - columnBlocks + 1;
        int firstRow = fill(psi, xs, xFrom, xTo, PADDING, rowBlocks * blockRows);
        int firstColumn = fill(psi, ys, yFrom, yTo, 2 * PADDING + size, columnBlocks * blockColumns);
        int topColumn = firstColumn + (columnBlocks - 1) * blockColumns;
        boolean product = psi == Statistic.PRODUCT;
        // After k steps the path is on the k-th diagonal. The lanes bisect theirs in turn, as they walk in turn.
        for (int lane = 0; lane < lanes.length; lane++) {
            lanes[lane] = Math.max(0, lane * steps - columnBlocks + 1);
        }
        for (int stride = Integer.highestOneBit(Math.min(rowBlocks, columnBlocks)); stride > 0; stride >>>= 1) {
            for (int lane = 1; lane < lanes.length; lane++) {
                int step = lane * steps;
                int block = Math.min(lanes[lane] + stride, Math.min(step, rowBlocks - 1));
                double row = values[firstRow + block * blockRows - 1];
                double column = values[topColumn - (step - block) * blockColumns];
                lanes[lane] += (block - lanes[lane]) & -fails(product, row, column, bar);
            }
        }
        // Each row block is left once, and each column block passes with the row blocks after the one it is left at.
        long blocksBeside = (rowBlocks - 1L) * (columnBlocks - 1) + (rowBlocks - 1L) * rowBlocks / 2;
        return blocksBeside * blockRows * blockColumns + walk(product, bar, firstRow, topColumn, steps, columnBlocks);
    }

    /**
     * Walks every lane for the given number of steps.
     *
     * @return the passing pairs in the blocks on the path, less a block's area for each unit of the row block numbers
     */
    long walk(boolean product, double bar, int firstRow, int topColumn, int steps, int columnBlocks) {
        double[] v = values;
        int r0 = firstRow + lanes[0];
        int r1 = firstRow + lanes[1];
        int r2 = firstRow + lanes[2];
        int r3 = firstRow + lanes[3];
        int r4 = firstRow + lanes[4];
        int r5 = firstRow + lanes[5];
        int r6 = firstRow + lanes[6];
        int r7 = firstRow + lanes[7];
        int sum = 0;
        for (int gap = topColumn - firstRow, end = gap - steps; gap > end; gap--) {
            sum += r0 + r1 + r2 + r3 + r4 + r5 + r6 + r7;
            r0 += fails(product, v[r0], v[r0 + gap], bar);
            r1 += fails(product, v[r1], v[r1 + gap - steps], bar);
            r2 += fails(product, v[r2], v[r2 + gap - 2 * steps], bar);
            r3 += fails(product, v[r3], v[r3 + gap - 3 * steps], bar);
            r4 += fails(product, v[r4], v[r4 + gap - 4 * steps], bar);
            r5 += fails(product, v[r5], v[r5 + gap - 5 * steps], bar);
            r6 += fails(product, v[r6], v[r6 + gap - 6 * steps], bar);
            r7 += fails(product, v[r7], v[r7 + gap - 7 * steps], bar);
        }
        // The pairs on the path that pass are those where it moves down.
        return columnBlocks - 1 - (sum - (long) firstRow * LANES * steps);
    }

    static int fails(boolean product, double row, double column, double bar) {
        return Branchless.below(product ? row * column : row + column, bar);
    }

    /** Copies a range to the offset, pads it below to the given length, and returns where the padding starts. */
    private int fill(Statistic psi, SortedValues source, int from, int to, int offset, int length) {
        int end = offset + to - from;
        source.copy(from, to, values, offset);
        if (psi == Statistic.QUADRATURE) {
            for (int i = offset; i < end; i++) {
                values[i] *= values[i];
            }
        }
        // Products are of magnitudes, and reach a tile only with a bar above 0.
        Arrays.fill(values, end - length, offset, psi == Statistic.PRODUCT ? 0 : Double.NEGATIVE_INFINITY);
        return end - length;
    }
}

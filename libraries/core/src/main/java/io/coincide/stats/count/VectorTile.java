package io.coincide.stats.count;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * A {@link Tile} whose blocks are four rows by one vector of columns. Every pair in a block on the path is computed
 * with the same operations as in the scalar code, so the two agree bit for bit.
 */
final class VectorTile extends Tile {
    private static final VectorSpecies<Double> DOUBLES =
            DoubleVector.SPECIES_PREFERRED.length() > 8 ? DoubleVector.SPECIES_512 : DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
    private static final int ROWS = 4;
    private static final int COLUMNS = DOUBLES.length();
    private static final int LANES = 8;

    VectorTile(int size) {
        super(size, ROWS, COLUMNS, LANES);
    }

    @Override
    long walk(boolean product, double bar, int firstRow, int topColumn, int steps, int columnBlocks) {
        double[] v = values;
        int[] reached = lanes;
        DoubleVector bars = DoubleVector.broadcast(DOUBLES, bar);
        LongVector failed = LongVector.zero(LONGS);
        int sum = 0;
        for (int step = 0; step < steps; step++) {
            for (int lane = 0; lane < LANES; lane++) {
                int block = reached[lane];
                int row = firstRow + block * ROWS;
                int column = topColumn + (block - step - lane * steps) * COLUMNS;
                sum += block;
                DoubleVector columns = DoubleVector.fromArray(DOUBLES, v, column);
                LongVector lower;
                LongVector highest;
                if (product) {
                    lower = below(columns.mul(v[row]), bars)
                            .add(below(columns.mul(v[row + 1]), bars))
                            .add(below(columns.mul(v[row + 2]), bars));
                    highest = below(columns.mul(v[row + 3]), bars);
                } else {
                    lower = below(columns.add(v[row]), bars)
                            .add(below(columns.add(v[row + 1]), bars))
                            .add(below(columns.add(v[row + 2]), bars));
                    highest = below(columns.add(v[row + 3]), bars);
                }
                // The highest row and the lowest column decide the path.
                reached[lane] = block + (int) highest.lane(0);
                failed = failed.add(lower.add(highest));
            }
        }
        return ((long) steps * LANES - sum) * ROWS * COLUMNS - failed.reduceLanes(VectorOperators.ADD);
    }

    /** {@link Branchless#below} for a vector. Masks would say it more plainly, but are slow on Java 17. */
    private static LongVector below(DoubleVector psi, DoubleVector bars) {
        return psi.sub(bars).reinterpretAsLongs().lanewise(VectorOperators.LSHR, 63);
    }
}

package io.coincide.detector.filter;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** {@link SlidingSums} with one sum in each lane of four vectors, and so with the same bits. */
final class VectorSums extends SlidingSums {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    @Override
    int addMost(double[] weights, int first, int terms, double[] x, double[] sums, int from, int to) {
        int j = from;
        for (; j + 4 * LANES <= to; j += 4 * LANES) {
            addFour(weights, first, terms, x, j - from, sums, j);
        }
        return j;
    }

    private static void addFour(double[] weights, int first, int terms, double[] x, int at, double[] sums, int j) {
        DoubleVector a = DoubleVector.fromArray(DOUBLES, sums, j);
        DoubleVector b = DoubleVector.fromArray(DOUBLES, sums, j + LANES);
        DoubleVector c = DoubleVector.fromArray(DOUBLES, sums, j + 2 * LANES);
        DoubleVector d = DoubleVector.fromArray(DOUBLES, sums, j + 3 * LANES);
        for (int k = 0; k < terms; k++) {
            DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[first + k]);
            a = a.add(weight.mul(DoubleVector.fromArray(DOUBLES, x, at + k)));
            b = b.add(weight.mul(DoubleVector.fromArray(DOUBLES, x, at + k + LANES)));
            c = c.add(weight.mul(DoubleVector.fromArray(DOUBLES, x, at + k + 2 * LANES)));
            d = d.add(weight.mul(DoubleVector.fromArray(DOUBLES, x, at + k + 3 * LANES)));
        }
        a.intoArray(sums, j);
        b.intoArray(sums, j + LANES);
        c.intoArray(sums, j + 2 * LANES);
        d.intoArray(sums, j + 3 * LANES);
    }
}

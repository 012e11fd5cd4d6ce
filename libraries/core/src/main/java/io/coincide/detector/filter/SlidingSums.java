package io.coincide.detector.filter;

import io.coincide.stats.Vectors;
import java.util.Optional;

/**
 * Sums of products with a sliding window, which both a short filter and an autocorrelation come down to. Each sum takes
 * its terms one by one and in order, so its bits depend neither on the processor nor on how a run is cut into calls.
 */
class SlidingSums {
    static final SlidingSums FASTEST = fastest();

    private static SlidingSums fastest() {
        Optional<Class<? extends SlidingSums>> vector = Vectors.areWanted(System.getProperties())
                ? Vectors.subclass(SlidingSums.class, "VectorSums")
                : Optional.empty();
        try {
            return vector.isEmpty()
                    ? new SlidingSums()
                    : vector.get().getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("The build lacks a usable VectorSums", e);
        }
    }

    /** For each j in [from, to), adds weights[first + k] · x[j − from + k] to sums[j], for k from 0 up to terms. */
    final void add(double[] weights, int first, int terms, double[] x, double[] sums, int from, int to) {
        int j = addMost(weights, first, terms, x, sums, from, to);
        for (; j + 4 <= to; j += 4) {
            double a = sums[j];
            double b = sums[j + 1];
            double c = sums[j + 2];
            double d = sums[j + 3];
            for (int k = 0, at = j - from; k < terms; k++) {
                double weight = weights[first + k];
                a += weight * x[at + k];
                b += weight * x[at + k + 1];
                c += weight * x[at + k + 2];
                d += weight * x[at + k + 3];
            }
            sums[j] = a;
            sums[j + 1] = b;
            sums[j + 2] = c;
            sums[j + 3] = d;
        }
        for (; j < to; j++) {
            double sum = sums[j];
            for (int k = 0; k < terms; k++) {
                sum += weights[first + k] * x[j - from + k];
            }
            sums[j] = sum;
        }
    }

    /** Does as many of the first sums as it has a faster way for, and returns where it stopped. */
    int addMost(double[] weights, int first, int terms, double[] x, double[] sums, int from, int to) {
        return from;
    }
}

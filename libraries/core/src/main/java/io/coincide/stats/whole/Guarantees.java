package io.coincide.stats.whole;

import java.util.Arrays;

/**
 * The paper's bounds on the chance that two independent streams give any significant time, after Bonferroni's
 * correction at level α. With n = T − Δ stretches, index 0 is the paper's t = 1. A bound of 1 or more says nothing.
 */
public final class Guarantees {
    private Guarantees() {}

    /** mar(t): about 1/4 in the middle of a recording, and 1/n² at its ends. */
    public static double margin(int index, int stretches) {
        double share = (double) Math.min(index + 1, stretches - index) / stretches;
        return share * share;
    }

    /** Theorem 1, for any stationary streams: α over the harmonic mean of the margins of the times tested. */
    public static double theorem1(double alpha, int[] tested, int stretches) {
        double sum = Arrays.stream(tested)
                .mapToDouble(index -> 1 / margin(index, stretches))
                .sum();
        return alpha * sum / tested.length;
    }

    /** Theorem 2 at one τ, for stationary streams that mix with β<sub>X</sub>(τ) and β<sub>Y</sub>(τ). */
    public static double theorem2(
            double alpha, int tested, int stretches, int delta, int tau, double betaX, double betaY) {
        double reach = ((double) tau + delta) / stretches;
        double multiplicity = Math.min(Math.sqrt(8 * alpha * reach), 2 * reach * (tested - 1));
        return alpha + multiplicity + 4 * reach + 2 * betaX + 2 * betaY;
    }
}

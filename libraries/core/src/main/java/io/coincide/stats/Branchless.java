package io.coincide.stats;

/**
 * Comparisons that yield a number and not a jump. On sorted noise a processor guesses half of all jumps wrong, and
 * the compiler cannot be told to avoid them.
 *
 * <p>The difference of two doubles is zero only if they are equal, so its sign bit is an exact comparison. The one
 * exception is −0 − (+0) = −0, which {@link #bar} rules out.
 */
public final class Branchless {
    private Branchless() {}

    /** The threshold in the form that {@link #below} needs. */
    public static double bar(double threshold) {
        return threshold == 0 ? -0.0 : threshold;
    }

    /** 1 if the value is less than the bar, otherwise 0. */
    public static int below(double value, double bar) {
        return (int) (Double.doubleToRawLongBits(value - bar) >>> 63);
    }

    /** The first index in [from, to) of ascending values at which ψ(value, other) reaches the bar, or else to. */
    public static int search(double[] values, int from, int to, Statistic psi, double other, double bar) {
        int low = from;
        if (to - from < 3) {
            for (int i = from; i < to; i++) {
                low += below(psi.combine(values[i], other), bar);
            }
            return low;
        }
        // The answer is in [low, low + span]. Three probes at once take little longer than one.
        for (int span = to - from; span > 3; span -= 3 * (span >>> 2)) {
            low += (span >>> 2) * probe(values, low - 1, span >>> 2, psi, other, bar);
        }
        low = Math.min(low, to - 3);
        return low + probe(values, low - 1, 1, psi, other, bar);
    }

    private static int probe(double[] values, int base, int stride, Statistic psi, double other, double bar) {
        return below(psi.combine(values[base + stride], other), bar)
                + below(psi.combine(values[base + 2 * stride], other), bar)
                + below(psi.combine(values[base + 3 * stride], other), bar);
    }
}

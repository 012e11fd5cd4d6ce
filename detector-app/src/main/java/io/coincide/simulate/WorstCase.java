package io.coincide.simulate;

import io.coincide.stats.whole.EventSearch;
import io.coincide.stats.whole.Guarantees;

/**
 * The stationary streams of the paper's appendix, on which Theorem 1's factor 1/mar(t) is reached. Each is a falling
 * ramp that is switched on for m ticks and off for t − 1, at a random phase. The ramp is taken as endless, so the two
 * phases are all the randomness, and going through them gives the chance of a false positive exactly.
 *
 * @param alpha the level, (m / T)²
 * @param chance of p<sub>t</sub> ≤ alpha
 * @param bound Theorem 1's
 */
public record WorstCase(double alpha, double chance, double bound) {
    /** For series of {@code length} values, tested at the paper's time t, which is at most (length + 1) / 2. */
    public static WorstCase of(int length, int t, int m) {
        int period = m + t - 1;
        int positives = 0;
        for (int xPhase = 0; xPhase < period; xPhase++) {
            double[] x = series(length, t, period, xPhase);
            for (int yPhase = 0; yPhase < period; yPhase++) {
                double[] y = series(length, t, period, yPhase);
                EventSearch events = EventSearch.of(length, (i, j) -> x[i] > 0 && y[j] > 0 ? x[i] + y[j] : 0, -1);
                positives += events.at(t - 1).count() <= (long) m * m ? 1 : 0;
            }
        }
        double alpha = (double) m * m / length / length;
        return new WorstCase(
                alpha, (double) positives / period / period, Guarantees.theorem1(alpha, new int[] {t - 1}, length));
    }

    private static double[] series(int length, int t, int period, int phase) {
        double[] series = new double[length];
        for (int i = 1; i <= length; i++) {
            int position = (phase + i) % period;
            series[i - 1] = position >= 1 && position < t ? 0 : length + 1 - i;
        }
        return series;
    }
}

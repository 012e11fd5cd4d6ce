package io.coincide.plugin;

/**
 * A user's own measure of evidence, where larger means more evidence.
 *
 * <p>Implement one of the three kinds in a public class with a no-argument constructor, and list that class in the
 * jar's {@code META-INF/services/io.coincide.plugin.Plugin}. A plug-in must be a pure function: it is called from
 * several threads, and again for the same samples after a restart. The arrays hold the oldest sample first and are
 * lent for the length of the call.
 */
public sealed interface Plugin {
    /** The name that {@code --feature} or {@code --statistic} chooses it by. */
    String name();

    /** Reduces one side's stretch of Δ + 1 samples to a number, for a built-in statistic to combine. */
    non-sealed interface Feature extends Plugin {
        double of(double[] stretch);
    }

    /** Any ψ of two stretches of Δ + 1 samples, for detecting events. */
    non-sealed interface StretchStatistic extends Plugin {
        double of(double[] x, double[] y);
    }

    /** Any ψ of two whole series of equal length, for the test of synchronicity. */
    non-sealed interface SeriesStatistic extends Plugin {
        double of(double[] x, double[] y);
    }
}

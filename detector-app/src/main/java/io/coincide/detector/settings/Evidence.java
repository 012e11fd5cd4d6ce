package io.coincide.detector.settings;

import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import org.jspecify.annotations.Nullable;

/**
 * The paper's ψ: a statistic of the two sides' features, over stretches of Δ + 1 samples.
 *
 * @param general a user's ψ of the stretches themselves, which replaces {@code statistic}; the features then serve the
 *     tail estimate alone
 */
public record Evidence(
        int delta, Feature x, Feature y, Statistic statistic, Plugin.@Nullable StretchStatistic general) {
    public static final int MAX_DELTA = 100_000;

    public Evidence {
        UsageException.requireRange("--delta", delta, 0, MAX_DELTA);
    }

    /** A built-in statistic of the stretches' sums. */
    public Evidence(int delta, Statistic statistic) {
        this(delta, Feature.Standard.SUM, Feature.Standard.SUM, statistic, null);
    }

    public String label() {
        return general != null ? general.name() : Words.of(statistic);
    }

    /** The statistic as people see it, from the value that is compared. */
    public double report(double psi) {
        return general != null ? psi : statistic.report(psi);
    }
}

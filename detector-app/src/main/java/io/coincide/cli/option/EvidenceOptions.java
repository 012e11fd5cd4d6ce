package io.coincide.cli.option;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.PerStream;
import io.coincide.model.UsageException;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The measure of evidence for an event. */
@Heading("Statistic")
public final class EvidenceOptions {
    private static final String VOTE = "vote";

    @Option(
            names = "--delta",
            paramLabel = "TICKS",
            description = "Compare stretches of delta + 1 ticks, not single ticks (default 0).")
    @Nullable
    Integer delta;

    @Option(
            names = "--feature",
            paramLabel = "NAME",
            description = "The number that stands for a stretch: sum (default), max (default in the vote), energy,"
                    + " first, center or nearest.")
    @Nullable
    String feature;

    @Option(names = "--x-feature", paramLabel = "NAME", description = "The feature of X instead.")
    @Nullable
    String xFeature;

    @Option(names = "--y-feature", paramLabel = "NAME", description = "The feature of Y instead.")
    @Nullable
    String yFeature;

    @Option(
            names = "--statistic",
            paramLabel = "NAME",
            description = "How two streams' features combine: sum (default), product, min, quadrature or rank. The"
                    + " detector also has vote, for any number of streams (default with --within, or more than two).")
    @Nullable
    String statistic;

    /** For the paper's test on two whole recordings. */
    public Evidence evidence(PluginOptions plugins) {
        Evidence evidence = evidence(plugins, 2, false, 0);
        if (evidence.psi() instanceof Evidence.Psi.OfRanks) {
            throw new UsageException("--statistic vote needs the detector's window; use 'coincide scan'.");
        }
        return evidence;
    }

    Evidence evidence(PluginOptions plugins, int streams, boolean votesByDefault, int defaultDelta) {
        Evidence.Psi psi = plugins.choose(
                "--statistic",
                Objects.requireNonNullElse(statistic, votesByDefault ? VOTE : "sum"),
                PluginOptions.<Evidence.Psi, Statistic>byName(Statistic.values(), Evidence.Psi.OfFeatures::new),
                Plugin.StretchStatistic.class,
                Evidence.Psi.OfStretches::new,
                // A plug-in that was called this before there was a vote keeps its name.
                Map.of(VOTE, new Evidence.Psi.OfRanks()));
        String usual = Evidence.usualFeature(psi, votesByDefault).label();
        Feature all = plugins.feature("--feature", Objects.requireNonNullElse(feature, usual));
        if (streams != 2 && (xFeature != null || yFeature != null)) {
            throw new UsageException("--x-feature and --y-feature are for two streams; use --feature.");
        }
        Feature x = xFeature == null ? all : plugins.feature("--x-feature", xFeature);
        Feature y = yFeature == null ? all : plugins.feature("--y-feature", yFeature);
        return new Evidence(Objects.requireNonNullElse(delta, defaultDelta), PerStream.pair(x, y), psi);
    }
}

package io.coincide.cli.option;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The measure of evidence for an event. */
@Heading("Statistic")
public final class EvidenceOptions {
    @Option(
            names = "--delta",
            paramLabel = "TICKS",
            description = "A stretch has this many samples and one (default 0).")
    int delta;

    @Option(
            names = "--feature",
            paramLabel = "NAME",
            description = "Of a stretch: sum (default), max, energy, first, center or nearest.")
    String feature = "sum";

    @Option(names = "--x-feature", paramLabel = "NAME", description = "The feature of X instead.")
    @Nullable
    String xFeature;

    @Option(names = "--y-feature", paramLabel = "NAME", description = "The feature of Y instead.")
    @Nullable
    String yFeature;

    @Option(
            names = "--statistic",
            paramLabel = "NAME",
            description = "Of the two features: sum (default), product, min, quadrature or rank.")
    String statistic = "sum";

    public Evidence evidence(PluginOptions plugins) {
        Feature both = plugins.feature("--feature", feature);
        Feature x = xFeature == null ? both : plugins.feature("--x-feature", xFeature);
        Feature y = yFeature == null ? both : plugins.feature("--y-feature", yFeature);
        return plugins.choose(
                "--statistic",
                statistic,
                Statistic.values(),
                builtIn -> new Evidence(delta, x, y, builtIn, null),
                Plugin.StretchStatistic.class,
                general -> new Evidence(delta, x, y, Statistic.MIN, general));
    }
}

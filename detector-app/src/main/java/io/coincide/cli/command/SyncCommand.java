package io.coincide.cli.command;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.coincide.cli.option.ExcludeOptions;
import io.coincide.cli.option.Heading;
import io.coincide.cli.option.PluginOptions;
import io.coincide.cli.option.SeriesOptions;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Series;
import io.coincide.detector.settings.PluginException;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.model.Progress;
import io.coincide.model.Side;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import io.coincide.stats.whole.Synchronicity;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The paper's test of synchronicity on two whole recordings. */
@Command(
        name = "sync",
        description = "Test whether two whole recordings are related at all, by shifting one against the other"
                + " in a circle.",
        footer = {
            "  coincide sync a.csv b.csv --bin 1ms --aggregate count --missing zero \\",
            "      --statistic coincidences --delta 5"
        })
public final class SyncCommand extends Subcommand {
    /** A user's ψ of two series costs T³ steps. */
    static final int MAX_GENERAL_TICKS = 5_000;

    @Option(
            names = "--epsilon",
            paramLabel = "E",
            description = "Also count the shifts that fall short of the statistic by at most this (default 0).")
    private double epsilon;

    @Option(names = "--json", description = "The result as one JSON object; the summary goes to standard error.")
    private boolean json;

    @Mixin
    private ExcludeOptions exclude;

    @Mixin
    private Choice choice;

    @Mixin
    private PluginOptions plugins;

    @Mixin
    private SeriesOptions input;

    @Heading("Statistic")
    static final class Choice {
        @Option(
                names = "--statistic",
                paramLabel = "NAME",
                description = "correlation (default), coincidences of spikes, or a plug-in's name.")
        private String name = "correlation";

        @Option(
                names = "--delta",
                paramLabel = "TICKS",
                description = "Spikes coincide if they are at most this far apart (default 0).")
        private int delta;
    }

    @Override
    public void run(Terminal terminal) {
        if (epsilon < 0 || !Double.isFinite(epsilon) || choice.delta < 0) {
            throw new UsageException((choice.delta < 0 ? "--delta" : "--epsilon") + " must be a number from 0 up.");
        }
        SyncStatistic statistic = plugins.syncStatistic("--statistic", choice.name);
        if (choice.delta > 0 && statistic != SyncStatistic.Standard.COINCIDENCES) {
            terminal.note("Note: --delta is ignored, because it belongs to --statistic coincidences.");
        }
        Series series = input.read(2, terminal);
        int excludeNear = exclude.within(series.size() / 2);
        requireTestable(series, statistic);
        Synchronicity.Result result = test(series, statistic, excludeNear, terminal.progress());

        if (json) {
            terminal.print(JsonNodeFactory.instance
                    .objectNode()
                    .put("statistic", result.statistic())
                    .put("count", result.count())
                    .put("pairs", result.pairs())
                    .put("p", result.p())
                    .toString());
        }
        Consumer<String> person = json ? terminal::note : terminal::print;
        boolean floor = statistic instanceof SyncStatistic.Standard && result.count() == series.size();
        person.accept(statistic.label() + " = " + Words.rounded(result.statistic()) + " over "
                + Words.count(series.size(), "tick") + ", p = " + Words.rounded(result.p())
                + (floor ? ", the smallest that this length allows." : "."));
        person.accept(Words.count(result.count()) + " of " + Words.count(result.pairs()) + " pairs of shifts "
                + (epsilon > 0
                        ? "come within " + Words.rounded(epsilon) + " of that value, or exceed it."
                        : "reach that value."));
        person.accept(SeriesOptions.dropped(series));
        person.accept(
                excludeNear >= 0
                        ? ExcludeOptions.UNPROVED
                        : "This p assumes stationary streams that mix (Theorem 3). Drifting data, such as prices, gives"
                                + " small p by chance: use --transform diff or returns on it.");
    }

    private static void requireTestable(Series series, SyncStatistic statistic) {
        for (Side side : Side.values()) {
            SeriesOptions.constant(series, side, "so there is nothing to test").ifPresent(message -> {
                throw new UsageException(message);
            });
            if (statistic == SyncStatistic.Standard.COINCIDENCES && !Synchronicity.isSpikeCounts(series.values(side))) {
                throw new UsageException("--statistic coincidences needs counts of spikes, which " + side + " does not"
                        + " hold; give --bin WIDTH --aggregate count --missing zero, or use correlation.");
            }
        }
        if (statistic instanceof SyncStatistic.FromPlugin && series.size() > MAX_GENERAL_TICKS) {
            throw new UsageException("A plug-in statistic takes at most " + Words.count(MAX_GENERAL_TICKS)
                    + " ticks, not " + Words.count(series.size()) + "; cut the recordings, or use a wider --bin.");
        }
    }

    private Synchronicity.Result test(Series series, SyncStatistic statistic, int excludeNear, Progress progress) {
        long length = series.size();
        long controls = length * (length - Math.max(0, 2L * excludeNear + 1));
        SyncStatistic watched = statistic instanceof SyncStatistic.FromPlugin fromPlugin
                ? new SyncStatistic.FromPlugin(watched(fromPlugin.plugin(), controls, progress))
                : statistic;
        try {
            return watched.test(series.values(Side.X), series.values(Side.Y), choice.delta, epsilon, excludeNear)
                    .orElseThrow();
        } catch (PluginException e) {
            throw e.at(series.tick(series.size() - 1));
        }
    }

    /** The plug-in, with its calls reported as progress. */
    private static Plugin.SeriesStatistic watched(Plugin.SeriesStatistic plugin, long total, Progress progress) {
        return new Plugin.SeriesStatistic() {
            private long calls;

            @Override
            public String name() {
                return plugin.name();
            }

            @Override
            public double of(double[] x, double[] y) {
                progress.report("Shifting", "pairs", calls++, total);
                return plugin.of(x, y);
            }
        };
    }
}

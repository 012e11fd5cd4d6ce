package io.coincide.cli.command;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.coincide.cli.option.ChosenTimes;
import io.coincide.cli.option.EvidenceOptions;
import io.coincide.cli.option.ExcludeOptions;
import io.coincide.cli.option.MixingOptions;
import io.coincide.cli.option.PluginOptions;
import io.coincide.cli.option.SeriesOptions;
import io.coincide.cli.output.Summary;
import io.coincide.cli.output.Table;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Series;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.PluginException;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Progress;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import io.coincide.stats.whole.EventSearch;
import io.coincide.stats.whole.Guarantees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The paper's test for events, with the whole recording as the window. */
@Command(
        name = "events",
        description = "Test every time of two whole recordings, or chosen ones, for a coincident event.",
        footer = "  coincide events x.csv y.csv --statistic min --at 2500..7500")
public final class EventsCommand extends Subcommand {
    /** A user's ψ of two stretches is evaluated n² times. */
    static final int MAX_GENERAL_TICKS = 50_000;

    @Option(
            names = "--at",
            paramLabel = "WHEN",
            split = ",",
            description = "Test only the stretches that end at these ticks or times, or in ranges A..B (default: all)."
                    + " Choose them before you look at the data.")
    private @Nullable List<String> at;

    @Option(
            names = "--alpha",
            paramLabel = "P",
            description = "The significance level for all times together. Each is tested at this level divided by"
                    + " their number (default 0.05).")
    private double alpha = 0.05;

    @Option(names = "--all", description = "List every time tested, not only the significant ones.")
    private boolean all;

    @Option(names = "--json", description = "A line of JSON for each time listed; the summary goes to standard error.")
    private boolean json;

    @Mixin
    private ExcludeOptions exclude;

    @Mixin
    private MixingOptions mixing;

    @Mixin
    private EvidenceOptions statistic;

    @Mixin
    private PluginOptions plugins;

    @Mixin
    private SeriesOptions input;

    @Override
    public void run(Terminal terminal) {
        Settings.requireAlpha(alpha);
        mixing.check();
        Evidence evidence = statistic.evidence(plugins);
        int delta = evidence.delta();
        Series series = input.read(delta + 2, terminal);
        int stretches = series.size() - delta;
        int excludeNear = exclude.within(stretches - 1);
        int[] times = at == null
                ? IntStream.range(0, stretches).toArray()
                : new ChosenTimes(series, delta, input.align.grid(), input.files.zone).of(at, terminal::note);

        EventSearch events = events(series, evidence, excludeNear, terminal.progress());
        long limit = events.limit(alpha, times.length);
        EventSearch.Findings findings = events.test(
                times,
                all ? events.pairs() : limit,
                (done, total) -> terminal.progress().report("Counting", "times", done, total));

        Outcome outcome = new Outcome(series, evidence, limit);
        if (json) {
            terminal.finish();
            findings.listed().forEach(result -> terminal.data().line(outcome.json(result)));
            terminal.finish();
        } else if (!findings.listed().isEmpty()) {
            Table table = new Table("Time", "Statistic", "Count", "p", "Margin", "Significant");
            findings.listed().forEach(result -> table.add(outcome.row(result)));
            table.lines().forEach(terminal::print);
            terminal.print("");
        }
        Consumer<String> person = json ? terminal::note : terminal::print;
        summary(outcome, findings, times.length, events.isUnbeatable(findings.strongest()))
                .forEach(person);
        guarantees(evidence, times, stretches, excludeNear).forEach(person);
    }

    private static EventSearch events(Series series, Evidence evidence, int excludeNear, Progress progress) {
        int delta = evidence.delta();
        Plugin.StretchStatistic general = evidence.general();
        if (general == null) {
            double[] f = features(series, Side.X, evidence.features().of(0), delta, progress);
            double[] g = features(series, Side.Y, evidence.features().of(1), delta, progress);
            return EventSearch.of(evidence.statistic(), f, g, excludeNear);
        }
        if (series.size() > MAX_GENERAL_TICKS) {
            throw new UsageException("A plug-in statistic takes at most " + Words.count(MAX_GENERAL_TICKS)
                    + " ticks, not " + Words.count(series.size()) + "; cut the recordings, or write it as a feature.");
        }
        double[] x = series.values(Side.X);
        double[] y = series.values(Side.Y);
        EventSearch.Shifted shifted = (i, j) -> {
            double[] xs = Arrays.copyOfRange(x, i, i + delta + 1);
            double[] ys = Arrays.copyOfRange(y, j, j + delta + 1);
            try {
                return PluginException.guard(general, () -> general.of(xs, ys));
            } catch (PluginException e) {
                throw e.at(series.tick(Math.max(i, j) + delta));
            }
        };
        return EventSearch.of(series.size() - delta, shifted, excludeNear);
    }

    private static double[] features(Series series, Side side, Feature feature, int delta, Progress progress) {
        double[] features = new double[series.size() - delta];
        String task = "Features of " + side;
        for (int i = 0; i < features.length; i++) {
            try {
                features[i] = feature.of(series.values(side), i, delta + 1);
            } catch (PluginException e) {
                throw e.at(series.tick(i + delta));
            }
            progress.report(task, "ticks", i + 1, features.length);
        }
        return features;
    }

    private List<String> summary(Outcome outcome, EventSearch.Findings findings, int tested, boolean unbeatable) {
        EventSearch.Result strongest = findings.strongest();
        long significant =
                findings.listed().stream().filter(outcome::isSignificant).count();
        List<String> lines = new ArrayList<>();
        lines.add("Tested " + Words.count(tested, "time") + " of " + Words.count(outcome.stretches()) + " at alpha = "
                + Words.rounded(alpha) + ", which is p <= " + Words.rounded(alpha / tested) + " for each: "
                + (significant == 0 ? "none" : Words.count(significant)) + " significant.");
        lines.add("The smallest p is " + Words.rounded(strongest.p()) + ", at " + outcome.when(strongest) + ".");
        if (outcome.limit() == 0) {
            lines.add("No time can reach the corrected level, because no p is below 1/" + Words.count(strongest.pairs())
                    + "; test fewer times with --at, raise --alpha, or give longer recordings.");
        } else if (significant == 0 && unbeatable) {
            lines.add("No time can reach the corrected level, because " + Words.count(strongest.count(), "pair")
                    + " tie at the largest value there is; test fewer times with --at, or choose a finer statistic.");
        }
        for (Side side : Side.values()) {
            SeriesOptions.constant(outcome.series(), side, "so it can corroborate nothing")
                    .ifPresent(lines::add);
        }
        lines.add(SeriesOptions.dropped(outcome.series()));
        return lines;
    }

    /** No bound is given where the theorems do not hold. */
    private List<String> guarantees(Evidence evidence, int[] times, int stretches, int excludeNear) {
        if (excludeNear >= 0) {
            return List.of(ExcludeOptions.UNPROVED);
        }
        if (evidence.general() == null && evidence.statistic() == Statistic.RANK) {
            return List.of("No theorem covers --statistic rank, because its value depends on the whole recording.");
        }
        List<String> lines = new ArrayList<>();
        double first = Guarantees.theorem1(alpha, times, stretches);
        lines.add("Theorem 1: if the streams are independent and stationary, the chance of any significant time is at"
                + " most " + Words.rounded(first)
                + (first < 1 ? "." : ", which says nothing; lower --alpha, or keep --at away from the ends."));
        mixing.theorem2(alpha, times.length, stretches, evidence.delta()).ifPresent(lines::add);
        return lines;
    }

    /** Writes results. A stretch goes by the tick and time of its newest sample, as a score does. */
    private record Outcome(Series series, Evidence evidence, long limit) {
        int stretches() {
            return series.size() - evidence.delta();
        }

        boolean isSignificant(EventSearch.Result result) {
            return result.count() <= limit;
        }

        String json(EventSearch.Result result) {
            int newest = result.index() + evidence.delta();
            return JsonNodeFactory.instance
                    .objectNode()
                    .put("tick", series.tick(newest))
                    .put("time", Objects.toString(series.time(newest), null))
                    .put("statistic", evidence.report(result.psi()))
                    .put("count", result.count())
                    .put("pairs", result.pairs())
                    .put("p", result.p())
                    .put("margin", Guarantees.margin(result.index(), stretches()))
                    .put("significant", isSignificant(result))
                    .toString();
        }

        List<String> row(EventSearch.Result result) {
            return List.of(
                    when(result),
                    Words.rounded(evidence.report(result.psi())),
                    Words.count(result.count()),
                    Words.rounded(result.p()),
                    Words.rounded(Guarantees.margin(result.index(), stretches())),
                    isSignificant(result) ? "yes" : "no");
        }

        String when(EventSearch.Result result) {
            int newest = result.index() + evidence.delta();
            Time time = series.time(newest);
            return Summary.when(time == null ? null : time.withUnit(), series.tick(newest));
        }
    }
}

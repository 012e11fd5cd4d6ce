package io.coincide.cli.option;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Choices;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Frequency;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Span;
import io.coincide.detector.settings.Within;
import io.coincide.model.Grid;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All the options of the detector, for the commands that run it. */
@Heading("Detection")
public final class DetectorOptions {
    @Option(
            names = "--within",
            paramLabel = "TIME",
            description = "How far apart in time the streams may see one event, such as 3s. It chooses the bins, the"
                    + " window and the vote, which gives a pair a network's records in place of p_T. Any of"
                    + " those that you give"
                    + " yourself wins.")
    public @Nullable Duration within;

    @Option(
            names = "--far",
            paramLabel = "N/PERIOD",
            description = "The false-alarm rate that you can bear, such as 1/hour (with --within, 1/day by default)."
                    + " It needs --within, --rate or --bin.")
    @Nullable
    Frequency far;

    @Option(
            names = "--alpha",
            paramLabel = "P",
            description = "In place of --far: flag a tick whose p is at most this (default 0.1 / window).")
    @Nullable
    Double alpha;

    @Option(
            names = "--quorum",
            paramLabel = "N",
            description = "The fewest sites that must agree in the vote (default: a majority). Giving it makes a pair"
                    + " vote too.")
    @Nullable
    Integer quorum;

    @Option(
            names = "--site",
            paramLabel = "NAME=STREAM,...",
            description = "Streams that depend on each other, and so share one vote; repeat it for more. By default"
                    + " those are the channels of a station, and the fields of a sender. With none, each stream votes.")
    List<String> sites = List.of();

    @Option(
            names = "--window",
            paramLabel = "LENGTH",
            description = "The recent past that a tick is compared with, in ticks or as a duration such as 10m (default"
                    + " 1000; with --within, what the false-alarm rate needs).")
    @Nullable
    Span window;

    @Option(
            names = "--confirm",
            paramLabel = "WHICH",
            description = "Which ticks are tested again half a window later: each event's peak (default), or any"
                    + " tick (default with --within), which finds more.")
    Settings.@Nullable Confirm confirm;

    @Option(
            names = "--second-look",
            paramLabel = "WHERE",
            description = "Where that test ranks a tick: in blocks (default from three streams on), or in a centered"
                    + " window, which does not keep the false-alarm rate for many streams.")
    Settings.@Nullable Comparison secondLook;

    @Option(
            names = "--cluster",
            paramLabel = "TICKS",
            description = "Detections at most this far apart are one event (default: delta + 1).")
    @Nullable
    Integer cluster;

    @Option(
            names = "--max-gap",
            paramLabel = "LENGTH",
            description = "After a longer gap in the data, in ticks or as a duration, empty the window and warm up"
                    + " afresh (default: never).")
    @Nullable
    Span maxGap;

    @Option(
            names = "--on-rewind",
            paramLabel = "WHAT",
            description = "When a stream's ticks start again: reject them as late (default), or restart with an empty"
                    + " window.")
    Alignment.OnRewind onRewind = Alignment.OnRewind.REJECT;

    @Option(
            names = "--precision",
            paramLabel = "EPSILON",
            description = "For speed, let a p above alpha be too high by this fraction, such as 0.01 (default 0:"
                    + " exact).")
    double precision;

    @Option(
            names = "--emit",
            paramLabel = "WHICH",
            description = "Which scores to write: all (default), or only detections, which is far faster.")
    Reporting.Emit emit = Reporting.Emit.ALL;

    @Option(
            names = "--sync-every",
            paramLabel = "K",
            description = "Every K ticks, test whether a pair's two windows are related at all, as 'sync' does.")
    long syncEvery;

    @Option(
            names = "--sync-statistic",
            paramLabel = "NAME",
            description = "For that test: correlation (default), or coincidences within --delta.")
    String syncStatistic = "correlation";

    @Mixin
    EvidenceOptions evidence;

    @Mixin
    PluginOptions plugins;

    @Mixin
    TransformOptions transforms;

    @Mixin
    public AlignOptions align;

    @Mixin
    TemplateOptions templates;

    /**
     * Checks the settings, says what was derived, and warns of those that will disappoint.
     *
     * @param notes takes those sentences
     */
    public Settings settings(Streams streams, Consumer<String> notes) {
        Templates sought = templates.get();
        if (within == null && sought != null) {
            within = sought.within();
        }

        Within time = new Within(within);
        Choices choices =
                new Choices(time, far, alpha, quorum, streams.sites(sites), window, cluster, confirm, secondLook);
        int size = streams.names().size();
        PerStream<Filter> filters = templates.filters(streams, align.filters(streams, Filter.NONE, time::complete));
        Alignment alignment = align.alignment(streams, time, maxGap, onRewind, filters);
        Evidence psi = evidence.evidence(plugins, size, choices.voteByDefault(size), time.delta(alignment.grid()));
        Reporting reporting =
                new Reporting(emit, precision, syncEvery, plugins.syncStatistic("--sync-statistic", syncStatistic));
        Settings settings =
                choices.settings(streams.names(), alignment, transforms.preparation(size), psi, reporting, notes);
        requireFeasible(settings);

        return settings;
    }

    /**
     * Unless {@code --within} is given, takes two ticks of {@code --rate} or {@code --bin} for it, and this window and
     * threshold where none is given.
     */
    public void preferVote(long ticks, double threshold) {
        BigDecimal rate = align.rate;
        if (within != null) {
            return;
        }
        if (align.bin != null) {
            within = align.bin.multipliedBy(2);
        } else if (rate != null) {
            within = Duration.ofNanos(new Grid.Rate(rate).nanos(2) - 1);
        }
        window = Objects.requireNonNullElse(window, new Span(ticks, false));
        if (alpha == null && far == null) {
            alpha = threshold;
        }
    }

    private static void requireFeasible(Settings settings) {
        if (settings.windowBytes() > Runtime.getRuntime().maxMemory()) {
            throw new UsageException("A window of " + Words.count(settings.window())
                    + " needs more memory than Java may use; set JAVA_OPTS=-Xmx" + (settings.windowBytes() >> 19)
                    + "m, or choose a shorter --window.");
        }
    }
}

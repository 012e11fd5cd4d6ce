package io.coincide.cli.option;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Thresholds;
import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** All the options of the detector, for the commands that run it. */
@Heading("Detection")
public final class DetectorOptions {
    private static final int DEFAULT_WINDOW = 1000;
    private static final Converters.Frequency DAILY = new Converters.Frequency(1.0 / 86_400, "1/day");

    @Option(
            names = "--within",
            paramLabel = "TIME",
            description = "How far apart in time the streams may see one event, such as 3s. It chooses the bins, the"
                    + " window and the vote for you; any of those that you give yourself wins.")
    public @Nullable Duration within;

    @Option(
            names = "--far",
            paramLabel = "N/PERIOD",
            description = "The false-alarm rate that you can bear, such as 1/hour (with --within, 1/day by default)."
                    + " It needs --within, --rate or --bin.")
    Converters.@Nullable Frequency far;

    @Option(
            names = "--alpha",
            paramLabel = "P",
            description = "In place of --far: flag a tick whose p is at most this (default 0.1 / window).")
    @Nullable
    Double alpha;

    @Option(
            names = "--quorum",
            paramLabel = "N",
            description = "The fewest streams that must agree in the vote (default: a majority).")
    @Nullable
    Integer quorum;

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
        if (within != null && within.toNanos() < 2) {
            throw new UsageException("--within must be at least 2ns.");
        }
        int size = streams.names().size();
        Alignment alignment = align.alignment(streams, within, maxGap, onRewind, filters(streams));
        Evidence psi = evidence.evidence(plugins, size, within != null || quorum != null || size > 2, delta(alignment));
        Network named = quorum == null ? new Network(streams.names()) : new Network(streams.names(), quorum);
        Network network = psi.isVote() || size != 2 ? named : Network.PAIR;
        Preparation preparation = transforms.preparation(size);

        Threshold given = threshold(alignment.grid());
        long ticks = window != null ? window.ticks("--window", alignment.grid()) : DEFAULT_WINDOW;
        if (window == null && within != null && given != null) {
            long most = Settings.isSparse(alignment, preparation, psi)
                    ? Settings.MAX_SPARSE_WINDOW
                    : psi.general() != null ? Settings.MAX_GENERAL_WINDOW : Settings.MAX_WINDOW;
            ticks = Math.min(most, Thresholds.roomyWindow(network, given.alpha, psi.delta()));
        }
        if (given != null) {
            Thresholds.requireReachable(given.origin, given.alpha, network, ticks, psi.delta());
        }
        Settings settings = new Settings(
                network,
                alignment,
                preparation,
                psi,
                ticks,
                given != null ? given.alpha : Thresholds.defaultAlpha(network, ticks, psi.delta()),
                cluster != null ? cluster : Math.max(psi.delta() + 1, alignment.sideLobes()),
                Objects.requireNonNullElse(confirm, within != null ? Settings.Confirm.ANY : Settings.Confirm.PEAK),
                new Reporting(emit, precision, syncEvery, plugins.syncStatistic("--sync-statistic", syncStatistic)));
        requireFeasible(settings);
        explain(settings, notes);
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

    private PerStream<Filter> filters(Streams streams) {
        Duration time = within;
        PerStream<Filter> given = align.filters(streams, Filter.NONE, one -> time == null ? one : one.within(time));
        return templates.filters(streams, given);
    }

    /** The stretch that spans {@code --within}: two bins of half its width, or else as many ticks as it takes. */
    private int delta(Alignment alignment) {
        if (within == null || alignment.grid() instanceof Grid.Bin) {
            return within == null ? 0 : 2;
        }
        return (int) Math.min(Integer.MAX_VALUE, new Span(within.toNanos(), true).ticks("--within", alignment.grid()));
    }

    /** @param origin the start of a sentence on where it comes from */
    private record Threshold(double alpha, String origin) {}

    /** Null if it is left to follow from the window. */
    private @Nullable Threshold threshold(Grid grid) {
        if (alpha != null && far != null) {
            throw new UsageException("--alpha and --far both set the threshold; give one of them.");
        }
        if (alpha != null) {
            Settings.requireAlpha(alpha);
            return new Threshold(alpha, "--alpha " + Words.rounded(alpha));
        }
        if (far == null && within == null) {
            return null;
        }
        Converters.Frequency rate = Objects.requireNonNullElse(far, DAILY);
        double perTick = rate.hertz()
                * grid.seconds()
                        .orElseThrow(() -> new UsageException(
                                "--far needs ticks with a duration; give --rate or --bin, or use --alpha."));
        if (perTick > 1) {
            throw new UsageException("--far " + rate.text() + " is more than one alarm a tick; choose a lower rate.");
        }
        return new Threshold(perTick, "--far " + rate.text() + " means alpha = " + Words.rounded(perTick) + ", which");
    }

    private static void requireFeasible(Settings settings) {
        if (settings.windowBytes() > Runtime.getRuntime().maxMemory()) {
            throw new UsageException("A window of " + Words.count(settings.window())
                    + " needs more memory than Java may use; set JAVA_OPTS=-Xmx" + (settings.windowBytes() >> 19)
                    + "m, or choose a shorter --window.");
        }
    }

    private void explain(Settings settings, Consumer<String> notes) {
        if (within != null || settings.evidence().isVote()) {
            Thresholds.inWords(settings).forEach(notes);
        }
        if (cluster != null && cluster > settings.cluster()) {
            notes.accept("Warning: With --confirm any, --cluster is at most a quarter of the window, so it is "
                    + settings.cluster() + ".");
        }
        double reach = settings.evidence().delta()
                * settings.alignment().grid().seconds().orElse(0);
        if (within != null && reach * 1e9 < (double) within.toNanos() * 0.999 - 1) {
            notes.accept("Warning: With this --bin and --delta, streams are sure to meet only within "
                    + Durations.describe(reach) + "; raise --delta.");
        }
        Thresholds.advice(settings).forEach(advice -> notes.accept("Warning: " + advice));
    }
}

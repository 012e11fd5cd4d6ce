package io.coincide.detector.settings;

import io.coincide.detector.filter.Filter;
import io.coincide.model.Grid;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.vote.Blocks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * All that decides a detector's output. The constructor refuses what cannot work.
 *
 * @param window T, the ticks kept
 * @param cluster the most scored ticks between two detections of one event
 */
public record Settings(
        Network network,
        Alignment alignment,
        Preparation preparation,
        Evidence evidence,
        long window,
        double alpha,
        int cluster,
        Confirm confirm,
        Comparison secondLook,
        Reporting reporting) {
    public static final int MAX_WINDOW = 10_000_000;

    /** A user's ψ of two stretches keeps all n² values. */
    public static final int MAX_GENERAL_WINDOW = 2_000;

    /** A user's ψ of two series costs T³ steps, which must fit between two commits. */
    public static final int MAX_GENERAL_SYNC_WINDOW = 1_000;

    /** Rebuilding a window after a restart computes every feature again, in T × Δ steps. */
    public static final long MAX_WINDOW_TIMES_DELTA = 10_000_000_000L;

    /** What one stream's tick takes in a full window: its feature, its place in the index, and room to rebuild. */
    private static final int BYTES_PER_VALUE = 40;

    /** Which ticks get a second look. */
    public enum Confirm {
        PEAK,
        ANY
    }

    /** What the second look compares a tick with. */
    public enum Comparison {
        /** A {@linkplain Blocks block} that holds it at a random place. */
        BLOCKS,
        /** The window that has it in the middle, as in the paper. */
        CENTERED;

        /** A block is half a window, which a pair can ill afford, and its bound in the middle is only 4 times alpha. */
        public static Comparison usual(Network network) {
            return network.size() > 2 ? BLOCKS : CENTERED;
        }
    }

    public Settings {
        Method method = Method.of(alignment, preparation, evidence);

        String t = Setting.WINDOW.toString();
        int delta = evidence.delta();
        UsageException.requireRange(t, window, 2, method.longestWindow());
        UsageException.requireRange("With " + Setting.WINDOW.of(window) + ", " + Setting.DELTA, delta, 0, window - 2);
        UsageException.requireRange(
                t + " times " + Setting.DELTA, method.held(window) * delta, 0, MAX_WINDOW_TIMES_DELTA);
        UsageException.requireRange(Setting.CLUSTER.toString(), cluster, 0, Integer.MAX_VALUE);
        if (evidence.general() != null) {
            UsageException.requireRange("With a plug-in statistic, " + t, window, 2, MAX_GENERAL_WINDOW);
        }
        if (reporting.syncEvery() > 0 && reporting.sync() instanceof SyncStatistic.FromPlugin) {
            UsageException.requireRange(
                    "With a plug-in as " + Setting.SYNC_STATISTIC + ", " + t, window, 2, MAX_GENERAL_SYNC_WINDOW);
        }
        requireAlpha(alpha);
        method.require(network, evidence, window, alpha, secondLook);
        if (network.size() != 2 && preparation.lag() != 0) {
            throw new UsageException(Setting.LAG + " is for two streams, not " + network.size() + "; leave it out.");
        }
        if (reporting.syncEvery() > 0 && (network.size() != 2 || method.skipsEmptyTicks())) {
            throw new UsageException(Setting.SYNC_EVERY + " is for two streams, and under the vote not with "
                    + Setting.MISSING.of("zero") + "; leave it out.");
        }
        TemplateRules.require(network, alignment, preparation, evidence);
        // A passing tick could otherwise be judged before the event that it belongs to is known.
        cluster = confirm == Confirm.ANY ? (int) Math.min(cluster, (window - delta) / 4) : cluster;
    }

    /** With the usual second look. */
    public Settings(
            Network network,
            Alignment alignment,
            Preparation preparation,
            Evidence evidence,
            long window,
            double alpha,
            int cluster,
            Confirm confirm,
            Reporting reporting) {
        this(
                network,
                alignment,
                preparation,
                evidence,
                window,
                alpha,
                cluster,
                confirm,
                Comparison.usual(network),
                reporting);
    }

    /** A pair, whose events are judged by their peaks. */
    public Settings(
            Alignment alignment,
            Preparation preparation,
            Evidence evidence,
            long window,
            double alpha,
            int cluster,
            Reporting reporting) {
        this(Network.PAIR, alignment, preparation, evidence, window, alpha, cluster, Confirm.PEAK, reporting);
    }

    /** A pair with every tick scored exactly, on samples that carry their own ticks, and all else at its default. */
    public static Settings of(int window, double alpha, Evidence evidence) {
        return of(Network.PAIR, window, alpha, evidence, Confirm.PEAK);
    }

    /** The same for any network and either second look. */
    public static Settings of(Network network, int window, double alpha, Evidence evidence, Confirm confirm) {
        return new Settings(
                network,
                new Alignment(new Grid.Exact(), 0, Alignment.Missing.SKIP),
                Preparation.NONE,
                evidence,
                window,
                alpha,
                evidence.delta() + 1,
                confirm,
                Reporting.EVERY_TICK);
    }

    public static void requireAlpha(double alpha) {
        if (!(alpha > 0 && alpha <= 1)) {
            throw new UsageException(Setting.ALPHA + " must be above 0 and at most 1, not " + alpha + ".");
        }
    }

    public Settings with(Reporting other) {
        return new Settings(
                network, alignment, preparation, evidence, window, alpha, cluster, confirm, secondLook, other);
    }

    public Settings with(Comparison other) {
        return new Settings(
                network, alignment, preparation, evidence, window, alpha, cluster, confirm, other, reporting);
    }

    public Settings with(Network other) {
        return new Settings(
                other, alignment, preparation, evidence, window, alpha, cluster, confirm, secondLook, reporting);
    }

    /** These settings, as far as they go, for the streams that a stored state was made with. */
    public Settings forStreams(List<String> names) {
        Sites implied = new Sites(names.size(), stream -> network.siteOf(names.get(stream)));
        Sites sites = implied.count() > 1 ? implied : Sites.none(names);
        return new Settings(
                new Network(names, sites, Math.min(network.quorum(), sites.count())),
                alignment.withoutTemplates(),
                new Preparation(preparation.transforms(), names.size() == 2 ? preparation.lag() : 0),
                evidence,
                window,
                alpha,
                cluster,
                confirm,
                secondLook,
                Reporting.DETECTIONS);
    }

    public Method method() {
        return Method.of(alignment, preparation, evidence);
    }

    /** Whether the end of a recording is marked as such. The plain pair knows only {@code final}, as it always has. */
    public boolean marksEnd() {
        return method().votes() || confirm == Confirm.ANY;
    }

    /** Whether the records' own rates and the end of the data matter. A feed for the plain pair need not know them. */
    public boolean usesWaveformFields() {
        return marksEnd() || !alignment.sampling().equals(Sampling.PLAIN);
    }

    /** The paper's n = T − Δ: the stretches of one stream in a full window. */
    public long stretches() {
        return window - evidence.delta();
    }

    /** The stretches that a tick is ranked among at its second look, if the window holds so many. */
    public long compared(long stretches) {
        return secondLook == Comparison.BLOCKS ? Blocks.length(stretches - stretches / 2) : stretches;
    }

    /** About what a full window takes of the heap, which is known exactly only once it has been built. */
    public long windowBytes() {
        return method().held(window) * BYTES_PER_VALUE * network.size();
    }

    /** The largest count whose p, as it is reported, is at most alpha. */
    public long threshold(long pairs) {
        long count = (long) (alpha * (double) pairs) + 1;
        while ((double) count / (double) pairs > alpha) {
            count--;
        }
        return count;
    }

    /** All that decides scores and events, by the names of the options, for people and for comparing instances. */
    public Map<String, String> byOption() {
        Map<String, String> options = new LinkedHashMap<>();
        options.put("window", Long.toString(window));
        options.put("delta", Integer.toString(evidence.delta()));
        options.put("lag", Integer.toString(preparation.lag()));
        options.put("alpha", Words.exact(alpha));
        options.put("cluster", Integer.toString(cluster));
        options.put("statistic", evidence.label());
        method().describe(this, options);
        if (alignment.grid() instanceof Grid.Rate rate) {
            options.put("rate", rate.hertz().toPlainString());
        } else if (alignment.grid() instanceof Grid.Bin bin) {
            options.put("bin", bin.widthInSeconds() + "s");
            options.put("aggregate", Words.of(bin.aggregate()));
        }
        options.put("missing", Words.of(alignment.missing()));
        options.put("grace", Long.toString(alignment.grace()));
        options.put("filter", alignment.sampling().filters().describe(network, Filter::toString));
        options.put("sample-rate", Objects.toString(alignment.sampling().rate(), ""));
        options.put("max-gap", alignment.maxGap() == 0 ? "" : Long.toString(alignment.maxGap()));
        options.put("on-rewind", alignment.onRewind() == Alignment.OnRewind.REJECT ? "" : "restart");
        options.values().removeIf(String::isEmpty);
        return options;
    }
}

package io.coincide.api;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Choices;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.Frequency;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Sites;
import io.coincide.detector.settings.Span;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.detector.settings.Transform;
import io.coincide.detector.settings.Within;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.JavaSpelling;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The streams of a detector and how it tests them. Immutable, and checked when it is built.
 *
 * <p>The builder's methods have the names, words and defaults of the command line's options, which the manual explains.
 */
public final class DetectorConfig {
    private final List<String> streams;
    private final Settings settings;
    private final List<String> notes;

    private DetectorConfig(List<String> streams, Settings settings, List<String> notes) {
        this.streams = streams;
        this.settings = settings;
        this.notes = notes;
    }

    /** Two streams, called X and Y. With no further setting they get the paper's p_T. */
    public static Builder pair() {
        return new Builder(Network.PAIR.streams());
    }

    /** Two or more named streams. From three on they vote. */
    public static Builder network(String... streams) {
        return new Builder(Checked.get(() -> new Network(List.of(streams)).streams()));
    }

    /** The names of the streams, in the order in which they were given. */
    public List<String> streams() {
        return streams;
    }

    /** Sentences on what the settings come to, and warnings of those that will disappoint. */
    public List<String> notes() {
        return notes;
    }

    /** For Coincide's own modules, and not part of the supported API. */
    public Settings toSettings() {
        return settings;
    }

    @Override
    public String toString() {
        return streams + " " + settings.byOption();
    }

    /** Each method throws an {@link IllegalArgumentException} for a value that it does not know. */
    public static final class Builder {
        private final List<String> streams;
        private final Map<String, String> sites = new HashMap<>();
        private boolean impliedSites = true;
        private Within within = Within.UNSAID;
        private Filter filter = Filter.NONE;
        private List<Feature> features = List.of();
        private List<Transform> transforms = List.of();
        private Alignment.Missing missing = Alignment.Missing.SKIP;
        private Reporting.Emit emit = Reporting.Emit.ALL;
        private Alignment.OnRewind onRewind = Alignment.OnRewind.REJECT;
        private int lag;
        private long grace;
        private long maxGap;
        private double precision;
        private @Nullable Frequency far;
        private @Nullable Double alpha;
        private @Nullable Span window;
        private @Nullable Integer delta;
        private @Nullable Integer quorum;
        private @Nullable Integer cluster;
        private Evidence.@Nullable Psi psi;
        private Settings.@Nullable Confirm confirm;
        private Settings.@Nullable Comparison secondLook;
        private @Nullable SampleRate sampleRate;
        private @Nullable BigDecimal rate;
        private @Nullable Duration bin;
        private @Nullable Aggregate aggregate;

        private Builder(List<String> streams) {
            this.streams = streams;
        }

        /** How far apart in time the streams may see one event. It chooses bins, window and the vote for you. */
        public Builder within(Duration time) {
            within = Checked.get(() -> new Within(time));
            return this;
        }

        /** The rate of false alarms that you can bear, such as {@code "1/hour"}. With {@link #within}, 1/day. */
        public Builder far(String rate) {
            try {
                far = Frequency.parse(rate);
            } catch (IllegalArgumentException | ArithmeticException e) {
                throw new IllegalArgumentException(
                        "far() takes a rate such as 1/day, not " + Text.quote(rate) + ".", e);
            }
            return this;
        }

        /** In place of {@link #far}: a tick is a detection if its p is at most this. By default 0.1 / window. */
        public Builder alpha(double threshold) {
            alpha = threshold;
            return this;
        }

        /** The recent ticks that each is compared with, which the paper calls T. By default 1000. */
        public Builder window(long ticks) {
            window = new Span(ticks, false);
            return this;
        }

        /** The same as a duration. */
        public Builder window(Duration time) {
            window = Span.of(time);
            return this;
        }

        /** Compares stretches of this many ticks and one more, and not single ticks. */
        public Builder delta(int ticks) {
            delta = ticks;
            return this;
        }

        /**
         * {@code sum}, {@code product}, {@code min}, {@code quadrature} or {@code rank} for a pair, or {@code vote}.
         */
        public Builder statistic(String name) {
            psi = name.equals("vote")
                    ? new Evidence.Psi.OfRanks()
                    : new Evidence.Psi.OfFeatures(Checked.word("statistic", name, Statistic.values(), "vote"));
            return this;
        }

        /** A statistic of your own, for a pair. */
        public Builder statistic(Plugin.StretchStatistic own) {
            psi = new Evidence.Psi.OfStretches(own);
            return this;
        }

        /** The number that stands for a stretch, such as {@code sum} or {@code max}: one for all, or one for each. */
        public Builder feature(String... names) {
            features = Stream.of(names)
                    .<Feature>map(name -> Checked.word("feature", name, Feature.Standard.values()))
                    .toList();
            return this;
        }

        /** A feature of your own. */
        public Builder feature(Plugin.Feature own) {
            features = List.of(new Feature.FromPlugin(own));
            return this;
        }

        /** The fewest sites that must agree in the vote. By default a majority. */
        public Builder quorum(int votes) {
            quorum = votes;
            return this;
        }

        /** Gives these streams one vote together. By default, names such as {@code A.z} and {@code A.n} share one. */
        public Builder site(String name, String... members) {
            Stream.of(members).forEach(stream -> sites.put(known(stream), name));
            return this;
        }

        /** Gives every stream that is in no {@link #site} a vote of its own, whatever its name. */
        public Builder noImpliedSites() {
            impliedSites = false;
            return this;
        }

        /** Which ticks get a second look: each event's {@code peak}, or {@code any}. */
        public Builder confirm(String which) {
            confirm = Checked.word("confirm", which, Settings.Confirm.values());
            return this;
        }

        /** Where it ranks them: in {@code blocks}, as from three streams on, or in a {@code centered} window. */
        public Builder secondLook(String where) {
            secondLook = Checked.word("secondLook", where, Settings.Comparison.values());
            return this;
        }

        /** Detections at most this far apart are one event. By default delta + 1. */
        public Builder cluster(int ticks) {
            cluster = ticks;
            return this;
        }

        /** Filters each stream's own samples first, as in {@code "auto"} or {@code "bandpass:2:20,stalta:0.3:5"}. */
        public Builder filter(String steps) {
            try {
                filter = Filter.parse(steps);
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("filter() cannot be used: " + e.getMessage() + ".", e);
            }
            return this;
        }

        /**
         * Steps for the joined ticks, in order: {@code diff}, {@code returns}, {@code abs}, {@code square}, {@code
         * negate}.
         */
        public Builder transform(String... steps) {
            transforms = Stream.of(steps)
                    .map(step -> Checked.word("transform", step, Transform.values()))
                    .toList();
            return this;
        }

        /** Of a pair, compares the first stream with the second this many ticks later. */
        public Builder lag(int ticks) {
            lag = ticks;
            return this;
        }

        /** Samples a second, for readings that do not say. Sample i then lies at i / hertz seconds. */
        public Builder sampleRate(double hertz) {
            sampleRate = Reading.rateOf(hertz);
            return this;
        }

        /** Rounds times to this many ticks a second. */
        public Builder rate(double hertz) {
            rate = BigDecimal.valueOf(Reading.rateOf(hertz).hertz());
            return this;
        }

        /** Gathers samples into bins of this width. */
        public Builder bin(Duration width) {
            bin = width;
            return this;
        }

        /** How a bin's samples become one value: {@code mean}, {@code sum}, {@code max} or {@code count}. */
        public Builder aggregate(String how) {
            aggregate = Checked.word("aggregate", how, Aggregate.values());
            return this;
        }

        /** Where a stream has no value: {@code skip} it, or count it as {@code zero}, as lists of hits need. */
        public Builder missing(String how) {
            missing = Checked.word("missing", how, Alignment.Missing.values());
            return this;
        }

        /** Accepts a sample that is out of order by up to this many ticks. */
        public Builder grace(long ticks) {
            grace = ticks;
            return this;
        }

        /** After a gap of more than this many ticks, empties the window and warms up afresh. By default never. */
        public Builder maxGap(long ticks) {
            maxGap = ticks;
            return this;
        }

        /** When a stream's ticks start again: {@code reject} them as late, or {@code restart} with an empty window. */
        public Builder onRewind(String what) {
            onRewind = Checked.word("onRewind", what, Alignment.OnRewind.values());
            return this;
        }

        /** For speed, lets a pair's p above alpha be too high by this fraction, such as 0.01. */
        public Builder precision(double fraction) {
            precision = fraction;
            return this;
        }

        /** Which scores to give: {@code all}, or only {@code detections}, which is far faster. */
        public Builder emit(String which) {
            emit = Checked.word("emit", which, Reporting.Emit.values());
            return this;
        }

        /** Refuses settings that cannot work together, with an {@link IllegalArgumentException} that names one. */
        public DetectorConfig build() {
            List<String> notes = new ArrayList<>();
            Settings settings = Checked.get(() -> settings(notes));
            return new DetectorConfig(
                    streams, settings, notes.stream().map(JavaSpelling::of).toList());
        }

        private Settings settings(List<String> notes) {
            Choices choices = new Choices(
                    within,
                    far,
                    alpha,
                    quorum,
                    stream -> sites.getOrDefault(stream, impliedSites ? Sites.implied(stream) : stream),
                    window,
                    cluster,
                    confirm,
                    secondLook);
            Grid grid = within.grid(rate, bin, aggregate, sampleRate);
            Sampling sampling = new Sampling(sampleRate, PerStream.all(within.complete(filter)));
            Alignment alignment =
                    new Alignment(grid, grace, missing, 0, Alignment.DEFAULT_MAX_WAITING, maxGap, onRewind, sampling);
            if (!filter.isNone() && sampleRate != null) {
                Checked.filterSuits(alignment);
            }
            if (alignment.filter(0).isAuto()) {
                throw new IllegalArgumentException("filter(\"auto\") takes its time scale from within(); give that.");
            }
            if (features.size() > 1 && features.size() != streams.size()) {
                throw new IllegalArgumentException(
                        "feature() takes one name, or one for each of the " + streams.size() + " streams.");
            }
            boolean votes = choices.voteByDefault(streams.size());
            Evidence.Psi chosen = Objects.requireNonNullElse(psi, Evidence.usualPsi(votes));
            Evidence evidence = new Evidence(
                    Objects.requireNonNullElse(delta, within.delta(grid)),
                    features.isEmpty()
                            ? PerStream.all(Evidence.usualFeature(chosen, votes))
                            : new PerStream<>(features),
                    chosen);
            Reporting reporting = new Reporting(emit, precision, 0, SyncStatistic.Standard.CORRELATION);
            Preparation preparation = new Preparation(PerStream.all(transforms), lag);
            Settings settings = choices.settings(streams, alignment, preparation, evidence, reporting, notes::add);
            // A pair keeps the user's names, where the commands call it X and Y.
            return settings.network().streams().equals(streams) ? settings : settings.with(new Network(streams));
        }

        private String known(String stream) {
            if (!streams.contains(stream)) {
                throw new IllegalArgumentException(
                        "site() names " + Text.quote(stream) + ", which is not one of " + streams + ".");
            }
            return stream;
        }
    }
}

package io.coincide.detector.settings;

import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.Statistic;
import io.coincide.stats.Vote;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a threshold can do in a window: whether it can be reached, what chance gives, and how it may disappoint. */
public final class Thresholds {
    /** A window is long enough if a quorum at this rank reaches alpha: room for an event that lasts, and for others. */
    private static final int ROOMY_RANK = 24;

    private Thresholds() {}

    public static double defaultAlpha(Network network, long window, int delta) {
        return Math.max(0.1 / (double) window, smallestP(network, window - delta));
    }

    /** The window that follows from a threshold. */
    public static long roomyWindow(Network network, double alpha, int delta) {
        return Math.min(Vote.shared(network.size(), network.quorum(), alpha).windowFor(ROOMY_RANK), Long.MAX_VALUE / 2)
                + delta;
    }

    /** Refuses a threshold under the smallest p, and names the window that would reach it. */
    public static void requireReachable(String what, double alpha, Network network, long window, int delta) {
        long n = window - delta;
        if (n > 0 && alpha < smallestP(network, n)) {
            throw new UsageException(what + " can never fire, because the smallest p in a window of " + window + " is "
                    + Words.rounded(smallestP(network, n)) + "; " + windowFor(alpha, network, 1, delta) + ".");
        }
    }

    private static double smallestP(Network network, long n) {
        return network.size() == 2
                ? 1 / ((double) n * (double) n)
                : Vote.smallestP(network.size(), network.quorum(), Math.max(1, n));
    }

    /** Names the shortest window in which all streams at this rank are still at most alpha. */
    private static String windowFor(double alpha, Network network, long rank, int delta) {
        int choices = network.size() - network.quorum() + 1;
        double needed = (double) rank / Math.pow(alpha / choices, 1.0 / network.size());
        long n = (long) Math.ceil(needed * (1 - 1e-14));
        return needed + delta <= Settings.MAX_WINDOW
                ? "use " + Setting.WINDOW.of(n + delta) + " or more"
                : "that needs a window of about " + Words.rounded(needed) + ", above the limit of "
                        + Settings.MAX_WINDOW + ", so raise the threshold";
    }

    /**
     * The factor by which confirmed events can exceed ticks times alpha, for independent and stationary streams: 2 for
     * each stream. Empty where there is no such guarantee, as under {@code rank}, whose ψ depends on the window.
     */
    public static OptionalDouble inflation(Settings settings) {
        return settings.evidence().statistic() == Statistic.RANK
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.scalb(1.0, settings.network().size()));
    }

    /** Sentences on the ways in which these settings will disappoint. */
    public static List<String> advice(Settings settings) {
        List<String> advice = new ArrayList<>();
        Evidence evidence = settings.evidence();
        Network network = settings.network();
        double alpha = settings.alpha();
        long n = settings.stretches();
        long overlap = evidence.delta() + 1L;
        String given = Setting.ALPHA.of(Words.rounded(alpha));
        if (evidence.isVote()) {
            if (Vote.smallestP(network.size(), network.quorum(), n) * Math.pow((double) overlap, network.size())
                    > alpha) {
                advice.add("At " + given + " a real event may never be confirmed, because it fills " + overlap
                        + " overlapping stretches of each stream; "
                        + windowFor(alpha, network, overlap, evidence.delta()) + ".");
            }
            return advice;
        }
        long threshold = settings.threshold(n * n);
        if (evidence.statistic() != Statistic.MIN && evidence.statistic() != Statistic.RANK && threshold >= n) {
            advice.add("A glitch in one detector alone can fire " + given + ", because under '" + evidence.label()
                    + "' it can give p <= 1/n = " + Words.rounded(1.0 / (double) n)
                    + "; choose an alpha well under that, or " + Setting.STATISTIC.of(Statistic.MIN) + ".");
        }
        if (threshold < overlap * overlap) {
            advice.add("At " + given + " a real event may never be confirmed, because up to "
                    + Words.count(overlap * overlap) + " pairs of its own overlapping stretches count against it; "
                    + windowFor(alpha, network, overlap, evidence.delta()) + ".");
        }
        return advice;
    }

    /** Sentences on what the settings come to, in units of time where ticks have a duration. */
    public static List<String> inWords(Settings settings) {
        Grid grid = settings.alignment().grid();
        Network network = settings.network();
        String streams = network.size() == 2
                ? "Both streams must agree"
                : "At least " + network.quorum() + " of " + network.size() + " streams must agree";
        String tick = grid.seconds().isEmpty()
                ? ""
                : ", in " + (grid instanceof Grid.Bin ? "bins" : "ticks") + " of " + duration(grid, 1);
        String window = Words.count(settings.window(), "tick");
        return List.of(
                streams + tick + ". The window is "
                        + (grid.seconds().isEmpty() ? window : duration(grid, settings.window()) + " (" + window + ")")
                        + ", and a verdict takes " + duration(grid, settings.stretches() / 2 + settings.cluster())
                        + ".",
                chance(settings));
    }

    /** A sentence on how often chance confirms an event. */
    public static String chance(Settings settings) {
        String usual = "Chance confirms an event at a rate of about " + rate(settings, settings.alpha()) + " (alpha = "
                + Words.rounded(settings.alpha()) + ")";
        OptionalDouble inflation = inflation(settings);
        if (inflation.isEmpty()) {
            return usual + "; no bound is guaranteed under 'rank'.";
        }
        double bound = inflation.getAsDouble() * settings.alpha();
        return usual
                + (bound >= 1
                        ? "; with so many streams the guaranteed bound, 2^"
                                + settings.network().size() + " times that, says nothing."
                        : "; for independent, stationary streams the guaranteed bound is " + rate(settings, bound)
                                + ".");
    }

    /** If so few ticks are too few for the threshold, a sentence with the one that they do support. */
    public static Optional<String> tooShort(Settings settings, long scored) {
        Network network = settings.network();
        if (scored == 0 || scored >= roomyWindow(network, settings.alpha(), 0)) {
            return Optional.empty();
        }
        Grid grid = settings.alignment().grid();
        double supported = Vote.ofQuorum(network.size(), network.quorum(), ROOMY_RANK / (double) scored);
        return Optional.of("The recording is short for a rate of " + rate(settings, settings.alpha())
                + ", so only the clearest events can pass: its " + duration(grid, scored) + " support "
                + (supported >= 1 ? "no rate at all." : "a rate of about " + rate(settings, supported) + "."));
    }

    private static String duration(Grid grid, long ticks) {
        return grid.seconds().isEmpty()
                ? Words.count(ticks, "tick")
                : Durations.describe((double) ticks * grid.seconds().getAsDouble());
    }

    private static String rate(Settings settings, double perTick) {
        Grid grid = settings.alignment().grid();
        return grid.seconds().isEmpty()
                ? "1 in " + Words.rounded(1 / perTick) + " ticks"
                : Durations.describeRate(
                        perTick / grid.seconds().getAsDouble(),
                        settings.alpha() / grid.seconds().getAsDouble());
    }
}

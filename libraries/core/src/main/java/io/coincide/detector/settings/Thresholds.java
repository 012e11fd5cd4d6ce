package io.coincide.detector.settings;

import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.stats.Statistic;
import io.coincide.stats.vote.Vote;
import java.util.Arrays;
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
        return Math.min(
                        network.vote(alpha)
                                .windowFor(ROOMY_RANK * network.sites().largest()),
                        Long.MAX_VALUE / 2)
                + delta;
    }

    /** Refuses a threshold under the smallest p, and names the window that would reach it. */
    public static void requireReachable(String what, double alpha, Network network, long window, int delta) {
        long n = window - delta;
        if (n > 0 && alpha < smallestP(network, n)) {
            throw new UsageException(what + " can never fire, because the smallest p in a window of " + window + " is "
                    + Words.rounded(smallestP(network, n)) + "; " + windowFor(alpha, network, 1.0, delta) + ".");
        }
    }

    private static double smallestP(Network network, long n) {
        return network.size() == 2 ? 1 / ((double) n * (double) n) : bestP(network, 1.0 / (double) Math.max(1, n));
    }

    /** The vote's p if every stream has this share. */
    static double bestP(Network network, double share) {
        Sites sites = network.sites();
        if (!sites.areGrouped()) {
            return Vote.ofAll(network.size(), network.quorum(), share);
        }
        double[] shares = new double[sites.count()];
        Arrays.setAll(shares, site -> Math.min(1, sites.size(site) * share));
        return network.vote(1).of(shares, shares.length).p();
    }

    /** Names the shortest window in which all streams at this rank are still at most alpha. */
    static String windowFor(double alpha, Network network, double rank, int delta) {
        int votes = network.sites().count();
        int choices = votes - network.quorum() + 1;
        double needed = rank * network.sites().largest() / Math.pow(alpha / choices, 1.0 / votes);
        long n = (long) Math.ceil(needed * (1 - 1e-14));
        return needed + delta <= Settings.MAX_WINDOW
                ? "use " + Setting.WINDOW.of(n + delta) + " or more"
                : "that needs a window of about " + Words.rounded(needed) + ", above the limit of "
                        + Settings.MAX_WINDOW + ", so raise the threshold";
    }

    /**
     * The factor by which confirmed events can exceed ticks times alpha, for independent and stationary streams: 1 with
     * blocks, and else 2 for each vote. Empty under {@code rank}, whose ψ depends on the window.
     */
    public static OptionalDouble inflation(Settings settings) {
        int halves = settings.secondLook() == Settings.Comparison.BLOCKS
                ? 0
                : settings.network().sites().count();
        return settings.evidence().statistic() == Statistic.RANK
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.scalb(1.0, halves));
    }

    /** Sentences on what the settings come to, in units of time where ticks have a duration. */
    public static List<String> inWords(Settings settings) {
        Grid grid = settings.alignment().grid();
        Network network = settings.network();
        Sites sites = network.sites();
        String votes = sites.areGrouped() ? " sites" : " streams";
        String streams = (sites.areGrouped() ? "The streams of a site share one vote: " + sites.describe() + ". " : "")
                + (sites.count() == 2 ? "Both" : "At least " + network.quorum() + " of " + sites.count()) + votes
                + " must agree";
        String tick = grid.seconds().isEmpty()
                ? ""
                : ", in " + (grid instanceof Grid.Bin ? "bins" : "ticks") + " of " + duration(settings, 1);
        String window = Words.count(settings.window(), "tick");
        return List.of(
                streams + tick + ". The window is "
                        + (grid.seconds().isEmpty()
                                ? window
                                : duration(settings, settings.window()) + " (" + window + ")")
                        + ", and a verdict takes " + duration(settings, settings.stretches() / 2 + settings.cluster())
                        + ".",
                chance(settings));
    }

    /** A sentence on the bound on how often chance confirms an event. */
    public static String chance(Settings settings) {
        OptionalDouble inflation = inflation(settings);
        if (inflation.isEmpty()) {
            return "Under 'rank', no bound on the rate of false alarms is guaranteed.";
        }
        double factor = inflation.getAsDouble();
        int votes = settings.network().sites().count();
        String rule = votes == 2 ? "For two streams" : "With " + Setting.SECOND_LOOK.of(settings.secondLook());
        if (factor * settings.alpha() >= 1 && factor > 1) {
            return rule + " the bound on false alarms is 2^" + votes
                    + " times alpha, which says nothing here. Streams that drift can far exceed alpha.";
        }
        return "False alarms: at most " + rate(settings, factor * settings.alpha()) + " on average"
                + (factor == 1
                        ? ""
                        : " (" + Words.rounded(factor) + " times alpha, "
                                + (votes == 2 ? "for two streams)" : "in a centered window)"))
                + ", if the streams are independent and stationary.";
    }

    /**
     * If so few ticks are too few for the threshold, a sentence on what they do support: the rate at which an event is
     * confirmed that is the largest in a quorum of the streams, anywhere in the middle half of the recording.
     */
    public static Optional<String> tooShort(Settings settings, long scored) {
        Network network = settings.network();
        if (scored == 0 || scored >= Math.min(settings.stretches(), roomyWindow(network, settings.alpha(), 0))) {
            return Optional.empty();
        }
        double share =
                Math.min(1, (settings.evidence().delta() + 1.0) / (double) settings.compared(Math.max(1, scored / 2)));
        double ofQuorum = Vote.ofQuorum(
                network.sites().count(),
                network.quorum(),
                Math.min(1, share * network.sites().largest()));
        // A rate at which chance alone confirms an event in this recording is not worth naming.
        boolean quorumTells = ofQuorum * (double) scored < 1;
        double supported = quorumTells ? ofQuorum : bestP(network, share);
        String start = "The recording is short, at " + duration(settings, scored);
        if (supported <= settings.alpha()) {
            return Optional.of(start + ", so only the clearest events can pass.");
        }
        return Optional.of(start
                + (supported * (double) scored >= 1
                        ? ", so even a clear event could be chance. Give a longer one, or finer ticks by a shorter "
                                + Setting.WITHIN + "."
                        : ", so even a clear event may fail. It supports " + option(settings, supported)
                                + (quorumTells ? "." : ", if every stream sees the event.")));
    }

    /** The option that sets this threshold, or one a little above. */
    public static String option(Settings settings, double alpha) {
        // Three digits are shown, which must not round it down.
        double above = Math.min(1, alpha * 1.006);
        OptionalDouble seconds = settings.alignment().grid().seconds();
        return seconds.isEmpty()
                ? Setting.ALPHA.of(Words.rounded(above))
                : Setting.FAR.of(Durations.describeRate(above / seconds.getAsDouble(), above / seconds.getAsDouble()));
    }

    public static String duration(Settings settings, long ticks) {
        Grid grid = settings.alignment().grid();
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

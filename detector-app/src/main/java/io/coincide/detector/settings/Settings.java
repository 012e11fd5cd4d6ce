package io.coincide.detector.settings;

import io.coincide.model.Grid;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.schemas.AlertSettings;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.List;

/**
 * All that decides a detector's output. An instance is always usable: the constructor refuses the rest.
 *
 * @param window T, the samples kept of each side
 * @param cluster the most scored ticks between two detections of one event
 */
public record Settings(
        Alignment alignment,
        Preparation preparation,
        Evidence evidence,
        int window,
        double alpha,
        int cluster,
        Reporting reporting) {
    public static final int MAX_WINDOW = 10_000_000;

    /** A user's ψ of two stretches keeps all n² values. */
    public static final int MAX_GENERAL_WINDOW = 2_000;

    /** A user's ψ of two series costs T³ steps, which must fit between two commits. */
    public static final int MAX_GENERAL_SYNC_WINDOW = 1_000;

    /** Rebuilding a window after a restart computes every feature again, in T × Δ steps. */
    public static final long MAX_WINDOW_TIMES_DELTA = 10_000_000_000L;

    public Settings {
        UsageException.requireRange("--window", window, 2, MAX_WINDOW);
        int delta = evidence.delta();
        UsageException.requireRange("With --window " + window + ", --delta", delta, 0, window - 2);
        UsageException.requireRange("--window times --delta", (long) window * delta, 0, MAX_WINDOW_TIMES_DELTA);
        UsageException.requireRange("--cluster", cluster, 0, Integer.MAX_VALUE);
        if (evidence.general() != null) {
            UsageException.requireRange("With a plug-in statistic, --window", window, 2, MAX_GENERAL_WINDOW);
        }
        if (reporting.syncEvery() > 0 && reporting.sync() instanceof SyncStatistic.FromPlugin) {
            UsageException.requireRange(
                    "With a plug-in as --sync-statistic, --window", window, 2, MAX_GENERAL_SYNC_WINDOW);
        }
        if (!(alpha > 0 && alpha <= 1)) {
            throw new UsageException("--alpha must be above 0 and at most 1, not " + alpha + ".");
        }
        requireReachable("--alpha " + Words.rounded(alpha), alpha, window, delta);
    }

    /** Every tick scored exactly, on samples that carry their own ticks, with all else at its default. */
    public static Settings of(int window, double alpha, Evidence evidence) {
        return new Settings(
                new Alignment(new Grid.Exact(), 0, Alignment.Missing.SKIP),
                Preparation.NONE,
                evidence,
                window,
                alpha,
                evidence.delta() + 1,
                Reporting.EVERY_TICK);
    }

    public static double defaultAlpha(int window, int delta) {
        return Math.max(0.1 / window, smallestP(window - (long) delta));
    }

    /** Refuses a threshold under 1/n², and names the window that would reach it. */
    public static void requireReachable(String what, double alpha, int window, int delta) {
        long n = window - (long) delta;
        if (n > 0 && alpha < smallestP(n)) {
            throw new UsageException(what + " can never fire, because the smallest p in a window of " + window + " is "
                    + Words.rounded(smallestP(n)) + "; " + windowFor(alpha, 1, delta) + ".");
        }
    }

    /** Names the shortest window in which {@code side}² pairs are still at most alpha. */
    private static String windowFor(double alpha, long side, int delta) {
        long n = Math.max(1, (long) Math.min(side / Math.sqrt(alpha), 2.0 * MAX_WINDOW) - 1);
        while (n <= MAX_WINDOW && (double) (side * side) / (double) (n * n) > alpha) {
            n++;
        }
        return n + delta <= MAX_WINDOW
                ? "use --window " + (n + delta) + " or more"
                : "that needs a window of about " + Words.rounded(side / Math.sqrt(alpha)) + ", above the limit of "
                        + MAX_WINDOW + ", so raise the threshold";
    }

    private static double smallestP(long n) {
        return 1 / (double) (n * n);
    }

    /** The paper's n = T − Δ: the stretches of one side in a full window. */
    public int stretches() {
        return window - evidence.delta();
    }

    /** The largest count whose p, as it is reported, is at most alpha. */
    public long threshold(long pairs) {
        long count = (long) (alpha * (double) pairs) + 1;
        while ((double) count / (double) pairs > alpha) {
            count--;
        }
        return count;
    }

    /** Sentences on the ways in which these settings will disappoint. */
    public List<String> advice() {
        List<String> advice = new ArrayList<>();
        long n = stretches();
        long overlap = evidence.delta() + 1L;
        long threshold = threshold(n * n);
        Statistic statistic = evidence.statistic();
        boolean oneSideSuffices = statistic != Statistic.MIN && statistic != Statistic.RANK;
        if (evidence.general() == null && oneSideSuffices && threshold >= n) {
            advice.add("A glitch in one detector alone can fire --alpha " + Words.rounded(alpha) + ", because under '"
                    + evidence.label() + "' it can give p <= 1/n = " + Words.rounded(1.0 / (double) n)
                    + "; choose an alpha well under that, or --statistic min.");
        }
        if (threshold < overlap * overlap) {
            advice.add("At --alpha " + Words.rounded(alpha) + " a real event may never be confirmed, because up to "
                    + Words.count(overlap * overlap) + " pairs of its own overlapping stretches count against it; "
                    + windowFor(alpha, overlap, evidence.delta()) + ".");
        }
        return advice;
    }

    /** The settings as alerts carry them. */
    public AlertSettings describe() {
        AlertSettings out = new AlertSettings();
        out.setWindow(window);
        out.setDelta(evidence.delta());
        out.setLag(preparation.lag());
        out.setAlpha(alpha);
        out.setCluster(cluster);
        out.setStatistic(evidence.label());
        out.setXFeature(evidence.x().label());
        out.setYFeature(evidence.y().label());
        out.setXTransform(Words.of(preparation.x()));
        out.setYTransform(Words.of(preparation.y()));
        if (alignment.grid() instanceof Grid.Rate rate) {
            out.setRate(rate.hertz().toPlainString());
        } else if (alignment.grid() instanceof Grid.Bin bin) {
            out.setBin(bin.widthInSeconds());
            out.setAggregate(Words.of(bin.aggregate()));
        }
        out.setMissing(Words.of(alignment.missing()));
        out.setGrace(alignment.grace());
        return out;
    }
}

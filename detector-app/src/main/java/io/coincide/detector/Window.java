package io.coincide.detector;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Side;
import io.coincide.plugin.Plugin;
import io.coincide.stats.ShiftWindow;
import org.jspecify.annotations.Nullable;

/**
 * The last T lagged samples, seen as n pairs of stretches, with the index that counts among them. A stretch is named by
 * its age: 0 is the newest. All of this follows from the {@link History}, and none of it is stored.
 */
final class Window {
    private final Evidence evidence;
    private final int length;
    private final Lag lag;
    private final ShiftWindow features;
    private final @Nullable StretchTable table;

    /** Each sample is written twice, a stretch's length apart, so that the newest stretch is always in one piece. */
    private final double[] xs;

    private final double[] ys;
    private long samples;

    /** Builds the window that the given samples, oldest first and before the lag, lead to. */
    Window(Settings settings, double[] pastX, double[] pastY) {
        evidence = settings.evidence();
        length = evidence.delta() + 1;
        lag = new Lag(settings.preparation().lag());
        features = new ShiftWindow(evidence.statistic(), settings.stretches());
        Plugin.StretchStatistic general = evidence.general();
        table = general == null ? null : new StretchTable(general, settings.stretches());
        xs = new double[2 * length];
        ys = new double[2 * length];
        int stretches = 0;
        for (int i = 0; i < pastX.length; i++) {
            if (advance(pastX[i], pastY[i])) {
                // The features overwrite samples that have been read, which spares two arrays of size T.
                pastX[stretches] = evidence.x().of(xs, oldest(), length);
                pastY[stretches++] = evidence.y().of(ys, oldest(), length);
            }
        }
        if (stretches > 0) {
            features.load(pastX, pastY, stretches);
        }
    }

    /** Takes the next samples before the lag, and returns whether they complete a stretch. */
    boolean add(double x, double y) {
        if (!advance(x, y)) {
            return false;
        }
        features.add(evidence.x().of(xs, oldest(), length), evidence.y().of(ys, oldest(), length));
        return true;
    }

    private boolean advance(double x, double y) {
        if (!lag.add(x, y)) {
            return false;
        }
        int slot = oldest();
        xs[slot] = lag.x();
        xs[slot + length] = lag.x();
        ys[slot] = lag.y();
        ys[slot + length] = lag.y();
        boolean whole = ++samples >= length;
        if (whole && table != null) {
            table.add(xs, ys, oldest(), length);
        }
        return whole;
    }

    private int oldest() {
        return length == 1 ? 0 : (int) (samples % length);
    }

    /** The newest X, after the lag. */
    double x() {
        return lag.x();
    }

    double y() {
        return lag.y();
    }

    /** The lagged samples that have passed through since this window was built. */
    long samples() {
        return samples;
    }

    int stretches() {
        return features.size();
    }

    long pairs() {
        return (long) stretches() * stretches();
    }

    int newestRank(Side side) {
        return side == Side.X ? features.rankX(0) : features.rankY(0);
    }

    double newestPsi() {
        return table != null ? table.psi(0) : features.psi(0);
    }

    long count(int age) {
        return table != null ? table.count(age) : features.count(age);
    }

    /** The newest count if it is at most a limit. If it is not, either the count or -1. */
    long newestCountIfAtMost(long limit) {
        return table != null ? table.count(0) : features.countIfAtMost(0, limit);
    }

    long newestUpperBound(double precision) {
        return features.upperBound(0, precision);
    }

    long bytes() {
        return features.bytes() + lag.bytes() + 32L * length + (table == null ? 0 : table.bytes());
    }
}

package io.coincide.api;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.model.Sample;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Statistic;
import io.coincide.stats.whole.EventSearch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The paper's two tests on a whole recording of two series, in which the values at one index are simultaneous. Every
 * method throws an {@link IllegalArgumentException} for what it cannot test, with the reason.
 */
public final class WholeRecording {
    private final double[] x;
    private final double[] y;

    /**
     * The outcome of a test: p is {@code count / pairs}.
     *
     * @param index where the stretch ends; for {@link #sync}, the last of the recording
     * @param count the shifts of the series against each other whose statistic is at least this one
     */
    public record Finding(int index, double statistic, long count, long pairs) {
        /** The p-value, before any correction for the number of times tested. */
        public double p() {
            return (double) count / (double) pairs;
        }
    }

    /** Takes copies of two series of one length, without missing values. */
    public WholeRecording(double[] x, double[] y) {
        if (x.length != y.length || x.length < 2 || x.length > Settings.MAX_WINDOW) {
            throw new IllegalArgumentException("The series must have one length, from 2 to " + Settings.MAX_WINDOW
                    + ", not " + x.length + " and " + y.length + ".");
        }
        for (int i = 0; i < x.length; i++) {
            if (!Sample.usable(x[i]) || !Sample.usable(y[i])) {
                throw new IllegalArgumentException(
                        "A value is missing at index " + i + "; leave it out of both series.");
            }
        }
        this.x = x.clone();
        this.y = y.clone();
    }

    /** The times at which x + y is significant at this level, after Bonferroni's correction for testing them all. */
    public List<Finding> events(double alpha) {
        return events(alpha, "sum", "sum", 0);
    }

    /** The same for stretches of delta + 1 values, with a statistic and a feature as in {@link DetectorConfig}. */
    public List<Finding> events(double alpha, String statistic, String feature, int delta) {
        if (!(alpha > 0 && alpha <= 1)) {
            throw new IllegalArgumentException("alpha must be above 0 and at most 1, not " + alpha + ".");
        }
        Statistic psi = Checked.word("events", statistic, Statistic.values());
        Feature kind = Checked.word("events", feature, Feature.Standard.values());
        int[] times = IntStream.range(0, x.length - requireDelta(delta)).toArray();
        EventSearch search = EventSearch.of(psi, features(x, kind, delta), features(y, kind, delta), -1);
        return search.test(times, search.limit(alpha, times.length), EventSearch.Steps.NONE).listed().stream()
                .map(one -> new Finding(one.index() + delta, psi.report(one.psi()), one.count(), one.pairs()))
                .toList();
    }

    private static double[] features(double[] series, Feature feature, int delta) {
        double[] features = new double[series.length - delta];
        Arrays.setAll(features, i -> feature.of(series, i, delta + 1));
        return features;
    }

    /** Whether the series move together throughout, by their correlation. */
    public Finding sync() {
        return sync(SyncStatistic.Standard.CORRELATION, 0);
    }

    /** The same for counts of spikes, by the coincidences at most delta apart. */
    public Finding sync(int delta) {
        return sync(SyncStatistic.Standard.COINCIDENCES, requireDelta(delta));
    }

    /** The same by a statistic of your own, which is called for every pair of shifts. */
    public Finding sync(Plugin.SeriesStatistic own) {
        return sync(new SyncStatistic.FromPlugin(own), 0);
    }

    private Finding sync(SyncStatistic statistic, int delta) {
        return statistic
                .test(x, y, delta, 0, -1)
                .map(test -> new Finding(x.length - 1, test.statistic(), test.count(), test.pairs()))
                .orElseThrow(() -> new IllegalArgumentException(
                        "A series is constant, or holds other values than the counts that coincidences need."));
    }

    private int requireDelta(int delta) {
        int most = Math.min(x.length - 2, Evidence.MAX_DELTA);
        if (delta < 0 || delta > most) {
            throw new IllegalArgumentException("delta must be between 0 and " + most + ", not " + delta + ".");
        }
        return delta;
    }
}

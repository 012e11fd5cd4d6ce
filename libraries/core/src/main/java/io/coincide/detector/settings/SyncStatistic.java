package io.coincide.detector.settings;

import io.coincide.model.Words;
import io.coincide.plugin.Plugin;
import io.coincide.stats.whole.Synchronicity;
import java.util.Optional;

/** A ψ of two whole series, with the circular-shift test that goes with it. */
public sealed interface SyncStatistic {
    /**
     * Runs the test, or gives nothing if a series is constant, or {@code coincidences} gets other values than counts.
     *
     * @param excludeNear leaves out shifts up to this size; -1 leaves out none
     */
    Optional<Synchronicity.Result> test(double[] x, double[] y, int delta, double epsilon, int excludeNear);

    String label();

    /** The statistics for which T shifts stand for all T². */
    enum Standard implements SyncStatistic {
        CORRELATION,
        COINCIDENCES;

        @Override
        public Optional<Synchronicity.Result> test(double[] x, double[] y, int delta, double epsilon, int excludeNear) {
            return this == CORRELATION
                    ? Synchronicity.correlation(x, y, epsilon, excludeNear)
                    : Synchronicity.coincidences(x, y, delta, epsilon, excludeNear);
        }

        @Override
        public String label() {
            return Words.of(this);
        }
    }

    /** A user's statistic, evaluated on all T² shifts. It may throw {@link PluginException}. */
    record FromPlugin(Plugin.SeriesStatistic plugin) implements SyncStatistic {
        @Override
        public Optional<Synchronicity.Result> test(double[] x, double[] y, int delta, double epsilon, int excludeNear) {
            return Synchronicity.general(
                    x, y, (a, b) -> PluginException.guard(plugin, () -> plugin.of(a, b)), epsilon, excludeNear);
        }

        @Override
        public String label() {
            return plugin.name();
        }
    }
}

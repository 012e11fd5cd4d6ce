package io.coincide.detector.score;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.detector.state.Mark;
import io.coincide.model.Setting;
import io.coincide.result.Sync;
import io.coincide.stats.whole.Synchronicity;

/** The paper's test of synchronicity on a pair's window. */
final class LiveSync {
    private LiveSync() {}

    static Sync of(Settings settings, Mark newest, History history) {
        SyncStatistic statistic = settings.reporting().sync();
        double[][] sides = history.pairWindow();
        return statistic
                .test(sides[0], sides[1], settings.evidence().delta(), 0, -1)
                .map(test -> new Sync(
                        newest.tick(),
                        newest.timeText(),
                        statistic.label(),
                        test.statistic(),
                        test.count(),
                        test.pairs(),
                        test.p(),
                        null))
                .orElseGet(() -> new Sync(
                        newest.tick(),
                        newest.timeText(),
                        statistic.label(),
                        null,
                        null,
                        null,
                        null,
                        whyUntestable(settings.network(), sides[0], sides[1])));
    }

    private static String whyUntestable(Network pair, double[] x, double[] y) {
        if (Synchronicity.isConstant(x) || Synchronicity.isConstant(y)) {
            return pair.name(Synchronicity.isConstant(x) ? 0 : 1)
                    + " is constant in this window, so there is nothing to compare.";
        }
        return Setting.SYNC_STATISTIC.of("coincidences") + " needs counts of spikes, which "
                + pair.name(Synchronicity.isSpikeCounts(x) ? 1 : 0) + " does not hold in this window; give "
                + Setting.BIN.of("WIDTH") + " " + Setting.AGGREGATE.of("count") + " " + Setting.MISSING.of("zero")
                + ", or use correlation.";
    }
}

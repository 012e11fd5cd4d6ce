package io.coincide.detector.score;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.detector.state.Mark;
import io.coincide.model.Setting;
import io.coincide.schemas.Sync;
import io.coincide.stats.Synchronicity;

/** The paper's test of synchronicity on a pair's window. */
final class LiveSync {
    private LiveSync() {}

    static Sync of(Settings settings, Mark newest, History history) {
        SyncStatistic statistic = settings.reporting().sync();
        Sync sync = new Sync();
        sync.setTick(newest.tick());
        sync.setTime(newest.timeText());
        sync.setName(statistic.label());
        double[][] sides = history.pairWindow();
        statistic
                .test(sides[0], sides[1], settings.evidence().delta(), 0, -1)
                .ifPresentOrElse(
                        result -> {
                            sync.setStatistic(result.statistic());
                            sync.setCount(result.count());
                            sync.setPairs(result.pairs());
                            sync.setP(result.p());
                        },
                        () -> sync.setMessage(whyUntestable(settings.network(), sides[0], sides[1])));
        return sync;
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

package io.coincide.detector.score;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Look;
import io.coincide.plugin.Plugin;
import io.coincide.stats.Extreme;
import io.coincide.stats.count.ShiftWindow;
import org.jspecify.annotations.Nullable;

/** The paper's test: p is the share of all n² pairs of stretches whose ψ is at least that of one tick. */
final class PairWindow implements Window {
    private final Settings settings;
    private final ShiftWindow features;
    private final @Nullable StretchTable table;

    // The threshold on the count, and the size that it is for.
    private long threshold;
    private int thresholdSize;

    PairWindow(Settings settings, History history, Stretches stretches) {
        this.settings = settings;
        int capacity = (int) settings.stretches();
        features = new ShiftWindow(settings.evidence().statistic(), capacity);
        Plugin.StretchStatistic general = settings.evidence().general();
        table = general == null ? null : new StretchTable(general, capacity);

        double[][] past = new double[2]
                [(int) Math.max(0, history.filled() - settings.evidence().delta())];
        int[] size = {0};
        history.forEach((values, once) -> {
            if (stretches.add(values)) {
                addToTable(stretches);
                past[0][size[0]] = stretches.features()[0];
                past[1][size[0]++] = stretches.features()[1];
            }
        });
        if (size[0] > 0) {
            features.load(past[0], past[1], size[0]);
        }
    }

    @Override
    public void add(Stretches stretches) {
        addToTable(stretches);
        features.add(stretches.features()[0], stretches.features()[1]);
    }

    private void addToTable(Stretches stretches) {
        if (table != null) {
            table.add(stretches.stretch(0), stretches.stretch(1));
        }
    }

    @Override
    public void keepNewest(long stretches) {
        features.keepNewest((int) Math.min(stretches, features.size()));
    }

    @Override
    public long size() {
        return features.size();
    }

    @Override
    public Look look(long age) {
        return look((int) age, table != null ? table.count((int) age, features.size()) : features.count((int) age));
    }

    @Override
    public @Nullable Look ifPassing(long age) {
        long count = table != null
                ? table.count((int) age, features.size())
                : features.countIfAtMost((int) age, threshold());
        return count >= 0 && count <= threshold() ? look((int) age, count) : null;
    }

    @Override
    public boolean passes(Look look) {
        return look.p() <= settings.alpha();
    }

    @Override
    public Look roughLook(double precision) {
        return look(0, features.upperBound(0, precision));
    }

    @Override
    public boolean canBeRough() {
        return table == null;
    }

    private Look look(int age, long count) {
        double psi = table != null ? table.psi(age) : features.psi(age);
        return new Look.Count(psi, settings.evidence().report(psi), count, size() * size());
    }

    private long threshold() {
        if (thresholdSize != features.size()) {
            thresholdSize = features.size();
            threshold = settings.threshold(size() * size());
        }
        return threshold;
    }

    @Override
    public long newestRank(int stream) {
        return stream == 0 ? features.rankX(0) : features.rankY(0);
    }

    @Override
    public Extreme extreme(int stream) {
        return features.extreme(stream == 0);
    }

    /** Of a plug-in's ψ nothing is known. */
    @Override
    public boolean couldPass(long[] ranks) {
        long n = settings.stretches();
        return table != null || inFull(ranks[0], n) * inFull(ranks[1], n) <= settings.threshold(n * n);
    }

    /** Ties grow with the window. */
    private long inFull(long rank, long n) {
        return rank == 1 ? 1 : rank * n / size();
    }

    @Override
    public long bytes() {
        return features.bytes() + (table == null ? 0 : table.bytes());
    }
}

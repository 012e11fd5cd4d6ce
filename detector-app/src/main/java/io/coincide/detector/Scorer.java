package io.coincide.detector;

import io.coincide.detector.settings.PluginException;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import io.coincide.stats.Synchronicity;
import org.jspecify.annotations.Nullable;

/** From joined ticks to scores: the transforms, the window, the count, and the events that follow. */
final class Scorer implements Aligner.Sink {
    private final Settings settings;
    private final Listener listener;
    private final History history;
    private final EventTracker events;
    private final long fullThreshold;
    private TailEstimate tail;

    /** Built at the first tick, so that a pair which is opened only to report its status stays small. */
    private @Nullable Window window;

    private long undefined;
    private long scored;
    private long tested;
    private long detections;
    private long suspectTicks;

    Scorer(String key, Settings settings, Store store, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        boolean remembers = !store.equals(Store.NONE) || settings.reporting().syncEvery() > 0;
        history = new History(settings.preparation(), remembers ? settings.window() : 0, store);
        events = new EventTracker(key, settings, store, listener);
        fullThreshold = settings.threshold((long) settings.stretches() * settings.stretches());
        tail = new TailEstimate(settings.stretches(), settings.alpha());
    }

    @Override
    public void tick(long tick, @Nullable Time time, double x, double y) {
        try {
            if (window == null) {
                window = new Window(settings, history.column(Side.X), history.column(Side.Y));
            }
            if (!history.add(x, y)) {
                undefined++;
            } else if (window.add(history.x(), history.y())) {
                score(window, tick, time);
            }
        } catch (PluginException e) {
            throw e.at(tick);
        }
    }

    @Override
    public void end() {
        events.recordingEnded(tail);
    }

    private void score(Window window, long tick, @Nullable Time time) {
        Reporting reporting = settings.reporting();
        boolean ready = window.stretches() == settings.stretches();
        boolean everyTick = reporting.emit() == Reporting.Emit.ALL;
        long threshold = ready ? fullThreshold : settings.threshold(window.pairs());
        long count = -1;
        if (everyTick && reporting.precision() == 0) {
            count = window.count(0);
        } else if (everyTick || ready) {
            count = window.newestCountIfAtMost(threshold);
        }
        boolean detection = ready && count >= 0 && count <= threshold;
        scored++;
        if (ready) {
            tested++;
            tail.add(window.newestRank(Side.X), window.newestRank(Side.Y));
            suspectTicks += tail.isClearlyInExcess() ? 1 : 0;
        }
        Event found = null;
        if (everyTick || detection) {
            double psi = window.newestPsi();
            double statistic = settings.evidence().report(psi);
            long shown = count >= 0 ? count : window.newestUpperBound(reporting.precision());
            long pairs = window.pairs();
            double p = (double) shown / (double) pairs;
            listener.score(new Score(
                    tick,
                    text(time),
                    window.x(),
                    window.y(),
                    statistic,
                    shown,
                    pairs,
                    p,
                    ready,
                    detection,
                    count >= 0));
            if (detection) {
                detections++;
                Event.Mark mark = new Event.Mark(scored, tick, time);
                found = new Event(mark, mark, mark, psi, statistic, count, pairs);
            }
        }
        events.advance(scored, found, window, tail);
        if (ready && reporting.syncEvery() > 0 && (tested - 1) % reporting.syncEvery() == 0) {
            listener.sync(sync(reporting.sync(), tick, time));
        }
    }

    private Sync sync(SyncStatistic statistic, long tick, @Nullable Time time) {
        Sync sync = new Sync();
        sync.setTick(tick);
        sync.setTime(text(time));
        sync.setName(statistic.label());
        double[] x = history.window(Side.X);
        double[] y = history.window(Side.Y);
        statistic
                .test(x, y, settings.evidence().delta(), 0, -1)
                .ifPresentOrElse(
                        result -> {
                            sync.setStatistic(result.statistic());
                            sync.setCount(result.count());
                            sync.setPairs(result.pairs());
                            sync.setP(result.p());
                        },
                        () -> sync.setMessage(whyUntestable(x, y)));
        return sync;
    }

    private static String whyUntestable(double[] x, double[] y) {
        if (Synchronicity.isConstant(x) || Synchronicity.isConstant(y)) {
            return (Synchronicity.isConstant(x) ? Side.X : Side.Y)
                    + " is constant in this window, so there is nothing to compare.";
        }
        return "--sync-statistic coincidences needs counts of spikes, which "
                + (Synchronicity.isSpikeCounts(x) ? Side.Y : Side.X)
                + " does not hold in this window; give --bin WIDTH --aggregate count --missing zero,"
                + " or use correlation.";
    }

    private static @Nullable String text(@Nullable Time time) {
        return time == null ? null : time.toString();
    }

    int filled() {
        return window == null ? history.filled() : (int) Math.min(settings.window(), window.samples());
    }

    TailEstimate tail() {
        return tail;
    }

    long scored() {
        return scored;
    }

    void describe(Status status) {
        status.setWindow(settings.window());
        status.setFilled(filled());
        status.setAlpha(settings.alpha());
        status.setUndefined(undefined);
        status.setScored(scored);
        status.setTested(tested);
        status.setDetections(detections);
        status.setSuspectTicks(suspectTicks);
        status.setTailEstimate(tail.estimate());
        events.describe(status);
    }

    long bytes() {
        return history.bytes() + events.bytes() + (window == null ? 0 : window.bytes());
    }

    void save(StateWriter head) {
        head.integer(undefined)
                .integer(scored)
                .integer(tested)
                .integer(detections)
                .integer(suspectTicks);
        history.save(head);
        events.save(head);
        tail.save(head);
    }

    void restore(StateReader head, boolean sameTransforms, boolean sameSettings) {
        undefined = head.integer();
        scored = head.integer();
        tested = head.integer();
        detections = head.integer();
        suspectTicks = head.integer();
        history.restore(head, sameTransforms);
        events.restore(head, sameSettings);
        tail.restore(head);
        if (!sameSettings) {
            tail = new TailEstimate(settings.stretches(), settings.alpha());
        }
    }
}

package io.coincide.streams.task;

import io.coincide.detector.Detector;
import io.coincide.detector.Health;
import io.coincide.detector.Silence;
import io.coincide.detector.Steadying;
import io.coincide.detector.StreamClocks;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.result.Status;
import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.spec.Timing;
import io.coincide.streams.store.Bookmark;
import io.coincide.streams.store.Origin;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * One network in a task: its detector, while that is in memory, and the clocks that drive its status.
 *
 * <pre>
 *             open            save
 *   stored ---------> busy ---------> idle
 *     ^                ^     open     | |
 *     |                +--------------+ |
 *     +---------------------------------+ drop
 * </pre>
 *
 * <p>The first load may change the detector, and publish alerts, if the settings have changed. So it is an {@link
 * #open}, which is saved. Later loads change nothing, and a status can be read from one that is thrown away.
 */
final class NetworkRunner {
    /** The most samples that are taken in, in all streams together, ahead of their scoring. */
    private static final long CROWD = 2_000_000;

    private static final int FEW_TURNS = 100;

    /** The place among the idle networks of the {@link ThreadBudget}, which owns this field; -1 unless idle. */
    int place = -1;

    private final TaskContext task;
    private final byte[] key;
    private final NetworkSpec spec;
    private final Settings settings;
    private final StreamClocks clocks;
    private final Steadying steadying;
    private final Sources sources;
    private final Gauges gauges;
    private final Bookmark bookmark = new Bookmark();
    private @Nullable Detector detector;
    private boolean opened;
    private long bytes;
    private boolean behind = true;
    private boolean crowded;

    /** Turns since the last look at all streams, which is taken so seldom that a record costs the same for any K. */
    private int unchecked;

    private long turnsSinceSave;

    private @Nullable Health reported;
    private Status.@Nullable State reportedState;
    private long reportedAt;
    private int reportedSilent;
    private List<TopicPartition> reportedHeldUp = List.of();

    /** Where the record that is being taken in was read. */
    private TopicPartition source = Origin.UNKNOWN.place();

    NetworkRunner(TaskContext task, byte[] key, NetworkSpec spec, long now) {
        this.task = task;
        this.key = key;
        this.spec = spec;
        settings = spec.settings();
        Timing timing = task.spec().timing();
        clocks = new StreamClocks(settings, timing.silence(), timing.maxDelay(), now);
        steadying = new Steadying(timing.silence());
        sources = new Sources(spec.streams());
        gauges = task.outlet().gauges(spec);
        reportedAt = now;
    }

    byte[] key() {
        return key;
    }

    NetworkSpec spec() {
        return spec;
    }

    boolean hasBeenOpened() {
        return opened;
    }

    boolean isBusy() {
        return detector != null && place < 0;
    }

    /** The detector, for a change that the caller must {@link #save} at the next commit. */
    Detector open() {
        task.budget().removeIdle(this);
        if (detector == null) {
            detector = load();
        }
        if (!opened) {
            opened = true;
            bookmark.read(detector.bookmark());
            if (bookmark.heard() == 0 || task.spec().timing().retireAfter() == null) {
                heard(reportedAt);
            }
        }
        return detector;
    }

    private Detector load() {
        return new Detector(task.spec().name(key), settings, task.outlet().listener(key, spec), task.storeOf(key));
    }

    private Detector view() {
        return detector != null ? detector : load();
    }

    /** Moves on to a record, or returns false if that has been used already. The network must be busy. */
    boolean advance(Origin origin, long now) {
        heard(now);
        source = origin.place();
        return bookmark.advance(origin);
    }

    private void heard(long now) {
        bookmark.heard(task.spec().timing().retireAfter() == null ? 0 : now);
    }

    /** Returns false if none of the sample could be used. */
    boolean accept(int stream, Sample sample, Supplier<byte[]> receipt, long now) {
        boolean used = open().accept(stream, sample, receipt);
        clocks.heard(stream, used, now);
        sources.heard(stream, source);
        if (sample.closes()) {
            // The end of a recording is reported even if the health stays as it is.
            reported = null;
        }
        return used;
    }

    void countRejected(int stream, Rejection reason, long now) {
        clocks.heard(stream, false, now);
        open().count(stream, reason);
    }

    /** Scores what can be scored, for about so long at most, and reports any change. The network must be busy. */
    void work(long nanos, long now) {
        Detector busy = open();
        ThreadBudget budget = task.budget();
        long before = busy.scored();
        long start = budget.nanos();
        behind = !budget.admits(start, bytes, settings.windowBytes());
        while (!behind && busy.step()) {
            behind = budget.nanos() - start >= nanos;
        }
        boolean scored = busy.scored() > before;
        if (scored) {
            gauges.scored(busy.scored() - before);
        }
        unchecked++;
        if (isLookDue(scored)) {
            weigh(busy.bytes());
            crowded = behind && isCrowded(busy);
            unchecked = 0;
            if (!behind && !busy.health(clocks.silence(now)).equals(reported)) {
                report(busy, now);
            }
        }
    }

    /** A look at all streams costs more than a tick, and under load few of a transaction's turns get one. */
    private boolean isLookDue(boolean scored) {
        if (reported == null) {
            return true;
        }
        if (++turnsSinceSave > FEW_TURNS && unchecked < FEW_TURNS && !behind && !crowded) {
            return false;
        }
        return scored || 2 * unchecked >= spec.streams().size();
    }

    /** Whether there may be more to score. */
    boolean isBehind() {
        return behind;
    }

    /** Whether so much waits that further records had better stay in Kafka. */
    boolean isCrowded() {
        return crowded;
    }

    private boolean isCrowded(Detector busy) {
        int streams = spec.streams().size();
        long[] waiting =
                IntStream.range(0, streams).mapToLong(busy::waiting).sorted().toArray();
        return waiting[streams - settings.network().quorum()] > CROWD / streams
                || waiting[streams - 1] > settings.alignment().maxWaiting() / 2;
    }

    /** The application's horizon, as far as it holds for this network. */
    Horizon narrow(Horizon horizon) {
        return sources.narrow(horizon);
    }

    /** The faults of the streams that hold the others back and should be given up now, if there are any. */
    Optional<Silence> findLost(Horizon horizon, long now) {
        return clocks.look(horizon.since(), horizon.through(), now, this::view)
                .filter(lost -> task.spec().timing().givesUp());
    }

    /** The time of the last record is stored, so that restarts do not keep a dead key alive. */
    boolean isRetired(Horizon horizon) {
        Timing timing = task.spec().timing();
        Duration after = timing.retireAfter();
        return after != null
                && !behind
                && horizon.through() - bookmark.heard() >= after.toMillis()
                && horizon.silenceAfter(0) >= timing.listening().toMillis();
    }

    /** Sends a status if the time calls for one, or the last records have changed the health. */
    void reportIfDue(long now) {
        boolean due = isRepeatDue(now)
                || clocks.countSilent(now) != reportedSilent
                || !sources.heldUp().equals(reportedHeldUp);
        if (due || (unchecked > 0 && !behind)) {
            Detector source = view();
            unchecked = 0;
            if (due || !source.health(clocks.silence(now)).equals(reported)) {
                report(source, now);
            }
        }
    }

    private boolean isRepeatDue(long now) {
        return now - reportedAt >= task.spec().timing().statusEvery().toMillis();
    }

    private void report(Detector source, long now) {
        Silence silence = clocks.silence(now);
        Status status = steadying.steady(source.status(silence), now);
        // A status that is held would otherwise be repeated at every flap.
        if (!steadying.isHolding() || status.state() != reportedState || isRepeatDue(now)) {
            if (sources.heldUp().isEmpty()) {
                task.outlet().status(key, status, behind, settings);
            } else {
                task.outlet().heldUp(key, status, behind, settings, sources.heldUp());
            }
            gauges.reported(status);
            reportedState = status.state();
            reportedAt = now;
        }
        reported = behind ? null : source.health(silence);
        reportedSilent = clocks.countSilent(now);
        reportedHeldUp = sources.heldUp();
    }

    void save() {
        Detector busy = open();
        busy.bookmark(bookmark.toBytes(task.ledger()));
        busy.save();
        turnsSinceSave = 0;
        weigh(busy.bytes());
        gauges.saved(busy);
        task.budget().addIdle(this);
    }

    /** Frees the detector. What it has not saved is lost, as it must be when the task is rolled back. */
    void drop() {
        task.budget().removeIdle(this);
        detector = null;
        weigh(0);
    }

    /** The network leaves this task. */
    void close() {
        drop();
        gauges.close();
    }

    private void weigh(long now) {
        if (now != bytes) {
            task.budget().addBytes(now - bytes);
            gauges.grew(now - bytes);
            bytes = now;
        }
    }
}

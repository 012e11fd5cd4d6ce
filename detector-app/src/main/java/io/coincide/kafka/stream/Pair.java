package io.coincide.kafka.stream;

import io.coincide.detector.Detector;
import io.coincide.detector.Health;
import io.coincide.detector.Silence;
import io.coincide.kafka.wire.Keys;
import io.coincide.model.Side;
import io.coincide.model.Statuses;
import io.coincide.schemas.Status;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One pair in a task: its detector, while that is in memory, and the clocks that drive its status. The clocks are not
 * stored, so silence is counted from the start of the task at the earliest.
 *
 * <pre>
 *             open            save
 *   stored ---------> busy ---------> idle
 *     ^                ^     open     | |
 *     |                +--------------+ |
 *     +---------------------------------+ drop
 * </pre>
 */
final class Pair {
    /** The most samples that are taken in, on both sides, ahead of their scoring. */
    private static final long CROWD = 1_000_000;

    /** What the pairs of one task share. */
    record Task(
            TopologySpec spec,
            KeyValueStore<Bytes, byte[]> store,
            Publisher publisher,
            ThreadBudget budget,
            Meters meters) {}

    /** The place among the idle pairs of the {@link ThreadBudget}, which owns this field; -1 unless idle. */
    int place = -1;

    private final Task task;
    private final byte[] key;
    private @Nullable Detector detector;

    // What was last added to the meters.
    private long bytes;
    private long waitingX;
    private long waitingY;

    private long heardX;
    private long heardY;
    private boolean behind = true;
    private @Nullable Health reported;
    private long reportedAt;
    private int reportedSilent;

    Pair(Task task, byte[] key, long now) {
        this.task = task;
        this.key = key;
        heardX = now;
        heardY = now;
        reportedAt = now;
        task.meters.addPairs(1);
    }

    boolean isBusy() {
        return detector != null && place < 0;
    }

    /** The detector, for a change that the caller must {@link #save} at the next commit. */
    Detector open() {
        task.budget.removeIdle(this);
        if (detector == null) {
            detector = load();
        }
        return detector;
    }

    private Detector load() {
        return new Detector(
                Keys.name(key), task.spec.settings(), task.publisher.listener(key), new PairStore(task.store, key));
    }

    void heard(Side side, long now) {
        if (side == Side.X) {
            heardX = now;
        } else {
            heardY = now;
        }
    }

    /** The end of a recording is reported even if the health stays as it is. */
    void reportWhenCaughtUp() {
        reported = null;
    }

    /** Scores what can be scored, for about so long at most, and reports any change. The pair must be busy. */
    void work(long nanos, long now) {
        Detector busy = open();
        long before = busy.scored();
        long start = System.nanoTime();
        behind = !task.budget.admits(start, bytes, task.spec.settings().windowBytes());
        while (!behind && busy.step()) {
            behind = System.nanoTime() - start >= nanos;
        }
        weigh(busy.bytes());
        if (busy.scored() > before) {
            task.meters.scored(busy.scored() - before);
        }
        if (!behind && !busy.health(silence(now)).equals(reported)) {
            report(busy, now);
        }
    }

    /** Whether there may be more to score. */
    boolean isBehind() {
        return behind;
    }

    /** Whether so much waits that further records had better stay in Kafka. The pair must be busy. */
    boolean isCrowded() {
        long x = open().waiting(0);
        long y = open().waiting(1);
        return Math.min(x, y) > CROWD
                || Math.max(x, y) > task.spec.settings().alignment().maxWaiting() / 2;
    }

    /** Whether the time alone calls for a status. */
    boolean isDue(long now) {
        return now - reportedAt >= task.spec.statusEvery().toMillis() || silent(now) != reportedSilent;
    }

    void report(long now) {
        report(detector != null ? detector : load(), now);
    }

    private void report(Detector source, long now) {
        Silence silence = silence(now);
        Status status = Statuses.toPair(source.status(silence));
        status.setBehind(behind);
        task.publisher.status(key, status);
        reported = behind ? null : source.health(silence);
        reportedAt = now;
        reportedSilent = silent(now);
    }

    private Silence silence(long now) {
        return new Silence(stream -> now - (stream == 0 ? heardX : heardY), task.spec.silence());
    }

    /** A bit for each silent side. */
    private int silent(long now) {
        long limit = task.spec.silence().toMillis();
        return (now - heardX >= limit ? 1 : 0) | (now - heardY >= limit ? 2 : 0);
    }

    void save() {
        Detector busy = open();
        busy.save();
        weigh(busy.bytes());
        count(busy.waiting(0), busy.waiting(1));
        task.budget.addIdle(this);
    }

    /** Frees the detector. What it has not saved is lost, as it must be when the task is rolled back. */
    void drop() {
        task.budget.removeIdle(this);
        detector = null;
        weigh(0);
    }

    /** The task is closed. */
    void forget() {
        drop();
        count(0, 0);
        task.meters.addPairs(-1);
    }

    private void weigh(long now) {
        if (now != bytes) {
            task.budget.addBytes(now - bytes);
            task.meters.addBytes(now - bytes);
            bytes = now;
        }
    }

    private void count(long x, long y) {
        task.meters.addWaiting(x - waitingX, y - waitingY);
        waitingX = x;
        waitingY = y;
    }
}

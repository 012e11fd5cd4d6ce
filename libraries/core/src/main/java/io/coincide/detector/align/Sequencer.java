package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * Puts one stream's samples in the order of their ticks, gathers them into bins, and closes each tick as soon as
 * nothing acceptable could change or precede it.
 *
 * <p>Invariant: every accepted tick up to {@code closed} has gone to the queue, in ascending order, and no tick up to
 * there will be accepted again. The accepted ticks above it are open. None of this looks at the other streams, apart
 * from the limit on the queue's length.
 */
final class Sequencer {
    /** Open ticks are held in memory. Beyond this many, the oldest closes although its grace has not run out. */
    static final int MAX_OPEN = 100_000;

    private final boolean binned;
    private final long grace;
    private final long maxWaiting;
    private final TickQueue queue;
    private final OpenTicks open;
    private long expected = Long.MIN_VALUE;

    private final Watermark newest;
    private final Watermark closed;

    /** Up to here ticks are late whatever the grace. */
    private final Watermark sealed;

    private @Nullable Time newestTime;
    private long accepted;
    private long missing;
    private long closedEarly;

    Sequencer(Alignment alignment, Store store, int stream, Slots slots, long records) {
        binned = alignment.grid() instanceof Grid.Bin;
        // A filter needs its samples in order, so there the grace has been waited out before.
        grace = alignment.filter(stream).isNone() ? alignment.grace() : 0;
        maxWaiting = alignment.maxWaiting();
        newest = slots.get(HeadLayout.NEWEST);
        closed = slots.get(HeadLayout.CLOSED);
        sealed = slots.get(HeadLayout.SEALED);
        newestTime = slots.get(HeadLayout.NEWEST_TIME);
        accepted = slots.get(HeadLayout.ACCEPTED);
        missing = slots.get(HeadLayout.MISSING);
        closedEarly = slots.get(HeadLayout.CLOSED_EARLY);

        queue = new TickQueue(store, stream, slots);
        Aggregate aggregate = alignment.grid() instanceof Grid.Bin bin ? bin.aggregate() : Aggregate.SUM;
        open = new OpenTicks(
                store, stream, slots, aggregate, records, tick -> newest.covers(tick) && !closed.covers(tick));
    }

    /** Takes the samples of one tick, which outside bins are one, or says why not. */
    @Nullable
    Rejection offer(long tick, double[] values, int from, int to, @Nullable Time time) {
        if (isLate(tick)) {
            return Rejection.LATE;
        }
        if (closed.covers(tick) || (!binned && open.size() > 0 && open.contains(tick))) {
            return binned ? Rejection.LATE : Rejection.DUPLICATE;
        }
        if (queue.size() >= maxWaiting) {
            return Rejection.OVERFLOW;
        }
        if (newest.raise(tick)) {
            newestTime = time;
        }
        accepted += to - from;
        if (open.size() == 0 && isSettled(tick)) {
            boolean usable = Sample.usable(values[from]);
            missing += usable ? 0 : 1;
            queue.add(tick, usable ? values[from] : Double.NaN, time);
            closed.raise(tick);
        } else {
            missing += to - from - open.add(tick, values, from, to, time);
            closeWhatIsSettled();
        }
        return null;
    }

    boolean isLate(long tick) {
        return sealed.covers(tick) || (newest.isSet() && tick < oldestAcceptable());
    }

    /** Closes the stream up to and including a tick. */
    void seal(long tick) {
        sealed.raise(tick);
        closeThrough(tick);
        if (open.size() > 0) {
            // The gap behind which later ticks were waiting may just have been closed.
            closeWhatIsSettled();
        }
    }

    /** Adds a signal after all that is closed, which the join may already have passed. */
    void signal(TickQueue.Signal signal) {
        queue.add(closed.get(), signal);
    }

    /** Closes all, and then takes any tick again. */
    void startOver() {
        expected = Long.MIN_VALUE;
        open.closeThrough(Long.MAX_VALUE, queue);
        newest.clear();
        closed.clear();
        sealed.clear();
    }

    private void closeWhatIsSettled() {
        if (oldestAcceptable() > Long.MIN_VALUE) {
            closeThrough(oldestAcceptable() - 1);
        }
        while (open.size() > 0 && isSettled(open.first())) {
            closeThrough(open.first());
        }
        if (open.size() > MAX_OPEN) {
            sealed.raise(open.first());
            closeThrough(open.first());
            closedEarly++;
        }
    }

    /** Outside bins a tick cannot change, so it is settled once no acceptable gap lies before it. */
    private boolean isSettled(long tick) {
        return !binned && (tick == oldestAcceptable() || closed.covers(tick - 1));
    }

    private void closeThrough(long tick) {
        open.closeThrough(tick, queue);
        closed.raise(tick);
    }

    long oldestAcceptable() {
        return Watermark.minus(newest.get(), grace);
    }

    /** Goes on from a tick that it had passed before, after {@link #startOver}. */
    void resumeAfter(long tick) {
        newest.raise(tick);
        newestTime = null;
    }

    /** Forgets all that it has accepted, and returns how many samples that was. */
    long disown() {
        long samples = accepted;
        accepted = 0;
        missing = 0;
        return samples;
    }

    boolean hasBegun() {
        return newest.isSet();
    }

    /** The newest tick, once it {@link #hasBegun}. */
    long newest() {
        return newest.get();
    }

    @Nullable
    Time newestTime() {
        return newestTime;
    }

    /** The tick from which the stream goes on: its newest, or where the network has got to in its absence. */
    long reached() {
        return Math.max(expected, isSealed() ? sealed.get() : newest.get());
    }

    /** Notes that the stream has got to a tick, whose samples still wait before this. */
    void expect(long tick) {
        expected = tick;
    }

    /** Whether all that it has sent is closed for good. */
    boolean isSealed() {
        return sealed.covers(newest.get());
    }

    boolean hasClosed() {
        return closed.isSet();
    }

    long closed() {
        return closed.get();
    }

    long accepted() {
        return accepted;
    }

    long missing() {
        return missing;
    }

    long closedEarly() {
        return closedEarly;
    }

    /** Whether any tick has yet to be joined. */
    boolean hasTicks() {
        return !queue.isEmpty() || open.size() > 0;
    }

    TickQueue queue() {
        return queue;
    }

    long bytes() {
        return queue.bytes() + 200L * open.size();
    }

    void save(Slots slots, long records, Deletions deletions) {
        slots.set(HeadLayout.NEWEST_TIME, newestTime);
        slots.set(HeadLayout.ACCEPTED, accepted);
        slots.set(HeadLayout.MISSING, missing);
        slots.set(HeadLayout.CLOSED_EARLY, closedEarly);

        queue.save(slots, deletions);
        open.save(slots, records, deletions);
    }
}

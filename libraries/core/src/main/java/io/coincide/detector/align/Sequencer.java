package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.StreamState;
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

    private final StreamState state;
    private final boolean binned;
    private final long grace;
    private final long maxWaiting;
    private final TickQueue queue;
    private final OpenTicks open;

    Sequencer(Alignment alignment, Store store, int stream, StreamState state) {
        this.state = state;
        binned = alignment.grid() instanceof Grid.Bin;
        // A filter needs its samples in order, so there the grace has been waited out before.
        grace = alignment.filter(stream).isNone() ? alignment.grace() : 0;
        maxWaiting = alignment.maxWaiting();
        queue = new TickQueue(store, stream, state);
        Aggregate aggregate = alignment.grid() instanceof Grid.Bin bin ? bin.aggregate() : Aggregate.SUM;
        open = new OpenTicks(store, stream, state, aggregate);
    }

    /** Takes the samples of one tick, which outside bins are one, or says why not. */
    @Nullable
    Rejection offer(long tick, double[] values, int from, int to, @Nullable Time time) {
        if (isLate(tick)) {
            return Rejection.LATE;
        }
        if (state.closed.covers(tick) || (!binned && open.size() > 0 && open.contains(tick))) {
            return binned ? Rejection.LATE : Rejection.DUPLICATE;
        }
        if (queue.size() >= maxWaiting) {
            return Rejection.OVERFLOW;
        }
        if (state.newest.raise(tick)) {
            state.newestTime = time;
        }
        state.accepted += to - from;
        if (open.size() == 0 && isSettled(tick)) {
            boolean usable = Sample.usable(values[from]);
            state.missing += usable ? 0 : 1;
            queue.add(tick, usable ? values[from] : Double.NaN, time);
            state.closed.raise(tick);
        } else {
            state.missing += to - from - open.add(tick, values, from, to, time);
            closeWhatIsSettled();
        }
        return null;
    }

    boolean isLate(long tick) {
        return state.sealed.covers(tick) || (state.newest.isSet() && tick < oldestAcceptable());
    }

    /** Closes the stream up to and including a tick. */
    void seal(long tick) {
        state.sealed.raise(tick);
        closeThrough(tick);
        if (open.size() > 0) {
            // The gap behind which later ticks were waiting may just have been closed.
            closeWhatIsSettled();
        }
    }

    /** Adds a signal after all that is closed, which the join may already have passed. */
    void signal(TickQueue.Signal signal) {
        queue.add(state.closed.get(), signal);
    }

    /** Closes all, and then takes any tick again. */
    void startOver() {
        open.closeThrough(Long.MAX_VALUE, queue);
        state.newest.clear();
        state.closed.clear();
        state.sealed.clear();
    }

    private void closeWhatIsSettled() {
        if (oldestAcceptable() > Long.MIN_VALUE) {
            closeThrough(oldestAcceptable() - 1);
        }
        while (open.size() > 0 && isSettled(open.first())) {
            closeThrough(open.first());
        }
        if (open.size() > MAX_OPEN) {
            state.sealed.raise(open.first());
            closeThrough(open.first());
            state.closedEarly++;
        }
    }

    /** Outside bins a tick cannot change, so it is settled once no acceptable gap lies before it. */
    private boolean isSettled(long tick) {
        return !binned && (tick == oldestAcceptable() || state.closed.covers(tick - 1));
    }

    private void closeThrough(long tick) {
        open.closeThrough(tick, queue);
        state.closed.raise(tick);
    }

    long oldestAcceptable() {
        return Watermark.minus(state.newest.get(), grace);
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

    void save(Deletions deletions) {
        queue.save(deletions);
        open.save(deletions);
    }
}

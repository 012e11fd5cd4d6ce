package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Store;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Side;
import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * Puts one side's samples in order, and closes each tick as soon as nothing acceptable could change or precede it.
 *
 * <p>Invariant: every accepted tick up to {@link #closed} has gone to the queue, in ascending order, and no tick up to
 * there will be accepted again. The accepted ticks above it are open. None of this looks at the other side, apart from
 * the limit on the queue's length.
 */
final class Sequencer {
    /** Open ticks are held in memory. Beyond this many, the oldest closes although its grace has not run out. */
    static final int MAX_OPEN = 100_000;

    private final Alignment alignment;
    private final boolean binned;
    private final TickQueue queue;
    private final OpenTicks open;
    private final Watermark newest = new Watermark();
    private final Watermark closed = new Watermark();
    private final Watermark sealed = new Watermark();
    private @Nullable Time newestTime;
    private long closedEarly;

    Sequencer(Alignment alignment, Store store, Side side) {
        this.alignment = alignment;
        binned = alignment.grid() instanceof Grid.Bin;
        queue = new TickQueue(store, side);
        open = new OpenTicks(store, side, alignment.grid() instanceof Grid.Bin bin ? bin.aggregate() : Aggregate.SUM);
    }

    /** Takes one sample, NaN if it is missing, or says why not. */
    @Nullable
    Rejection offer(long tick, double value, @Nullable Time time) {
        if (sealed.covers(tick) || (newest.isSet() && tick < oldestAcceptable())) {
            return Rejection.LATE;
        }
        if (closed.covers(tick) || (!binned && open.size() > 0 && open.contains(tick))) {
            return binned ? Rejection.LATE : Rejection.DUPLICATE;
        }
        if (queue.size() >= alignment.maxWaiting()) {
            return Rejection.OVERFLOW;
        }
        if (newest.raise(tick)) {
            newestTime = time;
        }
        if (open.size() == 0 && isSettled(tick)) {
            queue.add(tick, value, time);
            closed.raise(tick);
        } else {
            open.add(tick, value, time);
            closeWhatIsSettled();
        }
        return null;
    }

    /** Acts on a {@code final}. The mark goes after all that is closed, which the join may already have passed. */
    void seal(long tick) {
        sealed.raise(tick);
        closeThrough(tick);
        if (open.size() > 0) {
            // The gap behind which later ticks were waiting may just have been closed.
            closeWhatIsSettled();
        }
        queue.addMark(closed.get());
    }

    /** Forgets the side's first record, so that an older tick can take its place. */
    void startOver() {
        open.closeThrough(Long.MAX_VALUE, queue);
        queue.disown();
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
        return Watermark.minus(newest.get(), alignment.grace());
    }

    Watermark newest() {
        return newest;
    }

    Watermark closed() {
        return closed;
    }

    @Nullable
    Time newestTime() {
        return newestTime;
    }

    TickQueue queue() {
        return queue;
    }

    long closedEarly() {
        return closedEarly;
    }

    long bytes() {
        return queue.bytes() + 200L * open.size();
    }

    void save(StateWriter head) {
        newest.save(head);
        closed.save(head);
        sealed.save(head);
        head.time(newestTime).integer(closedEarly);
        queue.save(head);
        open.save(head);
    }

    void restore(StateReader head) {
        newest.restore(head);
        closed.restore(head);
        sealed.restore(head);
        newestTime = head.time();
        closedEarly = head.integer();
        queue.restore(head);
        open.restore(head, tick -> newest.covers(tick) && !closed.covers(tick));
    }
}

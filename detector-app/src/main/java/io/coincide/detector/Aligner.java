package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.schemas.SideStatus;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Joins the two sides' closed ticks into one sequence.
 *
 * <p>Each side's queue is a function of that side's records alone, and a step is taken only when no later record could
 * lead to a different one. The sequence is therefore the same however the sides interleave.
 *
 * <p>In the <i>opening</i>, a side's first record may yet be rejected. Until it is over only ticks that head both
 * queues are joined, and nothing is dropped or filled in.
 */
final class Aligner {
    private static final long SHORTEST_CUT = 100_000;
    private static final byte[] NO_RECEIPT = {};

    /** Takes the joined sequence. */
    interface Sink {
        void tick(long tick, @Nullable Time time, double x, double y);

        /** A recording ended after the last tick. More may follow all the same. */
        void end();
    }

    private final Alignment alignment;
    private final boolean fills;
    private final long longestEmpty;
    private final Sink sink;
    private final Intake x;
    private final Intake y;
    private final Drops drops = new Drops();

    /** The last tick dealt with, from the moment that both sides have begun. */
    private final Watermark done = new Watermark();

    private boolean opening = true;
    private boolean begunX;
    private boolean begunY;
    private long emptyInARow;

    /** The latest time that followed from its tick, which shows how to write the times of filled ticks. */
    private @Nullable Time example;

    Aligner(Alignment alignment, int window, Store store, Listener listener, Sink sink) {
        this.alignment = alignment;
        this.fills = alignment.missing() == Alignment.Missing.ZERO;
        this.longestEmpty = Math.max(window, SHORTEST_CUT);
        this.sink = sink;
        x = new Intake(Side.X, alignment, store, listener);
        y = new Intake(Side.Y, alignment, store, listener);
    }

    Intake intake(Side side) {
        return side == Side.X ? x : y;
    }

    /** Deals with one tick, or returns false if that has to wait for more records. */
    boolean step() {
        if (opening) {
            return stepOpening();
        }
        if (!x.closed().isSet() || !y.closed().isSet()) {
            return false;
        }
        long limit = Math.min(x.closed().get(), y.closed().get());
        TickQueue first = precedes(y.queue(), x.queue()) ? y.queue() : x.queue();
        boolean due = !first.isEmpty() && first.tick() <= limit;
        if (fills && done.isSet()) {
            // A mark comes after its tick, which may be one to fill.
            long emptyThrough = !due ? limit : first.isMark() ? first.tick() : first.tick() - 1;
            if (!done.covers(emptyThrough)) {
                fill(emptyThrough);
                return true;
            }
        }
        if (due && first.isMark()) {
            first.take();
            sink.end();
        } else if (due) {
            join(first.tick());
        }
        return due;
    }

    private boolean stepOpening() {
        TickQueue xs = x.queue();
        TickQueue ys = y.queue();
        boolean both = !xs.isEmpty() && !ys.isEmpty();
        if (both && has(xs, ys.tick()) && has(ys, xs.tick()) && (!done.isSet() || xs.tick() - 1 == done.get())) {
            join(xs.tick());
            return true;
        }
        // After a false start, the place where the opening ends matters, and only two heads can show it.
        boolean startedOver = xs.wasEverDisowned() || ys.wasEverDisowned();
        if (!x.isSettled() || !y.isSettled() || (startedOver && !both)) {
            return false;
        }
        for (TickQueue queue : new TickQueue[] {xs, ys}) {
            while (queue.isDisowned()) {
                queue.take();
            }
        }
        if (startedOver) {
            done.clear();
            begunX = false;
            begunY = false;
        }
        opening = false;
        return true;
    }

    private static boolean precedes(TickQueue a, TickQueue b) {
        return !a.isEmpty() && (b.isEmpty() || a.tick() < b.tick() || (a.tick() == b.tick() && b.isMark()));
    }

    private static boolean has(TickQueue queue, long tick) {
        return !queue.isEmpty() && queue.tick() == tick && !queue.isMark();
    }

    private void join(long tick) {
        boolean inX = has(x.queue(), tick);
        boolean inY = has(y.queue(), tick);
        Time time = inX ? x.queue().time() : null;
        time = time == null && inY ? y.queue().time() : time;
        double xValue = inX ? x.queue().take() : Double.NaN;
        double yValue = inY ? y.queue().take() : Double.NaN;
        boolean hasX = !Double.isNaN(xValue);
        boolean hasY = !Double.isNaN(yValue);
        begunX |= inX;
        begunY |= inY;
        boolean begun = begunX && begunY;
        if (begun) {
            done.raise(tick);
        }
        if (fills && time != null) {
            example = alignment.grid().tick(time.nanos()) == tick ? time : null;
        }
        emptyInARow = hasX || hasY || !fills || !begun ? 0 : Math.min(emptyInARow, longestEmpty) + 1;
        if (emptyInARow > longestEmpty) {
            drops.cut(1);
        } else if ((hasX && hasY) || (fills && begun)) {
            drops.joined();
            sink.tick(tick, time, hasX ? xValue : 0, hasY ? yValue : 0);
        } else {
            drops.dropped(hasX, hasY, (inX && !hasX) || (inY && !hasY));
        }
    }

    /** Takes one step through ticks that neither side has. */
    private void fill(long through) {
        if (emptyInARow >= longestEmpty) {
            drops.cut(through - done.get());
            done.raise(through);
            return;
        }
        long tick = done.get() + 1;
        done.raise(tick);
        emptyInARow++;
        drops.joined();
        sink.tick(tick, timeOf(tick), 0, 0);
    }

    private @Nullable Time timeOf(long tick) {
        try {
            return example == null ? null : example.withNanos(alignment.grid().nanos(tick));
        } catch (ArithmeticException beyondTheCalendar) {
            return null;
        }
    }

    /**
     * Joins two whole recordings, each of which ends with a {@code final} and then gives null. It always reads the side
     * that holds the join back, so that few ticks wait at any time.
     */
    void run(Supplier<@Nullable Sample> xs, Supplier<@Nullable Sample> ys) {
        Side ended = null;
        while (true) {
            Side side = ended != null ? ended.other() : behind();
            Sample sample = (side == Side.X ? xs : ys).get();
            if (sample == null && ended != null) {
                return;
            }
            if (sample == null) {
                ended = side;
            } else {
                intake(side).accept(sample, () -> NO_RECEIPT);
            }
            boolean more = true;
            while (more) {
                more = step();
            }
            if (ended != null && !opening) {
                dropWaiting(ended.other());
            }
        }
    }

    private Side behind() {
        if (!x.isSettled() || !x.closed().isSet()) {
            return Side.X;
        }
        return y.isSettled() && y.closed().covers(x.closed().get()) ? Side.X : Side.Y;
    }

    /** What still waits for a side that has ended will never be joined. */
    private void dropWaiting(Side side) {
        TickQueue queue = intake(side).queue();
        while (!queue.isEmpty()) {
            drops.leftOver(side, Double.isFinite(queue.take()));
        }
    }

    Drops drops() {
        return drops;
    }

    SideStatus status(Side side) {
        SideStatus status = intake(side).status();
        status.setUnmatched(drops.unmatched(side));
        return status;
    }

    long bytes() {
        return x.bytes() + y.bytes();
    }

    void save(StateWriter head) {
        x.save(head);
        y.save(head);
        drops.save(head);
        done.save(head);
        head.flag(opening).flag(begunX).flag(begunY).integer(emptyInARow).time(example);
    }

    void restore(StateReader head) {
        x.restore(head);
        y.restore(head);
        drops.restore(head);
        done.restore(head);
        opening = head.flag();
        begunX = head.flag();
        begunY = head.flag();
        emptyInARow = head.integer();
        example = head.time();
    }
}

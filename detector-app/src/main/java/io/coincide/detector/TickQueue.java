package io.coincide.detector;

import io.coincide.detector.state.Store;
import io.coincide.model.Side;
import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * The closed ticks of one side that wait to be joined, in the order in which they closed. An entry has a value, or NaN
 * for a tick that came without one, or is the mark that a {@code final} left after its tick.
 */
final class TickQueue {
    private static final int TICK = 0;
    private static final int VALUE = 1;
    private static final int TIME = 2;

    /** No sample and no sum of samples is infinite. */
    private static final double MARK = Double.POSITIVE_INFINITY;

    private final RowLog rows;
    private long values;
    private long disownedBefore;

    TickQueue(Store store, Side side) {
        rows = new RowLog(store, side == Side.X ? Store.Part.WAITING_X : Store.Part.WAITING_Y, 4);
    }

    void add(long tick, double value, @Nullable Time time) {
        rows.append().set(TICK, tick).setReal(VALUE, value).setTime(TIME, time);
        values += Double.isFinite(value) ? 1 : 0;
    }

    void addMark(long tick) {
        add(tick, MARK, null);
    }

    /** Flags all present entries as coming from a record that has since been rejected. */
    void disown() {
        disownedBefore = rows.end();
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    long size() {
        return rows.size();
    }

    /** The entries that have a value. */
    long values() {
        return values;
    }

    long tick() {
        return rows.get(rows.start(), TICK);
    }

    @Nullable
    Time time() {
        return rows.getTime(rows.start(), TIME);
    }

    boolean isMark() {
        return rows.getReal(rows.start(), VALUE) == MARK;
    }

    boolean isDisowned() {
        return rows.start() < disownedBefore;
    }

    boolean wasEverDisowned() {
        return disownedBefore > 0;
    }

    /** Removes the first entry, and gives its value. */
    double take() {
        double value = rows.getReal(rows.start(), VALUE);
        rows.removeFirst();
        values -= Double.isFinite(value) ? 1 : 0;
        return value;
    }

    long bytes() {
        return rows.bytes();
    }

    void save(StateWriter head) {
        rows.save(head);
        head.integer(values).integer(disownedBefore);
    }

    void restore(StateReader head) {
        rows.restore(head);
        values = head.integer();
        disownedBefore = head.integer();
    }
}

package io.coincide.detector.align;

import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.StreamState;
import io.coincide.model.Time;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The closed ticks of one stream that wait to be joined, in the order in which they closed. An entry has a value, or
 * NaN for a tick that came without one, or is a {@link Signal} that follows its tick.
 */
final class TickQueue {
    private static final int TICK = 0;
    private static final int VALUE = 1;
    private static final int TIME = 2;

    /** What travels with the ticks. It is stored as a value that no sample and no sum of samples can have. */
    enum Signal {
        FINAL(Double.POSITIVE_INFINITY),
        END_OF_DATA(Double.NEGATIVE_INFINITY),
        REWIND(Double.MAX_VALUE),
        NEW_FILTER(-Double.MAX_VALUE);

        private final double stored;

        Signal(double stored) {
            this.stored = stored;
        }
    }

    private final StreamState state;
    private final RowLog rows;

    TickQueue(Store store, int stream, StreamState state) {
        this.state = state;
        rows = new RowLog(store, Part.waiting(stream), state.queue, 4);
    }

    void add(long tick, double value, @Nullable Time time) {
        rows.append().set(TICK, tick).setReal(VALUE, value).setTime(TIME, time);
        state.queuedValues += isValue(value) ? 1 : 0;
    }

    void add(long tick, Signal signal) {
        add(tick, signal.stored, null);
        state.queuedRewinds += signal == Signal.REWIND ? 1 : 0;
    }

    private static boolean isValue(double entry) {
        return Math.abs(entry) < Double.MAX_VALUE;
    }

    /** Flags all present entries as coming from a first record that has since been rejected. */
    void disown() {
        state.disownedBefore = rows.end();
    }

    boolean isDisowned() {
        return rows.start() < state.disownedBefore;
    }

    /** Takes back the entries from a row on whose ticks lie above one. Earlier entries may still wait before them. */
    void revoke(long fromRow, long above) {
        state.revoked.add(new StreamState.Revoked(fromRow, rows.end(), above));
        dropRevoked();
    }

    private void dropRevoked() {
        while (!state.revoked.isEmpty()) {
            StreamState.Revoked revoked = state.revoked.get(0);
            if (rows.start() >= revoked.end()) {
                state.revoked.remove(0);
            } else if (rows.start() >= revoked.start() && tick() > revoked.above()) {
                remove();
            } else {
                return;
            }
        }
    }

    /** The number of the next entry to be added. */
    long end() {
        return rows.end();
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    long size() {
        return rows.size();
    }

    long tick() {
        return rows.get(rows.start(), TICK);
    }

    @Nullable
    Time time() {
        return rows.getTime(rows.start(), TIME);
    }

    /** The first entry's signal, or null if it is a tick or there is none. */
    @Nullable
    Signal signal() {
        double entry = isEmpty() ? 0 : rows.getReal(rows.start(), VALUE);
        if (!(Math.abs(entry) >= Double.MAX_VALUE)) {
            return null;
        }
        return Stream.of(Signal.values())
                .filter(signal -> signal.stored == entry)
                .findFirst()
                .orElseThrow();
    }

    /** Whether the first entry is this tick itself. */
    boolean has(long tick) {
        return !isEmpty() && tick() == tick && signal() == null;
    }

    /** Removes the first entry, and gives its value. */
    double take() {
        double value = remove();
        dropRevoked();
        return value;
    }

    /** Removes the first entry, which will never be joined, and counts it if it has a value. */
    void discard() {
        state.unmatched += isValue(take()) ? 1 : 0;
    }

    private double remove() {
        double value = rows.getReal(rows.start(), VALUE);
        rows.removeFirst();
        state.queuedValues -= isValue(value) ? 1 : 0;
        state.queuedRewinds -= value == Signal.REWIND.stored ? 1 : 0;
        return value;
    }

    long bytes() {
        return rows.bytes();
    }

    void save(Deletions deletions) {
        rows.save(deletions);
    }
}

package io.coincide.detector.align;

import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Revoked;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Time;
import java.util.List;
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
    private static final int MAX_REVOKED = 1000;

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

    private final RowLog rows;
    private long values;
    private long rewinds;
    private long unmatched;
    private long disownedBefore;
    private final List<Revoked> revoked;

    TickQueue(Store store, int stream, Slots slots) {
        rows = new RowLog(store, Part.waiting(stream), slots.get(HeadLayout.QUEUE), 4);
        values = slots.get(HeadLayout.QUEUED_VALUES);
        rewinds = slots.get(HeadLayout.QUEUED_REWINDS);
        unmatched = slots.get(HeadLayout.UNMATCHED);
        disownedBefore = slots.get(HeadLayout.DISOWNED_BEFORE);
        revoked = slots.get(HeadLayout.REVOKED);
    }

    void add(long tick, double value, @Nullable Time time) {
        rows.append().set(TICK, tick).setReal(VALUE, value).setTime(TIME, time);
        values += isValue(value) ? 1 : 0;
    }

    void add(long tick, Signal signal) {
        add(tick, signal.stored, null);
        rewinds += signal == Signal.REWIND ? 1 : 0;
    }

    private static boolean isValue(double entry) {
        return Math.abs(entry) < Double.MAX_VALUE;
    }

    /** Flags all present entries as coming from a first record that has since been rejected. */
    void disown() {
        disownedBefore = rows.end();
    }

    boolean isDisowned() {
        return rows.start() < disownedBefore;
    }

    /** Takes back the entries from a row on whose ticks lie above one. Earlier entries may still wait before them. */
    void revoke(long fromRow, long above) {
        revoked.add(new Revoked(fromRow, rows.end(), above));
        dropRevoked();
    }

    private void dropRevoked() {
        while (!revoked.isEmpty()) {
            Revoked first = revoked.get(0);
            if (rows.start() >= first.end()) {
                revoked.remove(0);
            } else if (rows.start() >= first.start() && tick() > first.above()) {
                remove();
            } else {
                return;
            }
        }
    }

    /** Keeps the head small, however often a stream slips while the others are far behind. */
    boolean canRevoke() {
        return revoked.size() < MAX_REVOKED;
    }

    boolean hasEverDisowned() {
        return disownedBefore > 0;
    }

    /** Whether the stream's ticks start again further on. */
    boolean hasRewind() {
        return rewinds > 0;
    }

    /** The entries that have a value. */
    long values() {
        return values;
    }

    long unmatched() {
        return unmatched;
    }

    /** Counts a value that was taken, and could not be joined. */
    void countUnmatched() {
        unmatched++;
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
        unmatched += isValue(take()) ? 1 : 0;
    }

    private double remove() {
        double value = rows.getReal(rows.start(), VALUE);
        rows.removeFirst();
        values -= isValue(value) ? 1 : 0;
        rewinds -= value == Signal.REWIND.stored ? 1 : 0;
        return value;
    }

    long bytes() {
        return rows.bytes();
    }

    void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.QUEUED_VALUES, values);
        slots.set(HeadLayout.QUEUED_REWINDS, rewinds);
        slots.set(HeadLayout.UNMATCHED, unmatched);
        slots.set(HeadLayout.DISOWNED_BEFORE, disownedBefore);

        rows.save(deletions);
    }
}

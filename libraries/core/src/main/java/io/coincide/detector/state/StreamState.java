package io.coincide.detector.state;

import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the {@link Head} holds of one stream. The stages work on these fields directly. */
public final class StreamState {

    /** The rows of the queue from {@code start} up to {@code end}, as far as their ticks are above one. */
    public record Revoked(long start, long end, long above) {}

    /**
     * A large step that no other stream has followed yet.
     *
     * @param row the end of the queue at that moment
     * @param typicalStep as it was before
     */
    public record Jump(long from, long to, long row, double typicalStep) {}

    // What became of its records.
    public long records;
    public long accepted;
    public long missing;
    public long rejectedInARow;
    public String lastReason;
    public final Map<String, Long> rejected;

    // The guard against stray ticks.
    /** A running mean of the steps between records; 0 before the first. */
    public double typicalStep;

    public long firstTick;
    public boolean holds;
    public boolean inDoubt;
    public @Nullable Jump jump;
    /** The newest tick that came from before the jump, and how many such have come in a row. */
    public long returnedTo;

    public long returned;

    // The filter.
    public String filter;
    public @Nullable SampleRate rate;
    /** In nanoseconds, the newest sample that has entered the filter, whether or not it had a value. */
    public final Watermark filtered;
    /** The samples that have been missing since the last value, and may yet be bridged. */
    public int gap;

    public double lastValue;
    /** Empty while the filter waits for a value to start from. */
    public double[] filterMemory;

    public boolean hasUnordered;

    // The order of ticks.
    public final Watermark newest;
    public final Watermark closed;
    public final Watermark sealed;
    public @Nullable Time newestTime;
    public long closedEarly;
    public boolean hasOpen;

    // The queue before the join.
    public final RowLog.Bounds queue;
    public long queuedValues;
    public long disownedBefore;
    public List<Revoked> revoked;
    public long queuedRewinds;

    // The join.
    public long unmatched;
    public long recentlyUnmatched;
    /** The network's ticks in a row at which it had no value. */
    public long missedInARow;

    public boolean begun;
    public boolean ended;
    public boolean absent;
    /** While it is absent: by how many ticks it may trail the network and be waited for again. */
    public long mayTrail;
    /** The newest tick that it has sent while absent. */
    public final Watermark trailing;
    /** The others have started their ticks again, and it has not. */
    public boolean owesRewind;

    StreamState(Slots slots) {
        records = slots.get(HeadLayout.RECORDS);
        accepted = slots.get(HeadLayout.ACCEPTED);
        missing = slots.get(HeadLayout.MISSING);
        rejectedInARow = slots.get(HeadLayout.REJECTED_IN_A_ROW);
        lastReason = slots.get(HeadLayout.LAST_REASON);
        rejected = slots.get(HeadLayout.REJECTED);
        typicalStep = slots.get(HeadLayout.TYPICAL_STEP);
        firstTick = slots.get(HeadLayout.FIRST_TICK);
        holds = slots.get(HeadLayout.HOLDS);
        inDoubt = slots.get(HeadLayout.IN_DOUBT);
        jump = slots.get(HeadLayout.JUMP);
        returnedTo = slots.get(HeadLayout.RETURNED_TO);
        returned = slots.get(HeadLayout.RETURNED);
        filter = slots.get(HeadLayout.FILTER);
        rate = slots.get(HeadLayout.RATE);
        filtered = slots.get(HeadLayout.FILTERED);
        gap = slots.get(HeadLayout.GAP).intValue();
        lastValue = slots.get(HeadLayout.LAST_VALUE);
        filterMemory = slots.get(HeadLayout.FILTER_MEMORY);
        hasUnordered = slots.get(HeadLayout.HAS_UNORDERED);
        newest = slots.get(HeadLayout.NEWEST);
        closed = slots.get(HeadLayout.CLOSED);
        sealed = slots.get(HeadLayout.SEALED);
        newestTime = slots.get(HeadLayout.NEWEST_TIME);
        closedEarly = slots.get(HeadLayout.CLOSED_EARLY);
        hasOpen = slots.get(HeadLayout.HAS_OPEN);
        queue = slots.get(HeadLayout.QUEUE);
        queuedValues = slots.get(HeadLayout.QUEUED_VALUES);
        disownedBefore = slots.get(HeadLayout.DISOWNED_BEFORE);
        revoked = slots.get(HeadLayout.REVOKED);
        queuedRewinds = slots.get(HeadLayout.QUEUED_REWINDS);
        unmatched = slots.get(HeadLayout.UNMATCHED);
        recentlyUnmatched = slots.get(HeadLayout.RECENTLY_UNMATCHED);
        missedInARow = slots.get(HeadLayout.MISSED_IN_A_ROW);
        begun = slots.get(HeadLayout.BEGUN);
        ended = slots.get(HeadLayout.ENDED);
        absent = slots.get(HeadLayout.ABSENT);
        mayTrail = slots.get(HeadLayout.MAY_TRAIL);
        trailing = slots.get(HeadLayout.TRAILING);
        owesRewind = slots.get(HeadLayout.OWES_REWIND);
    }

    void save(Slots slots) {
        slots.set(HeadLayout.RECORDS, records);
        slots.set(HeadLayout.ACCEPTED, accepted);
        slots.set(HeadLayout.MISSING, missing);
        slots.set(HeadLayout.REJECTED_IN_A_ROW, rejectedInARow);
        slots.set(HeadLayout.LAST_REASON, lastReason);
        slots.set(HeadLayout.TYPICAL_STEP, typicalStep);
        slots.set(HeadLayout.FIRST_TICK, firstTick);
        slots.set(HeadLayout.HOLDS, holds);
        slots.set(HeadLayout.IN_DOUBT, inDoubt);
        slots.set(HeadLayout.JUMP, jump);
        slots.set(HeadLayout.RETURNED_TO, returnedTo);
        slots.set(HeadLayout.RETURNED, returned);
        slots.set(HeadLayout.FILTER, filter);
        slots.set(HeadLayout.RATE, rate);
        slots.set(HeadLayout.GAP, (long) gap);
        slots.set(HeadLayout.LAST_VALUE, lastValue);
        slots.set(HeadLayout.FILTER_MEMORY, filterMemory);
        slots.set(HeadLayout.HAS_UNORDERED, hasUnordered);
        slots.set(HeadLayout.NEWEST_TIME, newestTime);
        slots.set(HeadLayout.CLOSED_EARLY, closedEarly);
        slots.set(HeadLayout.HAS_OPEN, hasOpen);
        slots.set(HeadLayout.QUEUED_VALUES, queuedValues);
        slots.set(HeadLayout.DISOWNED_BEFORE, disownedBefore);
        slots.set(HeadLayout.REVOKED, revoked);
        slots.set(HeadLayout.QUEUED_REWINDS, queuedRewinds);
        slots.set(HeadLayout.UNMATCHED, unmatched);
        slots.set(HeadLayout.RECENTLY_UNMATCHED, recentlyUnmatched);
        slots.set(HeadLayout.MISSED_IN_A_ROW, missedInARow);
        slots.set(HeadLayout.BEGUN, begun);
        slots.set(HeadLayout.ENDED, ended);
        slots.set(HeadLayout.ABSENT, absent);
        slots.set(HeadLayout.MAY_TRAIL, mayTrail);
        slots.set(HeadLayout.OWES_REWIND, owesRewind);
    }
}

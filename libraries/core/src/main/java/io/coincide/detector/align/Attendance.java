package io.coincide.detector.align;

import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Watermark;

/**
 * Whether the join waits for one stream.
 *
 * <pre>
 *            give up                       end of its data
 *   given up <------- awaited ---------------------------> ended
 *            ------->         <---------------------------
 *      a tick in time, or near     a tick, or the end of all data
 * </pre>
 */
final class Attendance {
    private boolean givenUp;
    private boolean ended;

    /** While it is given up: by how many ticks it may trail and be waited for again, and its last record's tick. */
    private long mayTrail;

    private final Watermark trailing;

    /** The others have started their ticks again, and it has not. */
    private boolean owesRewind;

    /** All input had been read when it was found far ahead of the others, so its clock is wrong. */
    private boolean ahead;

    /** Whether its last record was the end of a recording, and whether any record has been {@code final}. */
    private boolean finished;

    private boolean hasClosed;

    Attendance(Slots slots) {
        givenUp = slots.get(HeadLayout.ABSENT);
        ended = slots.get(HeadLayout.ENDED);
        mayTrail = slots.get(HeadLayout.MAY_TRAIL);
        trailing = slots.get(HeadLayout.TRAILING);
        owesRewind = slots.get(HeadLayout.OWES_REWIND);
        ahead = slots.get(HeadLayout.AHEAD);
        finished = slots.get(HeadLayout.FINISHED);
        hasClosed = slots.get(HeadLayout.HAS_CLOSED);
    }

    boolean isGivenUp() {
        return givenUp;
    }

    void giveUp(long ticksItMayTrail) {
        givenUp = true;
        mayTrail = ticksItMayTrail;
        trailing.clear();
    }

    /** Takes the last tick of a record while it is returning. Returns whether it gains on a tick, and is near. */
    boolean nears(long tick, long goal) {
        boolean gaining = trailing.isSet() && !trailing.covers(tick);
        trailing.clear();
        trailing.raise(tick);
        return gaining && Watermark.distance(tick, goal) <= (double) mayTrail;
    }

    /** By how many ticks the last record since it was given up lay before a tick. */
    double trails(long tick) {
        return trailing.isSet() ? Watermark.distance(trailing.get(), tick) : 0;
    }

    /** From now on it is awaited. It is still returning unless it has had a tick in time. */
    void takeBack(boolean inTime) {
        givenUp = false;
        if (inTime) {
            trailing.clear();
        }
    }

    /** Whether it is given up, or has yet to pass the ticks that were joined without it. */
    boolean isReturning() {
        return givenUp || trailing.isSet();
    }

    boolean hasEnded() {
        return ended;
    }

    void setEnded(boolean now) {
        ended = now;
    }

    boolean owesRewind() {
        return owesRewind;
    }

    void setOwesRewind(boolean now) {
        owesRewind = now;
    }

    boolean isAhead() {
        return ahead;
    }

    void setAhead(boolean now) {
        ahead = now;
    }

    /** A pair's recording ends with a mere {@code final}. A live feed that sends those has sent one before. */
    void sent(boolean closes, boolean ends) {
        finished = ends || (closes && !hasClosed);
        hasClosed |= closes;
    }

    boolean isFinished() {
        return finished;
    }

    void save(Slots slots) {
        slots.set(HeadLayout.ABSENT, givenUp);
        slots.set(HeadLayout.ENDED, ended);
        slots.set(HeadLayout.MAY_TRAIL, mayTrail);
        slots.set(HeadLayout.OWES_REWIND, owesRewind);
        slots.set(HeadLayout.AHEAD, ahead);
        slots.set(HeadLayout.FINISHED, finished);
        slots.set(HeadLayout.HAS_CLOSED, hasClosed);
    }
}

package io.coincide.detector;

import io.coincide.model.Side;

/** Counts what the join kept and dropped: in all, and since it last kept a tick. */
final class Drops {
    private long joined;
    private long cut;
    private long unmatchedX;
    private long unmatchedY;
    private long recentX;
    private long recentY;
    private long recentBlank;

    void joined() {
        joined++;
        recentX = 0;
        recentY = 0;
        recentBlank = 0;
    }

    /** The number is unsigned, as the distance between two ticks is; the total stops at the largest long. */
    void cut(long ticks) {
        cut = ticks < 0 || cut + ticks < 0 ? Long.MAX_VALUE : cut + ticks;
    }

    /** A tick was dropped; {@code blank} if a side sent it without a value. */
    void dropped(boolean hasX, boolean hasY, boolean blank) {
        unmatchedX += hasX ? 1 : 0;
        unmatchedY += hasY ? 1 : 0;
        recentX += hasX && !blank ? 1 : 0;
        recentY += hasY && !blank ? 1 : 0;
        recentBlank += blank ? 1 : 0;
    }

    /** An entry lay beyond the end of the other recording. */
    void leftOver(Side side, boolean hasValue) {
        unmatchedX += hasValue && side == Side.X ? 1 : 0;
        unmatchedY += hasValue && side == Side.Y ? 1 : 0;
    }

    long joinedTicks() {
        return joined;
    }

    long cutTicks() {
        return cut;
    }

    long unmatched(Side side) {
        return side == Side.X ? unmatchedX : unmatchedY;
    }

    long recentlyUnmatched(Side side) {
        return side == Side.X ? recentX : recentY;
    }

    long recentlyBlank() {
        return recentBlank;
    }

    void save(StateWriter head) {
        head.integer(joined).integer(cut).integer(unmatchedX).integer(unmatchedY);
        head.integer(recentX).integer(recentY).integer(recentBlank);
    }

    void restore(StateReader head) {
        joined = head.integer();
        cut = head.integer();
        unmatchedX = head.integer();
        unmatchedY = head.integer();
        recentX = head.integer();
        recentY = head.integer();
        recentBlank = head.integer();
    }
}

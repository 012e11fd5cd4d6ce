package io.coincide.detector.state;

/** A tick that only rises, or none yet. Every 64-bit integer is a tick, so no value can stand for "none". */
public final class Watermark {
    private boolean set;
    private long tick;

    /** {@code tick - distance} for a distance of 0 or more, stopping at the smallest tick. */
    public static long minus(long tick, long distance) {
        return tick < Long.MIN_VALUE + distance ? Long.MIN_VALUE : tick - distance;
    }

    /** How far one tick lies above another, or 0. It can be more than a long holds. */
    public static double distance(long from, long to) {
        return to <= from ? 0 : to - from > 0 ? (double) (to - from) : (double) to - (double) from;
    }

    public boolean isSet() {
        return set;
    }

    public long get() {
        return tick;
    }

    public boolean covers(long other) {
        return set && other <= tick;
    }

    /** Returns whether it rose. */
    public boolean raise(long to) {
        if (covers(to)) {
            return false;
        }
        set = true;
        tick = to;
        return true;
    }

    public void clear() {
        set = false;
    }

    void layout(Codec io) {
        set = io.flag(set);
        tick = io.integer(tick);
    }
}

package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import java.util.OptionalDouble;

/**
 * Finds a frozen sensor in a stream's raw samples, where no filter can hide it.
 *
 * <p>A stream is <i>stuck</i> once it has repeated a value for far longer than it usually does. Its own past is the
 * measure, so sparse counts and 0/1 data are healthy. After a change the next few samples are passed over, which makes
 * a lively stream cheap to watch.
 *
 * <p>Unfiltered, the repeated values tie with each other and have no say, so they stay. They become missing where they
 * would do harm: in a filter, which takes their end for an event, and as zeros in a vote, where all that follows would
 * rank above them.
 */
final class Flatline {
    private static final int STRIDE = 16;

    /** No shorter run of equal samples is a fault. */
    private static final int SHORTEST = 64;

    /** A run is a fault at this many times the longest healthy one. */
    private static final double UNHEARD_OF = 16;

    /** Until so many changes have been seen, the usual runs are not well known, and longer ones are allowed. */
    private static final double KNOWN = 64;

    /** So many changes are enough if no value has been repeated. */
    private static final int LIVELY = 4;

    /** From then on, one change in so many is learned from. */
    private static final int LEARNING = 16;

    private static final double FADING = 1 - 1.0 / 256;
    private static final int SMOOTHING = 16;

    /** A stream that keeps this many of its swings away from zero gets there only by being switched off. */
    private static final double FAR = 5;

    private final boolean watches;
    private final boolean filtered;
    private final boolean masksZeros;

    /** The latest value that was looked at, how often it has been repeated, and the samples to pass over. */
    private double level;

    private long run;
    private long skip;
    private boolean switchedOff;

    // Of the healthy runs.
    private long changes;
    private double longest;
    private double lowest;
    private double center;
    private double swing;

    /** The value at which it got stuck since {@link #takeNews}, or NaN. */
    private double news = Double.NaN;

    Flatline(Alignment alignment, int stream, Slots slots) {
        filtered = !alignment.filter(stream).isNone();
        masksZeros = slots.votes();
        // In a list of hits the times vary, and the values need not.
        boolean hits =
                alignment.fills() || (alignment.grid() instanceof Grid.Bin bin && bin.aggregate() == Aggregate.COUNT);
        watches = filtered || !hits;
        level = slots.get(HeadLayout.RAW_LEVEL);
        run = slots.get(HeadLayout.RAW_RUN);
        skip = slots.get(HeadLayout.RAW_SKIP);
        switchedOff = slots.get(HeadLayout.SWITCHED_OFF);
        changes = slots.get(HeadLayout.RAW_CHANGES);
        longest = slots.get(HeadLayout.RAW_LONGEST);
        lowest = slots.get(HeadLayout.RAW_LOWEST);
        center = slots.get(HeadLayout.RAW_CENTER);
        swing = slots.get(HeadLayout.RAW_SWING);
    }

    /** Takes the next samples. Returns them as they are, or a copy in which those that must not be used are NaN. */
    @SuppressWarnings("ReferenceEquality")
    double[] screen(double[] values, int from, int to) {
        double[] screened = values;
        for (int i = watches ? pass(values, from, to) : to; i < to; i = pass(values, i + 1, to)) {
            if (values[i] == level) {
                run++;
                news = run >= SHORTEST && run == patience() ? level : news;
            } else if (Sample.usable(values[i])) {
                change(values[i]);
            }
            if (switchedOff || (isStuck() && (filtered || (masksZeros && level == 0)))) {
                screened = screened == values ? values.clone() : screened;
                screened[i] = Double.NaN;
            }
        }
        return screened;
    }

    /** The next sample that needs a proper look. Once the stream is known, most changes need none. */
    private int pass(double[] values, int from, int to) {
        if (skip == 0 && from < to && (run > 0 || !Sample.usable(values[from]))) {
            return from;
        }
        int next = (int) Math.min(Integer.MAX_VALUE - STRIDE, from + skip);
        int limit = isFarFromZero() ? firstZero(values, from, to) : to;
        if (!switchedOff && changes >= KNOWN) {
            double last = level;
            long seen = changes;
            while (next < limit && seen % LEARNING != 0 && last != 0 && isOther(values[next], last)) {
                last = values[next];
                seen++;
                next += STRIDE;
            }
            level = last;
            changes = seen;
        }
        skip = limit < to ? 0 : Math.max(0, next - to);
        return Math.min(next, limit);
    }

    private static boolean isOther(double value, double last) {
        return value != last && value != 0 && Sample.usable(value);
    }

    /** A fall to zero cannot wait for the next look, because a filter would ring on it. */
    private static int firstZero(double[] values, int from, int to) {
        int end = (int) Math.min(to, (long) from + STRIDE * LEARNING + 1);
        for (int i = from; i < end; i++) {
            if (values[i] == 0) {
                return i;
            }
        }
        return to;
    }

    private boolean isFarFromZero() {
        return filtered && changes >= SMOOTHING && Math.abs(center) > FAR * swing;
    }

    private void change(double value) {
        if (changes > 0 && !switchedOff && !isStuck()) {
            longest = Math.max(longest > 1 && run == 0 ? longest * FADING : longest, (double) run);
            lowest = Math.min(lowest, level);
            double weight = changes >= SMOOTHING ? 1.0 / SMOOTHING : 1.0 / (double) changes;
            swing += weight * ((changes > 1 ? Math.abs(level - center) : 0) - swing);
            center += weight * (level - center);
        }
        switchedOff = value == 0 && lowest != 0 && isFarFromZero();
        level = value;
        run = 0;
        changes++;
        skip = switchedOff ? 0 : STRIDE - 1;
    }

    private boolean isStuck() {
        return run >= SHORTEST && run >= patience();
    }

    private long patience() {
        // Unfiltered, a stream that has had one value so far, or counts from zero up, may just be sparse.
        if (!filtered && (changes == 1 || (level == 0 && lowest == 0))) {
            return Long.MAX_VALUE;
        }
        boolean neverRepeated = changes > LIVELY && longest == 0;
        double doubt = changes == 1 || neverRepeated ? 1 : Math.max(1, KNOWN / (double) changes);
        return (long) (doubt * Math.max(SHORTEST, UNHEARD_OF * longest));
    }

    /** The value at which the stream has got stuck since the last call, if it has. */
    OptionalDouble takeNews() {
        double value = news;
        news = Double.NaN;
        return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    /** The value at which the stream is stuck, if it is. */
    OptionalDouble stuckAt() {
        return isStuck() ? OptionalDouble.of(level) : OptionalDouble.empty();
    }

    void save(Slots slots) {
        slots.set(HeadLayout.RAW_LEVEL, level);
        slots.set(HeadLayout.RAW_RUN, run);
        slots.set(HeadLayout.RAW_SKIP, skip);
        slots.set(HeadLayout.SWITCHED_OFF, switchedOff);
        slots.set(HeadLayout.RAW_CHANGES, changes);
        slots.set(HeadLayout.RAW_LONGEST, longest);
        slots.set(HeadLayout.RAW_LOWEST, lowest);
        slots.set(HeadLayout.RAW_CENTER, center);
        slots.set(HeadLayout.RAW_SWING, swing);
    }
}

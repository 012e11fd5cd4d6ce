package io.coincide.detector.align;

import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoublePredicate;

/**
 * Decides where each block of a waveform belongs: straight after the last one, after a gap, or over it.
 *
 * <p>A block that starts within half a sample of the expected time <i>continues</i> the stream. So does one whose time
 * is merely jittered, while it stays within half a bin. Lost and repeated blocks must not pass for jitter, and only
 * jitter makes a block start early with new samples. So a block may start late only by about as much as blocks have
 * lately started early, and only if its first sample follows on from the last.
 */
final class Timeline {
    /** So many equal samples show that a block repeats the one before. */
    private static final int COMPARED = 4;

    private static final double FADING = 0.99;

    private final double tolerance;

    /** In nanoseconds, the newest sample that has been placed, whether or not it had a value. */
    private final Watermark newest;

    /** The last block's own time, by how much that lay after its place, and its last samples. */
    private long stamp;

    private long skew;
    private double[] tail;

    /** The most nanoseconds by which a block has lately started early. */
    private double jitter;

    /** A block's time, and where that is in samples after the newest one: 1 if it continues the stream. */
    record Place(Time time, long position) {}

    Timeline(Grid grid, Slots slots) {
        tolerance = grid instanceof Grid.Bin bin ? (double) bin.width() / 2 : 0;
        newest = slots.get(HeadLayout.FILTERED);
        stamp = slots.get(HeadLayout.STAMP);
        skew = slots.get(HeadLayout.SKEW);
        tail = slots.get(HeadLayout.BLOCK_TAIL);
        jitter = slots.get(HeadLayout.JITTER);
    }

    boolean hasBegun() {
        return newest.isSet();
    }

    void startOver() {
        newest.clear();
        skew = 0;
    }

    /** Whether no block could still come between this one and the last. */
    boolean isNext(Sample block) {
        return hasBegun() && position(block, skew) <= 1;
    }

    /** Whether a block lies before the last one. */
    boolean isStale(Sample block) {
        return time(block).nanos() < stamp;
    }

    private long position(Sample block, long less) {
        double nanos = (double) time(block).nanos() - (double) newest.get();
        return Math.abs(nanos) > 0x1p61
                ? (long) Math.copySign(0x1p62, nanos)
                : rate(block).samplesIn(time(block).nanos() - newest.get() - less);
    }

    /** Takes the next block. {@code followsOn} tells whether the stream could have a value straight after its last. */
    Place place(Sample block, DoublePredicate followsOn) {
        Time time = time(block);
        Place place = new Place(time, hasBegun() ? position(block, 0) : 1);
        if (place.position != 1
                && Math.abs((double) place.position - 1) * 1e9 / rate(block).hertz() < tolerance) {
            long expected = newest.get() + rate(block).start(1);
            if (isJitter(block, time.nanos() - expected, followsOn)) {
                place = new Place(time.withNanos(expected), 1);
            }
        }
        if (place.position + block.size() > 1) {
            newest.raise(place.time.nanos() + rate(block).offset(block.size() - 1));
            stamp = time.nanos();
            skew = stamp - place.time.nanos();
            jitter *= FADING;
            if (tolerance > 0) {
                tail = Arrays.copyOfRange(block.values(), Math.max(0, block.size() - COMPARED), block.size());
            }
        }
        return place;
    }

    private boolean isJitter(Sample block, long error, DoublePredicate followsOn) {
        long early = 1 - position(block, skew);
        double nanos = (double) Math.abs(error - skew);
        if (early <= 0) {
            return early == 0 || error < 0 || (nanos <= 2 * jitter && followsOn.test(block.value(0)));
        }
        boolean inOrder = time(block).nanos() > stamp && early <= block.size();
        if (!(inOrder || nanos <= 2 * jitter) || (early <= block.size() && repeats(block, (int) early))) {
            return false;
        }
        jitter = Math.max(jitter, nanos);
        return true;
    }

    /** Whether the samples by which a block overlaps the last one end as that one did. */
    private boolean repeats(Sample block, int overlap) {
        int compared = Math.min(overlap, tail.length);
        return Arrays.equals(block.values(), overlap - compared, overlap, tail, tail.length - compared, tail.length);
    }

    static Time time(Sample block) {
        return Objects.requireNonNull(block.time());
    }

    static SampleRate rate(Sample block) {
        return Objects.requireNonNull(block.rate());
    }

    void save(Slots slots) {
        slots.set(HeadLayout.STAMP, stamp);
        slots.set(HeadLayout.SKEW, skew);
        slots.set(HeadLayout.BLOCK_TAIL, tail);
        slots.set(HeadLayout.JITTER, jitter);
    }
}

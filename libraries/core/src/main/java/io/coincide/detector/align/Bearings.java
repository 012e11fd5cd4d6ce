package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import java.util.OptionalLong;
import java.util.function.LongPredicate;

/** Where a record lies, seen from its stream and from the network. Its ticks run from {@code first} to {@code last}. */
final class Bearings {
    /** What a stream whose clock has gone wrong needs to know of the network. */
    interface Others {
        /** The last tick that the join has dealt with. */
        OptionalLong done();

        /** Whether the newest tick of another stream that is awaited passes a test. */
        boolean anyBeside(int stream, LongPredicate newest);
    }

    private final Alignment alignment;
    private final int stream;
    private final JumpGuard guard;
    private final Sequencer sequencer;
    private final Attendance attendance;
    private final Others others;

    Bearings(
            Alignment alignment,
            int stream,
            JumpGuard guard,
            Sequencer sequencer,
            Attendance attendance,
            Others others) {
        this.alignment = alignment;
        this.stream = stream;
        this.guard = guard;
        this.sequencer = sequencer;
        this.attendance = attendance;
        this.others = others;
    }

    /**
     * Whether a record comes back from far ahead of the network. Either the stream is known to have a wrong clock, or
     * the little that it has waiting is all up there, while the record is where another stream is.
     */
    boolean isBackFromAhead(long first, long last, Sample sample) {
        // One that has yet to follow the others to their new ticks looks just the same.
        if (!sequencer.hasBegun() || attendance.owesRewind() || !guard.isLarge(last, sequencer.newest(), sample)) {
            return false;
        }
        return attendance.isAhead()
                || ((sequencer.queue().isEmpty()
                                || guard.isLarge(last, sequencer.queue().tick(), sample))
                        && JumpGuard.isSlip(sequencer.queue().size(), last, sequencer.newest())
                        && isBesideAnother(first, last, sample));
    }

    /** Whether a stream that alone has started its ticks again leaps back to where the others are. */
    boolean isBackFromRewind(long first, long last, Sample sample) {
        return sequencer.queue().hasRewind()
                && sequencer.queue().signal() == TickQueue.Signal.REWIND
                && jumps(first, sample)
                && isBesideAnother(first, last, sample);
    }

    private boolean isBesideAnother(long first, long last, Sample sample) {
        return others.anyBeside(
                stream, newest -> !guard.isLarge(last, newest, sample) && !guard.isLarge(newest, first, sample));
    }

    /** Whether its newest tick lies a large step after the last one joined, or none has been. */
    boolean isFarAhead() {
        OptionalLong done = others.done();
        return done.isEmpty() || guard.isLarge(done.getAsLong(), sequencer.newest());
    }

    boolean jumps(long first, Sample sample) {
        return guard.isLarge(sequencer.reached(), first, sample);
    }

    /** A short step back is a record out of order, unless it leads all the way to where the stream began. */
    boolean rewinds(long first, Sample sample) {
        return alignment.onRewind() == Alignment.OnRewind.RESTART
                && !guard.isInDoubt()
                && first < Watermark.minus(sequencer.newest(), alignment.grace())
                && (first <= guard.firstTick() || guard.isLarge(first, sequencer.newest(), sample));
    }

    /** Whether a record has no tick beyond the one that is held. */
    boolean repeats(Sample held, Sample sample, long first) {
        return !(alignment.grid() instanceof Grid.Bin)
                && !sample.closes()
                && alignment.grid().tick(held) == first
                && sample.size() <= held.size();
    }
}

package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.StreamState;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One stream, from its records to the queue before the join.
 *
 * <pre>
 * record ─ {@link JumpGuard} ─ ({@link Waveform}) ─ {@link Binner} ─ {@link Sequencer} ─ {@link TickQueue}
 * </pre>
 */
final class StreamInput {
    final StreamState state;

    private final String name;
    private final Alignment alignment;
    private final Grid grid;
    private final @Nullable SampleRate defaultRate;
    private final boolean filtered;
    private final Head head;
    private final Listener listener;
    private final JumpGuard guard;
    private final Waveform waveform;
    private final Binner binner;
    private final Sequencer sequencer;
    private final Rejections rejections;

    StreamInput(Network network, Alignment alignment, int stream, Head head, Store store, Listener listener) {
        this.alignment = alignment;
        this.head = head;
        this.listener = listener;
        name = network.name(stream);
        grid = alignment.grid();
        defaultRate = alignment.rate(stream);
        filtered = !alignment.filter(stream).isNone();
        state = head.streams.get(stream);
        guard = new JumpGuard(alignment, store, stream, state);
        sequencer = new Sequencer(alignment, store, stream, state);
        rejections = new Rejections(network, alignment, stream, state, sequencer, listener);
        binner = new Binner(grid, sequencer, rejections);
        waveform = new Waveform(alignment, stream, state, store, binner);
        useFilter(alignment.filter(stream).toString());
    }

    /** What another filter has let through is on another scale, so the window is emptied when the join gets here. */
    private void useFilter(String filter) {
        if (!filter.equals(state.filter)) {
            waveform.startOver();
            state.rate = null;
            if (state.newest.isSet()) {
                sequencer.seal(state.newest.get());
                sequencer.signal(TickQueue.Signal.NEW_FILTER);
            }
        }
        state.filter = filter;
    }

    /** Takes the next record, and returns false if none of it could be used. */
    boolean accept(Sample record, Supplier<byte[]> receipt) {
        state.records++;
        Sample sample;
        long first;
        long last;
        try {
            sample = spaced(record);
            first = grid.tick(sample);
            last = binner.lastTick(sample, first);
        } catch (ArithmeticException e) {
            rejections.reject(Rejection.LIMIT, record.size(), "the block runs past the largest tick", receipt.get());
            return false;
        } catch (IllegalArgumentException e) {
            rejections.reject(Rejection.RATE, record.size(), String.valueOf(e.getMessage()), receipt.get());
            return false;
        }
        Sample held = guard.held();
        if (held != null && repeats(held, sample, first)) {
            // A producer that sends its record twice has not confirmed it.
            String why = rejections.explain(Rejection.DUPLICATE, first);
            rejections.reject(Rejection.DUPLICATE, sample.size(), why, receipt.get());
            return false;
        }
        if (held != null) {
            judge(held, first, sample);
        }
        if (state.inDoubt && guard.isLarge(first, state.firstTick, sample)) {
            disownFirstRecord(first);
        }
        boolean fromBefore = guard.isFromBefore(first, last, queue().end());
        if (!fromBefore) {
            state.returned = 0;
        } else if (guard.hasReturned(first, last)) {
            takeBackJump(first);
        }
        if (!state.newest.isSet() && !state.filtered.isSet() && !waveform.isWaiting()) {
            guard.doubt(first, receipt);
        } else if (!sample.closes()
                && state.newest.isSet()
                && (jumps(first, sample) || (!fromBefore && rewinds(first, sample)))) {
            guard.hold(sample, receipt);
            return true;
        }
        return admit(sample, first, last, receipt);
    }

    /** A record whose rate is known goes by its time. If it has none, its tick counts samples. */
    private Sample spaced(Sample record) {
        SampleRate rate = record.rate() != null ? record.rate() : defaultRate;
        if (filtered) {
            waveform.requireSuited(rate);
        }
        if (rate == null) {
            return record;
        }
        Time time = record.time();
        if (time == null) {
            time = new Time(rate.start(Objects.requireNonNull(record.tick())), Time.Notation.SECONDS, 0);
        }
        return record.withTime(time).withRate(rate);
    }

    /** Counts a record that could not even be read. */
    void count(Rejection reason) {
        state.records++;
        rejections.count(reason, 1);
    }

    private boolean jumps(long first, Sample sample) {
        return guard.isLarge(guard.reached(), first, sample);
    }

    /** A short step back is a record out of order, unless it leads all the way to where the stream began. */
    private boolean rewinds(long first, Sample sample) {
        return alignment.onRewind() == Alignment.OnRewind.RESTART
                && !state.inDoubt
                && first < Watermark.minus(state.newest.get(), alignment.grace())
                && (first <= state.firstTick || guard.isLarge(first, state.newest.get(), sample));
    }

    private boolean repeats(Sample held, Sample sample, long first) {
        return !(grid instanceof Grid.Bin)
                && !sample.closes()
                && grid.tick(held) == first
                && sample.size() <= held.size();
    }

    /** Lets the next record decide on the one that is held. */
    private void judge(Sample held, long nextTick, Sample next) {
        long first = grid.tick(held);
        long last = binner.lastTick(held, first);
        byte[] receipt = guard.release();
        boolean wentBack = state.newest.isSet() && first < state.newest.get();
        if (wentBack && JumpGuard.isNearer(nextTick, last, state.newest.get())) {
            rewind(first);
        }
        if (wentBack || guard.agrees(first, nextTick, next)) {
            admit(held, first, last, () -> receipt);
        } else {
            rejections.reject(Rejection.FUTURE, held.size(), disagreement(first, nextTick), receipt);
        }
    }

    private static String disagreement(long tick, long nextTick) {
        return "tick " + tick + " lies far ahead, and the next record went back to tick " + nextTick;
    }

    private void disownFirstRecord(long nextTick) {
        rejections.reject(Rejection.FUTURE, state.accepted, disagreement(state.firstTick, nextTick), guard.settle());
        state.accepted = 0;
        state.missing = 0;
        startOver();
        queue().disown();
    }

    private void takeBackJump(long tick) {
        StreamState.Jump jump = Objects.requireNonNull(state.jump);
        startOver();
        queue().revoke(jump.row(), jump.from());
        state.newest.raise(jump.from());
        sequencer.seal(head.done.isSet() ? Math.max(jump.from(), head.done.get()) : jump.from());
        state.typicalStep = jump.typicalStep();
        listener.notice(name + " jumped from tick " + jump.from() + " to " + jump.to() + " and came back to " + tick
                + ", so what it sent up there is dropped.");
    }

    private void rewind(long tick) {
        waveform.flush();
        sequencer.seal(state.newest.get());
        sequencer.signal(TickQueue.Signal.REWIND);
        startOver();
        state.firstTick = tick;
    }

    /** Forgets where the stream was, so that any tick can come next. */
    void startOver() {
        waveform.startOver();
        sequencer.startOver();
        state.jump = null;
        state.returned = 0;
    }

    private boolean admit(Sample sample, long first, long last, Supplier<byte[]> receipt) {
        boolean follows = state.newest.isSet();
        if (follows) {
            guard.stepped(first, sample, queue().end());
        }
        rejections.begin();
        if (filtered && sample.rate() != null) {
            waveform.accept(sample);
        } else {
            binner.record(sample, first);
        }
        if (sample.closes()) {
            waveform.flush();
        }
        // A record that found the queue full still bears out the first, or the join could never begin to drain it.
        boolean inOrder = rejections.end(sample.size(), receipt);
        if (state.inDoubt && (sample.closes() || (follows && inOrder))) {
            guard.settle();
        }
        if (sample.closes()) {
            sequencer.seal(sample.ends() ? Math.max(last, state.newest.get()) : last);
            sequencer.signal(sample.ends() ? TickQueue.Signal.END_OF_DATA : TickQueue.Signal.FINAL);
        }
        return inOrder;
    }

    /** Closes all that the stream has sent, without waiting out the grace. */
    void closeAll() {
        rejections.begin();
        waveform.flush();
        if (state.newest.isSet()) {
            sequencer.seal(state.newest.get());
        }
    }

    /** Makes every tick up to this one late. */
    void seal(long tick) {
        sequencer.seal(tick);
    }

    /** The tick at which a record ends, or none if it cannot be used. */
    OptionalLong lastTick(Sample record) {
        try {
            Sample sample = spaced(record);
            return OptionalLong.of(binner.lastTick(sample, grid.tick(sample)));
        } catch (ArithmeticException | IllegalArgumentException unusable) {
            return OptionalLong.empty();
        }
    }

    /** Whether the stream has a first record that can no longer be taken back. */
    boolean isSettled() {
        return state.newest.isSet() && !state.inDoubt;
    }

    boolean hasTicks() {
        return sequencer.hasTicks();
    }

    boolean isInBriefJump() {
        return guard.isBriefJump(queue().end());
    }

    TickQueue queue() {
        return sequencer.queue();
    }

    long bytes() {
        return guard.bytes() + waveform.bytes() + sequencer.bytes();
    }

    void save(Deletions deletions) {
        guard.save(deletions);
        waveform.save(deletions);
        sequencer.save(deletions);
    }
}

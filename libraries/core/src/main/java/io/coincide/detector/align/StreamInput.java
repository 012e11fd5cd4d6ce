package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Jump;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Words;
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
    private final int stream;
    private final int streams;
    private final String name;
    private final Alignment alignment;
    private final Grid grid;
    private final @Nullable SampleRate defaultRate;
    private final boolean filtered;
    private final Bearings.Others others;
    private final Listener listener;
    private final Attendance attendance;
    private final JumpGuard guard;
    private final Bearings bearings;
    private final Flatline flatline;
    private final Waveform waveform;
    private final Binner binner;
    private final Sequencer sequencer;
    private final Rejections rejections;

    private long records;
    private String filter;

    /** Whether it is meant to have a sample in every tick. */
    private boolean regular;

    StreamInput(
            Network network,
            Alignment alignment,
            int stream,
            Slots slots,
            Store store,
            Bearings.Others others,
            Listener listener) {
        this.stream = stream;
        this.others = others;
        this.listener = listener;
        this.alignment = alignment;
        name = network.name(stream);
        streams = network.size();
        grid = alignment.grid();
        defaultRate = alignment.rate(stream);
        filtered = !alignment.filter(stream).isNone();
        records = slots.get(HeadLayout.RECORDS);
        filter = slots.get(HeadLayout.FILTER);
        regular = slots.get(HeadLayout.REGULAR);

        attendance = new Attendance(slots);
        sequencer = new Sequencer(alignment, store, stream, slots, records);
        guard = new JumpGuard(alignment, store, stream, slots, sequencer);
        rejections = new Rejections(network, alignment, stream, slots, sequencer, attendance, listener);
        bearings = new Bearings(alignment, stream, guard, sequencer, attendance, others);
        binner = new Binner(grid, sequencer, rejections);
        flatline = new Flatline(alignment, stream, slots);
        waveform = new Waveform(alignment, stream, slots, store, flatline, binner);
    }

    /**
     * Goes over to the filter of the settings, and returns whether that follows another. What that has let through is
     * on another scale, so the window is emptied when the join gets here.
     */
    boolean useFilter() {
        String before = filter;
        filter = alignment.filter(stream).toString();
        if (filter.equals(before)) {
            return false;
        }
        waveform.startOver();
        if (sequencer.hasBegun()) {
            sequencer.seal(sequencer.newest());
            sequencer.signal(TickQueue.Signal.NEW_FILTER);
        }
        return sequencer.hasBegun();
    }

    /** Takes the next record, and returns false if none of it could be used. */
    boolean accept(Sample record, Supplier<byte[]> receipt) {
        records++;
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
        if (records == 1) {
            alignment.unevenBins(sample.rate(), streams).ifPresent(listener::notice);
        }
        attendance.sent(sample.closes(), sample.ends());
        Sample held = guard.held();
        if (guard.isResent(sample) || (held != null && bearings.repeats(held, sample, first))) {
            // A producer that sends its record twice has not confirmed it.
            String why = rejections.explain(Rejection.DUPLICATE, first);
            rejections.reject(Rejection.DUPLICATE, sample.size(), why, receipt.get());
            return false;
        }
        if (held != null) {
            judge(held, first, sample);
        }
        if (guard.isInDoubt() && guard.isLarge(first, guard.firstTick(), sample)) {
            disownFirstRecord(first);
        }
        boolean slipped = guard.isFromBefore(first, last);
        boolean returns = (slipped || bearings.isBackFromAhead(first, last, sample)) && queue().canRevoke();
        if (!returns) {
            guard.stays();
        } else if (guard.hasReturned(first, last)) {
            takeBack(slipped ? guard.jump() : null, first);
        }
        if (bearings.isBackFromRewind(first, last, sample)) {
            forget();
            others.done().ifPresent(sequencer::seal);
        }
        if (!sequencer.hasBegun() && !waveform.hasBegun()) {
            guard.doubt(first, receipt);
        } else if (!sample.closes()
                && sequencer.hasBegun()
                && (bearings.jumps(first, sample) || (!returns && bearings.rewinds(first, sample)))) {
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
        return rate == null ? record : record.spaced(rate);
    }

    /** Counts a record that could not even be read. */
    void count(Rejection reason) {
        records++;
        rejections.count(reason, 1);
    }

    /** Lets the next record decide on the one that is held. */
    private void judge(Sample held, long nextTick, Sample next) {
        long first = grid.tick(held);
        long last = binner.lastTick(held, first);
        byte[] receipt = guard.release();
        boolean wentBack = sequencer.hasBegun() && first < sequencer.newest();
        if (wentBack && JumpGuard.isNearer(nextTick, last, sequencer.newest())) {
            rewind(first);
        }
        if (wentBack || guard.agrees(first, nextTick, next)) {
            admit(held, first, last, () -> receipt);
        } else {
            rejections.reject(Rejection.FUTURE, held.size(), Rejections.disagreement(first, nextTick), receipt);
        }
    }

    private void disownFirstRecord(long nextTick) {
        rejections.reject(
                Rejection.FUTURE,
                sequencer.disown(),
                Rejections.disagreement(guard.firstTick(), nextTick),
                guard.settle());
        startOver();
        queue().disown();
    }

    /** Drops what waits above the place from which the stream jumped, or else above the tick to which it returns. */
    private void takeBack(@Nullable Jump jump, long tick) {
        long kept = jump == null ? Watermark.minus(tick, 1) : jump.from();
        String trip = jump == null
                ? " was ahead at tick " + sequencer.newest()
                : " jumped from tick " + jump.from() + " to " + jump.to();
        guard.undoJump();
        startOver();
        queue().revoke(jump == null ? 0 : jump.row(), kept);
        sequencer.resumeAfter(kept);
        sequencer.seal(Math.max(kept, others.done().orElse(kept)));
        attendance.setAhead(false);
        listener.notice(name + trip + " and came back to " + tick + ", so what it sent up there is dropped.");
    }

    private void rewind(long tick) {
        waveform.flush();
        sequencer.seal(sequencer.newest());
        sequencer.signal(TickQueue.Signal.REWIND);
        startOver();
        guard.startAt(tick);
    }

    /** Forgets where the stream was, so that any tick can come next. */
    private void startOver() {
        waveform.startOver();
        sequencer.startOver();
        guard.forgetJump();
    }

    /** Drops all that waits, too. This is for a stream that is away while the ticks start again. */
    void forget() {
        startOver();
        while (!queue().isEmpty()) {
            queue().take();
        }
        attendance.setOwesRewind(false);
        attendance.setAhead(false);
    }

    private boolean admit(Sample sample, long first, long last, Supplier<byte[]> receipt) {
        boolean follows = sequencer.hasBegun();
        if (follows) {
            guard.stepped(first, sample);
        }
        SampleRate rate = sample.rate();
        regular = grid instanceof Grid.Rate
                || (rate != null && grid instanceof Grid.Bin bin && rate.start(1) <= bin.width());
        rejections.begin();
        if (filtered && rate != null) {
            waveform.accept(sample);
        } else {
            binner.record(sample, flatline.screen(sample.values(), 0, sample.size()), first);
        }
        if (sample.closes()) {
            waveform.flush();
        }
        // A record that found the queue full still bears out the first, or the join could never begin to drain it.
        boolean inOrder = rejections.end(sample.size(), receipt);
        if (guard.isInDoubt() && (sample.closes() || (follows && inOrder))) {
            guard.settle();
        }
        if (sample.closes()) {
            sequencer.seal(sample.ends() ? Math.max(last, sequencer.newest()) : last);
            sequencer.signal(sample.ends() ? TickQueue.Signal.END_OF_DATA : TickQueue.Signal.FINAL);
        }
        return inOrder;
    }

    /** Ends its data here, as a record that says so would. */
    void end() {
        Sample held = guard.held();
        if (held != null) {
            long first = grid.tick(held);
            byte[] receipt = guard.release();
            admit(held, first, binner.lastTick(held, first), () -> receipt);
        }
        closeAll();
        if (guard.isInDoubt()) {
            guard.settle();
        }
        attendance.sent(true, true);
        if (sequencer.hasBegun()) {
            sequencer.signal(TickQueue.Signal.END_OF_DATA);
        } else {
            attendance.setEnded(true);
        }
    }

    /** Closes all that the stream has sent, without waiting out the grace. */
    void closeAll() {
        rejections.begin();
        waveform.flush();
        if (sequencer.hasBegun()) {
            sequencer.seal(sequencer.newest());
        }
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
        return sequencer.hasBegun() && !guard.isInDoubt();
    }

    /** Whether the join waits for it: it has not been given up, and its data has not ended. */
    boolean isAwaited() {
        return !attendance.isGivenUp() && (!attendance.hasEnded() || sequencer.hasTicks());
    }

    /** Records may be taken on other threads than the one that notices go out on, so this is a step of its own. */
    void tellIfStuck() {
        flatline.takeNews()
                .ifPresent(value -> listener.notice(
                        name + " is stuck at " + Words.exact(value) + ", so it has no say until it moves."));
    }

    int stream() {
        return stream;
    }

    long records() {
        return records;
    }

    boolean isRegular() {
        return regular;
    }

    Attendance attendance() {
        return attendance;
    }

    Bearings bearings() {
        return bearings;
    }

    JumpGuard guard() {
        return guard;
    }

    Flatline flatline() {
        return flatline;
    }

    Waveform waveform() {
        return waveform;
    }

    Sequencer ticks() {
        return sequencer;
    }

    Rejections rejections() {
        return rejections;
    }

    TickQueue queue() {
        return sequencer.queue();
    }

    long bytes() {
        return guard.bytes() + waveform.bytes() + sequencer.bytes();
    }

    void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.RECORDS, records);
        slots.set(HeadLayout.FILTER, filter);
        slots.set(HeadLayout.REGULAR, regular);

        attendance.save(slots);
        rejections.save(slots);
        flatline.save(slots);
        guard.save(slots, deletions);
        waveform.save(slots, deletions);
        sequencer.save(slots, records, deletions);
    }
}

package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Codec;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Jump;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps stray ticks from far in the future from making all that follow late.
 *
 * <p>A step is <i>large</i> if it exceeds the grace by more than 100 of the stream's typical steps. A record that makes
 * one is held until the next record, which either {@link #agrees} or has it rejected. A stream's first record has
 * nothing to step from. It takes effect at once, but stays <i>in doubt</i> until the next one, and is rejected after
 * all if that lies a large step behind its first tick.
 *
 * <p>A large step that was taken is a <i>jump</i>, which is remembered until most streams follow. If the stream
 * itself goes on from where it was before, the jump is taken back.
 */
final class JumpGuard {
    private static final double LARGE = 100;
    private static final double SMOOTHING = 16;
    private static final double HOUR = 3600e9;

    /** A jump that has led to no more ticks than this may well be a slip. */
    private static final int BRIEF = 100;

    /** So many ticks in a row from before a jump are no stragglers. */
    private static final int RETURNED = 10;

    private static final int HELD = 0;
    private static final int HELD_RECEIPT = 1;
    private static final int FIRST_RECEIPT = 2;

    private final Alignment alignment;
    private final Store store;
    private final Part part;
    private final Sequencer sequencer;

    /** A running mean of the steps between records; 0 before the first. */
    private double typicalStep;

    private long firstTick;
    private @Nullable Jump jump;

    /** The newest tick that came from before the jump, and how many such have come in a row. */
    private long returnedTo;

    private long returned;

    /** Tells the last block of a waveform from all others; 0 after any other record. */
    private long lastBlock;

    private @Nullable Sample held;
    private byte @Nullable [] heldReceipt;
    private byte @Nullable [] firstReceipt;
    private boolean changed;

    JumpGuard(Alignment alignment, Store store, int stream, Slots slots, Sequencer sequencer) {
        this.alignment = alignment;
        this.store = store;
        this.sequencer = sequencer;
        part = Part.held(stream);
        typicalStep = slots.get(HeadLayout.TYPICAL_STEP);
        firstTick = slots.get(HeadLayout.FIRST_TICK);
        jump = slots.get(HeadLayout.JUMP);
        returnedTo = slots.get(HeadLayout.RETURNED_TO);
        lastBlock = slots.get(HeadLayout.LAST_BLOCK);
        returned = slots.get(HeadLayout.RETURNED);

        if (slots.get(HeadLayout.HOLDS)) {
            held = Codec.reader(store.required(part, HELD)).block(Codec.NO_BLOCK);
            heldReceipt = store.required(part, HELD_RECEIPT);
        }
        if (slots.get(HeadLayout.IN_DOUBT)) {
            firstReceipt = store.required(part, FIRST_RECEIPT);
        }
    }

    /** Whether it is a large step up from one tick to another, for a record like this one. */
    boolean isLarge(long from, long to, Sample sample) {
        return Watermark.distance(from, to) - (double) alignment.grace()
                > limit(sample.tick() == null && alignment.grid() instanceof Grid.Exact ? HOUR : LARGE);
    }

    /** The same for a stream whose steps are known. */
    boolean isLarge(long from, long to) {
        return Watermark.distance(from, to) - (double) alignment.grace() > limit(LARGE);
    }

    /**
     * Whether the record after a large step bears it out: it would not be late after it, or it makes much the same
     * step and is merely out of order.
     */
    boolean agrees(long jumped, long next, Sample sample) {
        return next >= Watermark.minus(jumped, alignment.grace())
                || (isNearer(next, jumped, sequencer.reached()) && !isLarge(next, jumped, sample));
    }

    /** Whether a tick lies nearer to one than to another. */
    static boolean isNearer(long tick, long one, long another) {
        return Watermark.distance(Math.min(tick, one), Math.max(tick, one))
                < Watermark.distance(Math.min(tick, another), Math.max(tick, another));
    }

    private double limit(double atFirst) {
        if (alignment.maxJump() > 0) {
            return (double) alignment.maxJump();
        }
        return typicalStep > 0 ? LARGE * typicalStep : atFirst;
    }

    /** Learns from a step that is taken. It is capped, so that one outage does not blind the guard. */
    void stepped(long to, Sample sample) {
        long from = sequencer.reached();
        if (isLarge(from, to, sample) && !isInBriefJump()) {
            jump = new Jump(from, to, sequencer.queue().end(), typicalStep);
        }
        double step = Watermark.distance(from, to);
        double typical = typicalStep;
        if (step > 0) {
            typicalStep += typical == 0 ? step : (Math.min(step, LARGE * typical) - typical) / SMOOTHING;
        }
    }

    /** Whether there is a jump that has led to few ticks so far. */
    boolean isInBriefJump() {
        return jump != null && sequencer.queue().end() - jump.row() <= BRIEF;
    }

    /**
     * Whether a record goes on from before the jump. After a jump that has led to many ticks for its size, it is more
     * likely to fill in an outage.
     */
    boolean isFromBefore(long first, long last) {
        return jump != null
                && last > jump.from()
                && isNearer(first, jump.from(), jump.to())
                && first < Watermark.minus(jump.to(), alignment.grace())
                && isSlip(sequencer.queue().end() - jump.row(), jump.from(), jump.to());
    }

    /** Whether so many ticks are few for having been sent this far ahead. */
    static boolean isSlip(long ticks, long from, long to) {
        return (double) ticks <= Math.max(BRIEF, Watermark.distance(from, to) / LARGE);
    }

    /** Counts the ticks of such a record, and returns whether the stream has now plainly returned. */
    boolean hasReturned(long first, long last) {
        returned += (returned == 0 || first > returnedTo ? 1 : 0) + Math.min(last - first, RETURNED);
        returnedTo = last;
        return returned >= RETURNED;
    }

    /** Whether a block of a waveform is the last one again. Unfiltered, an open bin would count it twice. */
    boolean isResent(Sample sample) {
        Time time = sample.time();
        long before = lastBlock;
        lastBlock = sample.rate() == null || time == null || sample.size() == 1
                ? 0
                : 31 * (31 * time.nanos() + sample.size()) + Double.doubleToLongBits(sample.value(sample.size() - 1));
        return lastBlock != 0 && lastBlock == before && !sample.closes();
    }

    /** The record in hand is not one of a return. */
    void stays() {
        returned = 0;
    }

    @Nullable
    Jump jump() {
        return jump;
    }

    void forgetJump() {
        jump = null;
        returned = 0;
    }

    /** Forgets the jump, and what it has taught about the stream's steps. */
    void undoJump() {
        typicalStep = jump == null ? typicalStep : jump.typicalStep();
        forgetJump();
    }

    long firstTick() {
        return firstTick;
    }

    void startAt(long tick) {
        firstTick = tick;
    }

    boolean isInDoubt() {
        return firstReceipt != null;
    }

    @Nullable
    Sample held() {
        return held;
    }

    void hold(Sample sample, Supplier<byte[]> receipt) {
        held = sample;
        heldReceipt = receipt.get();
        changed = true;
    }

    /** Lets go of the held record, and gives its receipt. */
    byte[] release() {
        byte[] receipt = Objects.requireNonNull(heldReceipt);
        held = null;
        heldReceipt = null;
        changed = true;
        return receipt;
    }

    void doubt(long tick, Supplier<byte[]> receipt) {
        firstTick = tick;
        firstReceipt = receipt.get();
        changed = true;
    }

    /** Ends the doubt about the first record, and gives its receipt. */
    byte[] settle() {
        byte[] receipt = Objects.requireNonNull(firstReceipt);
        firstReceipt = null;
        changed = true;
        return receipt;
    }

    long bytes() {
        return (held == null ? 0 : 8L * held.size())
                + (heldReceipt == null ? 0 : heldReceipt.length)
                + (firstReceipt == null ? 0 : firstReceipt.length);
    }

    void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.TYPICAL_STEP, typicalStep);
        slots.set(HeadLayout.FIRST_TICK, firstTick);
        slots.set(HeadLayout.JUMP, jump);
        slots.set(HeadLayout.RETURNED_TO, returnedTo);
        slots.set(HeadLayout.LAST_BLOCK, lastBlock);
        slots.set(HeadLayout.RETURNED, returned);

        slots.set(HeadLayout.HOLDS, held != null);
        slots.set(HeadLayout.IN_DOUBT, isInDoubt());
        if (changed) {
            Sample block = held;
            save(HELD, block == null ? null : Codec.write(io -> io.block(block)), deletions);
            save(HELD_RECEIPT, heldReceipt, deletions);
            save(FIRST_RECEIPT, firstReceipt, deletions);
        }
        changed = false;
    }

    private void save(int index, byte @Nullable [] entry, Deletions deletions) {
        if (entry != null) {
            store.put(part, index, entry);
        } else {
            deletions.add(part, index);
        }
    }
}

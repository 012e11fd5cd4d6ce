package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Codec;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.StreamState;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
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
 * <p>A large step that was taken is a <i>jump</i>, which is remembered until another stream follows. If the stream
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

    /** Keeps the head small, however often a stream slips while the others are far behind. */
    private static final int MAX_REVOKED = 1000;

    private static final int HELD = 0;
    private static final int HELD_RECEIPT = 1;
    private static final int FIRST_RECEIPT = 2;

    private final Alignment alignment;
    private final Store store;
    private final Part part;
    private final StreamState state;

    private @Nullable Sample held;
    private byte @Nullable [] heldReceipt;
    private byte @Nullable [] firstReceipt;
    private boolean changed;

    JumpGuard(Alignment alignment, Store store, int stream, StreamState state) {
        this.alignment = alignment;
        this.store = store;
        this.state = state;
        part = Part.held(stream);
        if (state.holds) {
            held = Codec.reader(store.required(part, HELD)).block(Codec.NO_BLOCK);
            heldReceipt = store.required(part, HELD_RECEIPT);
        }
        if (state.inDoubt) {
            firstReceipt = store.required(part, FIRST_RECEIPT);
        }
    }

    /** Whether it is a large step up from one tick to another, for a record like this one. */
    boolean isLarge(long from, long to, Sample sample) {
        return Watermark.distance(from, to) - (double) alignment.grace() > limit(sample);
    }

    /**
     * Whether the record after a large step bears it out: it would not be late after it, or it makes much the same
     * step and is merely out of order.
     */
    boolean agrees(long jumped, long next, Sample sample) {
        return next >= Watermark.minus(jumped, alignment.grace())
                || (isNearer(next, jumped, reached()) && !isLarge(next, jumped, sample));
    }

    /** The tick from which the stream goes on: its newest, or where the network has got to in its absence. */
    long reached() {
        return state.sealed.covers(state.newest.get()) ? state.sealed.get() : state.newest.get();
    }

    /** Whether a tick lies nearer to one than to another. */
    static boolean isNearer(long tick, long one, long another) {
        return Watermark.distance(Math.min(tick, one), Math.max(tick, one))
                < Watermark.distance(Math.min(tick, another), Math.max(tick, another));
    }

    private double limit(Sample sample) {
        if (alignment.maxJump() > 0) {
            return (double) alignment.maxJump();
        }
        if (state.typicalStep > 0) {
            return LARGE * state.typicalStep;
        }
        boolean nanoseconds = sample.tick() == null && alignment.grid() instanceof Grid.Exact;
        return nanoseconds ? HOUR : LARGE;
    }

    /**
     * Learns from a step that is taken. It is capped, so that one outage does not blind the guard.
     *
     * @param row the end of the stream's queue
     */
    void stepped(long to, Sample sample, long row) {
        long from = reached();
        if (isLarge(from, to, sample) && !isBriefJump(row)) {
            state.jump = new StreamState.Jump(from, to, row, state.typicalStep);
        }
        double step = Watermark.distance(from, to);
        double typical = state.typicalStep;
        if (step > 0) {
            state.typicalStep += typical == 0 ? step : (Math.min(step, LARGE * typical) - typical) / SMOOTHING;
        }
    }

    /** Whether there is a jump that has led to few ticks so far. */
    boolean isBriefJump(long row) {
        return state.jump != null && row - state.jump.row() <= BRIEF;
    }

    /**
     * Whether a record goes on from before the jump. After a jump that has led to many ticks for its size, it is more
     * likely to fill in an outage.
     */
    boolean isFromBefore(long first, long last, long row) {
        StreamState.Jump jump = state.jump;
        return jump != null
                && last > jump.from()
                && isNearer(first, jump.from(), jump.to())
                && first < Watermark.minus(jump.to(), alignment.grace())
                && (double) (row - jump.row()) <= Math.max(BRIEF, Watermark.distance(jump.from(), jump.to()) / LARGE)
                && state.revoked.size() < MAX_REVOKED;
    }

    /** Counts the ticks of such a record, and returns whether the stream has now plainly returned. */
    boolean hasReturned(long first, long last) {
        state.returned += (state.returned == 0 || first > state.returnedTo ? 1 : 0) + Math.min(last - first, RETURNED);
        state.returnedTo = last;
        return state.returned >= RETURNED;
    }

    @Nullable
    Sample held() {
        return held;
    }

    void hold(Sample sample, Supplier<byte[]> receipt) {
        held = sample;
        heldReceipt = receipt.get();
        state.holds = true;
        changed = true;
    }

    /** Lets go of the held record, and gives its receipt. */
    byte[] release() {
        byte[] receipt = Objects.requireNonNull(heldReceipt);
        held = null;
        heldReceipt = null;
        state.holds = false;
        changed = true;
        return receipt;
    }

    void doubt(long tick, Supplier<byte[]> receipt) {
        state.firstTick = tick;
        firstReceipt = receipt.get();
        state.inDoubt = true;
        changed = true;
    }

    /** Ends the doubt about the first record, and gives its receipt. */
    byte[] settle() {
        byte[] receipt = Objects.requireNonNull(firstReceipt);
        firstReceipt = null;
        state.inDoubt = false;
        changed = true;
        return receipt;
    }

    long bytes() {
        return (held == null ? 0 : 8L * held.size())
                + (heldReceipt == null ? 0 : heldReceipt.length)
                + (firstReceipt == null ? 0 : firstReceipt.length);
    }

    void save(Deletions deletions) {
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

package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Store;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one record from far in the future from making all that follow late.
 *
 * <p>A step is <i>large</i> if it exceeds the grace by more than 100 of the side's typical steps. A record that makes
 * one is held until the next record, which either {@link #agrees} or has it rejected. A side's first record has nothing
 * to step from. It takes effect at once, but stays <i>in doubt</i> until the next one, and is rejected after all if
 * that lies a large step behind its first tick.
 */
final class JumpGuard {
    private static final double LARGE = 100;
    private static final double SMOOTHING = 16;
    private static final double HOUR = 3600e9;
    private static final int HELD = 0;
    private static final int HELD_RECEIPT = 1;
    private static final int FIRST_RECEIPT = 2;

    private final Alignment alignment;
    private final Store store;
    private final Store.Part part;

    /** A running mean of the steps between records; 0 before the first. */
    private double typicalStep;

    private @Nullable Sample held;
    private byte @Nullable [] heldReceipt;
    private byte @Nullable [] firstReceipt;
    private long firstTick;
    private boolean changed;

    JumpGuard(Alignment alignment, Store store, Side side) {
        this.alignment = alignment;
        this.store = store;
        this.part = side == Side.X ? Store.Part.HELD_X : Store.Part.HELD_Y;
    }

    /** Whether it is a large step up from one tick to another, for a record like this one. */
    boolean isLarge(long from, long to, Sample sample) {
        return distance(from, to) - (double) alignment.grace() > limit(sample);
    }

    /**
     * Whether the record after a jump bears it out: it would not be late after it, or it makes much the same jump and
     * is merely out of order.
     */
    boolean agrees(long newest, long jumped, long next, Sample sample) {
        return next >= Watermark.minus(jumped, alignment.grace())
                || (distance(next, jumped) < distance(newest, next) && !isLarge(next, jumped, sample));
    }

    private double limit(Sample sample) {
        if (alignment.maxJump() > 0) {
            return (double) alignment.maxJump();
        }
        if (typicalStep > 0) {
            return LARGE * typicalStep;
        }
        boolean nanoseconds = sample.tick() == null && alignment.grid() instanceof Grid.Exact;
        return nanoseconds ? HOUR : LARGE;
    }

    /** Learns from a step that was taken. It is capped, so that one outage does not blind the guard. */
    void stepped(long from, long to) {
        double step = distance(from, to);
        if (step > 0) {
            typicalStep += typicalStep == 0 ? step : (Math.min(step, LARGE * typicalStep) - typicalStep) / SMOOTHING;
        }
    }

    private static double distance(long from, long to) {
        return to <= from ? 0 : to - from > 0 ? (double) (to - from) : (double) to - (double) from;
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

    boolean inDoubt() {
        return firstReceipt != null;
    }

    /** The first tick of the record in doubt. */
    long firstTick() {
        return firstTick;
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

    void save(StateWriter head) {
        head.real(typicalStep).integer(firstTick).flag(held != null).flag(inDoubt());
        if (!changed) {
            return;
        }
        changed = false;
        if (held != null) {
            write(held).writeTo(store, part, HELD);
            store.put(part, HELD_RECEIPT, heldReceipt);
        } else {
            head.thenDelete(store, part, HELD);
            head.thenDelete(store, part, HELD_RECEIPT);
        }
        if (inDoubt()) {
            store.put(part, FIRST_RECEIPT, firstReceipt);
        } else {
            head.thenDelete(store, part, FIRST_RECEIPT);
        }
    }

    void restore(StateReader head) {
        typicalStep = head.real();
        firstTick = head.integer();
        if (head.flag()) {
            held = read(new StateReader(StateReader.required(store, part, HELD)));
            heldReceipt = StateReader.required(store, part, HELD_RECEIPT);
        }
        if (head.flag()) {
            firstReceipt = StateReader.required(store, part, FIRST_RECEIPT);
        }
    }

    private static StateWriter write(Sample sample) {
        Long tick = sample.tick();
        StateWriter out = new StateWriter().flag(tick != null).integer(tick == null ? 0 : tick);
        out.time(sample.time()).integer(sample.size());
        for (int i = 0; i < sample.size(); i++) {
            out.real(sample.value(i));
        }
        return out;
    }

    private static Sample read(StateReader in) {
        boolean hasTick = in.flag();
        long tick = in.integer();
        Time time = in.time();
        double[] values = new double[in.smallInteger()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.real();
        }
        return new Sample(hasTick ? tick : null, time, values, false);
    }
}

package io.coincide.detector;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Store;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.model.Words;
import io.coincide.schemas.SideStatus;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One side of a pair: takes its records past the {@link JumpGuard} into the {@link Sequencer}, and counts them. */
final class Intake {
    private final Side side;
    private final Alignment alignment;
    private final Listener listener;
    private final JumpGuard guard;
    private final Sequencer sequencer;
    private final Map<String, Long> rejected = new TreeMap<>();
    private long records;
    private long accepted;
    private long missing;
    private long rejectedInARow;
    private String lastReason = "";

    Intake(Side side, Alignment alignment, Store store, Listener listener) {
        this.side = side;
        this.alignment = alignment;
        this.listener = listener;
        guard = new JumpGuard(alignment, store, side);
        sequencer = new Sequencer(alignment, store, side);
    }

    void accept(Sample sample, Supplier<byte[]> receipt) {
        long tick = alignment.grid().tick(sample);
        records++;
        if (tick > Long.MAX_VALUE - (sample.size() - 1)) {
            reject(Rejection.LIMIT, sample.size(), "the block runs past the largest tick", receipt.get());
            return;
        }
        Sample held = guard.held();
        if (held != null && repeats(held, sample)) {
            // A producer that sends its record twice has not confirmed it.
            reject(Rejection.DUPLICATE, sample.size(), explain(Rejection.DUPLICATE, tick), receipt.get());
            return;
        }
        if (held != null) {
            judge(held, tick, sample);
        }
        Watermark newest = sequencer.newest();
        if (guard.inDoubt() && guard.isLarge(tick, guard.firstTick(), sample)) {
            reject(Rejection.FUTURE, accepted, disagreement(guard.firstTick(), tick), guard.settle());
            accepted = 0;
            missing = 0;
            sequencer.startOver();
        }
        if (!newest.isSet()) {
            guard.doubt(tick, receipt);
        } else if (!sample.closes() && guard.isLarge(newest.get(), tick, sample)) {
            guard.hold(sample, receipt);
            return;
        }
        admit(sample, receipt);
    }

    /** Counts a record that could not even be read. */
    void count(Rejection reason) {
        records++;
        tally(reason, 1);
    }

    private boolean repeats(Sample held, Sample sample) {
        return !(alignment.grid() instanceof Grid.Bin)
                && !sample.closes()
                && alignment.grid().tick(held) == alignment.grid().tick(sample)
                && sample.size() <= held.size();
    }

    private void judge(Sample held, long nextTick, Sample next) {
        long heldTick = alignment.grid().tick(held);
        byte[] receipt = guard.release();
        if (guard.agrees(sequencer.newest().get(), heldTick, nextTick, next)) {
            admit(held, () -> receipt);
        } else {
            reject(Rejection.FUTURE, held.size(), disagreement(heldTick, nextTick), receipt);
        }
    }

    private void admit(Sample sample, Supplier<byte[]> receipt) {
        long first = alignment.grid().tick(sample);
        Watermark newest = sequencer.newest();
        boolean follows = newest.isSet();
        if (follows) {
            guard.stepped(newest.get(), first);
        }
        Rejection firstReason = null;
        String detail = "";
        int unused = 0;
        for (int i = 0; i < sample.size(); i++) {
            boolean usable = Sample.usable(sample.value(i));
            Rejection reason =
                    sequencer.offer(first + i, usable ? sample.value(i) : Double.NaN, time(sample, first, i));
            if (reason == null) {
                accepted++;
                missing += usable ? 0 : 1;
                rejectedInARow = 0;
            } else {
                tally(reason, 1);
                if (unused++ == 0) {
                    firstReason = reason;
                    detail = explain(reason, first + i);
                }
            }
        }
        // A record that found the queue full still bears out the first, or the join could never begin to drain it.
        boolean inOrder = unused < sample.size() || firstReason == Rejection.OVERFLOW;
        if (guard.inDoubt() && (sample.closes() || (follows && inOrder))) {
            guard.settle();
        }
        if (sample.closes()) {
            sequencer.seal(first + sample.size() - 1);
        }
        if (firstReason != null) {
            String share = sample.size() == 1 ? "" : " (" + unused + " of the block's " + sample.size() + " samples)";
            listener.rejected(side, firstReason, detail + share, receipt.get());
        }
    }

    /** A bin is shown by its start, and the later samples of a block lie whole ticks after its time. */
    private @Nullable Time time(Sample sample, long firstTick, int index) {
        Time time = sample.time();
        Grid grid = alignment.grid();
        boolean ticked = sample.tick() != null;
        boolean binStart = !ticked && grid instanceof Grid.Bin;
        if (time == null || (index == 0 && !binStart)) {
            return time;
        }
        if (ticked && grid instanceof Grid.Exact) {
            return null;
        }
        try {
            return time.withNanos(
                    binStart ? grid.nanos(firstTick + index) : Math.addExact(time.nanos(), grid.nanos(index)));
        } catch (ArithmeticException beyondTheCalendar) {
            return null;
        }
    }

    private String explain(Rejection reason, long tick) {
        if (reason == Rejection.DUPLICATE) {
            return "tick " + tick + " already has a sample";
        }
        if (reason == Rejection.OVERFLOW) {
            return Words.count(alignment.maxWaiting(), "tick") + " already wait for " + side.other()
                    + " (--max-waiting)";
        }
        return tick < sequencer.oldestAcceptable()
                ? "tick " + tick + " came after tick " + sequencer.newest().get() + ", and --grace is "
                        + alignment.grace()
                : "tick " + tick + " came after the side was closed through tick "
                        + sequencer.closed().get();
    }

    private static String disagreement(long tick, long nextTick) {
        return "tick " + tick + " lies far ahead, and the next record went back to tick " + nextTick;
    }

    private void reject(Rejection reason, long samples, String detail, byte[] receipt) {
        tally(reason, samples);
        listener.rejected(side, reason, detail, receipt);
    }

    private void tally(Rejection reason, long samples) {
        lastReason = Words.of(reason);
        rejected.merge(lastReason, samples, Long::sum);
        rejectedInARow += samples;
    }

    /** Whether the side has a first record that can no longer be taken back. */
    boolean isSettled() {
        return sequencer.newest().isSet() && !guard.inDoubt();
    }

    TickQueue queue() {
        return sequencer.queue();
    }

    Watermark closed() {
        return sequencer.closed();
    }

    long rejectedInARow() {
        return rejectedInARow;
    }

    String lastReason() {
        return lastReason;
    }

    SideStatus status() {
        SideStatus status = new SideStatus();
        Time time = sequencer.newestTime();
        status.setRecords(records);
        status.setAccepted(accepted);
        status.setMissing(missing);
        status.setWaiting(queue().values());
        status.setClosedEarly(sequencer.closedEarly());
        status.setRejected(new TreeMap<>(rejected));
        status.setNewestTick(sequencer.newest().isSet() ? sequencer.newest().get() : null);
        status.setNewestTime(time == null ? null : time.toString());
        return status;
    }

    long bytes() {
        return guard.bytes() + sequencer.bytes();
    }

    void save(StateWriter head) {
        head.integer(records)
                .integer(accepted)
                .integer(missing)
                .integer(rejectedInARow)
                .text(lastReason);
        head.integer(rejected.size());
        rejected.forEach((reason, count) -> head.text(reason).integer(count));
        guard.save(head);
        sequencer.save(head);
    }

    void restore(StateReader head) {
        records = head.integer();
        accepted = head.integer();
        missing = head.integer();
        rejectedInARow = head.integer();
        lastReason = head.text();
        for (long reasons = head.integer(); reasons > 0; reasons--) {
            rejected.put(head.text(), head.integer());
        }
        guard.restore(head);
        sequencer.restore(head);
    }
}

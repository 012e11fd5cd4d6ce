package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Makes one joined tick of the queues' heads, fills the ticks that no stream has, and counts what is dropped. */
final class Joiner {
    private final Network network;
    private final Alignment alignment;
    private final long longestEmpty;
    private final StreamInput[] inputs;
    private final TickSink sink;
    private final double[] values;
    private final IntPredicate hasValue;
    private final Coverage coverage;

    /** The streams that have had a tick, and may therefore be filled in. */
    private final boolean[] begun;

    /** The streams that have begun, or have the tick in hand. */
    private final boolean[] around;

    private final IntPredicate isAround;

    /** The last tick dealt with, from the moment that a quorum has begun. */
    private final Watermark done;

    /** The last tick before a gap would begin. */
    private final Watermark lastSeen;

    private long joined;
    private long cut;
    private long emptyInARow;

    /** The data has ended, and no tick has been joined since. */
    private boolean over;

    /** The latest time that followed from its tick, which shows how to write the times of filled ticks. */
    private @Nullable Time example;

    Joiner(Network network, Alignment alignment, long longestEmpty, Slots slots, StreamInput[] inputs, TickSink sink) {
        this.network = network;
        this.alignment = alignment;
        this.longestEmpty = longestEmpty;
        this.inputs = inputs;
        this.sink = sink;
        values = new double[inputs.length];
        hasValue = stream -> !Double.isNaN(values[stream]);
        coverage = new Coverage(slots, alignment.sampling().isFiltered());
        begun = new boolean[inputs.length];
        for (int stream = 0; stream < begun.length; stream++) {
            begun[stream] = slots.of(stream).get(HeadLayout.BEGUN);
        }
        around = new boolean[inputs.length];
        isAround = stream -> around[stream];
        done = slots.get(HeadLayout.DONE);
        lastSeen = slots.get(HeadLayout.LAST_SEEN);
        joined = slots.get(HeadLayout.JOINED);
        cut = slots.get(HeadLayout.CUT);
        emptyInARow = slots.get(HeadLayout.EMPTY_IN_A_ROW);
        over = slots.get(HeadLayout.OVER);
        example = slots.get(HeadLayout.EXAMPLE);
    }

    /** No stream is filled in until it has a tick again. */
    void interrupt() {
        Arrays.fill(begun, false);
        coverage.interrupt();
        lastSeen.clear();
    }

    /** The same for one stream. */
    void interrupt(int stream) {
        begun[stream] = false;
    }

    /** Any tick may come next. */
    void startOver() {
        done.clear();
        interrupt();
    }

    /** Too few streams are left whose data goes on. */
    void end() {
        over = true;
        interrupt();
        sink.ended();
    }

    /** Takes a tick from the queues that have it. After too long a gap, it first only has the window emptied. */
    void join(long tick) {
        if (endsLongGap(tick)) {
            return;
        }
        Time time = null;
        boolean anyValue = false;
        boolean blank = false;
        for (int stream = 0; stream < inputs.length; stream++) {
            TickQueue queue = inputs[stream].queue();
            boolean sent = queue.has(tick);
            time = time == null && sent ? queue.time() : time;
            values[stream] = sent ? queue.take() : Double.NaN;
            anyValue |= !Double.isNaN(values[stream]);
            blank |= sent && Double.isNaN(values[stream]);
            if (sent) {
                begun[stream] = !inputs[stream].attendance().isGivenUp();
                inputs[stream].attendance().setEnded(false);
            }
            around[stream] = sent || begun[stream];
        }
        boolean enough = network.isQuorum(hasValue);
        boolean hasBegun = enough || network.isQuorum(isAround);
        if (hasBegun) {
            done.raise(tick);
        }
        boolean fills = alignment.fills() && hasBegun;
        if (alignment.fills() && time != null) {
            example = alignment.grid().tick(time.nanos()) == tick ? time : null;
        }
        emptyInARow = anyValue || !fills ? 0 : Math.min(emptyInARow, longestEmpty) + 1;
        if (fills || enough) {
            lastSeen.raise(tick);
        }
        if (emptyInARow > longestEmpty) {
            cut(1);
        } else if (fills || enough) {
            if (fills) {
                fillValues();
            }
            count(tick, 1);
            sink.tick(tick, time, values);
        } else {
            drop(tick, blank);
        }
    }

    /** Takes one step through the ticks up to this one, which no stream has. Returns false if none is left. */
    boolean fill(long through) {
        if (!alignment.fills() || !done.isSet() || done.covers(through)) {
            return false;
        }
        Arrays.fill(values, Double.NaN);
        fillValues();
        if (!network.isQuorum(hasValue)) {
            return false;
        }
        long tick = done.get() + 1;
        if (endsLongGap(tick)) {
            return true;
        }
        long ticks = (long) Math.min(Watermark.distance(tick - 1, through), 0x1p52);
        if (alignment.maxGap() > 0 && lastSeen.isSet()) {
            ticks = Math.min(ticks, alignment.maxGap() - (tick - lastSeen.get() - 1));
        }
        if (emptyInARow >= longestEmpty) {
            long last = alignment.maxGap() > 0 ? done.get() + Math.max(1, ticks) : through;
            cut(last - done.get());
            done.raise(last);
            return true;
        }
        long skipped = ticks > 0 ? sink.skip(ticks, values) : 0;
        done.raise(done.get() + Math.max(1, skipped));
        emptyInARow++;
        count(done.get(), Math.max(1, skipped));
        if (skipped == 0) {
            sink.tick(tick, example == null ? null : alignment.grid().time(tick, example), values);
        }
        return true;
    }

    /** Gives a zero to each stream that has begun and has no value. */
    private void fillValues() {
        for (int stream = 0; stream < inputs.length; stream++) {
            if (Double.isNaN(values[stream])
                    && begun[stream]
                    && inputs[stream].queue().signal() != TickQueue.Signal.REWIND) {
                values[stream] = 0;
            }
        }
    }

    private boolean endsLongGap(long tick) {
        boolean tooLong = alignment.maxGap() > 0
                && lastSeen.isSet()
                && Watermark.distance(lastSeen.get(), tick) - 1 > (double) alignment.maxGap();
        if (tooLong) {
            interrupt();
            sink.restart(false);
        }
        return tooLong;
    }

    private void count(long last, long ticks) {
        joined += ticks;
        over = false;
        coverage.joined(last, ticks, values, alignment.fills());
    }

    /** The number is unsigned, as the distance between two ticks is; the total stops at the largest long. */
    private void cut(long ticks) {
        cut = ticks < 0 || cut + ticks < 0 ? Long.MAX_VALUE : cut + ticks;
    }

    /** {@code blank} if a stream sent the tick without a value. */
    private void drop(long tick, boolean blank) {
        for (int stream = 0; stream < inputs.length; stream++) {
            if (hasValue.test(stream)) {
                inputs[stream].queue().countUnmatched();
            }
        }
        coverage.dropped(tick, values, blank);
    }

    /** The last tick dealt with, if a quorum has begun. */
    OptionalLong done() {
        return done.isSet() ? OptionalLong.of(done.get()) : OptionalLong.empty();
    }

    boolean hasPassed(long tick) {
        return done.covers(tick);
    }

    boolean isOver() {
        return over;
    }

    long joined() {
        return joined;
    }

    long cut() {
        return cut;
    }

    Coverage coverage() {
        return coverage;
    }

    void save(Slots slots) {
        slots.set(HeadLayout.JOINED, joined);
        slots.set(HeadLayout.CUT, cut);
        slots.set(HeadLayout.EMPTY_IN_A_ROW, emptyInARow);
        slots.set(HeadLayout.OVER, over);
        slots.set(HeadLayout.EXAMPLE, example);
        for (int stream = 0; stream < begun.length; stream++) {
            slots.of(stream).set(HeadLayout.BEGUN, begun[stream]);
        }
        coverage.save(slots);
    }
}

package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.StreamState;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Time;
import java.util.Arrays;

/** Makes one joined tick of the queues' heads, fills the ticks that no stream has, and counts what is dropped. */
final class Joiner {
    private final int quorum;
    private final Alignment alignment;
    private final long longestEmpty;
    private final Head head;
    private final StreamInput[] inputs;
    private final TickSink sink;
    private final double[] values;

    Joiner(int quorum, Alignment alignment, long longestEmpty, Head head, StreamInput[] inputs, TickSink sink) {
        this.quorum = quorum;
        this.alignment = alignment;
        this.longestEmpty = longestEmpty;
        this.head = head;
        this.inputs = inputs;
        this.sink = sink;
        values = new double[inputs.length];
    }

    /** No stream is filled in until it has a tick again. */
    void interrupt() {
        for (StreamState stream : head.streams) {
            stream.begun = false;
            stream.missedInARow = 0;
        }
        head.lastSeen.clear();
    }

    /** Takes a tick from the queues that have it. After too long a gap, it first only has the window emptied. */
    void join(long tick) {
        if (endsLongGap(tick)) {
            return;
        }
        Time time = null;
        int withValue = 0;
        int begun = 0;
        boolean blank = false;
        for (int stream = 0; stream < inputs.length; stream++) {
            StreamState state = inputs[stream].state;
            TickQueue queue = inputs[stream].queue();
            boolean sent = queue.has(tick);
            time = time == null && sent ? queue.time() : time;
            values[stream] = sent ? queue.take() : Double.NaN;
            withValue += Double.isNaN(values[stream]) ? 0 : 1;
            blank |= sent && Double.isNaN(values[stream]);
            state.begun = sent ? !state.absent : state.begun;
            state.ended &= !sent;
            begun += sent || state.begun ? 1 : 0;
        }
        if (begun >= quorum) {
            head.done.raise(tick);
        }
        boolean fills = alignment.fills() && begun >= quorum;
        if (alignment.fills() && time != null) {
            head.example = alignment.grid().tick(time.nanos()) == tick ? time : null;
        }
        head.emptyInARow = withValue > 0 || !fills ? 0 : Math.min(head.emptyInARow, longestEmpty) + 1;
        if (fills || withValue >= quorum) {
            head.lastSeen.raise(tick);
        }
        if (head.emptyInARow > longestEmpty) {
            cut(1);
        } else if (fills || withValue >= quorum) {
            if (fills) {
                fillValues();
            }
            count(1);
            sink.tick(tick, time, values);
        } else {
            drop(blank);
        }
    }

    /** Takes one step through the ticks up to this one, which no stream has. Returns false if none is left. */
    boolean fill(long through) {
        if (!alignment.fills() || !head.done.isSet() || head.done.covers(through)) {
            return false;
        }
        Arrays.fill(values, Double.NaN);
        if (fillValues() < quorum) {
            return false;
        }
        long tick = head.done.get() + 1;
        if (endsLongGap(tick)) {
            return true;
        }
        long ticks = (long) Math.min(Watermark.distance(tick - 1, through), 0x1p52);
        if (alignment.maxGap() > 0 && head.lastSeen.isSet()) {
            ticks = Math.min(ticks, alignment.maxGap() - (tick - head.lastSeen.get() - 1));
        }
        if (head.emptyInARow >= longestEmpty) {
            long last = alignment.maxGap() > 0 ? head.done.get() + Math.max(1, ticks) : through;
            cut(last - head.done.get());
            head.done.raise(last);
            return true;
        }
        long skipped = ticks > 0 ? sink.skip(ticks, values) : 0;
        head.done.raise(head.done.get() + Math.max(1, skipped));
        head.emptyInARow++;
        count(Math.max(1, skipped));
        if (skipped == 0) {
            sink.tick(tick, head.example == null ? null : alignment.grid().time(tick, head.example), values);
        }
        return true;
    }

    /** Gives a zero to each stream that has begun and has no value, and returns how many then have one. */
    private int fillValues() {
        int present = 0;
        for (int stream = 0; stream < inputs.length; stream++) {
            StreamInput input = inputs[stream];
            if (Double.isNaN(values[stream])
                    && input.state.begun
                    && input.queue().signal() != TickQueue.Signal.REWIND) {
                values[stream] = 0;
            }
            present += Double.isNaN(values[stream]) ? 0 : 1;
        }
        return present;
    }

    private boolean endsLongGap(long tick) {
        boolean tooLong = alignment.maxGap() > 0
                && head.lastSeen.isSet()
                && Watermark.distance(head.lastSeen.get(), tick) - 1 > (double) alignment.maxGap();
        if (tooLong) {
            interrupt();
            sink.restart(false);
        }
        return tooLong;
    }

    private void count(long ticks) {
        head.joined += ticks;
        head.recentlyBlank = 0;
        head.over = false;
        for (int stream = 0; stream < inputs.length; stream++) {
            StreamState state = inputs[stream].state;
            state.recentlyUnmatched = 0;
            state.missedInARow = Double.isNaN(values[stream]) ? state.missedInARow + ticks : 0;
        }
    }

    /** The number is unsigned, as the distance between two ticks is; the total stops at the largest long. */
    private void cut(long ticks) {
        head.cut = ticks < 0 || head.cut + ticks < 0 ? Long.MAX_VALUE : head.cut + ticks;
    }

    /** {@code blank} if a stream sent the tick without a value. */
    private void drop(boolean blank) {
        for (int stream = 0; stream < inputs.length; stream++) {
            if (!Double.isNaN(values[stream])) {
                inputs[stream].state.unmatched++;
                inputs[stream].state.recentlyUnmatched += blank ? 0 : 1;
            }
        }
        head.recentlyBlank += blank ? 1 : 0;
    }
}

package io.coincide.detector.align;

import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/** Cuts records and filtered samples into their ticks, for the {@link Sequencer}, and notes what it does not take. */
final class Binner implements Waveform.Sink {
    private final Grid grid;
    private final Sequencer sequencer;
    private final Refusals refusals;

    /** Hears of the samples that are not used. */
    interface Refusals {
        void refused(Rejection reason, long tick, int samples);
    }

    Binner(Grid grid, Sequencer sequencer, Refusals refusals) {
        this.grid = grid;
        this.sequencer = sequencer;
        this.refusals = refusals;
    }

    /**
     * The tick of a record's last value.
     *
     * @throws ArithmeticException past the largest tick or time
     */
    long lastTick(Sample sample, long firstTick) {
        SampleRate rate = sample.rate();
        Time time = sample.time();
        return rate != null && time != null && sample.size() > 1
                ? grid.tick(Math.addExact(time.nanos(), rate.offset(sample.size() - 1)))
                : Math.addExact(firstTick, sample.size() - 1);
    }

    /** Takes a record that needs no filter, with the values that may be used of it. */
    void record(Sample sample, double[] values, long firstTick) {
        SampleRate rate = sample.rate();
        Time time = sample.time();
        if (rate != null && time != null) {
            samples(time, rate, values, 0, sample.size());
            return;
        }
        for (int i = 0; i < sample.size(); i++) {
            offer(firstTick + i, values, i, i + 1, time(sample, firstTick, i));
        }
    }

    /** A bin's samples go on in one piece, so a waveform costs one step for each bin and not for each sample. */
    @Override
    public void samples(Time time, SampleRate rate, double[] values, int from, int to) {
        for (int start = from, end; start < to; start = end) {
            long nanos = time.nanos() + rate.offset(start);
            long tick = grid.tick(nanos);
            end = start + 1;
            if (grid instanceof Grid.Bin bin) {
                long into = Math.floorMod(nanos, bin.width());
                if (end < to) {
                    end = (int) Math.min(to, rate.firstAtOrAfter(nanos - time.nanos() - into + bin.width()));
                }
                nanos -= into;
            }
            offer(tick, values, start, end, time.withNanos(nanos));
        }
    }

    @Override
    public void reached(long nanos) {
        sequencer.expect(grid.tick(nanos));
    }

    @Override
    public void overlapped(Time time, int samples, boolean stale) {
        long tick = grid.tick(time.nanos());
        refusals.refused(stale || sequencer.isLate(tick) ? Rejection.LATE : Rejection.DUPLICATE, tick, samples);
    }

    private void offer(long tick, double[] values, int from, int to, @Nullable Time time) {
        Rejection reason = sequencer.offer(tick, values, from, to, time);
        if (reason != null) {
            refusals.refused(reason, tick, to - from);
        }
    }

    /** A bin is shown by its start, and the later samples of a block lie whole ticks after its time. */
    private @Nullable Time time(Sample sample, long firstTick, int index) {
        Time time = sample.time();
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
}

package io.coincide.detector.align;

import io.coincide.detector.filter.Correlator;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Gathers one stream's filtered samples into the frames of its {@link Correlator}, and passes on the results, each at
 * the time at which its match begins. Without one it passes on the samples themselves.
 *
 * <p>Samples are numbered from the stream's first, and frames begin at fixed numbers, so no bit depends on how the
 * samples are cut into records. All that is stored is the samples that wait, each of which is written once.
 */
final class Matching implements Waveform.Sink {
    private final @Nullable Correlator correlator;
    private final Waveform.Sink sink;
    private final RowLog log;

    /** The time of sample 0, and the number of the frame's first sample. */
    private @Nullable Time origin;

    private long first;

    private double[] frame;
    private int filled;

    /** So many of the frame's first samples are the log's last rows. */
    private int logged;

    Matching(@Nullable Correlator correlator, int stream, Slots slots, Store store, Waveform.Sink sink) {
        this.correlator = correlator;
        this.sink = sink;
        log = new RowLog(store, Part.frame(stream), slots.get(HeadLayout.FRAME), 1);
        origin = slots.get(HeadLayout.FRAME_ORIGIN);
        first = slots.get(HeadLayout.FRAME_START);
        frame = LongStream.range(log.start(), log.end())
                .mapToDouble(row -> log.getReal(row, 0))
                .toArray();
        filled = frame.length;
        logged = filled;
        tellWhereItIs();
    }

    /**
     * Where a sample belongs among evenly spaced ones, given the place after the last. It keeps that place unless it is
     * clearly off, so that a clock which drifts slips a sample once, and not back and forth.
     */
    static long place(long nanosFromOrigin, SampleRate rate, long next) {
        return Math.abs((double) (nanosFromOrigin - rate.start(next))) * rate.hertz() < 0.75e9
                ? next
                : rate.samplesIn(nanosFromOrigin);
    }

    @Override
    public void samples(Time time, SampleRate rate, double[] values, int from, int to) {
        if (correlator == null) {
            sink.samples(time, rate, values, from, to);
            return;
        }
        long nanos = time.nanos() + rate.offset(from);
        if (origin == null || (double) nanos - (double) origin.nanos() > 0x1p62) {
            flush();
            // The first sample has no result, and says so at once: the stages after this learn where the stream is.
            origin = time.withNanos(nanos);
            first = 0;
            pass(new double[] {Double.NaN}, 1);
        }
        long next = first + filled;
        long ahead = place(nanos - Objects.requireNonNull(origin).nanos(), correlator.rate(), next) - next;
        if (ahead > 0 && filled == 0 && first > 1) {
            // After a flush, the network may have gone on through the gap.
            first += ahead;
        } else if (ahead > 0) {
            // Frames that would hold nothing are passed over.
            long idle = Math.max(0, ahead - correlator.frame()) / correlator.hop() * correlator.hop();
            double[] missing = missing((int) (ahead - idle));
            take(missing, 0, missing.length);
            first += idle;
        }
        take(values, (int) Math.min(to, from + Math.max(0, -ahead)), to);
        tellWhereItIs();
    }

    private void tellWhereItIs() {
        if (origin != null && correlator != null) {
            sink.reached(origin.nanos() + correlator.rate().start(first + filled - 1));
        }
    }

    private Correlator correlator() {
        return Objects.requireNonNull(correlator);
    }

    private static double[] missing(int samples) {
        double[] missing = new double[samples];
        Arrays.fill(missing, Double.NaN);
        return missing;
    }

    private void take(double[] values, int from, int to) {
        widen();
        for (int next = from, count; next < to; next += count) {
            count = Math.min(to - next, frame.length - filled);
            System.arraycopy(values, next, frame, filled, count);
            filled += count;
            if (filled == frame.length) {
                advance(correlator().hop());
            }
        }
    }

    /** A stream that has sent nothing since its network was opened holds no more than it must. */
    private void widen() {
        frame = frame.length == correlator().frame()
                ? frame
                : Arrays.copyOf(frame, correlator().frame());
    }

    /** Gives the results of all that waits, as if nothing came after it. */
    void flush() {
        while (filled > 0) {
            widen();
            Arrays.fill(frame, filled, frame.length, Double.NaN);
            advance(Math.min(filled, correlator().hop()));
        }
    }

    private void advance(int samples) {
        pass(correlator().results(frame), samples);
        filled -= samples;
        System.arraycopy(frame, samples, frame, 0, filled);
        logged = Math.max(0, logged - samples);
    }

    private void pass(double[] results, int count) {
        Time start = Objects.requireNonNull(origin);
        SampleRate rate = correlator().rate();
        sink.samples(start.withNanos(start.nanos() + rate.start(first)), rate, results, 0, count);
        first += count;
    }

    @Override
    public void overlapped(Time time, int samples, boolean stale) {
        sink.overlapped(time, samples, stale);
    }

    /** Forgets all that waits, so that the stream can go on from any time. */
    void startOver() {
        origin = null;
        filled = 0;
        logged = 0;
    }

    long bytes() {
        return (long) Double.BYTES * frame.length;
    }

    void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.FRAME_ORIGIN, origin);
        slots.set(HeadLayout.FRAME_START, first);
        log.keepLast(logged);
        for (; logged < filled; logged++) {
            log.append().setReal(0, frame[logged]);
        }
        log.save(deletions);
    }
}

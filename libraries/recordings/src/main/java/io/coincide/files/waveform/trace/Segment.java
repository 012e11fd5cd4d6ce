package io.coincide.files.waveform.trace;

import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Samples of one channel that follow each other in one file without a gap. There is at least one.
 *
 * @param first the place and rate of the first sample, and {@code last} of the last; their values are not read
 * @param blocks starts a reading
 */
public record Segment(Sample first, Sample last, long size, Supplier<Blocks> blocks) {
    /** Values in a block: enough that a block's own cost is nothing, and few enough to stay in the cache. */
    public static final int BLOCK = 4096;

    /** A segment's samples in order, and then null. */
    @FunctionalInterface
    public interface Blocks {
        @Nullable
        Sample next();
    }

    /** Evenly spaced samples. */
    public static Segment regular(Time start, SampleRate rate, long size, Supplier<Values> values) {
        Placement placement = (index, block) ->
                Sample.at(start.withNanos(Math.addExact(start.nanos(), rate.start(index))), rate, block);
        return of(placement, size, values);
    }

    /** Samples without times, whose ticks count from 0. */
    public static Segment counted(long size, Supplier<Values> values) {
        return of(Sample::at, size, values);
    }

    /** Stands for a sample of which only the place is known. */
    public static Sample mark(Time time, SampleRate rate) {
        return Sample.at(time, rate, new double[] {Double.NaN});
    }

    private interface Placement {
        Sample at(long index, double[] block);
    }

    private static Segment of(Placement placement, long size, Supplier<Values> values) {
        double[] unread = {Double.NaN};
        return new Segment(placement.at(0, unread), placement.at(size - 1, unread), size, () -> new Blocks() {
            private final Values reader = values.get();
            private long done;

            @Override
            public @Nullable Sample next() {
                if (done == size) {
                    return null;
                }
                double[] block = new double[(int) Math.min(BLOCK, size - done)];
                reader.read(block);
                done += block.length;
                return placement.at(done - block.length, block);
            }
        });
    }
}

package io.coincide.files.waveform.hdf5;

import io.coincide.files.waveform.trace.Segment;
import io.coincide.files.waveform.trace.Values;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.Words;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Samples that each have their own time, in seconds, in a stretch of a dataset. */
final class Timestamps implements Segment.Blocks {
    private static final int BLOCK = 512;
    private static final double MAX_SECONDS = 9e9;

    private final HdfArray array;
    private final Values times;
    private final Values values;
    private final long end;
    private long index;
    private double[] seconds = {};
    private double[] block = {};
    private int taken;
    private double previous = Double.NEGATIVE_INFINITY;

    private Timestamps(HdfArray array, long from, long to, Values values) {

        this.array = array;
        this.times = array.matrix().values(0, from);
        this.values = values;
        this.index = from;
        this.end = to;
    }

    static Segment segment(HdfArray times, long from, long to, Supplier<Values> values) {
        Sample first = Sample.at(time(times, from, times.get(from)), Double.NaN);
        Sample last = Sample.at(time(times, to - 1, times.get(to - 1)), Double.NaN);
        return new Segment(first, last, to - from, () -> new Timestamps(times, from, to, values.get()));
    }

    /** The whole seconds are set apart, as a double cannot hold the nanoseconds since 1970. */
    static Time time(double seconds) {
        if (!(Math.abs(seconds) <= MAX_SECONDS)) {
            throw new IllegalArgumentException(seconds + " is no time in seconds");
        }
        long whole = (long) Math.floor(seconds);
        return new Time(whole * 1_000_000_000 + Math.round((seconds - (double) whole) * 1e9), Time.Notation.SECONDS, 0);
    }

    private static Time time(HdfArray array, long index, double seconds) {
        try {
            return time(seconds);
        } catch (IllegalArgumentException e) {
            throw array.file()
                    .refused("has " + seconds + " at " + place(array, index) + ", which is no time in seconds;"
                            + " correct it, or choose another dataset with --channels");
        }
    }

    private static String place(HdfArray array, long index) {
        return "index " + Words.count(index) + " of " + array.place();
    }

    @Override
    public @Nullable Sample next() {
        if (index == end) {
            return null;
        }
        if (taken == block.length) {
            seconds = new double[(int) Math.min(BLOCK, end - index)];
            block = new double[seconds.length];
            times.read(seconds);
            values.read(block);
            taken = 0;
        }
        if (seconds[taken] < previous) {
            throw array.file().refused("has a time that goes back at " + place(array, index) + "; sort the times");
        }
        previous = seconds[taken];
        return Sample.at(time(array, index++, previous), block[taken++]);
    }
}

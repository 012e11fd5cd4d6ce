package io.coincide.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.api.Reading;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.kafka.common.errors.SerializationException;

/**
 * A reading in a repartition topic, and in the store while it may yet be rejected. This is a stored format.
 *
 * <pre>
 * byte        1, the format
 * byte        the flags below
 * int, bytes  the length of the stream's name, and that in UTF-8
 * long        the tick, if there is one
 * long, int   the time in nanoseconds and its style, if there is one
 * long, long  the rate, as samples in so many nanoseconds, if there is one
 * double      each value (all big-endian)
 * </pre>
 */
final class ReadingBytes {
    private static final byte FORMAT = 1;
    private static final int MOST_FIXED_BYTES = 42;

    private static final int TICK = 1;
    private static final int TIME = 2;
    private static final int RATE = 4;
    private static final int CLOSES = 8;
    private static final int ENDS = 16;

    private ReadingBytes() {}

    static byte[] write(Reading reading) {
        Sample sample = reading.toSample();
        byte[] name = reading.stream().getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(MOST_FIXED_BYTES + name.length + Double.BYTES * sample.size());
        int flags = (sample.closes() ? CLOSES : 0) | (sample.ends() ? ENDS : 0);
        out.put(FORMAT).put((byte) 0).putInt(name.length).put(name);
        Long tick = sample.tick();
        if (tick != null) {
            flags |= TICK;
            out.putLong(tick);
        }
        Time time = sample.time();
        if (time != null) {
            flags |= TIME;
            out.putLong(time.nanos()).putInt(time.style());
        }
        SampleRate rate = sample.rate();
        if (rate != null) {
            flags |= RATE;
            out.putLong(rate.samples()).putLong(rate.nanos());
        }
        for (double value : sample.values()) {
            out.putDouble(value);
        }
        return Arrays.copyOf(out.put(1, (byte) flags).array(), out.position());
    }

    /** Allocates no more than the bytes can fill, whatever they claim. */
    static Reading read(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            if (in.get() != FORMAT) {
                throw new IllegalArgumentException("the format is " + bytes[0]);
            }
            int flags = in.get();
            int length = in.getInt();
            String stream = new String(bytes, in.position(), length, UTF_8);
            in.position(in.position() + length);
            Long tick = (flags & TICK) == 0 ? null : in.getLong();
            Time time = (flags & TIME) == 0 ? null : Time.ofStyle(in.getLong(), in.getInt());
            SampleRate rate = (flags & RATE) == 0 ? null : new SampleRate(in.getLong(), in.getLong());
            double[] values = new double[(in.remaining() + Double.BYTES - 1) / Double.BYTES];
            in.asDoubleBuffer().get(values);
            Sample sample = new Sample(tick, time, values, (flags & CLOSES) != 0);
            sample = rate == null ? sample : sample.withRate(rate);
            return Reading.of(stream, (flags & ENDS) == 0 ? sample : sample.ending());
        } catch (RuntimeException e) {
            throw new SerializationException(
                    "These bytes are no reading of DetectorSerdes, or one of a later release", e);
        }
    }
}

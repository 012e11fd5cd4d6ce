package io.coincide.detector.state;

import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Writes or reads one store entry. Each method takes the value to write and returns the value read, so that a layout
 * is spelled once for both directions: {@code x = io.integer(x)}.
 *
 * <p>Integers are zig-zag varints, doubles are 8 bytes big-endian, bytes and UTF-8 text follow their length, and a
 * time is its style (0 for none) and then its nanoseconds.
 */
public final class Codec {
    /** Stands in for the block that is about to be read. */
    public static final Sample NO_BLOCK = Sample.at(0, 0);

    private final boolean reads;
    private ByteBuffer bytes;

    private Codec(boolean reads, ByteBuffer bytes) {
        this.reads = reads;
        this.bytes = bytes;
    }

    public static Codec reader(byte[] entry) {
        return new Codec(true, ByteBuffer.wrap(entry));
    }

    public static byte[] write(Consumer<Codec> layout) {
        Codec out = new Codec(false, ByteBuffer.allocate(512));
        layout.accept(out);
        return Arrays.copyOf(out.bytes.array(), out.bytes.position());
    }

    /** False when an entry of an earlier format has been read to its end. */
    boolean goesOn() {
        return !reads || bytes.hasRemaining();
    }

    long integer(long value) {
        if (!reads) {
            reserve(10);
            long rest = (value << 1) ^ (value >> 63);
            for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
                bytes.put((byte) (rest | 0x80));
            }
            bytes.put((byte) rest);
            return value;
        }
        long zigzag = 0;
        int shift = 0;
        byte next;
        do {
            next = bytes.get();
            zigzag |= (next & 0x7fL) << shift;
            shift += 7;
        } while (next < 0);
        return (zigzag >>> 1) ^ -(zigzag & 1);
    }

    int small(int value) {
        return Math.toIntExact(integer(value));
    }

    boolean flag(boolean value) {
        return integer(value ? 1 : 0) != 0;
    }

    double real(double value) {
        if (reads) {
            return bytes.getDouble();
        }
        reserve(Double.BYTES);
        bytes.putDouble(value);
        return value;
    }

    double[] reals(double[] values) {
        int length = small(values.length);
        double[] result = reads ? new double[length] : values;
        for (int i = 0; i < length; i++) {
            double value = real(result[i]);
            if (reads) {
                result[i] = value;
            }
        }
        return result;
    }

    byte[] bytes(byte[] value) {
        int length = small(value.length);
        if (reads) {
            byte[] result = new byte[length];
            bytes.get(result);
            return result;
        }
        reserve(length);
        bytes.put(value);
        return value;
    }

    String text(String value) {
        return new String(bytes(value.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
    }

    @Nullable
    Time time(@Nullable Time time) {
        int style = small(time == null ? 0 : time.style());
        return style == 0 ? null : Time.ofStyle(integer(time == null ? 0 : time.nanos()), style);
    }

    @Nullable
    SampleRate rate(@Nullable SampleRate rate) {
        long samples = integer(rate == null ? 0 : rate.samples());
        long nanos = integer(rate == null ? 0 : rate.nanos());
        return !reads || samples == 0 ? rate : new SampleRate(samples, nanos);
    }

    /** A flag, and then the value if there is one. {@code blank} stands in for the one that is about to be read. */
    <T> @Nullable T optional(@Nullable T value, T blank, UnaryOperator<T> layout) {
        return flag(value != null) ? layout.apply(value != null ? value : blank) : null;
    }

    /** The length, and then the items. */
    <T> List<T> list(List<T> items, T blank, UnaryOperator<T> layout) {
        int length = small(items.size());
        List<T> result = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            result.add(layout.apply(reads ? blank : items.get(i)));
        }
        return result;
    }

    /** A block that is not {@code final}: whether it has a tick, the tick, its time, its values, and its rate. */
    public Sample block(Sample block) {
        boolean hasTick = flag(block.tick() != null);
        long tick = integer(Objects.requireNonNullElse(block.tick(), 0L));
        Sample plain = new Sample(hasTick ? tick : null, time(block.time()), reals(block.values()), false);
        SampleRate rate = goesOn() ? rate(block.rate()) : null;
        return rate == null ? plain : plain.withRate(rate);
    }

    private void reserve(int more) {
        if (bytes.remaining() < more) {
            bytes = ByteBuffer.allocate(2 * (bytes.position() + more)).put(bytes.flip());
        }
    }
}

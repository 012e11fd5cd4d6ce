package io.coincide.detector;

import io.coincide.detector.state.Store;
import io.coincide.model.Time;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds one store entry. Integers are zig-zag varints, doubles are 8 bytes big-endian, text is its length and UTF-8,
 * and a time is its style (0 for none) and then its nanoseconds. {@link StateReader} is the mirror image.
 */
final class StateWriter {
    private ByteBuffer bytes = ByteBuffer.allocate(512);
    private final List<Runnable> deletions = new ArrayList<>();

    StateWriter integer(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        for (; (rest & ~0x7fL) != 0; rest >>>= 7) {
            bytes.put((byte) (rest | 0x80));
        }
        bytes.put((byte) rest);
        return this;
    }

    StateWriter flag(boolean value) {
        return integer(value ? 1 : 0);
    }

    StateWriter real(double value) {
        reserve(Double.BYTES);
        bytes.putDouble(value);
        return this;
    }

    StateWriter text(String value) {
        byte[] utf8 = value.getBytes(StandardCharsets.UTF_8);
        integer(utf8.length).reserve(utf8.length);
        bytes.put(utf8);
        return this;
    }

    StateWriter time(@Nullable Time time) {
        return time == null ? integer(0) : integer(time.style()).integer(time.nanos());
    }

    /** Deletes another entry once this one, which no longer refers to it, is in the store. */
    void thenDelete(Store store, Store.Part part, long index) {
        deletions.add(() -> store.put(part, index, null));
    }

    void writeTo(Store store, Store.Part part, long index) {
        store.put(part, index, Arrays.copyOf(bytes.array(), bytes.position()));
        deletions.forEach(Runnable::run);
    }

    private void reserve(int more) {
        if (bytes.remaining() < more) {
            bytes = ByteBuffer.allocate(2 * (bytes.position() + more)).put(bytes.flip());
        }
    }
}

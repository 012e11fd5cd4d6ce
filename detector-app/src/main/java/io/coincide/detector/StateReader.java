package io.coincide.detector;

import io.coincide.detector.state.Store;
import io.coincide.model.FailureException;
import io.coincide.model.Time;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reads what {@link StateWriter} wrote. */
final class StateReader {
    private final ByteBuffer bytes;

    StateReader(byte[] entry) {
        bytes = ByteBuffer.wrap(entry);
    }

    /** An entry that the head refers to. */
    static byte[] required(Store store, Store.Part part, long index) {
        byte[] entry = store.get(part, index);
        if (entry == null) {
            throw new FailureException("The stored state lacks entry " + index + " of part " + part
                    + "; if the changelog topic lost records, start afresh with 'coincide reset'.");
        }
        return entry;
    }

    long integer() {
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

    int smallInteger() {
        return Math.toIntExact(integer());
    }

    boolean flag() {
        return integer() != 0;
    }

    double real() {
        return bytes.getDouble();
    }

    String text() {
        byte[] utf8 = new byte[smallInteger()];
        bytes.get(utf8);
        return new String(utf8, StandardCharsets.UTF_8);
    }

    @Nullable
    Time time() {
        int style = smallInteger();
        return style == 0 ? null : Time.ofStyle(integer(), style);
    }
}

package io.coincide.format;

import io.coincide.model.UnusableException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.apache.avro.Schema;

/**
 * Avro's binary primitives, read from an array. No length is believed unless the bytes for it are there: every method
 * throws {@link UnusableException} rather than read or allocate past the end.
 */
final class AvroInput {
    private static final VarHandle FLOAT = MethodHandles.byteArrayViewVarHandle(float[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle DOUBLE =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = {};
    private int at;
    private int end;

    void start(byte[] source, int from, int to) {
        bytes = source;
        at = from;
        end = to;
    }

    int remaining() {
        return end - at;
    }

    /** Steps over so many bytes, and returns where they start. */
    int skip(long count) {
        if (count < 0 || count > end - at) {
            throw malformed();
        }
        int start = at;
        at += (int) count;
        return start;
    }

    boolean flag() {
        return bytes[skip(1)] == 1;
    }

    /** An int, a long, a length or an index. */
    long whole() {
        long zigZag = 0;
        for (int shift = 0, next = at; shift < Long.SIZE && next < end; shift += 7) {
            byte part = bytes[next++];
            zigZag |= (part & 0x7FL) << shift;
            if (part >= 0) {
                at = next;
                return zigZag >>> 1 ^ -(zigZag & 1);
            }
        }
        throw malformed();
    }

    /** The branch of a union, or the symbol of an enum. */
    int index(int choices) {
        // Nearly always one byte, whose lowest bit would be the sign.
        long index = at < end && (bytes[at] & 0x81) == 0 ? bytes[at++] >> 1 : whole();
        if (index < 0 || index >= choices) {
            throw malformed();
        }
        return (int) index;
    }

    /** The items in the next part of an array or a map. A negative count is followed by the part's size. */
    long count() {
        long count = whole();
        if (count >= 0) {
            return count;
        }
        whole();
        return -Math.max(count, -Long.MAX_VALUE);
    }

    float single() {
        return (float) FLOAT.get(bytes, skip(Float.BYTES));
    }

    double real() {
        return (double) DOUBLE.get(bytes, skip(Double.BYTES));
    }

    String text() {
        int start = skip(whole());
        return new String(bytes, start, at - start, StandardCharsets.UTF_8);
    }

    byte[] bytes(long count) {
        int start = skip(count);
        return Arrays.copyOfRange(bytes, start, at);
    }

    /** So many numbers of one type, each kind in a loop of its own. */
    double[] reals(Schema.Type type, long count) {
        double[] reals = new double[fitting(type, count)];
        if (type == Schema.Type.DOUBLE) {
            ByteBuffer.wrap(bytes, skip(count * Double.BYTES), reals.length * Double.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(reals);
        } else if (type == Schema.Type.FLOAT) {
            int start = skip(count * Float.BYTES);
            for (int i = 0; i < reals.length; i++) {
                reals[i] = (float) FLOAT.get(bytes, start + i * Float.BYTES);
            }
        } else {
            wholes(reals);
        }
        return reals;
    }

    /** As {@link #whole}, but without a loop for the numbers of up to three bytes, which most counts are. */
    private void wholes(double[] into) {
        byte[] from = bytes;
        int next = at;
        for (int i = 0; i < into.length; i++) {
            int word = next <= end - Integer.BYTES ? (int) WORD.get(from, next) : -1;
            int zigZag = word & 0x7F;
            if ((word & 0x80) == 0) {
                next += 1;
            } else if ((word & 0x8000) == 0) {
                zigZag |= word >> 1 & 0x7F << 7;
                next += 2;
            } else if ((word & 0x80_0000) == 0) {
                zigZag |= (word >> 1 & 0x7F << 7) | (word >> 2 & 0x7F << 14);
                next += 3;
            } else {
                at = next;
                into[i] = (double) whole();
                next = at;
                continue;
            }
            into[i] = zigZag >>> 1 ^ -(zigZag & 1);
        }
        at = next;
    }

    void skipNumbers(Schema.Type type, long count) {
        int left = fitting(type, count);
        if (leastBytes(type) > 1) {
            skip(count * leastBytes(type));
        } else {
            for (; left > 0; left--) {
                whole();
            }
        }
    }

    private int fitting(Schema.Type type, long count) {
        if (count > remaining() / leastBytes(type)) {
            throw malformed();
        }
        return (int) count;
    }

    private static int leastBytes(Schema.Type type) {
        return type == Schema.Type.DOUBLE ? Double.BYTES : type == Schema.Type.FLOAT ? Float.BYTES : 1;
    }

    static UnusableException malformed() {
        return UnusableException.unparseable("the bytes do not fit their Avro schema");
    }
}

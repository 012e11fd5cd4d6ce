package io.coincide.files.waveform.array;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** How a plain number is stored. */
public enum NumberType {
    INT8('i', 1),
    INT16('i', 2),
    INT24('i', 3),
    INT32('i', 4),
    INT40('i', 5),
    INT48('i', 6),
    INT56('i', 7),
    INT64('i', 8),
    UINT8('u', 1),
    UINT16('u', 2),
    UINT32('u', 4),
    UINT64('u', 8),
    FLOAT16('f', 2),
    FLOAT32('f', 4),
    FLOAT64('f', 8);

    private final char kind;
    private final int bytes;

    NumberType(char kind, int bytes) {
        this.kind = kind;
        this.bytes = bytes;
    }

    /** By NumPy's letters: i, u or f. */
    public static Optional<NumberType> of(char kind, int bytes) {
        return Stream.of(values())
                .filter(type -> type.kind == kind && type.bytes == bytes)
                .findFirst();
    }

    public boolean isFloat() {
        return kind == 'f';
    }

    public int bytes() {
        return bytes;
    }

    /** Decodes numbers that lie {@code stride} bytes apart, from byte {@code at} on, into {@code out[from, to)}. */
    public void decode(ByteBuffer in, int at, int stride, double[] out, int from, int to) {
        if (stride == bytes && decodeInBulk(in.slice(at, (to - from) * bytes).order(in.order()), out, from, to)) {
            return;
        }
        for (int i = from, p = at; i < to; i++, p += stride) {
            out[i] = get(in, p);
        }
    }

    /** A bulk copy is fast from the first call on, and leaves a loop that the processor's vector lanes can take. */
    private boolean decodeInBulk(ByteBuffer in, double[] out, int from, int to) {
        switch (this) {
            case FLOAT64 -> in.asDoubleBuffer().get(out, from, to - from);
            case FLOAT32 -> {
                float[] stored = new float[to - from];
                in.asFloatBuffer().get(stored);
                widen(stored, out, from);
            }
            case INT32 -> {
                int[] stored = new int[to - from];
                in.asIntBuffer().get(stored);
                widen(stored, out, from);
            }
            case INT16 -> {
                short[] stored = new short[to - from];
                in.asShortBuffer().get(stored);
                widen(stored, out, from);
            }
            default -> {
                return false;
            }
        }
        return true;
    }

    private static void widen(float[] stored, double[] out, int from) {
        for (int i = 0; i < stored.length; i++) {
            out[from + i] = stored[i];
        }
    }

    private static void widen(int[] stored, double[] out, int from) {
        for (int i = 0; i < stored.length; i++) {
            out[from + i] = stored[i];
        }
    }

    private static void widen(short[] stored, double[] out, int from) {
        for (int i = 0; i < stored.length; i++) {
            out[from + i] = stored[i];
        }
    }

    public double get(ByteBuffer in, int at) {
        return switch (this) {
            case INT8 -> in.get(at);
            case INT16 -> in.getShort(at);
            case INT24, INT40, INT48, INT56 -> (double) odd(in, at);
            case INT32 -> in.getInt(at);
            case INT64 -> (double) in.getLong(at);
            case UINT8 -> in.get(at) & 0xff;
            case UINT16 -> in.getChar(at);
            case UINT32 -> (double) Integer.toUnsignedLong(in.getInt(at));
            case UINT64 -> unsigned(in.getLong(at));
            case FLOAT16 -> half(in.getShort(at));
            case FLOAT32 -> in.getFloat(at);
            case FLOAT64 -> in.getDouble(at);
        };
    }

    /** A signed number of a width that Java has no type for. */
    private long odd(ByteBuffer in, int at) {
        int step = in.order() == ByteOrder.BIG_ENDIAN ? 1 : -1;
        int next = step > 0 ? at : at + bytes - 1;
        long number = in.get(next);
        for (int i = 1; i < bytes; i++) {
            next += step;
            number = number << 8 | (in.get(next) & 0xff);
        }
        return number;
    }

    private static double unsigned(long bits) {
        return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1f;
        int fraction = bits & 0x3ff;
        double size;
        if (exponent == 0x1f) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            size = Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
        }
        return bits < 0 ? -size : size;
    }
}

package io.coincide.files.waveform.seed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;

/**
 * Steim's two compressions (SEED manual, appendix B). A frame is 16 words. The first gives each a code of two bits,
 * which with the word's own top two bits says how many differences it packs. Words 1 and 2 of a record are its first
 * and last sample. Not thread-safe.
 */
final class Steim {
    static final int FRAME_BYTES = 64;
    static final int MOST_IN_A_WORD = 7;
    private static final int FRAME = 16;

    private int[] words = {};
    private int[] differences = {};

    /** Decodes {@code count} samples into {@code out}, from index {@code from} on. */
    void decode(int level, ByteBuffer data, double[] out, int from, int count) throws DataFormatException {
        int length = data.remaining() / FRAME_BYTES * FRAME;
        if (words.length < length) {
            words = new int[length];
            differences = new int[length * MOST_IN_A_WORD];
        }
        data.asIntBuffer().get(words, 0, length);
        if (ByteOrder.LITTLE_ENDIAN.equals(data.order())) {
            reorder(level, length);
        }
        // The first three words hold no differences, whatever their codes say.
        words[0] &= -1 >>> 6;
        int found = 0;
        for (int frame = 0; found < count; frame += FRAME) {
            if (frame == length) {
                throw new DataFormatException("it holds " + found + " samples, where its header says " + count);
            }
            found = level == 1 ? unpack1(frame, found, count) : unpack2(frame, found, count);
        }
        int last = sum(out, from, count);
        if (last != words[2]) {
            throw new DataFormatException("its last sample comes to " + last + ", where it should be " + words[2]);
        }
    }

    /** In a little-endian record, whole bytes and half-words still follow each other in the order of time. */
    private void reorder(int level, int length) {
        for (int i = 3; i < length; i++) {
            int code = i % FRAME == 0 ? 0 : words[i - i % FRAME] >>> (30 - 2 * (i % FRAME)) & 3;
            if (code == 1) {
                words[i] = Integer.reverseBytes(words[i]);
            } else if (code == 2 && level == 1) {
                words[i] = Integer.rotateLeft(words[i], Short.SIZE);
            }
        }
    }

    private int unpack1(int frame, int found, int wanted) {
        int[] out = differences;
        int codes = words[frame];
        int n = found;
        for (int i = 1; i < FRAME && n < wanted; i++) {
            int word = words[frame + i];
            codes <<= 2;
            switch (codes >>> 30) {
                case 1 -> n = split(word, 4, 8, out, n);
                case 2 -> n = split(word, 2, 16, out, n);
                case 3 -> out[n++] = word;
                default -> {}
            }
        }
        return n;
    }

    private int unpack2(int frame, int found, int wanted) throws DataFormatException {
        int[] out = differences;
        int codes = words[frame];
        int n = found;
        for (int i = 1; i < FRAME && n < wanted; i++) {
            int word = words[frame + i];
            codes <<= 2;
            int kind = (codes >>> 30) << 2 | word >>> 30;
            if (kind >> 1 == 0b10_1) {
                // Noise changes between two and three at random, and a branch on that would often be mispredicted.
                int three = -(kind & 1);
                out[n] = (word << 2 >> 22 & three) | (word << 2 >> 17 & ~three);
                out[n + 1] = (word << 12 >> 22 & three) | (word << 17 >> 17 & ~three);
                out[n + 2] = word << 22 >> 22;
                n += 2 - three;
                continue;
            }
            switch (kind) {
                case 0b00_00, 0b00_01, 0b00_10, 0b00_11 -> {}
                case 0b01_00, 0b01_01, 0b01_10, 0b01_11 -> n = split(word, 4, 8, out, n);
                case 0b10_01 -> n = split(word, 1, 30, out, n);
                case 0b11_00 -> n = split(word, 5, 6, out, n);
                case 0b11_01 -> n = split(word, 6, 5, out, n);
                case 0b11_10 -> n = split(word, 7, 4, out, n);
                default -> throw new DataFormatException("it has a code that Steim compression does not use");
            }
        }
        return n;
    }

    /** Signed fields at the low end of a word. Each caller's sizes are constants, so that this compiles to shifts. */
    private static int split(int word, int count, int bits, int[] out, int at) {
        for (int i = 0; i < count; i++) {
            out[at + i] = word << (32 - (count - i) * bits) >> (32 - bits);
        }
        return at + count;
    }

    /** The first difference leads from the record before, and is not needed. */
    private int sum(double[] out, int from, int count) {
        int[] steps = differences;
        int value = words[1];
        out[from] = value;
        for (int i = 1; i < count; i++) {
            value += steps[i];
            out[from + i] = value;
        }
        return value;
    }
}

package io.coincide.files.waveform;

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

    /** The differences in a word, and the bits of each, by its code and then its top bits. -1 does not occur. */
    private static final int[] COUNTS_1 = {0, 0, 0, 0, 4, 4, 4, 4, 2, 2, 2, 2, 1, 1, 1, 1};

    private static final int[] BITS_1 = {0, 0, 0, 0, 8, 8, 8, 8, 16, 16, 16, 16, 32, 32, 32, 32};
    private static final int[] COUNTS_2 = {0, 0, 0, 0, 4, 4, 4, 4, -1, 1, 2, 3, 5, 6, 7, -1};
    private static final int[] BITS_2 = {0, 0, 0, 0, 8, 8, 8, 8, 0, 30, 15, 10, 6, 5, 4, 0};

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
            found = level == 1
                    ? unpack(frame, found, count, COUNTS_1, BITS_1)
                    : unpack(frame, found, count, COUNTS_2, BITS_2);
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

    /**
     * How many differences a word packs is as good as random, and a branch on it would be mispredicted. So all seven
     * are written, and the next word overwrites those that were none.
     */
    private int unpack(int frame, int found, int wanted, int[] counts, int[] widths) throws DataFormatException {
        int[] out = differences;
        int codes = words[frame];
        int n = found;
        for (int i = 1; i < FRAME && n < wanted; i++) {
            int word = words[frame + i];
            int kind = (codes >>> (30 - 2 * i) & 3) << 2 | word >>> 30;
            int count = counts[kind];
            if (count < 0) {
                throw new DataFormatException("it has a code that Steim compression does not use");
            }
            int bits = widths[kind];
            int down = Integer.SIZE - bits;
            int rest = word << (Integer.SIZE - count * bits);
            out[n] = rest >> down;
            out[n + 1] = rest << bits >> down;
            out[n + 2] = rest << (2 * bits) >> down;
            out[n + 3] = rest << (3 * bits) >> down;
            out[n + 4] = rest << (4 * bits) >> down;
            out[n + 5] = rest << (5 * bits) >> down;
            out[n + 6] = rest << (6 * bits) >> down;
            n += count;
        }
        return n;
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

package io.coincide.files.waveform.seed;

import java.util.Arrays;

/**
 * Stretches of a file in rising order. Those that touch are one, so a channel whose records follow each other costs
 * nothing however long it is. One that alternates with others costs about four bytes for each turn.
 */
final class Extents {
    /** For each extent but the newest, the bytes before it and in it, seven bits at a time. */
    private byte[] packed = {};

    private int length;
    private long packedEnd;
    private long start;
    private long end;

    void add(long position, int size) {
        if (position != end) {
            if (end > start) {
                pack(start - packedEnd);
                pack(end - start);
                packedEnd = end;
            }
            start = position;
        }
        end = position + size;
    }

    private void pack(long number) {
        if (length + 10 > packed.length) {
            packed = Arrays.copyOf(packed, 2 * length + 10);
        }
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            packed[length++] = (byte) (rest | 0x80);
        }
        packed[length++] = (byte) rest;
    }

    /** Walks through the extents. */
    final class Cursor {
        private int index;
        private long position;
        private long limit;

        /** Moves on by some bytes, and to the next extent if that ends this one. False after the last. */
        boolean advance(int bytes) {
            position += bytes;
            if (position < limit) {
                return true;
            }
            if (limit == end) {
                return false;
            }
            boolean newest = index == length;
            position = newest ? start : limit + unpack();
            limit = newest ? end : position + unpack();
            return true;
        }

        private long unpack() {
            long number = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = packed[index++];
                number |= (long) (next & 0x7f) << shift;
                if (next >= 0) {
                    return number;
                }
            }
        }

        long position() {
            return position;
        }

        /** Where the present extent ends. */
        long limit() {
            return limit;
        }
    }
}

package io.coincide.stats.count;

import java.util.Arrays;

/**
 * The indices of {@link SortedValues} at which a run of equal values starts, and its size, as one bit each. Where runs
 * are short, reading their ends from the values is a guess that the processor mostly gets wrong. Here each end is a
 * shift and a count of zeros away.
 *
 * <p>The bits follow each change in O(n/64), but only while they are being read. Otherwise they go <i>stale</i>, and
 * the next reading makes them anew in O(n).
 */
final class RunStarts {
    /** Following so many changes costs about as much as starting anew. */
    private static final int PATIENCE = 128;

    private final SortedValues values;
    private long[] words = {};

    /** For each word, the first start in a later one. */
    private int[] beyond = {};

    private int changesUntilStale;

    RunStarts(SortedValues values) {
        this.values = values;
    }

    boolean isStale() {
        return changesUntilStale == 0;
    }

    /** Must be called between a change and the next reading. */
    RunStarts refresh() {
        if (isStale()) {
            makeRoom();
            Arrays.fill(words, 0);
            for (int index = 0; index < values.size(); index = values.runEnd(index)) {
                words[index / Long.SIZE] |= 1L << index;
            }
            words[lastWord()] |= 1L << values.size();
        }
        changesUntilStale = PATIENCE;
        for (int word = lastWord(); word > 0; word--) {
            beyond[word - 1] = next(word * Long.SIZE);
        }
        return this;
    }

    /** A value has come in ahead of its equals. So it starts a run, and the next one does unless the two are tied. */
    void added(int index, boolean tied) {
        if (follows()) {
            makeRoom();
            int first = (index + 1) / Long.SIZE;
            long[] bits = words;
            for (int word = lastWord(); word > first; word--) {
                bits[word] = bits[word] << 1 | bits[word - 1] >>> 63;
            }
            long place = 1L << (index + 1);
            bits[first] = (bits[first] & (place - 1)) | (tied ? 0 : place) | (bits[first] & -place) << 1;
        }
    }

    /** The first value of a run has gone, and the next one takes over its bit. */
    void removed(int index) {
        if (follows()) {
            int first = (index + 1) / Long.SIZE;
            long[] bits = words;
            long kept = (1L << (index + 1)) - 1;
            long before = bits[first];
            for (int word = first, last = (values.size() + 1) / Long.SIZE; word <= last; word++) {
                bits[word] = bits[word] >>> 1 | bits[word + 1] << 63;
            }
            bits[first] = (before & kept) | (bits[first] & ~kept);
        }
    }

    private boolean follows() {
        return !isStale() && --changesUntilStale > 0;
    }

    private int lastWord() {
        return values.size() / Long.SIZE;
    }

    /** There is always an empty word after the last. */
    private void makeRoom() {
        if (words.length < lastWord() + 2) {
            words = Arrays.copyOf(words, lastWord() + lastWord() / 8 + 2);
            beyond = new int[words.length];
        }
    }

    /** The first start at or after an index, or else the size. */
    int next(int index) {
        long ahead = words[index >>> 6] >>> index;
        return ahead == 0 ? beyond[index >>> 6] : index + Long.numberOfTrailingZeros(ahead);
    }

    /** The starts among the 64 indices from {@code 64 * word} on. */
    long word(int word) {
        return words[word];
    }

    long bytes() {
        return 64 + 12L * words.length;
    }
}

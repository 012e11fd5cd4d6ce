package io.coincide.stats;

import java.util.Arrays;

/**
 * The indices of {@link SortedValues} at which a run of equal values starts, as one bit each. Where runs are short,
 * reading their ends from the values is a guess that the processor mostly gets wrong. Marking them takes one pass
 * without such guesses, and then each end is a shift and a count of zeros away.
 */
final class RunStarts {
    private long[] words = {};

    /** For each word, the first start in a later one. */
    private int[] beyond = {};

    /** Marks the starts up to {@code last}, which is one itself, or the size. */
    void mark(SortedValues side, int last) {
        int used = last / Long.SIZE + 1;
        if (words.length < used) {
            words = new long[Math.min(2 * used, side.size() / Long.SIZE + 1)];
            beyond = new int[words.length];
        }
        Arrays.fill(words, 0, used, 0);
        for (int leaf = 0; side.starts[leaf] < last; leaf++) {
            int start = side.starts[leaf];
            if (leaf == 0 || side.lasts[leaf - 1] != side.leaves[leaf][0]) {
                set(start);
            }
            markLeaf(side.leaves[leaf], start, Math.min(last, side.starts[leaf + 1]));
        }
        set(last);
        for (int word = used - 1; word > 0; word--) {
            beyond[word - 1] = next(word * Long.SIZE);
        }
    }

    private void set(int index) {
        words[index / Long.SIZE] |= 1L << index;
    }

    /** Marks the indices between {@code start}, which is that of the leaf's first value, and {@code end}. */
    private void markLeaf(double[] values, int start, int end) {
        for (int from = start + 1, to; from < end; from = to) {
            to = Math.min(end, (from | (Long.SIZE - 1)) + 1);
            long bits = 0;
            for (int i = to - start - 1; i >= from - start; i--) {
                // Adding 0 turns the −0 of −0 − (+0) into +0.
                bits = 2 * bits + (Double.doubleToRawLongBits(values[i - 1] - values[i] + 0.0) >>> 63);
            }
            words[from / Long.SIZE] |= bits << from;
        }
    }

    /** The first start at or after an index, which is at most the last one marked. */
    int next(int index) {
        long ahead = words[index >>> 6] >>> index;
        return ahead == 0 ? beyond[index >>> 6] : index + Long.numberOfTrailingZeros(ahead);
    }

    /** The starts among the 64 indices from {@code 64 * word} on. */
    long word(int word) {
        return words[word];
    }

    long bytes() {
        return 12L * words.length;
    }
}

package io.coincide.stats.count;

import io.coincide.stats.Branchless;
import io.coincide.stats.Statistic;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * A multiset of doubles in ascending order, in which −0 equals +0. An <i>index</i> is a position in that order.
 *
 * <p>The values lie in <i>leaves</i>, arrays of at most {@code leafSize}. Leaf l holds the indices from {@code
 * starts[l]} up to {@code starts[l + 1]}, and {@code lasts[l]} is its largest value. There is always a leaf, and only
 * a sole leaf can be empty or shorter than {@code leafSize}. A full leaf shares with a neighbour before it splits, and
 * a leaf dissolves once its neighbours have room for it, which keeps leaves about 60% full or more.
 *
 * <p>A look-up takes O(log n). A change moves part of one leaf and part of {@code starts}: O(√n) for leaves of √n.
 */
final class SortedValues {
    private static final int FIRST_LEAF = 4;
    private static final int SHORT_RUN = 8;
    private static final int NEAR = 24;

    private final int leafSize;
    private final Deque<double[]> spareLeaves;

    // BatchSearch reads these, and nothing else may.
    double[][] leaves = {new double[0]};
    double[] lasts = new double[1];
    int[] starts = new int[2];
    int leafCount = 1;

    private int size;
    private int ties;
    private @Nullable RunStarts runStarts;

    // The leaf that was last read, since reads cluster.
    private double[] finger = leaves[0];
    private int fingerStart;
    private int fingerEnd;

    // The value that was last added and its index, since its rank is asked for next. NaN once that may have moved.
    private double newest = Double.NaN;
    private int newestIndex;

    /** Leaves are taken from the spare ones and given back there, so a steady stream allocates nothing. */
    SortedValues(int leafSize, Deque<double[]> spareLeaves) {
        this.leafSize = leafSize;
        this.spareLeaves = spareLeaves;
    }

    int size() {
        return size;
    }

    int distinct() {
        return size - ties;
    }

    boolean hasTies() {
        return ties > 0;
    }

    RunStarts runStarts() {
        if (runStarts == null) {
            runStarts = new RunStarts(this);
        }
        return runStarts;
    }

    long bytes() {
        long marks = runStarts == null ? 0 : runStarts.bytes();
        return 128 + 16L * leaves.length + leafCount * (16 + 8L * leaves[0].length) + marks;
    }

    /** Fills an empty multiset from a range of ascending values. */
    void load(double[] sorted, int from, int to) {
        runStarts = null;
        size = to - from;
        int fill = leafSize - leafSize / 8;
        leafCount = size <= leafSize ? 1 : (size + fill - 1) / fill;
        leaves = new double[leafCount][leafCount == 1 ? size : leafSize];
        lasts = new double[leafCount];
        starts = new int[leafCount + 1];
        for (int leaf = 0; leaf < leafCount; leaf++) {
            starts[leaf + 1] = (int) ((leaf + 1L) * size / leafCount);
            System.arraycopy(sorted, from + starts[leaf], leaves[leaf], 0, length(leaf));
            noteLast(leaf);
        }
        for (int i = from + 1; i < to; i++) {
            ties += sorted[i] == sorted[i - 1] ? 1 : 0;
        }
    }

    void add(double value) {
        double bar = Branchless.bar(value);
        int leaf = findLeaf(Statistic.SUM, 0, bar);
        while (length(leaf) == leaves[leaf].length) {
            makeRoom(leaf);
            leaf = findLeaf(Statistic.SUM, 0, bar);
        }
        double[] values = leaves[leaf];
        int length = length(leaf);
        int at = searchLeaf(leaf, Statistic.SUM, 0, bar);
        boolean tied = at < length && values[at] == value;
        ties += tied ? 1 : 0;
        System.arraycopy(values, at, values, at + 1, length - at);
        values[at] = value;
        resize(leaf, 1);
        newest = value;
        newestIndex = starts[leaf] + at;
        if (runStarts != null) {
            runStarts.added(newestIndex, tied);
        }
    }

    /** Removes one copy of a value that is present. */
    void remove(double value) {
        double bar = Branchless.bar(value);
        int leaf = findLeaf(Statistic.SUM, 0, bar);
        double[] values = leaves[leaf];
        int length = length(leaf);
        int at = searchLeaf(leaf, Statistic.SUM, 0, bar);
        boolean tied = at + 1 < length ? values[at + 1] == value : leaf + 1 < leafCount && leaves[leaf + 1][0] == value;
        ties -= tied ? 1 : 0;
        System.arraycopy(values, at + 1, values, at, length - at - 1);
        resize(leaf, -1);
        newest = Double.NaN;
        if (runStarts != null) {
            runStarts.removed(starts[leaf] + at);
        }
        if (leafCount > 1 && (length == 1 || length + leafSize / 4 <= room(leaf - 1) + room(leaf + 1))) {
            dissolve(leaf);
        }
    }

    /** As {@link #remove} and then {@link #add}. In a sole leaf, only the values between the two places move. */
    void replace(double old, double value) {
        if (leafCount > 1 || runStarts != null) {
            remove(old);
            add(value);
            return;
        }
        double[] values = leaves[0];
        double oldBar = Branchless.bar(old);
        double bar = Branchless.bar(value);
        int from = 0;
        int to = 0;
        // The two searches overlap. The old value is there, so its search needs no last step.
        for (int span = size; span > 1; span -= span >>> 1) {
            int half = span >>> 1;
            from += half & -Branchless.below(values[from + half - 1], oldBar);
            to += half & -Branchless.below(values[to + half - 1], bar);
        }
        to += Branchless.below(values[to], bar);
        ties -= from + 1 < size && values[from + 1] == old ? 1 : 0;
        // 1 if the new place is the higher, which a jump would guess wrong half of the time.
        int up = (from - to) >>> 31;
        int at = to - up;
        int low = Math.min(from, at);
        System.arraycopy(values, low + up, values, low + 1 - up, Math.abs(at - from));
        values[at] = value;
        ties += at + 1 < size && values[at + 1] == value ? 1 : 0;
        noteLast(0);
        newest = value;
        newestIndex = at;
    }

    double get(int index) {
        if (index < fingerStart || index >= fingerEnd) {
            int leaf = leafOf(index);
            finger = leaves[leaf];
            fingerStart = starts[leaf];
            fingerEnd = starts[leaf + 1];
        }
        return finger[index - fingerStart];
    }

    /** Copies the values with indices in [from, to). */
    void copy(int from, int to, double[] target, int offset) {
        int index = from;
        for (int leaf = leafOf(from); index < to; leaf++) {
            int end = Math.min(to, starts[leaf + 1]);
            System.arraycopy(leaves[leaf], index - starts[leaf], target, offset + index - from, end - index);
            index = end;
        }
    }

    int atLeast(double value) {
        return size - (value == newest ? newestIndex : countBelow(Statistic.SUM, 0, Branchless.bar(value)));
    }

    int atMost(double value) {
        return size - atLeast(Math.nextUp(value));
    }

    /** How many values have ψ(value, other) below the bar. ψ must not fall as the value grows. */
    int countBelow(Statistic psi, double other, double bar) {
        int leaf = findLeaf(psi, other, bar);
        return starts[leaf] + searchLeaf(leaf, psi, other, bar);
    }

    /** The first index whose value equals that at this one. Only a long run, or one at a leaf's edge, is searched. */
    int runStart(int index) {
        double value = get(index);
        int at = index - fingerStart;
        if (at > 0 && finger[at - 1] != value) {
            return index;
        }
        int lower = 0;
        if (at >= SHORT_RUN) {
            double bar = Branchless.bar(value);
            for (int i = 1; i <= SHORT_RUN; i++) {
                lower += Branchless.below(finger[at - i], bar);
            }
        }
        return lower > 0 ? index - SHORT_RUN + lower : size - atLeast(value);
    }

    /** The first index whose value is above that at this one, or the size. */
    int runEnd(int index) {
        double value = get(index);
        int at = index - fingerStart;
        if (index + 1 < fingerEnd && finger[at + 1] != value) {
            return index + 1;
        }
        int notHigher = SHORT_RUN;
        if (index + SHORT_RUN < fingerEnd) {
            double bar = Branchless.bar(Math.nextUp(value));
            notHigher = 0;
            for (int i = 1; i <= SHORT_RUN; i++) {
                notHigher += Branchless.below(finger[at + i], bar);
            }
        }
        return notHigher < SHORT_RUN ? index + 1 + notHigher : atMost(value);
    }

    /** The first leaf that reaches the bar, or else the last leaf. */
    private int findLeaf(Statistic psi, double other, double bar) {
        return Branchless.search(lasts, 0, leafCount - 1, psi, other, bar);
    }

    /** Looks first where evenly spaced values would put the answer, which in a large window saves cache misses. */
    private int searchLeaf(int leaf, Statistic psi, double other, double bar) {
        int length = length(leaf);
        if (leaf > 0 && length > 2 * NEAR) {
            double low = psi.combine(lasts[leaf - 1], other);
            int guess = (int) (length * (bar - low) / (psi.combine(lasts[leaf], other) - low));
            int from = Math.max(NEAR, Math.min(guess, length - NEAR)) - NEAR;
            int to = from + 2 * NEAR;
            int at = Branchless.search(leaves[leaf], from, to, psi, other, bar);
            if ((at > from || from == 0) && (at < to || to == length)) {
                return at;
            }
        }
        return Branchless.search(leaves[leaf], 0, length, psi, other, bar);
    }

    private int leafOf(int index) {
        int leaf = 0;
        for (int span = leafCount; span > 1; span -= span >>> 1) {
            int half = span >>> 1;
            leaf += half & ~((index - starts[leaf + half]) >> 31);
        }
        return leaf;
    }

    int length(int leaf) {
        return starts[leaf + 1] - starts[leaf];
    }

    private int room(int leaf) {
        return leaf < 0 || leaf >= leafCount ? 0 : leafSize - length(leaf);
    }

    private void resize(int leaf, int change) {
        int[] shifted = starts;
        for (int later = leaf + 1, end = leafCount + 1; later < end; later++) {
            shifted[later] += change;
        }
        size += change;
        fingerEnd = 0;
        noteLast(leaf);
    }

    private void noteLast(int leaf) {
        if (length(leaf) > 0) {
            lasts[leaf] = leaves[leaf][length(leaf) - 1];
        }
    }

    private void makeRoom(int leaf) {
        if (leaves[leaf].length < leafSize) {
            leaves[leaf] = Arrays.copyOf(leaves[leaf], Math.min(leafSize, size + size / 2 + FIRST_LEAF));
            return;
        }
        int left = room(leaf - 1) > room(leaf + 1) ? leaf - 1 : leaf;
        if (Math.max(room(leaf - 1), room(leaf + 1)) < 2 + leafSize / 8) {
            left = leaf;
            insertEmptyLeaf(leaf + 1);
        }
        moveBoundary(left, (starts[left] + starts[left + 2]) >>> 1);
    }

    private void insertEmptyLeaf(int leaf) {
        if (leafCount == leaves.length) {
            leaves = Arrays.copyOf(leaves, 2 * leafCount);
            lasts = Arrays.copyOf(lasts, 2 * leafCount);
            starts = Arrays.copyOf(starts, 2 * leafCount + 1);
        }
        System.arraycopy(leaves, leaf, leaves, leaf + 1, leafCount - leaf);
        System.arraycopy(lasts, leaf, lasts, leaf + 1, leafCount - leaf);
        System.arraycopy(starts, leaf, starts, leaf + 1, leafCount + 1 - leaf);
        leaves[leaf] = spareLeaves.isEmpty() ? new double[leafSize] : spareLeaves.pop();
        leafCount++;
    }

    /** Hands a leaf's values to its neighbours, in proportion to their room, and drops it. */
    private void dissolve(int leaf) {
        int toLeft = length(leaf) * room(leaf - 1) / Math.max(1, room(leaf - 1) + room(leaf + 1));
        if (toLeft > 0) {
            moveBoundary(leaf - 1, starts[leaf] + toLeft);
        }
        if (length(leaf) > 0) {
            moveBoundary(leaf, starts[leaf]);
        }
        spareLeaves.push(leaves[leaf]);
        leafCount--;
        System.arraycopy(leaves, leaf + 1, leaves, leaf, leafCount - leaf);
        System.arraycopy(lasts, leaf + 1, lasts, leaf, leafCount - leaf);
        System.arraycopy(starts, leaf + 1, starts, leaf, leafCount + 1 - leaf);
    }

    /** Moves values between a leaf and the next, so that the next one starts at the given index. */
    private void moveBoundary(int leaf, int start) {
        double[] left = leaves[leaf];
        double[] right = leaves[leaf + 1];
        int toLeft = start - starts[leaf + 1];
        if (toLeft > 0) {
            System.arraycopy(right, 0, left, length(leaf), toLeft);
            System.arraycopy(right, toLeft, right, 0, length(leaf + 1) - toLeft);
        } else {
            System.arraycopy(right, 0, right, -toLeft, length(leaf + 1));
            System.arraycopy(left, length(leaf) + toLeft, right, 0, -toLeft);
        }
        starts[leaf + 1] = start;
        noteLast(leaf);
        noteLast(leaf + 1);
    }
}

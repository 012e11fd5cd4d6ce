package io.coincide.stats.vote;

import io.coincide.stats.Branchless;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * A multiset of doubles that ranks, adds and removes a value in O(log n): a B+ tree that counts.
 *
 * <p>A <i>node</i> has up to {@link #WIDTH} entries in ascending order. A leaf's entries are the values. A branch has
 * one for each child, with the child's largest value and its count of values. Only the root may be less than a third
 * full. {@link SortedValues} is for the paper's count, which also needs long runs of values by their position.
 */
final class RankTree {
    private static final int WIDTH = 64;
    private static final int FEWEST = WIDTH / 3;
    private static final int LOADED = WIDTH * 3 / 4;
    private static final int LEAF_BYTES = 48 + Double.BYTES * WIDTH;

    private Node root = new Node(false);
    private int size;
    private int leaves = 1;

    // The value that was last added and the count below it, since its rank is asked for next. NaN after a removal.
    private double newest = Double.NaN;
    private int belowNewest;

    private static final class Node {
        private static final Node[] NO_CHILDREN = {};
        private static final int[] NO_COUNTS = {};

        final double[] keys = new double[WIDTH];
        final Node[] children;
        final int[] counts;
        final boolean branch;
        int length;

        Node(boolean branch) {
            this.branch = branch;
            children = branch ? new Node[WIDTH] : NO_CHILDREN;
            counts = branch ? new int[WIDTH] : NO_COUNTS;
        }

        /** The first entry that reaches the bar. A branch that has none gives its last. */
        int find(double bar) {
            return Branchless.search(keys, 0, branch ? length - 1 : length, Statistic.SUM, 0, bar);
        }

        /** The values under the entries before this one. */
        int countBefore(int entry) {
            if (!branch) {
                return entry;
            }
            int count = 0;
            for (int i = 0; i < entry; i++) {
                count += counts[i];
            }
            return count;
        }

        double largest() {
            return keys[length - 1];
        }

        void adopt(int entry, Node child) {
            children[entry] = child;
            keys[entry] = child.largest();
            counts[entry] = child.countBefore(child.length);
        }

        /** Moves the entries from one on by a distance, which opens a gap or closes one. */
        void shift(int from, int by) {
            copy(from, this, from + by, length - from);
            resize(length + by);
        }

        /** Lets go of the children that are cut off. */
        void resize(int entries) {
            if (branch && entries < length) {
                Arrays.fill(children, entries, length, null);
            }
            length = entries;
        }

        void copy(int from, Node target, int to, int entries) {
            System.arraycopy(keys, from, target.keys, to, entries);
            if (branch) {
                System.arraycopy(children, from, target.children, to, entries);
                System.arraycopy(counts, from, target.counts, to, entries);
            }
        }
    }

    int size() {
        return size;
    }

    /** There must be a value. */
    double largest() {
        return root.largest();
    }

    /** The heap in use. The branches add a few percent. */
    long bytes() {
        return 64 + leaves * (LEAF_BYTES + LEAF_BYTES / 20L);
    }

    /** Fills an empty tree with so many ascending values. */
    void load(double[] sorted, int length) {
        List<Node> level =
                level(length, false, (node, from) -> System.arraycopy(sorted, from, node.keys, 0, node.length));
        size = length;
        leaves = level.size();
        while (level.size() > 1) {
            List<Node> below = level;
            level = level(below.size(), true, (node, from) -> {
                for (int entry = 0; entry < node.length; entry++) {
                    node.adopt(entry, below.get(from + entry));
                }
            });
        }
        root = level.get(0);
    }

    /** Nodes that share so many entries evenly. Each is filled with those from a number on. */
    private static List<Node> level(int entries, boolean branches, ObjIntConsumer<Node> fill) {
        int count = Math.max(1, (entries + LOADED - 1) / LOADED);
        List<Node> nodes = new ArrayList<>(count);
        for (int from = 0; nodes.size() < count; ) {
            Node node = new Node(branches);
            node.length = (entries - from) / (count - nodes.size());
            fill.accept(node, from);
            nodes.add(node);
            from += node.length;
        }
        return nodes;
    }

    int atLeast(double value) {
        if (value == newest) {
            return size - belowNewest;
        }
        double bar = Branchless.bar(value);
        int below = 0;
        Node node = root;
        while (node.branch) {
            int entry = node.find(bar);
            below += node.countBefore(entry);
            node = node.children[entry];
        }
        return size - below - node.find(bar);
    }

    /** A full node is split on the way down, so that its parent always has room. */
    void add(double value) {
        if (root.length == WIDTH) {
            Node above = new Node(true);
            above.adopt(above.length++, root);
            root = above;
        }
        double bar = Branchless.bar(value);
        int below = 0;
        Node node = root;
        while (node.branch) {
            int entry = node.find(bar);
            if (node.children[entry].length == WIDTH) {
                split(node, entry);
                entry = node.find(bar);
            }
            below += node.countBefore(entry);
            node.counts[entry]++;
            node.keys[entry] = Math.max(node.keys[entry], value);
            node = node.children[entry];
        }
        int entry = node.find(bar);
        node.shift(entry, 1);
        node.keys[entry] = value;
        size++;
        newest = value;
        belowNewest = below + entry;
    }

    /** Removes one copy of a value that is present. */
    void remove(double value) {
        remove(root, Branchless.bar(value));
        if (root.branch && root.length == 1) {
            root = root.children[0];
        }
        size--;
        newest = Double.NaN;
    }

    private void remove(Node node, double bar) {
        int entry = node.find(bar);
        if (!node.branch) {
            node.shift(entry + 1, -1);
            return;
        }
        Node child = node.children[entry];
        remove(child, bar);
        node.counts[entry]--;
        node.keys[entry] = child.largest();
        if (child.length < FEWEST) {
            int left = Math.max(0, entry - 1);
            int both = node.children[left].length + node.children[left + 1].length;
            share(node, left, both <= WIDTH - FEWEST / 2 ? both : both / 2);
        }
    }

    private void split(Node parent, int entry) {
        Node sibling = new Node(parent.children[entry].branch);
        leaves += sibling.branch ? 0 : 1;
        parent.shift(entry + 1, 1);
        parent.children[entry + 1] = sibling;
        share(parent, entry, WIDTH / 2);
    }

    /** Moves entries between a child and the next, so that the first has so many. The next goes if it is empty. */
    private void share(Node parent, int entry, int length) {
        Node left = parent.children[entry];
        Node right = parent.children[entry + 1];
        int toLeft = length - left.length;
        if (toLeft > 0) {
            right.copy(0, left, left.length, toLeft);
            right.shift(toLeft, -toLeft);
        } else {
            right.shift(0, -toLeft);
            left.copy(length, right, 0, -toLeft);
        }
        left.resize(length);
        parent.adopt(entry, left);
        if (right.length > 0) {
            parent.adopt(entry + 1, right);
        } else {
            leaves -= right.branch ? 0 : 1;
            parent.shift(entry + 2, -1);
        }
    }
}

package io.coincide.stats.vote;

import io.coincide.stats.Branchless;
import java.util.Arrays;

/**
 * Ranks among one stream's values in one of its {@link Blocks}.
 *
 * <p>Sorting every block would cost more than the rest of a tick, and nearly all ticks fail by far. So a long block is
 * only counted into 32 buckets, which gives each value a {@linkplain #bestRank best case}, and just the top bucket is
 * kept. The whole block is sorted once a tick that may pass needs a rank further down. Not thread-safe.
 */
public final class BlockRanks {
    private static final int BUCKETS = 32;

    /** So few values are counted sooner than they are sorted. */
    private static final int FEW = 96;

    private final RankWindow window;
    private final int stream;
    private final int number;

    // The block, and the last tick that it serves.
    private long start;
    private long length;
    private long until = -1;

    private long zeros;
    private int others;

    /** Bucket b holds the values from {@code edges[b]} on. Zeros are in none. */
    private final double[] edges = new double[BUCKETS];

    /** The values in each bucket and those above it. */
    private final int[] fromBucket = new int[BUCKETS + 1];

    /** All the values above the floor are kept, in rising order unless they are few. */
    private double floor;

    private double[] kept = {};
    private int keptSize;

    /** @param number of the stream in the order of names, from which its phases follow */
    public BlockRanks(RankWindow window, int stream, int number) {
        this.window = window;
        this.stream = stream;
        this.number = number;
    }

    /** Goes to the block of a tick, which must lie in the window. Ticks must not go back. */
    public void moveTo(long tick, long age, long blockLength) {
        if (tick > until || blockLength != length) {
            length = blockLength;
            start = Blocks.start(tick, length, Blocks.phase(number, length, tick));
            until = Math.min(start, tick - tick % length) + length - 1;
            read(tick, age, false);
        }
    }

    /** The last tick that has this block, unless the length changes first. */
    public long until() {
        return until;
    }

    /** How many values the block has. */
    public long count() {
        return zeros + others;
    }

    /** How many of them are at least this one, which is the value of the tick in hand. */
    public long rank(double value, long tick, long age) {
        if (value <= floor) {
            read(tick, age, true);
        }
        return bestRank(value);
    }

    /** At most the rank of one of the block's values, and equal to it near the top. */
    public long bestRank(double value) {
        long rank = value <= 0 ? zeros : 0;
        if (value > floor) {
            return rank + keptAtLeast(value);
        }
        int bucket = bucket(value);
        return rank + (value == edges[bucket] ? fromBucket[bucket] : fromBucket[bucket + 1] + (value == 0 ? 0 : 1));
    }

    private int keptAtLeast(double value) {
        double bar = Branchless.bar(value);
        int below = 0;
        if (keptSize <= FEW) {
            for (int i = 0; i < keptSize; i++) {
                below += Branchless.below(kept[i], bar);
            }
            return keptSize - below;
        }
        for (int span = keptSize; span > 1; span -= span >>> 1) {
            below += (span >>> 1) * Branchless.below(kept[below + (span >>> 1) - 1], bar);
        }
        return keptSize - below - Branchless.below(kept[below], bar);
    }

    /** No edge is zero, so the sign of a difference is an exact comparison. */
    private int bucket(double value) {
        int bucket = 0;
        for (int step = BUCKETS / 2; step > 0; step /= 2) {
            bucket += step & (Branchless.below(value, edges[bucket + step]) - 1);
        }
        return bucket;
    }

    private void read(long tick, long age, boolean whole) {
        RankWindow.Slice slice = window.slice(stream, age + (tick - start), length);
        double[] values = slice.values;
        zeros = slice.zeros;
        others = slice.size;
        floor = Double.NEGATIVE_INFINITY;
        keptSize = whole || others <= FEW ? others : countIntoBuckets(values);
        if (kept.length < keptSize || kept.length > 4 * Math.max(FEW, keptSize)) {
            kept = new double[keptSize + keptSize / 8];
        }
        System.arraycopy(values, 0, kept, 0, keptSize);
        if (keptSize > FEW) {
            Arrays.sort(kept, 0, keptSize);
        }
    }

    /** The edges are a sample of the values. Moves those above the last to the front, and returns their number. */
    private int countIntoBuckets(double[] values) {
        edges[0] = Double.NEGATIVE_INFINITY;
        for (int bucket = 1; bucket < BUCKETS; bucket++) {
            edges[bucket] = values[(int) ((long) bucket * others / BUCKETS)];
        }
        Arrays.sort(edges);
        floor = edges[BUCKETS - 1];
        Arrays.fill(fromBucket, 0);
        int above = 0;
        for (int i = 0; i < others; i++) {
            double value = values[i];
            fromBucket[bucket(value)]++;
            if (value > floor) {
                values[above++] = value;
            }
        }
        for (int bucket = BUCKETS - 1; bucket >= 0; bucket--) {
            fromBucket[bucket] += fromBucket[bucket + 1];
        }
        return above;
    }

    public long bytes() {
        return 8L * kept.length + 16L * BUCKETS;
    }
}

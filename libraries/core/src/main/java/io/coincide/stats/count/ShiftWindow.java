package io.coincide.stats.count;

import io.coincide.stats.Extreme;
import io.coincide.stats.Statistic;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The last {@code capacity} feature pairs (f, g), and how many of their time shifts are at least as extreme as one of
 * them: the <i>count</i> #{(i, j): ψ(fᵢ, gⱼ) ≥ ψ(f, g)}. Over size², it is the paper's p-value.
 *
 * <p>Features are finite and at most 1e150 in size. The <i>age</i> of the newest pair is 0. The count equals the
 * double loop's bit for bit, and ties count. Every result is a function of the window's contents alone, whatever its
 * history and whichever code path runs.
 *
 * <p>A count takes O(n) at most, and O(log n) for each distinct value where those are few. Memory grows with the size,
 * and a full window allocates only when its index needs more leaves than ever before. Not thread-safe, even to read.
 */
public final class ShiftWindow {
    // Up to this size times ε, counting is cheaper than bounding.
    private static final double EXACT_IS_CHEAPER = 256;
    // Up to this capacity, moving a third of one array is cheaper than finding a leaf.
    private static final int ONE_LEAF = 2048;
    private static final int FIXED_BYTES = 320;

    private final Statistic statistic;
    private final int capacity;
    private final int leafSize;
    private final Deque<double[]> spareLeaves = new ArrayDeque<>(0);
    private final Axis x;
    private final Axis y;
    private final Staircase staircase;
    private final Hyperbola hyperbola;

    // A ring, in which the next pair goes to the slot "next". It wraps only once it has the full capacity.
    private double[] fs = new double[0];
    private double[] gs = new double[0];
    private int next;
    private int size;

    public ShiftWindow(Statistic statistic, int capacity) {
        this(statistic, capacity, leafSize(statistic, capacity), Tile.suiting(capacity));
    }

    ShiftWindow(Statistic statistic, int capacity, int leafSize, Supplier<Tile> tiles) {
        if (capacity < 1) {
            throw new IllegalArgumentException("A window holds at least one pair, not " + capacity);
        }
        this.statistic = statistic;
        this.capacity = capacity;
        this.leafSize = Math.min(leafSize, capacity);
        x = new Axis(statistic, this.leafSize, spareLeaves);
        y = new Axis(statistic, this.leafSize, spareLeaves);
        staircase = new Staircase(statistic, x.main, y.main, tiles);
        hyperbola = new Hyperbola(x.main, y.main);
    }

    /** Long leaves make changes slow and small windows wasteful, and short ones make the list of leaves long. */
    private static int leafSize(Statistic statistic, int capacity) {
        // Under product the two signs take turns to be the longer list, and can hand over only whole leaves.
        if (capacity <= ONE_LEAF && statistic != Statistic.PRODUCT) {
            return capacity;
        }
        return capacity < 4096 ? 256 : Math.max(512, (int) Math.sqrt(capacity) / 2);
    }

    /** Adds the newest pair, and drops the oldest if the window is full. */
    public void add(double f, double g) {
        requireFeatures(f, g);
        if (size == capacity) {
            x.replace(fs[next], f);
            y.replace(gs[next], g);
        } else {
            size++;
            x.add(f);
            y.add(g);
        }
        if (next == fs.length) {
            fs = Arrays.copyOf(fs, (int) Math.min(capacity, (next + 1) * 3L / 2 + 3));
            gs = Arrays.copyOf(gs, fs.length);
        }
        fs[next] = f;
        gs[next] = g;
        next = next + 1 == capacity ? 0 : next + 1;
    }

    /** Drops the oldest pairs beyond a number. */
    public void keepNewest(int pairs) {
        for (; size > pairs; size--) {
            int oldest = slot(size - 1);
            x.remove(fs[oldest]);
            y.remove(gs[oldest]);
        }
    }

    /** Fills an empty window as {@link #add} would, oldest pair first, in O(n log n). It may keep the arrays. */
    public void load(double[] f, double[] g, int length) {
        if (size > 0) {
            throw new IllegalStateException("Only an empty window can be loaded, and this one holds " + size);
        }
        for (int i = 0; i < length; i++) {
            requireFeatures(f[i], g[i]);
        }
        size = Math.min(length, capacity);
        next = size % capacity;
        boolean keep = f != g && f.length == g.length && f.length <= Math.min(capacity, 2L * length);
        fs = keep ? f : Arrays.copyOfRange(f, length - size, length);
        gs = keep ? g : Arrays.copyOfRange(g, length - size, length);
        x.load(fs, size);
        y.load(gs, size);
    }

    public int size() {
        return size;
    }

    /** The heap in use, to within a few percent. */
    public long bytes() {
        return FIXED_BYTES + 16L * fs.length + x.bytes() + y.bytes() + spareLeaves.size() * (24 + 8L * leafSize);
    }

    public double f(int age) {
        return fs[slot(age)];
    }

    public double g(int age) {
        return gs[slot(age)];
    }

    /** The value that is compared. Under {@link Statistic#RANK} it changes as the window moves. */
    public double psi(int age) {
        return switch (statistic) {
            case SUM, PRODUCT, QUADRATURE -> statistic.combine(f(age), g(age));
            case MIN -> Math.min(f(age), g(age));
            case RANK -> (double) -rankProduct(age);
        };
    }

    /** How many features on the X side are at least this one. */
    public int rankX(int age) {
        return x.rank(f(age));
    }

    /** How many features on the Y side are at least this one. */
    public int rankY(int age) {
        return y.rank(g(age));
    }

    /** The feature of one side that adds most to ψ, as a magnitude where the sign does not matter, and its ties. */
    public Extreme extreme(boolean ofX) {
        return (ofX ? x : y).extreme();
    }

    /** The exact count. */
    public long count(int age) {
        return measure(age, 0, Long.MAX_VALUE);
    }

    /** At least the count, at most 1 + epsilon times it, and at most size². */
    public long upperBound(int age, double epsilon) {
        if (!(epsilon >= 0 && Double.isFinite(epsilon))) {
            throw new IllegalArgumentException("The precision must be finite and at least 0, not " + epsilon);
        }
        return measure(age, size * epsilon <= EXACT_IS_CHEAPER ? 0 : epsilon, Long.MAX_VALUE);
    }

    /** The exact count if it is at most the limit, otherwise −1. Ranks alone settle most ticks. */
    public long countIfAtMost(int age, long limit) {
        if (lowerBound(age) > limit) {
            return -1;
        }
        long count = measure(age, 0, limit);
        return count <= limit ? count : -1;
    }

    /** The count to within epsilon. If that is above the limit, any number above the limit. */
    private long measure(int age, double epsilon, long limit) {
        double psi = psi(age);
        return switch (statistic) {
            case MIN -> (long) x.rank(psi) * y.rank(psi);
            case RANK -> measure(hyperbola.atMost(rankProduct(age)), epsilon, 0, limit);
            case SUM, QUADRATURE -> measure(staircase.atLeast(x.main, y.main, psi), epsilon, 0, limit);
            case PRODUCT -> measureProduct(psi, epsilon, limit);
        };
    }

    /** The sign of ψ settles two of the four quadrants, and the other two are staircases of magnitudes. */
    private long measureProduct(double psi, double epsilon, long limit) {
        if (psi > 0) {
            return measure(staircase.atLeast(x.main, y.main, psi), epsilon, 0, limit)
                    + measure(staircase.atLeast(x.negative, y.negative, psi), epsilon, 0, limit);
        }
        long sameSign = pairsOfOneSign();
        return sameSign
                + measure(staircase.atMost(x.main, y.negative, -psi), epsilon, sameSign / 2, limit)
                + measure(staircase.atMost(x.negative, y.main, -psi), epsilon, sameSign / 2, limit);
    }

    private long measure(UpperBound.Profile profile, double epsilon, long credit, long limit) {
        return epsilon == 0 ? profile.count(limit) : UpperBound.ofThread().of(profile, epsilon, credit);
    }

    /** The pairs that are at least as extreme as this one on each side taken alone. */
    private long lowerBound(int age) {
        double f = Math.abs(f(age));
        double g = Math.abs(g(age));
        return switch (statistic) {
            case SUM, MIN, RANK -> rankProduct(age);
            case QUADRATURE -> (long) x.main.atLeast(f) * y.main.atLeast(g);
            case PRODUCT -> {
                SortedValues xs = x.withSignOf(f(age));
                SortedValues ys = y.withSignOf(g(age));
                yield (f(age) < 0) == (g(age) < 0)
                        ? (long) xs.atLeast(f) * ys.atLeast(g)
                        : pairsOfOneSign() + (long) xs.atMost(f) * ys.atMost(g);
            }
        };
    }

    private long pairsOfOneSign() {
        return (long) x.main.size() * y.main.size() + (long) x.negative.size() * y.negative.size();
    }

    private long rankProduct(int age) {
        return (long) rankX(age) * rankY(age);
    }

    private int slot(int age) {
        int slot = next - 1 - Objects.checkIndex(age, size);
        return slot < 0 ? slot + capacity : slot;
    }

    /** A NaN would corrupt the index without a sign, and a larger value could make ψ infinite. */
    private static void requireFeatures(double f, double g) {
        if (!(Math.abs(f) <= 1e150 && Math.abs(g) <= 1e150)) {
            throw new IllegalArgumentException("Features must be at most 1e150 in size, not " + f + " and " + g);
        }
    }
}

package io.coincide.stats.vote;

import java.util.Arrays;
import java.util.Objects;

/**
 * The last {@code capacity} ticks of any number of streams, and the rank of each value among its stream's own. NaN is
 * no value. The <i>age</i> of the newest tick is 0.
 *
 * <p>A tick is <i>idle</i> if all its values are 0. Zeros are only counted, and equal idle ticks in a row share one
 * <i>row</i>, so time and memory follow the other ticks, whatever the capacity. Not thread-safe.
 */
public final class RankWindow {
    private final long capacity;
    private final RankTree[] nonZero;
    private final long[] zeros;

    // A ring of rows. Ticks are numbered from 0 for ever, and a row lasts from its start up to the next row's.
    private final double[][] values;
    private long[] starts = new long[0];
    private int first;
    private int rows;
    private long start;
    private long end;
    private boolean loading;

    private final Slice slice = new Slice();

    /** One stream's values in some ticks: the zeros as a count, and the others at the front of an array. */
    static final class Slice {
        double[] values = {};
        int size;
        long zeros;
    }

    public RankWindow(int streams, long capacity) {
        this.capacity = capacity;
        nonZero = new RankTree[streams];
        Arrays.setAll(nonZero, stream -> new RankTree());
        zeros = new long[streams];
        values = new double[streams][0];
    }

    public static boolean isIdle(double[] tick) {
        for (double value : tick) {
            if (value != 0 && !Double.isNaN(value)) {
                return false;
            }
        }
        return true;
    }

    public long size() {
        return end - start;
    }

    /** Fills an empty window by a task that only adds and repeats ticks, and sorts once at its end. */
    public void load(Runnable filling) {
        if (size() > 0) {
            throw new IllegalStateException("Only an empty window can be loaded, and this one holds " + size());
        }
        loading = true;
        filling.run();
        loading = false;
        double[] sorted = new double[rows];
        for (int stream = 0; stream < values.length; stream++) {
            int length = 0;
            for (int row = 0; row < rows; row++) {
                double value = values[stream][slot(row)];
                if (value != 0 && !Double.isNaN(value)) {
                    sorted[length++] = value;
                }
            }
            Arrays.sort(sorted, 0, length);
            nonZero[stream].load(sorted, length);
        }
    }

    /** Adds the newest tick, and drops the oldest if the window is full. */
    public void add(double[] tick) {
        if (isIdle(tick) && equalsNewest(tick)) {
            repeat(1);
            return;
        }
        keepNewest(capacity - 1);
        if (rows == starts.length) {
            grow();
        }
        int slot = slot(rows++);
        starts[slot] = end++;
        for (int stream = 0; stream < tick.length; stream++) {
            double value = tick[stream];
            values[stream][slot] = value;
            if (value == 0) {
                zeros[stream]++;
            } else if (!loading && !Double.isNaN(value)) {
                nonZero[stream].add(value);
            }
        }
    }

    private boolean equalsNewest(double[] tick) {
        for (int stream = 0; rows > 0 && stream < tick.length; stream++) {
            if (Double.compare(tick[stream], values[stream][slot(rows - 1)]) != 0) {
                return false;
            }
        }
        return rows > 0;
    }

    /** Adds so many copies of the newest tick, which must be idle. */
    public void repeat(long ticks) {
        for (int stream = 0; stream < zeros.length; stream++) {
            zeros[stream] += values[stream][slot(rows - 1)] == 0 ? ticks : 0;
        }
        end += ticks;
        keepNewest(capacity);
    }

    /** Drops the oldest ticks beyond a number. */
    public void keepNewest(long ticks) {
        while (size() > ticks) {
            long rowEnd = rowEnd(0);
            long dropped = Math.min(size() - ticks, rowEnd - start);
            for (int stream = 0; stream < zeros.length; stream++) {
                double value = values[stream][first];
                if (value == 0) {
                    zeros[stream] -= dropped;
                } else if (!loading && !Double.isNaN(value)) {
                    nonZero[stream].remove(value);
                }
            }
            start += dropped;
            if (start == rowEnd) {
                first = slot(1);
                rows--;
            }
        }
    }

    /** Copies the values of one tick. */
    public void get(long age, double[] tick) {
        int slot = slot(row(age));
        for (int stream = 0; stream < tick.length; stream++) {
            tick[stream] = values[stream][slot];
        }
    }

    /** So many ticks from this one on. The result is the caller's to change, until the next call. */
    Slice slice(int stream, long age, long ticks) {
        int firstRow = row(age);
        int lastRow = row(age - ticks + 1);
        if (slice.values.length <= lastRow - firstRow) {
            slice.values = new double[(lastRow - firstRow) * 9 / 8 + 1];
        }
        long from = end - 1 - age;
        double[] own = values[stream];
        double[] into = slice.values;
        int size = 0;
        slice.zeros = 0;
        for (int row = firstRow; row <= lastRow; row++) {
            double value = own[slot(row)];
            if (value == 0) {
                slice.zeros += Math.min(rowEnd(row), from + ticks) - Math.max(starts[slot(row)], from);
            } else if (!Double.isNaN(value)) {
                into[size++] = value;
            }
        }
        slice.size = size;
        return slice;
    }

    /** For how many ticks from this one on, itself included, the values stay the same by being one row. */
    public long sameFor(long age) {
        return rowEnd(row(age)) - (end - 1 - age);
    }

    /** How many of a stream's values are at least this one. */
    public long rank(int stream, double value) {
        return nonZero[stream].atLeast(value) + (value <= 0 ? zeros[stream] : 0);
    }

    /** How many values a stream has. */
    public long count(int stream) {
        return nonZero[stream].size() + zeros[stream];
    }

    /** The largest of a stream's values; negative infinity if it has none. */
    public double largest(int stream) {
        RankTree sorted = nonZero[stream];
        double largest = sorted.size() == 0 ? Double.NEGATIVE_INFINITY : sorted.largest();
        return zeros[stream] > 0 ? Math.max(0, largest) : largest;
    }

    /** The heap in use, to within a few percent. */
    public long bytes() {
        long bytes = 8L * starts.length * (zeros.length + 1) + 8L * slice.values.length;
        for (RankTree sorted : nonZero) {
            bytes += sorted.bytes();
        }
        return bytes;
    }

    private int row(long age) {
        long tick = end - 1 - Objects.checkIndex(age, size());
        if (rows == size()) {
            return (int) (tick - start);
        }
        int row = 0;
        for (int span = rows; span > 1; span -= span >>> 1) {
            row += starts[slot(row + (span >>> 1))] <= tick ? span >>> 1 : 0;
        }
        return row;
    }

    private long rowEnd(int row) {
        return row + 1 < rows ? starts[slot(row + 1)] : end;
    }

    private int slot(int row) {
        return first + row < starts.length ? first + row : first + row - starts.length;
    }

    /** The ring is full, so its rows are those from {@code first} on, and then those before. */
    private void grow() {
        int length = Math.toIntExact(Math.min(capacity, rows * 3L / 2 + 4));
        for (int stream = 0; stream < values.length; stream++) {
            values[stream] = unwrap(values[stream], new double[length]);
        }
        starts = unwrap(starts, new long[length]);
        first = 0;
    }

    private <A> A unwrap(A ring, A larger) {
        System.arraycopy(ring, first, larger, 0, rows - first);
        System.arraycopy(ring, 0, larger, rows - first, first);
        return larger;
    }
}

package io.coincide.detector.state;

import io.coincide.model.Time;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A queue of fixed-width rows that lives in a {@link Store}. Rows are numbered from 0 for ever, and the live ones are
 * [start, end).
 *
 * <p>Row r lies in chunk r / 64. Memory holds the chunks with unsaved rows, and the one being read; a row that is
 * removed before the next save is never written at all. A stored chunk is one byte, the place in the chunk of its first
 * row, and then big-endian 64-bit cells, row by row.
 */
public final class RowLog {
    private static final int ROWS = 64;

    /** What the head holds of a log. */
    public static final class Bounds {
        long start;
        long end;

        Bounds copy() {
            Bounds copy = new Bounds();
            copy.start = start;
            copy.end = end;
            return copy;
        }
    }

    private final Store store;
    private final Part part;
    private final int width;
    private final Map<Long, long[]> unsaved = new HashMap<>();
    private final Bounds live;
    private long savedStart;
    private long savedEnd;
    private long @Nullable [] writing;
    private long[] reading = {};
    private long readingChunk = -1;

    public RowLog(Store store, Part part, Bounds live, int width) {
        this.store = store;
        this.part = part;
        this.width = width;
        this.live = live;
        savedStart = live.start;
        savedEnd = live.end;
    }

    int width() {
        return width;
    }

    public long start() {
        return live.start;
    }

    public long end() {
        return live.end;
    }

    public long size() {
        return live.end - live.start;
    }

    public boolean isEmpty() {
        return live.start == live.end;
    }

    /** Adds a row, whose cells the {@code set} methods then fill. */
    public RowLog append() {
        if (writing == null || live.end % ROWS == 0) {
            long chunk = live.end / ROWS;
            writing = isStored(chunk) ? chunk(chunk) : new long[ROWS * width];
            unsaved.put(chunk, writing);
            readingChunk = readingChunk == chunk ? -1 : readingChunk;
        }
        live.end++;
        return this;
    }

    public RowLog set(int column, long value) {
        if (writing == null) {
            throw new IllegalStateException("no row was appended");
        }
        writing[cell(live.end - 1, column)] = value;
        return this;
    }

    public RowLog setReal(int column, double value) {
        return set(column, Double.doubleToRawLongBits(value));
    }

    /** Takes two cells. */
    public RowLog setTime(int column, @Nullable Time time) {
        return set(column, time == null ? 0 : time.nanos()).set(column + 1, time == null ? 0 : time.style());
    }

    public long get(long row, int column) {
        return chunk(row / ROWS)[cell(row, column)];
    }

    public double getReal(long row, int column) {
        return Double.longBitsToDouble(get(row, column));
    }

    public @Nullable Time getTime(long row, int column) {
        int style = (int) get(row, column + 1);
        return style == 0 ? null : Time.ofStyle(get(row, column), style);
    }

    public void removeFirst() {
        if (++live.start % ROWS == 0) {
            unsaved.remove(live.start / ROWS - 1);
        }
    }

    /** Removes the oldest rows beyond a number. */
    public void keepLast(long rows) {
        while (size() > rows) {
            removeFirst();
        }
    }

    public long bytes() {
        return (unsaved.size() + 1L) * (ROWS * width * Long.BYTES + 100);
    }

    public void save(Deletions deletions) {
        for (long chunk = Math.max(live.start, savedEnd) / ROWS;
                live.end > savedEnd && holds(live.start, live.end, chunk);
                chunk++) {
            // The head in the store refers to rows from savedStart on, until the new one replaces it.
            long from = Math.max(chunk * ROWS, isStored(chunk) ? savedStart : live.start);
            int cells = (int) (Math.min(live.end, (chunk + 1) * ROWS) - from) * width;
            ByteBuffer entry = ByteBuffer.allocate(1 + cells * Long.BYTES).put((byte) (from % ROWS));
            entry.asLongBuffer().put(chunk(chunk), cell(from, 0), cells);
            store.put(part, chunk, entry.array());
        }
        for (long chunk = savedStart / ROWS; isStored(chunk) && !holds(live.start, live.end, chunk); chunk++) {
            deletions.add(part, chunk);
        }
        savedStart = live.start;
        savedEnd = live.end;
        unsaved.clear();
        if (writing != null) {
            unsaved.put((live.end - 1) / ROWS, writing);
        }
    }

    private boolean isStored(long chunk) {
        return holds(savedStart, savedEnd, chunk);
    }

    private static boolean holds(long from, long to, long chunk) {
        return from < to && chunk >= from / ROWS && chunk <= (to - 1) / ROWS;
    }

    private int cell(long row, int column) {
        return (int) (row % ROWS) * width + column;
    }

    private long[] chunk(long chunk) {
        if (chunk != readingChunk) {
            long[] cells = unsaved.get(chunk);
            reading = cells != null ? cells : load(chunk);
            readingChunk = chunk;
        }
        return reading;
    }

    private long[] load(long chunk) {
        ByteBuffer entry = ByteBuffer.wrap(store.required(part, chunk));
        long[] cells = new long[ROWS * width];
        int from = entry.get() * width;
        entry.asLongBuffer().get(cells, from, entry.remaining() / Long.BYTES);
        return cells;
    }
}

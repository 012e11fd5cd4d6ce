package io.coincide.detector.state;

import io.coincide.stats.vote.RankWindow;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * The values of the last joined ticks, in a {@link RowLog}. With <i>runs</i>, a row also holds its position and stands
 * for every tick up to the next row, so that a stretch without hits takes one row however long it is.
 */
public final class TickLog {
    /** The live ticks, numbered from 0 for ever. */
    private final RowLog.Bounds bounds;

    private final RowLog rows;
    private final int streams;
    private final boolean runs;
    private final boolean keepsRows;

    /** The position of the second row, where that is known: the first row goes when the start reaches it. */
    private long secondRow = -1;

    /** Without {@code keepsRows} it only counts. */
    public TickLog(
            Store store,
            Part part,
            RowLog.Bounds liveRows,
            RowLog.Bounds bounds,
            int streams,
            boolean runs,
            boolean keepsRows) {
        this.bounds = bounds;
        this.streams = streams;
        this.runs = runs;
        this.keepsRows = keepsRows;
        rows = new RowLog(store, part, liveRows, streams + (runs ? 1 : 0));
    }

    public long size() {
        return bounds.end - bounds.start;
    }

    public void append(double[] values) {
        if (keepsRows && !(runs && repeatsEmptyTick(values))) {
            rows.append();
            for (int stream = 0; stream < streams; stream++) {
                rows.setReal(stream, values[stream]);
            }
            if (runs) {
                rows.set(streams, bounds.end);
            }
        }
        bounds.end++;
    }

    private boolean repeatsEmptyTick(double[] values) {
        boolean repeats = !rows.isEmpty() && RankWindow.isIdle(values);
        for (int stream = 0; repeats && stream < streams; stream++) {
            repeats = Double.compare(values[stream], rows.getReal(rows.end() - 1, stream)) == 0;
        }
        return repeats;
    }

    /** Adds so many copies of the newest tick. Only a log with runs can. */
    public void repeat(long ticks) {
        bounds.end += ticks;
    }

    public void keepLast(long ticks) {
        bounds.start = Math.max(bounds.start, bounds.end - ticks);
        if (!runs || size() == 0) {
            rows.keepLast(size());
            secondRow = -1;
        }
        while (runs && rows.size() > 1) {
            secondRow = secondRow >= 0 ? secondRow : rows.get(rows.start() + 1, streams);
            if (secondRow > bounds.start) {
                break;
            }
            rows.removeFirst();
            secondRow = -1;
        }
    }

    /**
     * The present content, as a visit to each row's values with the number of ticks that it stands for. Rows that were
     * saved can still be visited after they have left the log, until the next save.
     */
    public Consumer<ObjLongConsumer<double[]>> content() {
        long from = rows.start();
        long to = rows.end();
        long start = bounds.start;
        long end = bounds.end;
        return visitor -> {
            double[] values = new double[streams];
            long position = start;
            for (long row = from; row < to; row++) {
                for (int stream = 0; stream < streams; stream++) {
                    values[stream] = rows.getReal(row, stream);
                }
                long next = !runs ? position + 1 : row + 1 < to ? rows.get(row + 1, streams) : end;
                visitor.accept(values, next - position);
                position = next;
            }
        };
    }

    public long bytes() {
        return rows.bytes();
    }

    public void save(Deletions deletions) {
        rows.save(deletions);
    }
}

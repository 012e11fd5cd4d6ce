package io.coincide.web;

import java.util.ArrayList;
import java.util.List;

/**
 * A copy of a trace, or the part of one that is drawn.
 *
 * @param streams the names of the strips
 * @param detectionsOnly every score here is a detection, as under {@code --emit detections}: no line may join them
 * @param fromStart no earlier score is left out
 * @param toEnd no later score is left out
 */
record Chart(List<String> streams, List<Bucket> rows, boolean detectionsOnly, boolean fromStart, boolean toEnd) {
    static final Chart EMPTY = of(List.of(), List.of());

    private static final int COLUMNS = 1024;
    private static final int FEWEST_COLUMNS = 128;

    /** Many streams share this many columns, which bounds the size of a view. */
    private static final int ALL_COLUMNS = 16 * COLUMNS;

    private static final int AROUND = 256;

    static Chart of(List<String> streams, List<Bucket> rows) {
        return new Chart(
                streams, rows, allFlagged(rows), rows.isEmpty() || rows.get(0).start() == 0, true);
    }

    private static boolean allFlagged(List<Bucket> rows) {
        return !rows.isEmpty() && rows.stream().allMatch(Bucket::allFlagged);
    }

    /** The latest scores. */
    Chart latest(long scores) {
        return rows.isEmpty() ? this : part(evenly(newest() - scores + 1, newest()));
    }

    /**
     * The scores around an event's peak, as finely as they are kept. Empty where the trace does not hold it.
     *
     * @param flagged the peak is known to be a detection, so that other scores at its tick are not its own
     */
    Chart around(long tick, boolean flagged) {
        if (rows.isEmpty()) {
            return this;
        }
        int after = (int) rows.stream().takeWhile(b -> b.tick() <= tick).count();
        List<Bucket> beside = rows.subList(Math.max(0, after - 1), Math.min(rows.size(), after + 1));
        if (flagged ? beside.stream().noneMatch(Bucket::flagged) : after == 0 && !fromStart) {
            return part(List.of());
        }
        Bucket middle = beside.get(0);
        long reach = Math.max(AROUND, 32 * middle.size());
        List<Bucket> near = between(middle.start() - reach, middle.last() + reach);
        return part(near.size() <= 2 * columns() ? near : evenly(middle.start() - reach, middle.last() + reach));
    }

    private long newest() {
        return rows.get(rows.size() - 1).last();
    }

    private int columns() {
        return Math.max(FEWEST_COLUMNS, Math.min(COLUMNS, ALL_COLUMNS / Math.max(1, streams.size())));
    }

    private List<Bucket> between(long first, long last) {
        return rows.stream().filter(b -> b.last() >= first && b.start() <= last).toList();
    }

    /** In buckets of one size: where sizes differ, a steady stream seems to have calmed down. */
    private List<Bucket> evenly(long first, long last) {
        List<Bucket> part = between(first, last);
        int level = Trace.log2(1 + (last - part.get(0).start()) / columns());
        for (Bucket bucket : part) {
            level = Math.max(level, Trace.log2(2 * bucket.size() - 1));
        }
        List<Bucket> even = new ArrayList<>();
        for (Bucket bucket : part) {
            int open = even.size() - 1;
            if (open >= 0 && even.get(open).sharesCell(bucket, level)) {
                even.set(open, even.get(open).merge(bucket));
            } else {
                even.add(bucket);
            }
        }
        return even;
    }

    private Chart part(List<Bucket> part) {
        boolean any = !part.isEmpty();
        return new Chart(
                streams,
                part,
                allFlagged(part),
                any && part.get(0).start() == 0,
                any && part.get(part.size() - 1).last() == newest());
    }
}

package io.coincide.detector;

import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * A run of detections.
 *
 * @param psi the peak's value as it is compared
 * @param statistic the peak's value as it is shown
 */
record Event(Mark first, Mark last, Mark peak, double psi, double statistic, long count, long pairs) {
    static final int WIDTH = 16;

    /**
     * One detection.
     *
     * @param position its number among the pair's scored ticks
     */
    record Mark(long position, long tick, @Nullable Time time) {
        private void appendTo(RowLog log, int column) {
            log.set(column, position).set(column + 1, tick).setTime(column + 2, time);
        }

        private static Mark read(RowLog log, long row, int column) {
            return new Mark(log.get(row, column), log.get(row, column + 1), log.getTime(row, column + 2));
        }

        @Nullable
        String timeText() {
            return time == null ? null : time.toString();
        }
    }

    /** This event with a later one-detection event joined on. The peak is the highest, and the latest on a tie. */
    Event extendedBy(Event next) {
        Event higher = next.psi >= psi ? next : this;
        return new Event(first, next.last, higher.peak, higher.psi, higher.statistic, higher.count, higher.pairs);
    }

    void appendTo(RowLog log) {
        log.append();
        first.appendTo(log, 0);
        last.appendTo(log, 4);
        peak.appendTo(log, 8);
        log.setReal(12, psi).setReal(13, statistic).set(14, count).set(15, pairs);
    }

    static Event read(RowLog log, long row) {
        return new Event(
                Mark.read(log, row, 0),
                Mark.read(log, row, 4),
                Mark.read(log, row, 8),
                log.getReal(row, 12),
                log.getReal(row, 13),
                log.get(row, 14),
                log.get(row, 15));
    }

    /** The peak's position in a row, without reading the rest. */
    static long peakPosition(RowLog log, long row) {
        return log.get(row, 8);
    }

    void save(StateWriter head) {
        for (Mark mark : new Mark[] {first, last, peak}) {
            head.integer(mark.position).integer(mark.tick).time(mark.time);
        }
        head.real(psi).real(statistic).integer(count).integer(pairs);
    }

    static Event restore(StateReader head) {
        return new Event(mark(head), mark(head), mark(head), head.real(), head.real(), head.integer(), head.integer());
    }

    private static Mark mark(StateReader head) {
        return new Mark(head.integer(), head.integer(), head.time());
    }
}

package io.coincide.detector.score;

import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Mark;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.RowLog;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Grid;
import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * The ticks and times of the positions that await their second look. A mark that follows from the one before, as bins
 * in a row do, is not stored.
 */
final class Marks {
    private final Grid grid;
    private final RowLog rows;
    private @Nullable Mark newest;

    /** The position of the second row, where that is known. */
    private long secondRow = -1;

    Marks(Grid grid, Slots slots, Store store) {
        this.grid = grid;
        rows = new RowLog(store, Part.MARKS, slots.get(HeadLayout.MARKS), Mark.WIDTH);
        newest = rows.isEmpty() ? null : Mark.read(rows, rows.end() - 1, 0);
    }

    void add(Mark mark) {
        if (newest == null || !follows(mark, newest)) {
            mark.writeTo(rows.append(), 0);
            newest = mark;
        }
    }

    /** Only bins have times that are sure to follow from their ticks, and cheaply. */
    private boolean follows(Mark mark, Mark stored) {
        Time time = mark.time();
        Time example = stored.time();
        if (mark.tick() - stored.tick() != mark.position() - stored.position()) {
            return false;
        }
        return (time == null || example == null)
                ? time == null && example == null
                : grid instanceof Grid.Bin bin
                        && time.nanos() == mark.tick() * bin.width()
                        && time.style() == example.style();
    }

    private Mark after(Mark stored, long position) {
        long tick = stored.tick() + (position - stored.position());
        Time time = stored.time();
        return position == stored.position()
                ? stored
                : new Mark(position, tick, time == null ? null : grid.time(tick, time));
    }

    void dropBefore(long position) {
        while (rows.size() > 1) {
            secondRow = secondRow >= 0 ? secondRow : rows.get(rows.start() + 1, 0);
            if (secondRow > position) {
                return;
            }
            rows.removeFirst();
            secondRow = -1;
        }
    }

    /** The mark of the position before which all have been dropped. */
    Mark get(long position) {
        return after(Mark.read(rows, rows.start(), 0), position);
    }

    void clear() {
        rows.keepLast(0);
        newest = null;
        secondRow = -1;
    }

    long bytes() {
        return rows.bytes();
    }

    void save(Deletions deletions) {
        rows.save(deletions);
    }
}

package io.coincide.detector.state;

import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * One scored tick. In a row it is (position, tick, time, style).
 *
 * @param position its number among the detector's scored ticks, from 1
 */
public record Mark(long position, long tick, @Nullable Time time) {
    public static final int WIDTH = 4;

    public void writeTo(RowLog log, int column) {
        log.set(column, position).set(column + 1, tick).setTime(column + 2, time);
    }

    public static Mark read(RowLog log, long row, int column) {
        return new Mark(log.get(row, column), log.get(row, column + 1), log.getTime(row, column + 2));
    }

    public @Nullable String timeText() {
        return time == null ? null : time.toString();
    }
}

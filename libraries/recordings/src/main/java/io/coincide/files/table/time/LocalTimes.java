package io.coincide.files.table.time;

import io.coincide.model.Text;
import io.coincide.model.Time;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import org.jspecify.annotations.Nullable;

/**
 * Places one pass's local times on the time line. When clocks go back, an hour's times occur twice; the rows before
 * tell which is meant, provided that the file is in order.
 */
final class LocalTimes {
    private long previous = Long.MIN_VALUE;
    private long step;
    private long repeatedLine;

    /** The first line with a time that occurred twice, or 0. */
    long repeatedLine() {
        return repeatedLine;
    }

    /**
     * Gives a date without a clock its first instant.
     *
     * @throws IllegalArgumentException if the time is out of range or was skipped when clocks went forward
     */
    Time place(LocalDate date, long clock, @Nullable ZoneId zone, long line) {
        Time time;
        if (clock == DateTimeParts.NO_CLOCK) {
            time = zone == null || zone.normalized().equals(ZoneOffset.UTC)
                    ? Time.of(date)
                    : Time.of(date.atStartOfDay(zone).toOffsetDateTime());
        } else if (zone == null || zone instanceof ZoneOffset) {
            time = Time.of(date, clock, zone instanceof ZoneOffset offset ? offset : ZoneOffset.UTC);
        } else {
            time = inRegion(date, clock, zone, line);
        }
        if (previous != Long.MIN_VALUE && time.nanos() != previous) {
            step = time.nanos() - previous;
        }
        previous = time.nanos();
        return time;
    }

    private Time inRegion(LocalDate date, long clock, ZoneId zone, long line) {
        LocalDateTime local = date.atStartOfDay().plusNanos(clock);
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        if (change == null) {
            return Time.of(date, clock, zone.getRules().getOffset(local));
        }
        if (change.isGap()) {
            throw new IllegalArgumentException("the time " + Text.quote(local.toString()) + " does not exist in " + zone
                    + ", where clocks went forward; if the recorder ignores daylight saving, give --zone "
                    + change.getOffsetBefore());
        }
        repeatedLine = repeatedLine == 0 ? line : repeatedLine;
        Time early = Time.of(date, clock, change.getOffsetBefore());
        Time late = Time.of(date, clock, change.getOffsetAfter());
        // The same time again is a repeated row, unless rows are so far apart that it is the next one.
        boolean dense = Math.abs(step) < late.nanos() - early.nanos();
        if (previous < early.nanos() || (dense && previous == early.nanos())) {
            return early;
        }
        if (previous > late.nanos() || (dense && previous == late.nanos())) {
            return late;
        }
        return step < 0 ? early : late;
    }
}

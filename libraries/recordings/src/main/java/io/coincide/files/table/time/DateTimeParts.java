package io.coincide.files.table.time;

import io.coincide.model.IsoTime;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a date and time as a cell gives them. At least one of the date and the clock is there.
 *
 * @param clock nanoseconds since midnight, or {@link #NO_CLOCK}; 24:00 is the end of the day
 */
public record DateTimeParts(
        @Nullable LocalDate date, long clock, @Nullable ZoneId zone) {
    public static final long NO_CLOCK = IsoTime.NO_CLOCK;
    public static final long SECOND = 1_000_000_000L;
    static final long DAY = 86_400 * SECOND;
}

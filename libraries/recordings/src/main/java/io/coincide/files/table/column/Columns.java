package io.coincide.files.table.column;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that samples are read from, counted from 0, or {@link #NONE}. With neither a tick nor a time, the tick is
 * the row's number.
 *
 * @param clock the time of day, where it stands apart from its date in {@code time}
 * @param stream names the stream of each row, in a long table
 * @param rate the sample rate of a row's block
 * @param values each gives a stream; {@link #NONE} alone makes each row an event of value 1
 * @param guessed whether the values are all the columns that could be, since the user named none
 */
public record Columns(
        int tick,
        int time,
        int clock,
        @Nullable Fraction fraction,
        int stream,
        int rate,
        List<Integer> values,
        boolean guessed) {
    public static final int NONE = -1;

    public boolean byRow() {
        return tick == NONE && time == NONE;
    }

    public boolean isLong() {
        return stream != NONE;
    }

    public boolean isEventList() {
        return values.contains(NONE);
    }

    /** The text of a row's time; empty if any part of it is missing. */
    public String timeOf(Row row) {
        String text = row.cell(time);
        if (Cells.isMissing(text) || (clock != NONE && Cells.isMissing(row.cell(clock)))) {
            return "";
        }
        return clock == NONE ? text : text + " " + row.cell(clock);
    }

    /** How many cells a row needs. */
    public int reach() {
        IntStream others = IntStream.of(tick, time, clock, stream, fraction == null ? NONE : fraction.column());
        return IntStream.concat(others, values.stream().mapToInt(column -> column))
                        .max()
                        .orElseThrow()
                + 1;
    }
}

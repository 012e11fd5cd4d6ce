package io.coincide.files.table.column;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that samples are read from, counted from 0, or {@link #NONE}. With neither a tick nor a time, the tick is
 * the row's number.
 *
 * @param times one column, or a date and its time of day, or the {@link DateParts} from the year down; or none
 * @param stream names the stream of each row, in a long table
 * @param rate the sample rate of a row's block
 * @param values each gives a stream; {@link #NONE} alone makes each row an event of value 1
 * @param guessed whether the values are all the columns that could be, since the user named none
 * @param likelyStream has no role, and could be given to {@code --stream-field}
 */
public record Columns(
        int tick,
        List<Integer> times,
        @Nullable Fraction fraction,
        int stream,
        int rate,
        List<Integer> values,
        boolean guessed,
        int likelyStream) {
    public static final int NONE = -1;

    /** The first of {@link #times}. */
    public int time() {
        return times.isEmpty() ? NONE : times.get(0);
    }

    public boolean byRow() {
        return tick == NONE && times.isEmpty();
    }

    public boolean isLong() {
        return stream != NONE;
    }

    public boolean isEventList() {
        return values.contains(NONE);
    }

    /** The text of a row's time; empty if any part of it is missing. */
    public String timeOf(Row row) {
        for (int i = 0; i < times.size(); i++) {
            if (Cells.isMissing(row.cell(times.get(i)))) {
                return "";
            }
        }
        return switch (times.size()) {
            case 0, 1 -> row.cell(time());
            case 2 -> row.cell(time()) + " " + row.cell(times.get(1));
            default -> DateParts.join(row, times);
        };
    }

    /** How many cells a row needs. */
    public int reach() {
        List<Integer> others = List.of(tick, stream, fraction == null ? NONE : fraction.column());
        return Stream.of(others, times, values).flatMap(List::stream).reduce(NONE, Math::max) + 1;
    }
}

package io.coincide.files.table;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;

/**
 * The columns that samples are read from, counted from 0, or {@link #NONE}. With neither a tick nor a time, the tick is
 * the row's number. Without a value, each row is an event of value 1.
 *
 * @param clock the time of day, where it stands apart from its date in {@code time}
 */
record Columns(int tick, int time, int clock, int value) {
    static final int NONE = -1;

    boolean byRow() {
        return tick == NONE && time == NONE;
    }

    /** The text of a row's time; empty if any part of it is missing. */
    String timeOf(Row row) {
        String text = row.cell(time);
        if (Cells.isMissing(text) || (clock != NONE && Cells.isMissing(row.cell(clock)))) {
            return "";
        }
        return clock == NONE ? text : text + " " + row.cell(clock);
    }

    /** How many cells a row needs. */
    int reach() {
        return Math.max(Math.max(tick, time), Math.max(clock, value)) + 1;
    }
}

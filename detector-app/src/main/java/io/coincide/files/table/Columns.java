package io.coincide.files.table;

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

    static BadRow tooShort(Row row, int width) {
        return new BadRow(
                row.line(),
                "the row has " + row.size() + " of the table's " + width + " cells; write NA for a missing value, and"
                        + " remove a row that is not data or start it with #");
    }
}

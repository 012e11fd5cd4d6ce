package io.coincide.files.source;

import org.jspecify.annotations.Nullable;

/**
 * Which streams a user wants of a table, beyond the fields that name its columns.
 *
 * @param valueOption the option that chooses this table's values, for messages
 * @param fraction the column with the fraction of a second, and after a colon its unit
 * @param sheet of a workbook, by name or number
 * @param needsTimes whether rows without times are of no use
 */
public record Selection(
        String valueOption,
        Unchosen unchosen,
        Channels channels,
        @Nullable String fraction,
        @Nullable String sheet,
        boolean needsTimes) {
    /** What to do where several columns could be the values and the user has chosen none. */
    public enum Unchosen {
        ASK,
        /** Each is a stream. */
        TAKE_ALL,
        /** Only the times count. */
        COUNT_ROWS
    }
}

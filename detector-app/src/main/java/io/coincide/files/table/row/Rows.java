package io.coincide.files.table.row;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over a file's rows of data. */
public interface Rows extends Closeable {
    /**
     * The next row, or null at the end.
     *
     * @throws BadRow if the file's syntax is broken there
     */
    @Nullable
    Row next() throws IOException;

    /** How many blank lines have been skipped between rows so far. */
    default long blanks() {
        return 0;
    }

    /** The first blank line that was skipped between two rows, or 0. */
    default long firstBlank() {
        return 0;
    }
}

package io.coincide.files.table.row;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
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

    /** What this pass has skipped, as phrases that follow the file's name. */
    default List<String> notes() {
        return List.of();
    }

    /** How many blank lines have been skipped between rows so far. */
    default long blanks() {
        return 0;
    }

    /** The first blank line that was skipped between two rows, or 0. */
    default long firstBlank() {
        return 0;
    }
}

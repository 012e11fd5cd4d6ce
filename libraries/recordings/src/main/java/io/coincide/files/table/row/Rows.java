package io.coincide.files.table.row;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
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

    /** The first rows, as {@link Table#head} has them: with their cells, and without their blocks. */
    default List<Row> head() throws IOException {
        List<Row> head = new ArrayList<>();
        for (Row row = next(); row != null && head.size() < Table.HEAD_ROWS; row = next()) {
            head.add(new Row(row.line(), row.cells()));
        }
        return head;
    }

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

    @Override
    default void close() throws IOException {}
}

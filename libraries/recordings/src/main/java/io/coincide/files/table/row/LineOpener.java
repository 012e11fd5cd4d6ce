package io.coincide.files.table.row;

import java.io.IOException;
import java.util.List;

/** The rows of a table that is text, in which further lines can be read one by one. */
public interface LineOpener extends Table.Opener {
    /**
     * The rows of data in a line, which has this number in the text.
     *
     * @throws io.coincide.files.table.cell.BadRow if its syntax is broken
     */
    List<Row> read(String line, long number) throws IOException;
}

package io.coincide.files.table.text;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every row of a text file, titles and header included, without its comments and blank rows. */
final class Lines implements Rows {
    private final Dialect dialect;
    private final CloseableIterator<CsvRecord> records;
    private long line;
    private String comment = "";
    private int comments;

    Lines(Reader text, Dialect dialect) {
        this.dialect = dialect;
        this.records = dialect.parser().ofCsvRecord(text).iterator();
    }

    @Override
    public @Nullable Row next() throws IOException {
        comment = "";
        comments = 0;
        try {
            while (records.hasNext()) {
                Row row = row(records.next());
                if (row != null) {
                    return row;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            throw new BadRow(
                    line + 1,
                    "a row from here on is too long (the limits are " + Cells.MAX_LENGTH + " characters a cell and"
                            + " 16384 cells) or has a stray quote; check the file's quotes and line ends");
        }
    }

    private @Nullable Row row(CsvRecord record) {
        line = record.getStartingLineNumber();
        List<String> fields = record.getFields();
        String first = record.isComment() ? "#" + fields.get(0) : Cells.trim(fields.get(0));
        if (Cells.isComment(first)) {
            String text = record.isComment() ? first : String.join(String.valueOf(dialect.delimiter()), fields);
            comment = text.chars().anyMatch(Character::isLetter) && !text.startsWith("`") ? text : comment;
            comments++;
            return null;
        }
        Row row = new Row(line, record.isComment() ? dialect.split(first) : dialect.cells(fields));
        // A line of just "" is how programs write a missing value in a single column.
        boolean emptyQuotes = fields.size() == 1 && fields.get(0).isEmpty();
        return row.filled() > 0 || emptyQuotes ? row : null;
    }

    /** The last comment with words in it between the newest row and the one before, or nothing. */
    String comment() {
        return comment;
    }

    /** How many comments stand between the newest row and the one before. */
    int comments() {
        return comments;
    }

    @Override
    public void close() throws IOException {
        records.close();
    }
}

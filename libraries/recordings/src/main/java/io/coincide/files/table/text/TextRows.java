package io.coincide.files.table.text;

import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Table;
import io.coincide.model.Text;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of data in a text file. One that is out of shape is refused, since its cells may have shifted. */
final class TextRows implements Rows {
    private final Lines lines;
    private final Dialect dialect;
    private final TableBounds shape;
    private long previous;
    private long gap;
    private long blanks;
    private @Nullable Row total;

    TextRows(Reader text, Dialect dialect, TableBounds shape) {
        this.lines = new Lines(text, dialect);
        this.dialect = dialect;
        this.shape = shape;
    }

    /** As {@link Table.LineReader#read}. */
    static List<Row> read(String line, long number, Dialect dialect, TableBounds shape) throws IOException {
        try (TextRows rows = new TextRows(new StringReader(line), dialect, shape)) {
            Row alone = rows.lines.next();
            Row row = alone == null ? null : new Row(number, alone.cells());
            return row != null && rows.isData(row) ? List.of(row) : List.of();
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        for (Row row = lines.next(); row != null; row = lines.next()) {
            if (row.line() > shape.firstLine()
                    && Totals.isTotal(row, shape.head().get(0))) {
                total = total == null ? row : total;
                continue;
            }
            if (total != null) {
                throw new BadRow(
                        total.line(),
                        Text.quote(total.cell(0)) + " stands among the rows of data; remove it, or start it with #");
            }
            long skipped = row.line() - previous - lines.comments() - 1;
            if (previous >= shape.firstLine() && skipped > 0) {
                gap = gap == 0 ? previous + 1 : gap;
                blanks += skipped;
            }
            previous = row.line();
            if (isData(row)) {
                return row;
            }
        }
        return null;
    }

    /** Files that were joined end to end repeat their header. */
    private boolean isData(Row row) {
        boolean data = row.line() >= shape.firstLine() && !row.cells().equals(shape.header());
        if (data) {
            check(row);
        }
        return data;
    }

    private void check(Row row) {
        int width = shape.names().size();
        if (row.filled() > width) {
            throw new BadRow(
                    row.line(),
                    "the row has " + row.filled() + " cells where the table has " + width + "; put quotes around any"
                            + " cell that holds the delimiter, or name the right one with --delimiter"
                            + (row.line() == shape.firstLine() ? ", or add the heading that is lacking" : ""));
        }
        if (row.size() < width && dialect.delimiter() == Dialect.SPACES) {
            throw row.tooShort(width);
        }
        for (String cell : row.cells()) {
            if ((cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0) && holdsRows(cell)) {
                throw new BadRow(row.line(), "a quote that opens here swallows the rows below; close or remove it");
            }
        }
    }

    private boolean holdsRows(String cell) {
        return cell.lines()
                .skip(1)
                .map(dialect::split)
                .anyMatch(cells ->
                        cells.size() >= shape.names().size() && cells.stream().anyMatch(Cells::isNumber));
    }

    @Override
    public List<String> notes() {
        return total == null
                ? List.of()
                : List.of("the table ends above line " + total.line() + " (" + Text.quote(total.cell(0))
                        + "), which is skipped");
    }

    @Override
    public long blanks() {
        return blanks;
    }

    @Override
    public long firstBlank() {
        return gap;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}

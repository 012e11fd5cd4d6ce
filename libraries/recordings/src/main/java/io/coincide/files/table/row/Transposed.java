package io.coincide.files.table.row;

import io.coincide.files.table.cell.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table with a series in each row, as NumPy and MATLAB write an array whose time is its second axis. */
public final class Transposed implements Rows {
    private static final int MAX_SERIES = 8;

    /** Each series is at least so many times as long as there are series. */
    private static final int MIN_RATIO = 10;

    private final Iterator<Row> rows;

    private Transposed(List<Row> rows) {
        this.rows = rows.iterator();
    }

    private record Turned(List<Row> rows) implements Table.Opener {
        @Override
        public Rows open() {
            return new Transposed(rows);
        }
    }

    /** Whether a table was found sideways, and has been turned. */
    public static boolean isOne(Table table) {
        return table.rows() instanceof Turned;
    }

    /** The table itself, unless it is a few long rows of numbers without a header. */
    public static Table ifSideways(Table table) throws IOException {
        int length = table.names().size();
        if (table.head().size() > MAX_SERIES
                || length < MIN_RATIO * table.head().size()
                || !table.names().stream().allMatch(String::isEmpty)
                || !table.head().stream()
                        .flatMap(row -> row.cells().stream())
                        .allMatch(cell -> Cells.isNumber(cell) || Cells.isMissing(cell))) {
            return table;
        }
        List<Row> series = new ArrayList<>();
        try (Rows pass = table.rows().open()) {
            for (Row row = pass.next(); row != null; row = pass.next()) {
                series.add(row);
            }
        }
        List<Row> turned = IntStream.range(0, length)
                .mapToObj(i ->
                        new Row(i + 1, series.stream().map(row -> row.cell(i)).toList()))
                .toList();
        return new Table(
                        Collections.nCopies(series.size(), ""),
                        turned.subList(0, Math.min(length, Table.HEAD_ROWS)),
                        new Turned(turned),
                        "cell",
                        table.decimalDefault(),
                        table.notes(),
                        Set.of(),
                        table.format() + ", with a series in each row")
                .withNote("it has few rows and " + length + " numbers in each, so each row is read as a column");
    }

    @Override
    public @Nullable Row next() {
        return rows.hasNext() ? rows.next() : null;
    }

    @Override
    public void close() {
        // The rows are in memory.
    }
}

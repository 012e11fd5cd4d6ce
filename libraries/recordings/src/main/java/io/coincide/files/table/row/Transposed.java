package io.coincide.files.table.row;

import io.coincide.files.table.cell.Cells;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A table with a series in each row, as NumPy and MATLAB write an array whose time is its second axis. */
public final class Transposed {
    private static final String NOUN = "cell";
    private static final int MAX_SERIES = 8;

    /** Each series is at least so many times as long as there are series. */
    private static final int MIN_RATIO = 10;

    private Transposed() {}

    /** Whether a table was found sideways, and has been turned. */
    public static boolean isOne(Table table) {
        return table.noun().equals(NOUN);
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
        List<Row> series;
        try (Rows pass = table.rows().open()) {
            series = pass.head();
        }
        // Below a long title, the head of a very wide table has only a few of its rows.
        if (series.size() > MAX_SERIES) {
            return table;
        }
        List<Row> turned = IntStream.range(0, length)
                .mapToObj(i ->
                        new Row(i + 1, series.stream().map(row -> row.cell(i)).toList()))
                .toList();
        List<String> names = Collections.nCopies(series.size(), "");
        List<Row> head = turned.subList(0, Math.min(length, Table.HEAD_ROWS));
        Table.Opener rows = () -> new ArrayDeque<>(turned)::poll;
        String note = "it has few rows and " + length + " numbers in each, so each row is read as a column";
        return new Table(names, head, rows, null, NOUN, table.decimalDefault(), table.notes(), Set.of(), "")
                .described(table.format() + ", with a series in each row", List.of(note));
    }
}

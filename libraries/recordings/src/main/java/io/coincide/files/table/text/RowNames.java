package io.coincide.files.table.text;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.time.DateTimeSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * R begins each row with its name, and gives that column no heading, so the header is one cell short. So is a header
 * above values with a decimal comma, or one that lacks its last name. Only evidence tells them apart.
 *
 * @param text the start of the file as it is written, with its quotes
 */
record RowNames(String text, Dialect dialect) {
    /** Whether the header names all cells of these rows but the first. */
    boolean areIn(List<Row> rows, Row above) {
        List<String> header = above.cells().subList(0, above.filled());
        List<String> firsts = rows.stream().map(row -> row.cell(0)).toList();
        Row first = rows.get(0);
        int filled = rows.stream().mapToInt(Row::filled).max().orElse(0);
        if (header.isEmpty()
                || header.contains("")
                || first.size() <= header.size()
                || filled > header.size() + 1
                || firsts.stream().distinct().count() < rows.size()) {
            return false;
        }
        boolean timeFirst = Headings.suggestsTime(header.get(0)) || Headings.isTick(header.get(0));
        if (timeFirst && (isStamp(first.cell(0)) || isStamp(first.cell(1)))) {
            return !isStamp(first.cell(0));
        }
        // A last cell that is always empty may only be a delimiter that ends each row.
        if (filled <= header.size()) {
            return false;
        }
        boolean counted = !timeFirst
                && IntStream.range(0, rows.size()).allMatch(i -> firsts.get(i).equals(Integer.toString(i + 1)));
        // A comma or a space may stand within one number.
        return quotesOnlyItsText(first) || (counted && rows.size() > 2 && ", ".indexOf(dialect.delimiter()) < 0);
    }

    /** The table whose first column has no heading. It adds to the notes that it is so. */
    static TableBounds table(Row header, List<Row> head, List<String> notes) {
        notes.add("the header is one cell short, so the first column is taken for the rows' names, as R writes them");
        List<String> names = new ArrayList<>(header.cells().subList(0, header.filled()));
        names.add(0, "");
        return new TableBounds(names, header.line(), names, head, notes);
    }

    /** R quotes a row's name even if it is a number, and leaves the values bare. */
    private boolean quotesOnlyItsText(Row row) {
        String name = '"' + row.cell(0) + '"' + dialect.delimiter();
        return text.lines()
                .skip(row.line() - 1)
                .limit(1)
                .anyMatch(line -> line.startsWith(name)
                        && row.cells().stream()
                                .skip(1)
                                .anyMatch(cell -> Cells.isNumber(cell) && line.contains(dialect.delimiter() + cell)));
    }

    private static boolean isStamp(String cell) {
        return !Cells.isNumber(cell) && DateTimeSyntax.anyReading(cell) != null;
    }
}

package io.coincide.files.table.text;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.time.DateTimeSyntax;
import java.util.List;
import java.util.regex.Pattern;

/** The rows of sums and means that people put below a table. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)(grand |sub-?)?(totals?|totale|totaal|sum|summe|gesamt|suma|average|avg|mean|min|max|minimum|maximum"
                    + "|итого|合计|合計)(?![\\p{L}\\d_]).*");

    private Totals() {}

    /** Only where the table's rows begin with a number or a time: among names, "Total" may be a stream. */
    static boolean isTotal(Row row, Row first) {
        String label = row.cell(0);
        return !label.isEmpty()
                && Character.isLetter(label.charAt(0))
                && LABEL.matcher(label).matches()
                && (Cells.isNumber(first.cell(0)) || DateTimeSyntax.anyReading(first.cell(0)) != null);
    }

    /** The rows without the totals at their end. */
    static List<Row> without(List<Row> rows) {
        int end = rows.size();
        while (end > 1 && isTotal(rows.get(end - 1), rows.get(0))) {
            end--;
        }
        return List.copyOf(rows.subList(0, end));
    }
}

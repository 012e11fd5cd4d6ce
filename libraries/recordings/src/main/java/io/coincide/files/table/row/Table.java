package io.coincide.files.table.row;

import io.coincide.files.source.Source;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A file of any format, seen as named columns.
 *
 * @param names one for each column, empty where it has none
 * @param head the first rows of data, at least one, from which the columns are judged
 * @param noun what {@link Row#line} counts
 * @param notes what was skipped or assumed, as phrases that follow the file's name
 * @param datesWithClocks the columns that a person counts as two: a date, a space and a time of day
 * @param format in words for the user
 */
public record Table(
        List<String> names,
        List<Row> head,
        Opener rows,
        String noun,
        DecimalDefault decimalDefault,
        List<String> notes,
        Set<Integer> datesWithClocks,
        String format) {
    public static final int HEAD_ROWS = 500;
    public static final String LINE = "line";

    /** A table of records. */
    public Table(
            List<String> names,
            List<Row> head,
            Opener rows,
            String noun,
            DecimalDefault decimalDefault,
            List<String> notes) {
        this(names, head, rows, noun, decimalDefault, notes, Set.of(), "records");
    }

    /** For a format whose numbers are not text. Only those that were written as strings can have a comma. */
    public static DecimalDefault decimalDefault(List<Row> head) {
        boolean commas = head.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.contains(",") && Cells.isNumber(cell));
        return commas ? DecimalDefault.POINT : DecimalDefault.POINT_BY_RULE;
    }

    public Table withNote(String note) {
        List<String> all = Stream.concat(Stream.of(note), notes.stream()).toList();
        return new Table(names, head, rows, noun, decimalDefault, all, datesWithClocks, format);
    }

    public Table withRows(Opener other) {
        return new Table(names, head, other, noun, decimalDefault, notes, datesWithClocks, format);
    }

    public Table inFormat(String words) {
        return new Table(names, head, rows, noun, decimalDefault, notes, datesWithClocks, words);
    }

    /** Starts a pass at the first row of data. */
    public interface Opener {
        Rows open() throws IOException;
    }

    public static UsageException noData(Source source) {
        return new UsageException(source.name() + " has no rows of data; it needs rows of a time and a value.");
    }

    /** The cells of a column in the head that are not missing. */
    public List<String> cells(int column) {
        return head.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Cells.isMissing(cell))
                .toList();
    }
}

package io.coincide.files.table.row;

import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file of any format, seen as named columns.
 *
 * @param names one for each column, empty where it has none
 * @param head the first rows of data, at least one, from which the columns are judged
 * @param lines reads further lines one by one; null unless the table is text with its rows in lines
 * @param noun what {@link Row#line} counts
 * @param notes what was skipped or assumed, as phrases that follow the file's name
 * @param datesWithClocks the columns that a person counts as two: a date, a space and a time of day
 * @param format in words for the user
 */
public record Table(
        List<String> names,
        List<Row> head,
        Opener rows,
        @Nullable LineReader lines,
        String noun,
        DecimalDefault decimalDefault,
        List<String> notes,
        Set<Integer> datesWithClocks,
        String format) {
    public static final int HEAD_ROWS = 500;
    public static final String LINE = "line";

    /** Starts a pass at the first row of data. */
    public interface Opener {
        Rows open() throws IOException;
    }

    /** Reads a line by itself, as if it stood in the table's text. */
    public interface LineReader {
        /** Its rows of data. Broken syntax is a {@link BadRow}. */
        List<Row> read(String line, long number) throws IOException;
    }

    /** A table of a format whose cells have types, so that no delimiter suggests a decimal mark. */
    public static Table typed(
            List<String> names, List<Row> head, Opener rows, @Nullable LineReader lines, String noun, String format) {
        return new Table(names, head, rows, lines, noun, decimalDefault(head), List.of(), Set.of(), format);
    }

    /** Only the numbers that were written as strings can have a comma. */
    private static DecimalDefault decimalDefault(List<Row> head) {
        boolean commas = head.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> cell.contains(",") && Cells.isNumber(cell));
        return commas ? DecimalDefault.POINT : DecimalDefault.POINT_BY_RULE;
    }

    /** The same table in other words, and with further notes before its own. */
    public Table described(String words, List<String> first) {
        List<String> all = Stream.concat(first.stream(), notes.stream()).toList();
        return new Table(names, head, rows, lines, noun, decimalDefault, all, datesWithClocks, words);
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

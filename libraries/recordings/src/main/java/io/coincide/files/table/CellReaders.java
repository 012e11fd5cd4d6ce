package io.coincide.files.table;

import io.coincide.files.source.Layout;
import io.coincide.files.table.cell.Convention;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.files.table.cell.GapCodes;
import io.coincide.files.table.cell.NumberColumn;
import io.coincide.files.table.cell.NumberSyntax;
import io.coincide.files.table.cell.ValueColumn;
import io.coincide.files.table.column.Columns;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.TimeColumn;
import java.util.List;
import java.util.stream.Stream;

/**
 * What reads the cells of a table's chosen columns. Each learns its column's conventions, and keeps them from one pass
 * to the next.
 *
 * @param values one for each of {@link StreamIndex#columns}
 */
record CellReaders(NumberColumn ticks, TimeColumn times, List<ValueColumn> values) {
    static CellReaders of(Table table, Layout layout, Columns columns, int valueColumns) {
        Character mark = table.decimalDefault().isOpenToOption() ? layout.decimalMark() : null;
        List<String> head = table.head().stream()
                .map(columns::timeOf)
                .filter(cell -> !cell.isEmpty())
                .toList();
        String timeName = columns.time() == Columns.NONE ? "" : table.names().get(columns.time());
        List<String> missing = Stream.concat(
                        layout.missingValues().stream(), GapCodes.definedBy(table.names()).stream())
                .toList();
        return new CellReaders(
                new NumberColumn(mark),
                new TimeColumn(
                        layout,
                        new NumberColumn(mark),
                        timeName,
                        head,
                        table.head().get(0).line()),
                Stream.generate(() -> new ValueColumn(
                                new NumberColumn(mark),
                                missing,
                                layout.selection().valueOption()))
                        .limit(valueColumns)
                        .toList());
    }

    /** Lets the decimal mark of the times settle that of the values, and the other way round. */
    void compareColumns() {
        Convention<NumberSyntax.Mark> timeMark = times.numbers().mark();
        for (ValueColumn column : values) {
            Convention<NumberSyntax.Mark> mark = column.numbers().mark();
            mark.follow(timeMark);
            ticks.mark().follow(mark);
            // Times are seldom written with thousands separators, so 2.032 stays a decimal beside a value of 1,5.
            if (timeMark.doubt().contains(",")) {
                timeMark.follow(mark);
            }
        }
    }

    /** Ends all doubt or throws, and returns whether any cell was read by a guess that proved wrong. */
    boolean decide(DecimalDefault decimalDefault, List<String> notes) {
        List<NumberColumn> numbers = Stream.concat(
                        Stream.of(ticks, times.numbers()), values.stream().map(ValueColumn::numbers))
                .toList();
        numbers.forEach(column -> column.decide(decimalDefault, notes));
        times.dates().decide(notes);
        return times.dates().order().guessedWrong()
                || numbers.stream().anyMatch(column -> column.mark().guessedWrong());
    }
}

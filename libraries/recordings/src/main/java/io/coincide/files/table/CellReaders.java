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
import java.util.ArrayList;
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
        Character mark = table.decimalDefault() == DecimalDefault.POINT_BY_RULE ? null : layout.decimalMark();
        List<String> head = table.head().stream()
                .map(columns::timeOf)
                .filter(cell -> !cell.isEmpty())
                .toList();
        String timeName = columns.time() == Columns.NONE ? "" : table.names().get(columns.time());
        List<String> missing = new ArrayList<>(layout.missingValues());
        missing.addAll(GapCodes.definedBy(table.names()));
        long line = table.head().get(0).line();
        TimeColumn times = new TimeColumn(layout, new NumberColumn(mark), timeName, head, line);
        String option = layout.selection().valueOption();
        Stream<ValueColumn> values = Stream.generate(() -> new ValueColumn(new NumberColumn(mark), missing, option));
        return new CellReaders(
                new NumberColumn(mark), times, values.limit(valueColumns).toList());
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
        List<NumberColumn> numbers = new ArrayList<>(List.of(ticks, times.numbers()));
        values.forEach(column -> numbers.add(column.numbers()));
        numbers.forEach(column -> column.decide(decimalDefault, notes));
        times.dates().decide(notes);
        return times.dates().order().guessedWrong()
                || numbers.stream().anyMatch(column -> column.mark().guessedWrong());
    }
}

package io.coincide.files.table.column;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.cell.ValueColumn;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateTimeParts;
import io.coincide.files.table.time.DateTimeSyntax;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What a column seems to hold, by its heading and first cells. */
record ColumnContent(Table table) {
    boolean hasCells(int column) {
        return !table.cells(column).isEmpty();
    }

    boolean holdsTimes(int column) {
        return holdsDates(column) || holds(column, Cells::isNumber);
    }

    boolean holdsDates(int column) {
        return holdsStamps(column, stamp -> stamp.date() != null);
    }

    boolean holdsDatesAlone(int column) {
        return holdsStamps(column, stamp -> stamp.clock() == DateTimeParts.NO_CLOCK);
    }

    boolean holdsClocks(int column) {
        return holdsStamps(column, stamp -> stamp.date() == null);
    }

    private boolean holdsStamps(int column, Predicate<DateTimeParts> test) {
        return holds(column, cell -> {
            DateTimeParts stamp = DateTimeSyntax.anyReading(cell);
            return stamp != null && test.test(stamp);
        });
    }

    /** By most of the first cells, so that a broken one is reported as such, and does not change the columns. */
    boolean holds(int column, Predicate<String> test) {
        List<String> cells = table.cells(column).stream().limit(9).toList();
        return cells.stream().filter(test).count() * 2 > cells.size();
    }

    boolean isEvidentTime(int column) {
        return holdsDates(column)
                || (Headings.isTime(name(column)) && hasCells(column))
                || (Headings.suggestsTime(name(column)) && Cells.inOrder(table.cells(column), false));
    }

    boolean holdsDatesWithClocks(int column) {
        return holdsDates(column) && !holdsDatesAlone(column);
    }

    /** Whether it could be a stream: numbers that neither count the rows nor tell their time, or nothing so far. */
    boolean mayHoldValues(int column) {
        List<String> cells = table.cells(column);
        String name = name(column);
        boolean steady = Cells.inOrder(cells, false) || Set.copyOf(cells).size() == 1;
        boolean counts = name.isEmpty() ? column == 0 : Headings.suggestsCounter(name) || Headings.namesTime(name);
        return cells.isEmpty() || (holds(column, ValueColumn::mayHold) && !(counts && steady));
    }

    /** Whether a few names recur in it. */
    boolean mayNameStreams(int column) {
        List<String> cells = table.cells(column);
        int distinct = Set.copyOf(cells).size();
        return distinct > 1 && distinct * 2 <= cells.size() && !holdsTimes(column) && !holdsClocks(column);
    }

    private String name(int column) {
        return table.names().get(column);
    }
}

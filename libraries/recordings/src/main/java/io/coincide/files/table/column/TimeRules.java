package io.coincide.files.table.column;

import static io.coincide.files.table.column.Columns.NONE;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Finds the column of times where the user has named none. Each rule gives {@link Columns#NONE} to number the rows. */
record TimeRules(Table table, ColumnNames names, ColumnContent content, FreeColumns free, List<String> notes) {
    /** So many rising numbers with random steps are no accident. */
    private static final int MIN_HITS = 8;

    /** The only column, if it lists events. Where values would be of no use, it need not be headed as a time. */
    int ofOne(boolean needsTimes) {
        int column = free.get(0);
        if (Headings.isTime(name(column)) || content.holdsDates(column) || content.holdsClocks(column)) {
            return column;
        }
        List<String> cells = table.cells(column);
        boolean events = Cells.inOrder(cells, false);
        boolean hits = needsTimes && events && cells.size() >= MIN_HITS && Cells.stepAtRandom(cells);
        if (!Headings.suggestsTime(name(column)) && !hits) {
            return NONE;
        }
        notes.add(
                events
                        ? names.label(column) + " is read as times of events; if it holds values, give --value-field 1"
                        : names.label(column) + " is read as values; if it holds times of events, give --time-field 1");
        return events ? column : NONE;
    }

    /** The first of two columns, unless they are evidently the other way round, or values with a remark. */
    int ofTwo() {
        int first = free.get(0);
        int second = free.get(1);
        if (content.holdsDates(first) || Headings.isTime(name(first))) {
            return first;
        }
        if (content.holdsDates(second)
                || content.holdsClocks(second)
                || (Headings.isValue(name(first)) && content.isEvidentTime(second))) {
            return second;
        }
        if (Headings.isValue(name(first))
                && !content.holds(second, cell -> Cells.isNumber(cell) || Cells.isBoolean(cell))) {
            return NONE;
        }
        if (!content.isEvidentTime(second) && !Headings.isValue(name(first))) {
            return first;
        }
        boolean swapped = content.isEvidentTime(second)
                && !Cells.inOrder(table.cells(first), true)
                && !content.isEvidentTime(first);
        return assumed(swapped ? second : first);
    }

    private int assumed(int time) {
        notes.add("the times are taken from " + names.label(time) + "; if that is wrong, give --time-field");
        return time;
    }

    /** Whether any free column is evidently the time, or the first could be. */
    boolean anyLikely() {
        return free.first(content::isEvidentTime) != NONE || Cells.inOrder(table.cells(free.get(0)), false);
    }

    /**
     * The one evident column, or else a first one that is in order.
     *
     * @param valuesNamed whether the user has named the values, which are then no longer free
     * @param valuesKnown whether they need not be asked for
     */
    int ofMany(boolean valuesNamed, boolean valuesKnown) {
        List<Integer> found = evident();
        if (found.size() == 1) {
            return found.get(0);
        }
        if (!valuesKnown && free.first(column -> Headings.isValue(name(column))) == NONE) {
            throw names.ask("has " + free.size() + " columns; choose with --time-field and --value-field (or --x-field"
                    + " and --y-field)");
        }
        if (!valuesNamed && free.first(column -> !Headings.isValue(name(column)) && content.hasCells(column)) == NONE) {
            return NONE;
        }
        int first = free.get(0);
        boolean leads = found.isEmpty() && first == 0;
        if (leads && table.names().size() == 2) {
            return first;
        }
        if (leads && !Headings.isValue(name(first)) && Cells.inOrder(table.cells(first), true)) {
            return assumed(first);
        }
        throw names.ask("has " + (found.isEmpty() ? "no evident column" : "several columns") + " of times; choose with"
                + " --time-field or --tick-field (--tick-field 0 numbers the rows)");
    }

    /** Of several, one wins if it alone passes one of the tests below, in their order. */
    private List<Integer> evident() {
        List<Integer> found = new ArrayList<>(free.all(content::isEvidentTime));
        for (int column : List.copyOf(found)) {
            found.remove(Integer.valueOf(clockFor(column)));
        }
        boolean dates = found.stream().anyMatch(content::holdsDates);
        boolean loneClocks = found.stream().anyMatch(content::holdsClocks);
        IntPredicate whole =
                column -> !loneClocks && (content.holdsDatesWithClocks(column) || clockFor(column) != NONE);
        return Stream.<IntPredicate>of(
                        // The default field, unless it is only the hour or the second of a date beside it.
                        column -> Headings.key(name(column)).equals("time") && (content.holdsDates(column) || !dates),
                        whole.and(column -> Headings.isTime(name(column))),
                        whole)
                .map(test -> found.stream().filter(test::test).toList())
                .filter(passed -> passed.size() == 1)
                .findFirst()
                .orElse(found);
    }

    /** The column with the time of day that belongs to a column of dates. */
    int clockFor(int date) {
        if (!content.holdsDatesAlone(date)) {
            return NONE;
        }
        return free.first(column -> (Headings.isTime(name(column))
                        || (column == date + 1 && name(column).isEmpty()))
                && content.holdsClocks(column));
    }

    private String name(int column) {
        return names.heading(column);
    }
}

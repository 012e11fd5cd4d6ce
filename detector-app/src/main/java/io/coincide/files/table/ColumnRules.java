package io.coincide.files.table;

import static io.coincide.files.table.Columns.NONE;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateTimeParts;
import io.coincide.files.table.time.DateTimeSyntax;
import io.coincide.format.Fields;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses a table's columns from the user's options, the headings and the first rows, or asks the user to. */
final class ColumnRules {
    private static final String ROW_NUMBER = "0";
    private static final int MAX_LISTED = 30;

    private final String file;
    private final Table table;
    private final Fields fields;
    private final List<String> notes;

    /** The columns that have a name or a cell, and no role yet. */
    private final List<Integer> free = new ArrayList<>();

    private ColumnRules(String file, Table table, Fields fields, List<String> notes) {
        this.file = file;
        this.table = table;
        this.fields = fields;
        this.notes = notes;
        all().filter(column -> !name(column).isEmpty() || !table.cells(column).isEmpty())
                .forEach(free::add);
    }

    /**
     * Applies the rules.
     *
     * @param partner the value field of the other stream, if the same file holds both
     */
    static Columns choose(String file, Table table, Fields fields, @Nullable String partner, List<String> notes) {
        return new ColumnRules(file, table, fields, notes).choose(partner);
    }

    private Columns choose(@Nullable String partner) {
        int count = free.size();
        boolean byRow = ROW_NUMBER.equals(fields.tick());
        int value = take(fields.value(), "--value-field");
        int time = take(fields.time(), "--time-field");
        int tick = byRow ? NONE : take(fields.tick(), "--tick-field");
        if (partner != null && value != NONE) {
            free.remove(Integer.valueOf(find(partner)));
        }
        if (time == NONE && tick == NONE && !byRow && !free.isEmpty()) {
            tick = take(first(column -> Headings.isTick(name(column)) && hasCells(column)));
            if (tick == NONE) {
                time = take(count == 1 ? events() : count == 2 && value == NONE ? timeOfTwo() : evidentTime(value));
            }
        }
        if (tick != NONE && time == NONE && (count > 2 || value != NONE)) {
            time = take(first(column -> Headings.key(name(column)).equals("time") && holdsTimes(column)));
        }
        int clock = NONE;
        if (time != NONE && holdsClocks(time)) {
            int date = take(first(this::holdsDatesAlone));
            clock = date == NONE ? NONE : time;
            time = date == NONE ? time : date;
        } else if (time != NONE) {
            clock = take(clockFor(time));
        }
        if (value == NONE && !free.isEmpty()) {
            value = count <= 2 ? free.get(0) : first(column -> Headings.isValue(name(column)));
            if (value == NONE) {
                throw ask(
                        "has " + count + " columns; choose the values with --value-field (or --x-field and --y-field)");
            }
        }
        return new Columns(tick, time, clock, value);
    }

    /** The only column, if it lists events. */
    private int events() {
        int column = free.get(0);
        if (Headings.isTime(name(column)) || holdsDates(column) || holdsClocks(column)) {
            return column;
        }
        if (!Headings.suggestsTime(name(column))) {
            return NONE;
        }
        boolean events = Cells.inOrder(table.cells(column), false);
        notes.add(
                events
                        ? label(column) + " is read as times of events; if it holds values, give --value-field 1"
                        : label(column) + " is read as values; if it holds times of events, give --time-field 1");
        return events ? column : NONE;
    }

    /** The first of two columns, unless they are evidently the other way round, or values with a remark. */
    private int timeOfTwo() {
        int first = free.get(0);
        int second = free.get(1);
        if (holdsDates(first) || Headings.isTime(name(first))) {
            return first;
        }
        if (holdsDates(second) || holdsClocks(second) || (Headings.isValue(name(first)) && isEvidentTime(second))) {
            return second;
        }
        if (Headings.isValue(name(first)) && !holds(second, cell -> Cells.isNumber(cell) || Cells.isBoolean(cell))) {
            return NONE;
        }
        if (!isEvidentTime(second) && !Headings.isValue(name(first))) {
            return first;
        }
        boolean swapped = isEvidentTime(second) && !Cells.inOrder(table.cells(first), true) && !isEvidentTime(first);
        int time = swapped ? second : first;
        notes.add("the times are taken from " + label(time) + "; if that is wrong, give --time-field");
        return time;
    }

    private int evidentTime(int value) {
        List<Integer> found =
                new ArrayList<>(free.stream().filter(this::isEvidentTime).toList());
        for (int column : List.copyOf(found)) {
            found.remove(Integer.valueOf(clockFor(column)));
        }
        if (found.size() > 1) {
            // The default field wins, unless it is only the hour or the second of a date beside it.
            boolean dates = found.stream().anyMatch(this::holdsDates);
            List<Integer> plain = found.stream()
                    .filter(column -> Headings.key(name(column)).equals("time") && (holdsDates(column) || !dates))
                    .toList();
            found = plain.size() == 1 ? plain : found;
        }
        if (found.size() == 1) {
            return found.get(0);
        }
        if (value == NONE && first(column -> Headings.isValue(name(column))) == NONE) {
            throw ask("has " + free.size() + " columns; choose with --time-field and --value-field (or --x-field and"
                    + " --y-field)");
        }
        if (value == NONE && free.stream().allMatch(column -> Headings.isValue(name(column)) || !hasCells(column))) {
            return NONE;
        }
        int first = free.get(0);
        if (found.isEmpty() && first == 0 && table.names().size() == 2) {
            return first;
        }
        if (found.isEmpty()
                && first == 0
                && !Headings.isValue(name(first))
                && Cells.inOrder(table.cells(first), true)) {
            notes.add("the times are taken from " + label(first) + "; if that is wrong, give --time-field");
            return first;
        }
        throw ask("has " + (found.isEmpty() ? "no evident column" : "several columns") + " of times; choose with"
                + " --time-field or --tick-field (--tick-field 0 numbers the rows)");
    }

    private boolean isEvidentTime(int column) {
        return holdsDates(column)
                || (Headings.isTime(name(column)) && hasCells(column))
                || (Headings.suggestsTime(name(column)) && Cells.inOrder(table.cells(column), false));
    }

    /** The column with the time of day that belongs to a column of dates. */
    private int clockFor(int date) {
        if (!holdsDatesAlone(date)) {
            return NONE;
        }
        return first(column -> (Headings.isTime(name(column))
                        || (column == date + 1 && name(column).isEmpty()))
                && holdsClocks(column));
    }

    private boolean hasCells(int column) {
        return !table.cells(column).isEmpty();
    }

    private boolean holdsTimes(int column) {
        return holdsDates(column) || holds(column, Cells::isNumber);
    }

    private boolean holdsDates(int column) {
        return holdsStamps(column, stamp -> stamp.date() != null);
    }

    private boolean holdsDatesAlone(int column) {
        return holdsStamps(column, stamp -> stamp.clock() == DateTimeParts.NO_CLOCK);
    }

    private boolean holdsClocks(int column) {
        return holdsStamps(column, stamp -> stamp.date() == null);
    }

    private boolean holdsStamps(int column, Predicate<DateTimeParts> test) {
        return holds(column, cell -> {
            DateTimeParts stamp = DateTimeSyntax.anyReading(cell);
            return stamp != null && test.test(stamp);
        });
    }

    /** By most of the first cells, so that a broken one is reported as such, and does not change the columns. */
    private boolean holds(int column, Predicate<String> test) {
        List<String> cells = table.cells(column).stream().limit(9).toList();
        return cells.stream().filter(test).count() * 2 > cells.size();
    }

    private int first(IntPredicate test) {
        return free.stream().filter(test::test).findFirst().orElse(NONE);
    }

    private int take(int column) {
        free.remove(Integer.valueOf(column));
        return column;
    }

    private int take(@Nullable String field, String option) {
        if (field == null) {
            return NONE;
        }
        int column = find(field);
        if (column == NONE) {
            boolean ascii = field.chars().allMatch(c -> c < 128);
            throw ask("has no column " + Text.quote(field) + "; give " + option + " a name or a number"
                    + (ascii ? "" : ", or --encoding if the names look garbled"));
        }
        return take(column);
    }

    /** By exact name, else by name in any case, else by number. */
    private int find(String field) {
        int[] exact = all().filter(column -> name(column).equals(field)).toArray();
        int[] found = exact.length > 0
                ? exact
                : all().filter(column -> Headings.key(name(column)).equals(Headings.key(field)))
                        .toArray();
        if (found.length > 1) {
            throw ask("has " + found.length + " columns named " + Text.quote(field) + "; choose one by its number");
        }
        if (found.length == 1) {
            return found[0];
        }
        if (field.equals("values")) {
            return find("value");
        }
        return all().filter(column -> field.strip().equals(Integer.toString(column + 1)))
                .findFirst()
                .orElse(NONE);
    }

    private UsageException ask(String problem) {
        String columns = all().limit(MAX_LISTED)
                .mapToObj(column -> (column + 1) + " "
                        + (name(column).isEmpty()
                                ? "(starts with "
                                        + Text.quote(table.head().get(0).cell(column)) + ")"
                                : Text.quote(name(column))))
                .collect(Collectors.joining(", "));
        int more = table.names().size() - MAX_LISTED;
        return new UsageException(file + " " + problem + ": " + columns + (more > 0 ? " and " + more + " more." : "."));
    }

    private IntStream all() {
        return IntStream.range(0, table.names().size());
    }

    private String name(int column) {
        return table.names().get(column);
    }

    private String label(int column) {
        return "column " + (name(column).isEmpty() ? Integer.toString(column + 1) : Text.quote(name(column)));
    }
}

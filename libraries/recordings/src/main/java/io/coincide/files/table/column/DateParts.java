package io.coincide.files.table.column;

import static io.coincide.files.table.column.Columns.NONE;

import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A time whose year, month and day, and perhaps hour, minute and second, each have a column. */
record DateParts(Table table, FreeColumns free) {
    static final int FEWEST = 3;
    static final int MOST = 6;

    /** What stands before each part in ISO-8601. */
    private static final List<String> SEPARATORS = List.of("", "-", "-", "T", ":", ":");

    private static final List<Pattern> FORMS = List.of(
            whole("(1[7-9]|2[01])\\d\\d"),
            whole("0?[1-9]|1[0-2]"),
            whole("0?[1-9]|[12]\\d|3[01]"),
            whole("[01]?\\d|2[0-4]"),
            whole("[0-5]?\\d"),
            Pattern.compile("([0-5]?\\d|60)([.,]\\d*)?|[.,]\\d+"));
    private static final Pattern NO_FRACTION = Pattern.compile("[.,]0*$");

    private static Pattern whole(String digits) {
        return Pattern.compile("(" + digits + ")([.,]0*)?");
    }

    /** The cells of these columns, from the year down, as ISO-8601. */
    static String join(Row row, List<Integer> columns) {
        StringBuilder text = new StringBuilder();
        for (int part = 0; part < columns.size(); part++) {
            String digits = NO_FRACTION.matcher(row.cell(columns.get(part))).replaceFirst("");
            int whole =
                    (int) digits.chars().takeWhile(c -> c != '.' && c != ',').count();
            text.append(SEPARATORS.get(part))
                    .append("0".repeat(Math.max(2 - whole, 0)))
                    .append(digits);
        }
        return text.append(columns.size() == FEWEST + 1 ? ":00" : "").toString();
    }

    /** The columns from the year down; none if the table has no such time. */
    List<Integer> find() {
        List<Integer> parts = new ArrayList<>();
        while (parts.size() < MOST) {
            int next = free.first(column -> !parts.contains(column) && isNext(column, parts));
            if (next == NONE) {
                break;
            }
            parts.add(next);
        }
        boolean found =
                parts.size() >= FEWEST && (!table.names().get(parts.get(0)).isEmpty() || inOrder(parts));
        return found ? parts : List.of();
    }

    /**
     * Without a heading, a small number after the day may as well be a value. It is a part of the time if it is written
     * with a zero in front, or if the times would repeat without it.
     */
    private boolean isNext(int column, List<Integer> parts) {
        String name = table.names().get(column);
        Pattern form = FORMS.get(parts.size());
        if (!name.isEmpty()) {
            boolean least =
                    name.equalsIgnoreCase("min") && table.names().stream().anyMatch("max"::equalsIgnoreCase);
            return Headings.isDatePart(name, parts.size())
                    && !least
                    && new ColumnContent(table).holds(column, form.asMatchPredicate());
        }
        List<String> cells = table.cells(column);
        return (parts.isEmpty() || column == parts.get(parts.size() - 1) + 1)
                && cells.size() == table.head().size()
                && cells.stream().allMatch(form.asMatchPredicate())
                && (parts.size() < FEWEST
                        || cells.stream().anyMatch(cell -> cell.matches("0\\d.*"))
                        || times(parts).stream().distinct().count() < cells.size());
    }

    private boolean inOrder(List<Integer> parts) {
        List<String> times = times(parts);
        return IntStream.range(1, times.size())
                        .map(i -> Integer.signum(times.get(i).compareTo(times.get(i - 1))))
                        .filter(step -> step != 0)
                        .distinct()
                        .count()
                == 1;
    }

    private List<String> times(List<Integer> parts) {
        return table.head().stream().map(row -> join(row, parts)).toList();
    }
}

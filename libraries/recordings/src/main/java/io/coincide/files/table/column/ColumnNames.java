package io.coincide.files.table.column;

import static io.coincide.files.table.column.Columns.NONE;

import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Table;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a table's columns are called: their headings, and their numbers as a person counts them. */
public final class ColumnNames {
    private static final int MAX_LISTED = 30;

    private final String file;
    private final Table table;
    private final List<String> notes;
    private Set<Integer> countTwice;

    public ColumnNames(String file, Table table, List<String> notes) {
        this.file = file;
        this.table = table;
        this.notes = notes;
        this.countTwice = table.datesWithClocks();
    }

    /**
     * The columns of a list with commas, unless the whole is a heading.
     *
     * @param partner the value field of the other stream, if the same file holds both
     */
    List<Integer> requireValues(String field, @Nullable String partner, String option) {
        List<String> fields = byHeading(field) == NONE ? List.of(field.split(",", -1)) : List.of(field);
        // Whoever asks for the time of day as a value counts it and its date as one column.
        if (Stream.concat(fields.stream(), Stream.ofNullable(partner)).anyMatch(this::numbersAClock)) {
            countTwice = Set.of();
            notes.add(
                    "its date and time of day count as one column, since the time of day cannot be meant for a value");
        }
        return fields.stream().map(one -> require(one, option)).distinct().toList();
    }

    private boolean numbersAClock(String field) {
        return byHeading(field) == NONE && countTwice.stream().anyMatch(column -> spells(field, number(column) + 1));
    }

    int require(String field, String option) {
        int column = find(field);
        if (column == NONE) {
            boolean ascii = field.chars().allMatch(c -> c < 128);
            throw ask("has no column " + Text.quote(field) + "; give " + option + " a name or a number"
                    + (ascii ? "" : ", or --encoding if the names look garbled"));
        }
        return column;
    }

    /** By heading, else by number. */
    int find(String field) {
        int named = byHeading(field);
        if (named != NONE) {
            return named;
        }
        int column = all().filter(one ->
                        spells(field, number(one)) || (countTwice.contains(one) && spells(field, number(one) + 1)))
                .findFirst()
                .orElse(NONE);
        if (column != NONE && !spells(field, column + 1)) {
            notes.add("its date and time of day count as two columns, so column " + field.strip() + " is "
                    + headingOrStart(column));
        }
        return column;
    }

    private static boolean spells(String field, int number) {
        return field.strip().equals(Integer.toString(number));
    }

    /** By exact name, else in any case. Either word of "DATE TIME" names that column. */
    private int byHeading(String field) {
        String key = Headings.key(field);
        int[] exact = all().filter(column -> heading(column).equals(field)).toArray();
        int[] found = exact.length > 0
                ? exact
                : all().filter(column -> Headings.key(heading(column)).equals(key))
                        .toArray();
        if (found.length > 1) {
            throw ask("has " + found.length + " columns named " + Text.quote(field) + "; choose one by its number");
        }
        if (found.length == 1) {
            return found[0];
        }
        if (field.equals("values")) {
            return byHeading("value");
        }
        return all().filter(table.datesWithClocks()::contains)
                .filter(column ->
                        List.of(Headings.key(heading(column)).split(" ")).contains(key))
                .findFirst()
                .orElse(NONE);
    }

    /** An error that goes on to list the columns. */
    UsageException ask(String problem) {
        String columns = all().limit(MAX_LISTED)
                .mapToObj(column -> number(column) + " " + headingOrStart(column))
                .collect(Collectors.joining(", "));
        int more = table.names().size() - MAX_LISTED;
        return new UsageException(file + " " + problem + ": " + columns + (more > 0 ? " and " + more + " more." : "."));
    }

    private String headingOrStart(int column) {
        return heading(column).isEmpty()
                ? "(starts with " + Text.quote(table.head().get(0).cell(column)) + ")"
                : Text.quote(heading(column));
    }

    IntStream all() {
        return IntStream.range(0, table.names().size());
    }

    private int number(int column) {
        return column
                + 1
                + (int) countTwice.stream().filter(other -> other < column).count();
    }

    /** Empty if the column has none, or is {@link Columns#NONE}. */
    public String heading(int column) {
        return column == NONE ? "" : table.names().get(column);
    }

    /** The name of the stream that a column gives. */
    public String stream(int column) {
        return heading(column).isEmpty() ? "column" + number(column) : Text.printable(heading(column));
    }

    /** For a message. */
    public String label(int column) {
        return "column " + (heading(column).isEmpty() ? Integer.toString(number(column)) : Text.quote(heading(column)));
    }
}

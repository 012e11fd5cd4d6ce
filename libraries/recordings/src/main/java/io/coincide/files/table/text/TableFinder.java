package io.coincide.files.table.text;

import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Table;
import io.coincide.model.Text;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The start of a text file under one dialect, and the table in it.
 *
 * <p>A cell is <em>data</em> if it is a number or a time. The table's rows are those of the commonest {@link Form}. The
 * header is the likeliest of the few rows above them; anything else up there is a title.
 */
final class TableFinder {
    private static final int MAX_CELLS = 50_000;
    private static final int MIN_ROWS = 20;
    private static final int HEADER_REACH = 3;
    private static final Pattern BROKEN_NUMBER = Pattern.compile("[-+<>~.]*\\d");

    /**
     * What the rows of a table have in common.
     *
     * @param anchor the first column with data
     */
    private record Form(int width, int anchor) {}

    private final Dialect dialect;
    private final RowNames rowNames;
    private final Set<String> wanted;
    private final Predicate<String> data;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> comments = new ArrayList<>();
    private @Nullable BadRow problem;

    /**
     * Reads the first rows of a text, and closes it.
     *
     * @param start the beginning of the text
     * @param wanted the keys of the column names that the user gave
     */
    TableFinder(Reader text, Dialect dialect, String start, Set<String> wanted, Predicate<String> data)
            throws IOException {
        this.dialect = dialect;
        this.rowNames = new RowNames(start, dialect);
        this.wanted = wanted;
        this.data = data;
        int cells = 0;
        try (Lines lines = new Lines(text, dialect)) {
            for (Row row = lines.next(); row != null; row = lines.next()) {
                rows.add(row);
                comments.add(lines.comment());
                cells += row.size()
                        + row.cells().stream().mapToInt(String::length).sum() / 100;
                if (rows.size() == Table.HEAD_ROWS || (cells > MAX_CELLS && rows.size() >= MIN_ROWS)) {
                    break;
                }
            }
        } catch (BadRow e) {
            // The dialect may be the wrong one. If it is not, the first full pass meets the problem again.
            problem = e;
        }
    }

    @Nullable
    BadRow problem() {
        return problem;
    }

    /** The digits outside data in the later half of the rows. A wrong delimiter leaves many. */
    long strayDigits() {
        return rows.stream()
                .skip(rows.size() / 2)
                .flatMap(row -> row.cells().stream())
                .filter(data.negate())
                .flatMapToInt(String::chars)
                .filter(Character::isDigit)
                .count();
    }

    /** Null if there is no data. */
    @Nullable
    TableBounds shape() {
        Form form = commonestForm();
        if (form != null) {
            return shape(form, firstOfTable(form));
        }
        // The values may begin further down, after a long run of missing ones.
        int start = rows.size();
        while (start > 0 && rows.get(start - 1).cells().stream().allMatch(Cells::isMissing)) {
            start--;
        }
        return start == rows.size() ? null : shape(new Form(rows.get(start).size(), 0), start);
    }

    private TableBounds shape(Form form, int firstSound) {
        int start = firstSound;
        List<Row> sound = Totals.without(rows.subList(start, rows.size()));
        if (start > 0 && dataCells(rows.get(start - 1)) == 0 && rowNames.areIn(sound, rows.get(start - 1))) {
            return RowNames.table(rows.get(start - 1), sound, notes(start - 1, start));
        }
        int header = IntStream.range(Math.max(start - HEADER_REACH, 0), start)
                .filter(i -> mayBeHeader(rows.get(i), form))
                .boxed()
                .max(Comparator.<Integer>comparingInt(i -> merit(rows.get(i), form))
                        .thenComparingInt(i -> i))
                .orElse(-1);
        // Below a header, a row with any data in it belongs to the table, and is refused if it is broken.
        for (int i = start - 1; header >= 0 && i > header; i--) {
            boolean sure = rows.get(header).cells().stream().anyMatch(this::isName);
            start = rows.get(i).cells().stream().anyMatch(sure ? this::hasDataWord : data) ? i : start;
        }
        List<Row> head = Totals.without(rows.subList(start, rows.size()));
        List<String> cells = header < 0 ? List.of() : rows.get(header).cells();
        List<String> names = header < 0 ? commentedNames(start, form) : names(cells, form);
        return new TableBounds(
                cells, header < 0 ? 0 : rows.get(header).line(), padded(names, head, form), head, notes(header, start));
    }

    /** Later rows and fuller rows count for more, so that a short table outweighs the details above it. */
    private @Nullable Form commonestForm() {
        Map<Form, Long> weights = new HashMap<>();
        Form best = null;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            int[] columns = IntStream.range(0, row.size())
                    .filter(column -> data.test(row.cell(column)))
                    .toArray();
            if (columns.length > 0) {
                Form form = new Form(row.size(), columns[0]);
                long weight = weights.merge(form, (i + 1L) * Math.min(columns.length, 2), Long::sum);
                best = best == null || weight > weights.getOrDefault(best, 0L) ? form : best;
            }
        }
        return best;
    }

    private int firstOfTable(Form form) {
        long most = rows.stream()
                .filter(row -> hasForm(row, form))
                .mapToLong(this::dataCells)
                .max()
                .orElse(0);
        int start = 0;
        while (!hasForm(rows.get(start), form) || dataCells(rows.get(start)) < Math.min(most, 2)) {
            start++;
        }
        while (start > 0 && continuesUpward(rows.get(start - 1), form)) {
            start--;
        }
        return start;
    }

    private boolean hasDataWord(String cell) {
        return data.test(cell)
                || (!isUnit(cell) && Pattern.compile(" ").splitAsStream(cell).anyMatch(data));
    }

    private boolean hasForm(Row row, Form form) {
        return row.size() == form.width() && data.test(row.cell(form.anchor()));
    }

    private long dataCells(Row row) {
        return row.cells().stream().filter(data).count();
    }

    /** Whether a row above the first sound one is part of the table too, though it lacks a value or is broken. */
    private boolean continuesUpward(Row row, Form form) {
        String cell = row.cell(form.anchor());
        if (row.size() < Math.min(form.width(), 2) || row.cells().stream().anyMatch(this::isName)) {
            return false;
        }
        boolean broken = !cell.isEmpty() && Cells.isDigit(cell.charAt(0)) && dataCells(row) > 0;
        // Data frames leave the heading of their index empty, and may number the others.
        boolean index = cell.isEmpty() && row.size() > 1 && row.equals(rows.get(0));
        boolean missing = !index && row.cells().stream().allMatch(other -> Cells.isMissing(other) || data.test(other));
        return data.test(cell) || broken || missing;
    }

    private boolean isName(String cell) {
        return Headings.isKnown(cell) || (wanted.contains(Headings.key(cell)) && !data.test(cell));
    }

    private boolean mayBeHeader(Row row, Form form) {
        int width = names(row.cells(), form).size();
        if (dialect.delimiter() == Dialect.SPACES) {
            return width == form.width();
        }
        // A header that is too narrow is still the header: the rows below it are then refused.
        boolean named = dataCells(row) == 0 || row.cells().stream().anyMatch(this::isName);
        return width >= form.width() || (named && width > 1);
    }

    private int merit(Row row, Form form) {
        List<String> cells = row.cells();
        boolean units = cells.stream().allMatch(cell -> cell.isEmpty() || isUnit(cell));
        return (cells.stream().anyMatch(cell -> wanted.contains(Headings.key(cell)) && !data.test(cell)) ? 4 : 0)
                + (cells.stream().anyMatch(Headings::isKnown) ? 2 : 0)
                + (cells.stream().filter(cell -> !cell.isEmpty()).count() > 1 && !units ? 1 : 0)
                - (row.size() < form.width() ? 2 : 0)
                - (dataCells(row) > 0 ? 3 : 0);
    }

    private static boolean isUnit(String cell) {
        return cell.startsWith("(") || cell.startsWith("[");
    }

    /** Among spaces, "time (s)" and "date time" head one column each, and so does all that follows "tick". */
    private List<String> names(List<String> cells, Form form) {
        if (dialect.delimiter() != Dialect.SPACES) {
            return cells;
        }
        List<String> names = new ArrayList<>();
        // Headers of fixed width may end in a bar.
        List<String> words = cells.lastIndexOf("|") == cells.size() - 1 && cells.size() > 1
                ? cells.subList(0, cells.size() - 1)
                : cells;
        int excess = words.size() - form.width();
        for (String cell : words) {
            int last = names.size() - 1;
            if (excess > 0
                    && last >= 0
                    && (isUnit(cell)
                            || (Headings.isTime(cell) && Headings.suggestsTime(names.get(last)))
                            || (Headings.suggestsTime(cell) && Headings.isDate(names.get(last)))
                            || (last == 1 && form.width() == 2 && Headings.isTick(names.get(0))))) {
                names.set(last, names.get(last) + " " + cell);
                excess--;
            } else {
                names.add(cell);
            }
        }
        return names;
    }

    /** NumPy and gnuplot write the header as a comment, and loggers may put a line or two below it. */
    private List<String> commentedNames(int start, Form form) {
        for (int i = start; i >= Math.max(start - HEADER_REACH, 0); i--) {
            String comment = comments.get(i).replaceFirst("^\\s*[#%/]+", "").strip();
            List<String> names = names(dialect.split(comment), form);
            String first = names.size() > 2 ? names.get(0) : "";
            boolean timeFirst = Headings.suggestsTime(first) || Headings.isDatePart(first, 0);
            if (names.size() == form.width() && (timeFirst || names.stream().anyMatch(this::isName))) {
                return names;
            }
        }
        return List.of();
    }

    /** One name for each column, leaving out those at the right that have neither a name nor a cell. */
    private static List<String> padded(List<String> names, List<Row> head, Form form) {
        Row named = new Row(0, names);
        int filled = head.stream()
                .filter(row -> row.size() == form.width())
                .mapToInt(Row::filled)
                .max()
                .orElse(0);
        int width = Math.max(named.filled(), names.isEmpty() ? filled : Math.min(filled, names.size()));
        return IntStream.range(0, width).mapToObj(named::cell).toList();
    }

    private List<String> notes(int header, int start) {
        List<String> notes = new ArrayList<>();
        List<Row> skipped = IntStream.range(0, start)
                .filter(i -> i != header && rows.get(i).filled() > 0)
                .mapToObj(rows::get)
                .toList();
        if (!skipped.isEmpty()) {
            Row last = skipped.get(skipped.size() - 1);
            String which = "line " + last.line() + " ("
                    + Text.quote(String.join(" ", last.cells()).strip()) + ")";
            notes.add(
                    skipped.size() == 1
                            ? which + " is not data, and is skipped"
                            : skipped.size() + " lines up to " + which + " are not data, and are skipped");
        }
        if (header >= 0
                && (dataCells(rows.get(header)) > 0
                        || BROKEN_NUMBER.matcher(rows.get(header).cell(0)).lookingAt())) {
            notes.add("line " + rows.get(header).line() + " is taken for the header, though it holds a number");
        }
        return notes;
    }
}

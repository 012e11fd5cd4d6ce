package io.coincide.files.table.text;

import io.coincide.files.source.Encoding;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.cell.ValueColumn;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateTimeSyntax;
import io.coincide.files.table.time.TimeColumn;
import io.coincide.files.table.time.TimePattern;
import io.coincide.format.Fields;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the delimiter of a text file, by trying each on its first rows. */
public final class TextTable {
    /** In the order in which they win a tie. */
    private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', Dialect.SPACES, Dialect.NONE);

    private static final Pattern COMMA = Pattern.compile(",");
    private static final Pattern DECLARED = Pattern.compile("\"?sep=([^\"\\r\\n])\"?[\\r\\n]");

    /**
     * The table that one delimiter gives.
     *
     * @param sound how many of its first rows hold data or a missing value
     */
    private record Candidate(Dialect dialect, TableBounds shape, long sound, long strayDigits) {
        /** Whether a header of the right width stands over rows that mostly make sense. */
        boolean headed() {
            return shape.header().size() >= Math.max(shape.head().get(0).filled(), 1)
                    && sound * 2 >= shape.head().size();
        }

        boolean namesItsColumns() {
            return headed()
                    && !splitsAt(Dialect.SPACES)
                    && shape.header().size() > 1
                    && shape.header().stream().anyMatch(Headings::isKnown);
        }

        long ragged() {
            return shape.head().stream()
                    .filter(row -> row.size() != shape.head().get(0).size())
                    .count();
        }

        boolean splitsAt(char delimiter) {
            return dialect.delimiter() == delimiter;
        }
    }

    /** Starts at the beginning of a text. */
    public interface Opener {
        Reader open() throws IOException;
    }

    private TextTable() {}

    /** The table in a text that stands for a grid of cells, with tabs between them; null if it has no data. */
    public static @Nullable Table ofGrid(Opener text, Layout layout) throws IOException {
        Dialect dialect = new Dialect('\t', false);
        TableBounds shape =
                new TableFinder(text.open(), dialect, "", wanted(layout.fields()), dataTest(layout)).shape();
        if (shape == null) {
            return null;
        }
        Table.Opener rows = () -> new TextRows(text.open(), dialect, shape);
        return Table.typed(shape.names(), shape.head(), rows, null, "row", "")
                .described(shape.description(), shape.notes());
    }

    /** Finds the table; {@code start} is the beginning of the file's text. */
    public static Table of(Source source, Encoding encoding, String start, Layout layout) throws IOException {
        Predicate<String> data = dataTest(layout);
        // A number with a unit may be a heading, such as 10m, so it is data only in a file that has no other.
        Table table = find(source, encoding, start, layout, data);
        table = table == null ? find(source, encoding, start, layout, data.or(ValueColumn::mayHold)) : table;
        if (table == null) {
            throw noData(source, start, layout);
        }
        return table;
    }

    private static @Nullable Table find(
            Source source, Encoding encoding, String start, Layout layout, Predicate<String> data) throws IOException {
        List<Character> delimiters = delimiters(start, layout);
        List<Candidate> candidates = new ArrayList<>();
        BadRow problem = null;
        for (char delimiter : delimiters) {
            Dialect dialect = new Dialect(delimiter, isPadded(start, delimiter));
            TableFinder preview = new TableFinder(encoding.open(source), dialect, start, wanted(layout.fields()), data);
            TableBounds shape = preview.shape();
            problem = problem == null ? preview.problem() : problem;
            if (shape != null && (delimiters.size() == 1 || divides(shape) || delimiter == Dialect.NONE)) {
                long sound = shape.head().stream()
                        .filter(row -> row.cells().stream().anyMatch(data.or(Cells::isMissing)))
                        .count();
                candidates.add(new Candidate(dialect, shape, sound, preview.strayDigits()));
            }
        }
        long most = candidates.stream().mapToLong(Candidate::sound).max().orElse(0);
        // A few rows of any table may pass for one number, as 3,7 does.
        candidates.removeIf(candidate -> candidate.splitsAt(Dialect.NONE) && candidate.sound() < most);
        boolean oneColumn = first(candidates, candidate -> candidate.splitsAt(Dialect.NONE)) != null;
        if (layout.delimiter() == null && Objects.equals(layout.decimalMark(), ',') && !start.contains("\"")) {
            candidates.removeIf(candidate ->
                    candidate.splitsAt(',') && !candidate.namesItsColumns() && (!candidate.headed() || oneColumn));
        }
        if (candidates.isEmpty()) {
            if (problem != null) {
                throw problem;
            }
            return null;
        }

        // Nor is "time,value" the heading of one column.
        if (candidates.stream().anyMatch(Candidate::namesItsColumns)) {
            candidates.removeIf(candidate -> candidate.splitsAt(Dialect.NONE));
        }
        candidates.sort(Comparator.comparing((Candidate candidate) -> !candidate.headed())
                .thenComparingLong(Candidate::strayDigits)
                .thenComparingLong(Candidate::ragged)
                .thenComparingLong(candidate -> -candidate.shape().headerLine()));
        Dialect dialect = candidates.get(0).dialect();
        TableBounds shape = candidates.get(0).shape();
        if (layout.delimiter() == null && layout.decimalMark() == null) {
            refuseIfOneColumnOrTwo(candidates);
        }
        return new Table(
                shape.names(),
                shape.head(),
                () -> new TextRows(encoding.open(source), dialect, shape),
                (line, number) -> TextRows.read(line, number, dialect, shape),
                Table.LINE,
                DecimalDefault.of(dialect.delimiter()),
                shape.notes(),
                dialect.delimiter() == Dialect.SPACES ? datesWithClocks(shape, start) : Set.of(),
                encoding.charset() + " text " + dialect.description() + ", " + shape.description());
    }

    /** Among spaces they are one cell, yet two to a person, unless quotes or a single heading join them. */
    private static Set<Integer> datesWithClocks(TableBounds shape, String start) {
        Row first = shape.head().get(0);
        return IntStream.range(0, shape.names().size())
                .filter(column -> {
                    String cell = first.cell(column);
                    String name = shape.names().get(column);
                    return cell.matches(".*\\s\\d\\d?:\\d\\d.*")
                            && !start.contains('"' + cell)
                            && (name.isEmpty() || name.matches("\\S+ [^(\\[].*"));
                })
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
    }

    private static List<Character> delimiters(String start, Layout layout) {
        Character given = layout.delimiter();
        if (given != null) {
            if (Character.isLetterOrDigit(given) || "\"#\r\n".indexOf(given) >= 0) {
                throw new UsageException("--delimiter cannot be " + Text.quote(given.toString())
                        + "; give the character between the cells, such as ';'.");
            }
            return List.of(given);
        }
        Matcher declared = DECLARED.matcher(start);
        if (declared.lookingAt() && DELIMITERS.contains(declared.group(1).charAt(0))) {
            return List.of(declared.group(1).charAt(0));
        }
        return DELIMITERS;
    }

    private static boolean isPadded(String start, char delimiter) {
        return delimiter != Dialect.SPACES && start.contains(delimiter + " \"");
    }

    private static boolean divides(TableBounds shape) {
        long divided = shape.head().stream().filter(row -> row.size() > 1).count();
        return divided * 2 > shape.head().size()
                || shape.names().stream().filter(Headings::isKnown).count() > 1;
    }

    private static Set<String> wanted(Fields fields) {
        return Stream.of(fields.value(), fields.time(), fields.tick(), fields.stream())
                .filter(Objects::nonNull)
                .flatMap(field -> Stream.concat(Stream.of(field), COMMA.splitAsStream(field)))
                .map(Headings::key)
                .collect(Collectors.toSet());
    }

    private static Predicate<String> dataTest(Layout layout) {
        TimePattern pattern = TimeColumn.pattern(layout);
        Map<String, Boolean> known = new HashMap<>();
        return cell -> known.computeIfAbsent(
                cell,
                text -> Cells.isNumber(text)
                        || Cells.isBoolean(text)
                        || DateTimeSyntax.anyReading(text) != null
                        || (pattern != null && pattern.read(text) != null));
    }

    private static UsageException noData(Source source, String start, Layout layout) {
        List<String> lines = start.lines()
                .filter(line -> !line.isBlank() && !Cells.isComment(line))
                .limit(2)
                .toList();
        if (lines.size() < 2) {
            return Table.noData(source);
        }
        return new UsageException(source.name() + " has no numbers or times in rows such as " + Text.quote(lines.get(1))
                + "; check " + (layout.encoding() == null ? "" : "--encoding, ") + "--delimiter and --time-format.");
    }

    /**
     * The row 1,5 is one number or two, and so is 1 500. A header tells which; failing that, the first of two columns
     * would be times, which are in order or at least differ.
     */
    private static void refuseIfOneColumnOrTwo(List<Candidate> ranked) {
        Candidate best = ranked.get(0);
        Candidate one = first(ranked, candidate -> candidate.splitsAt(Dialect.NONE));
        Candidate two = first(ranked, candidate -> !candidate.splitsAt(Dialect.NONE));
        if (one == null || two == null || ", ".indexOf(two.dialect().delimiter()) < 0) {
            return;
        }
        List<String> firsts =
                two.shape().head().stream().map(row -> row.cell(0)).toList();
        int distinct = Set.copyOf(firsts).size();
        boolean timeLike = Cells.inOrder(firsts, false) && distinct * 2 > firsts.size();
        boolean doubtful;
        if (two.headed()) {
            // "Level, mV" may head one column.
            boolean repeats = distinct * 2 <= firsts.size() && !Cells.inOrder(firsts, false);
            doubtful = one.shape().headerLine() == two.shape().headerLine() && (best.equals(one) || repeats);
        } else if (best.equals(one)) {
            doubtful = timeLike && !Headings.isKnown(one.shape().names().get(0));
        } else {
            doubtful = one.strayDigits() == 0 && !timeLike && distinct < firsts.size();
        }
        if (doubtful) {
            Row row = one.shape().head().get(0);
            throw new BadRow(
                    row.line(),
                    Text.quote(row.cell(0)) + " may be one number or two columns; give --decimal-mark ',' for one, or"
                            + " --delimiter '" + two.dialect().delimiter() + "' for two");
        }
    }

    private static @Nullable Candidate first(List<Candidate> candidates, Predicate<Candidate> test) {
        return candidates.stream().filter(test).findFirst().orElse(null);
    }
}

package io.coincide.files.table;

import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Convention;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.cell.NumberColumn;
import io.coincide.files.table.cell.NumberSyntax;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateColumn;
import io.coincide.files.table.time.TimeColumn;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import io.coincide.model.Time;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that must be known about a file before its first sample is used. A first pass checks every row and gathers
 * evidence on the file's conventions. {@link #finish} settles them, and passes again only if a guess was wrong.
 */
final class Survey {
    private static final int REPORT_EVERY = 1 << 12;

    /**
     * What a pass found.
     *
     * @param ordered whether the rows are oldest first already
     * @param valueName the heading of the values; empty if they have none
     */
    record Result(
            long size,
            Sample first,
            Sample last,
            boolean ordered,
            boolean anyValue,
            boolean eventList,
            String valueName,
            List<String> notes) {}

    private final Source source;
    private final Layout layout;
    private final Progress progress;
    private final Table table;
    private final Columns columns;
    private final NumberColumn ticks;
    private final TimeColumn times;
    private final NumberColumn values;
    private final List<String> notes = new ArrayList<>();
    private Tally tally = new Tally();
    private boolean keepsBlanks;

    /** Makes the first pass. {@code partner} is the value field of the other stream, if this file holds both. */
    Survey(Source source, Layout layout, @Nullable String partner, Progress progress) {
        this.source = source;
        this.layout = layout;
        this.progress = progress;
        table = TableFormats.open(source, layout);
        notes.addAll(table.notes());
        columns = ColumnRules.choose(source.name(), table, layout.fields(), partner, notes);
        Character mark = table.decimalDefault().isOpenToOption() ? layout.decimalMark() : null;
        ticks = new NumberColumn(mark);
        values = new NumberColumn(mark);
        List<String> head = table.head().stream()
                .map(columns::timeOf)
                .filter(cell -> !cell.isEmpty())
                .toList();
        try {
            times = new TimeColumn(
                    layout,
                    new NumberColumn(mark),
                    timeName(),
                    head,
                    table.head().get(0).line());
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
        read("Reading", sample -> {});
        times.dates().weighYearFirst(notes);
        compareColumns();
    }

    private String timeName() {
        return columns.time() == Columns.NONE ? "" : table.names().get(columns.time());
    }

    /** Lets what the other file of the pair has proved settle what this one leaves open. */
    void learnFrom(Survey other) {
        Convention<DateColumn.Order> order = times.dates().order();
        if (order.follow(other.times.dates().order())) {
            notes.add(times.dates().assumed(order.settled() + ", as in " + other.source.name()));
        }
        // A spreadsheet saves an empty cell of a single column as a blank row, and skipping it shifts all later ticks.
        keepsBlanks = tally.blanks > 0
                && tally.size != other.tally.size
                && tally.size + tally.blanks == other.tally.size + other.tally.blanks;
        // A lone 1.234 is a decimal by custom, whatever the other file does.
        Convention<NumberSyntax.Mark> mark = values.mark();
        boolean open =
                table.decimalDefault() == DecimalDefault.COMMA || mark.doubt().contains(",");
        if (open && table.decimalDefault() == other.table.decimalDefault() && mark.follow(other.values.mark())) {
            notes.add("numbers such as " + Text.quote(mark.doubt()) + " are read " + mark.settled() + ", as in "
                    + other.source.name() + "; if that is wrong, give --decimal-mark");
        }
    }

    /** Lets one column's decimal mark settle another's. */
    private void compareColumns() {
        values.mark().follow(times.numbers().mark());
        ticks.mark().follow(values.mark());
        // Times are seldom written with thousands separators, so 2.032 stays a decimal beside a value of 1,5.
        if (times.numbers().mark().doubt().contains(",")) {
            times.numbers().mark().follow(values.mark());
        }
    }

    Result finish() {
        try {
            List<NumberColumn> numbers = List.of(ticks, times.numbers(), values);
            numbers.forEach(column -> column.decide(table.decimalDefault(), notes));
            times.dates().decide(notes);
            if (keepsBlanks
                    || times.dates().order().guessedWrong()
                    || numbers.stream().anyMatch(column -> column.mark().guessedWrong())) {
                read("Checking", sample -> {});
            }
            times.review(tally.disorder, notes);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
        Sample first = tally.first;
        Sample last = tally.last;
        if (first == null || last == null) {
            throw Table.noData(source);
        }
        remark(first);
        List<String> sentences = notes.stream()
                .distinct()
                .map(note -> source.name() + ": " + note + ".")
                .toList();
        String valueName = columns.value() == Columns.NONE ? "" : table.names().get(columns.value());
        return new Result(
                tally.size,
                first,
                last,
                !tally.falls,
                tally.anyValue,
                columns.value() == Columns.NONE,
                valueName,
                sentences);
    }

    private void remark(Sample first) {
        notes.addAll(tally.notes);
        if (tally.disorder > 0) {
            notes.add("the rows are out of order from " + table.noun() + " " + tally.disorder + " on, and were sorted");
        }
        if (!tally.anyValue) {
            notes.add("every value is missing; check the column, or choose another with --value-field");
        }
        Time time = first.time();
        if (time != null && time.notation() == Time.Notation.SECONDS && !"number".equals(layout.timeFormat())) {
            remarkOnSeconds(time.toString());
        }
    }

    private void remarkOnSeconds(String first) {
        String column = "column " + Text.quote(timeName()) + " is read as seconds";
        if (TimeColumn.mayBeDate(first)) {
            notes.add(
                    "times such as " + first + " are read as seconds; if they are dates, give --time-format yyyyMMdd");
        } else if (Headings.hasSmallUnit(timeName())) {
            notes.add(column + "; if that is wrong, give --time-unit");
        } else if (Headings.hasLargeUnit(timeName())) {
            notes.add(column + ", so --rate and --bin take one of its units for a second");
        }
    }

    /** Makes a whole pass, and hands each sample to {@code sink}. */
    void read(String verb, Consumer<Sample> sink) {
        String task = verb + " " + source.shortName();
        tally = new Tally();
        try (SampleCursor cursor = open()) {
            for (Sample sample = next(cursor); sample != null; sample = next(cursor)) {
                tally.add(sample, cursor.line());
                sink.accept(sample);
                if (tally.size % REPORT_EVERY == 0) {
                    progress.report(task, "bytes", source.position(), source.size());
                }
            }
            tally.blanks = cursor.blanks();
            tally.notes = cursor.notes(table.noun());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        progress.report(task, "bytes", source.size(), source.size());
    }

    SampleCursor open() {
        try {
            return new SampleCursor(table, columns, ticks, times, values, layout.rate()).keepingBlanks(keepsBlanks);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** A pass's next sample, with any problem put in words for the user. */
    @Nullable
    Sample next(SampleCursor cursor) {
        try {
            return cursor.next();
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The number, range and order of a pass's samples. */
    private static final class Tally {
        long size;
        long blanks;
        long previous;
        boolean rises;
        boolean falls;
        long disorder;
        boolean anyValue;
        List<String> notes = List.of();

        @Nullable
        Sample first;

        @Nullable
        Sample last;

        void add(Sample sample, long line) {
            long key = ExternalSort.key(sample);
            if (size++ > 0) {
                rises |= key > previous;
                falls |= key < previous;
                disorder = disorder == 0 && rises && falls ? line : disorder;
            }
            previous = key;
            anyValue |= !Double.isNaN(sample.value(0));
            first = first == null || key < ExternalSort.key(first) ? sample : first;
            last = last == null || key >= ExternalSort.key(last) ? sample : last;
        }
    }
}

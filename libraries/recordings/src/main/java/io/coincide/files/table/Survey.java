package io.coincide.files.table;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Convention;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.files.table.cell.NumberSyntax;
import io.coincide.files.table.column.ColumnNames;
import io.coincide.files.table.column.ColumnRules;
import io.coincide.files.table.column.Columns;
import io.coincide.files.table.column.Fraction;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateColumn;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that must be known about a table before its first sample is used. A first pass checks every row and
 * gathers evidence on the file's conventions. {@link #finish} settles them, and passes again only if a guess was wrong.
 */
final class Survey {
    private static final int REPORT_EVERY = 1 << 12;

    private final Source source;
    private final Layout layout;
    private final Progress progress;
    private final Table table;
    private final ColumnNames names;
    private final Columns columns;
    private final int likelyStream;
    private final StreamIndex streams;
    private final CellReaders readers;
    private final List<String> notes = new ArrayList<>();
    private boolean keepsBlanks;

    // What the newest pass found.
    private final List<Tally> tallies = new ArrayList<>();
    private long size;
    private long blanks;
    private List<String> skipped = List.of();

    /** Chooses the columns. {@code partner} is the value field of the other stream, if this file holds both. */
    Survey(Source source, Layout layout, @Nullable String partner, Progress progress) {
        this.source = source;
        this.layout = layout;
        this.progress = progress;
        table = TableFormats.open(source, layout);
        notes.addAll(table.notes());
        names = new ColumnNames(source.name(), table, notes);
        ColumnRules rules = new ColumnRules(table, layout, names, notes);
        columns = rules.choose(partner);
        likelyStream = rules.likelyStream();
        streams = new StreamIndex(source, columns, names, layout.selection().channels());
        try {
            readers = CellReaders.of(table, layout, columns, streams.columns().size());
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
    }

    /** Makes the first pass, unless the user wants none of the table's streams; then it returns false. */
    boolean start() {
        if (streams.columns().isEmpty()) {
            return false;
        }
        read("Reading", (sample, stream) -> {});
        readers.times().dates().weighYearFirst(notes);
        readers.compareColumns();
        return !streams.entries().isEmpty() || layout.selection().channels().isEmpty();
    }

    /** Lets what any table or column has proved settle what this one leaves open, unless another proves otherwise. */
    void learnFrom(List<Survey> all) {
        DateColumn dates = readers.times().dates();
        follow(
                        dates.order(),
                        all,
                        other -> Stream.of(other.readers.times().dates().order()))
                .ifPresent(file -> notes.add(dates.assumed(dates.order().settled() + ", as in " + file)));
        // A spreadsheet saves an empty cell of a single column as a blank row, and skipping it shifts all later ticks.
        keepsBlanks = blanks > 0
                && all.stream().anyMatch(other -> other.size != size)
                && all.stream().allMatch(other -> other.size + other.blanks == size + blanks);
        List<Survey> alike = all.stream()
                .filter(other -> other.table.decimalDefault() == table.decimalDefault())
                .toList();
        // A lone 1.234 is a decimal by custom, whatever the others do.
        marks().filter(mark -> table.decimalDefault() == DecimalDefault.COMMA
                        || mark.doubt().contains(","))
                .forEach(mark -> follow(mark, alike, Survey::marks)
                        .ifPresent(file -> notes.add("numbers such as " + Text.quote(mark.doubt()) + " are read "
                                + mark.settled() + ", as in " + file + "; if that is wrong, give --decimal-mark")));
    }

    private Stream<Convention<NumberSyntax.Mark>> marks() {
        return readers.values().stream().map(column -> column.numbers().mark());
    }

    /** Returns the file that settled it, if one did. */
    private static <E extends Enum<E>> Optional<String> follow(
            Convention<E> own, List<Survey> all, Function<Survey, Stream<Convention<E>>> conventions) {
        if (!own.inDoubt()
                || all.stream()
                                .flatMap(conventions)
                                .map(Convention::settled)
                                .filter(Objects::nonNull)
                                .distinct()
                                .count()
                        != 1) {
            return Optional.empty();
        }
        for (Survey other : all) {
            if (conventions.apply(other).anyMatch(own::follow)) {
                return Optional.of(other.source.name());
            }
        }
        return Optional.empty();
    }

    /** Settles all conventions, and returns the table's streams. */
    List<TableStream> finish() {
        long disorder;
        try {
            if (readers.decide(table.decimalDefault(), notes) || keepsBlanks) {
                read("Checking", (sample, stream) -> {});
            }
            disorder = tallies.stream()
                    .mapToLong(Tally::disorder)
                    .filter(line -> line > 0)
                    .min()
                    .orElse(0);
            readers.times().review(disorder, notes);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
        List<TableStream> found = IntStream.range(0, tallies.size())
                .filter(index -> tallies.get(index).size() > 0)
                .mapToObj(
                        index -> new TableStream(this, index, streams.entries().get(index), tallies.get(index)))
                .toList();
        if (found.isEmpty()) {
            throw skipped.isEmpty()
                    ? Table.noData(source)
                    : new UsageException(source.name() + " gives no sample: " + String.join("; ", skipped) + ".");
        }
        notes.addAll(skipped);
        if (disorder > 0) {
            notes.add("the rows are out of order from " + table.noun() + " " + disorder + " on, and were sorted");
        }
        Optional.ofNullable(found.get(0).tally().first().time())
                .ifPresent(time -> readers.times().remarkOn(time, notes));
        return new Remarks(table, layout, names, columns, notes).on(found, streams.columns(), readers.values());
    }

    /** Makes a whole pass, and hands each sample to {@code sink} with the index of its stream. */
    void read(String verb, ObjIntConsumer<Sample> sink) {
        String task = verb + " " + source.shortName();
        tallies.clear();
        size = 0;
        try (SampleCursor cursor = open()) {
            for (Sample sample = next(cursor); sample != null; sample = next(cursor)) {
                while (tallies.size() <= cursor.stream()) {
                    tallies.add(new Tally());
                }
                tallies.get(cursor.stream()).add(sample, cursor.line());
                sink.accept(sample, cursor.stream());
                if (++size % REPORT_EVERY == 0) {
                    progress.report(task, "bytes", source.position(), source.size());
                }
            }
            blanks = cursor.blanks();
            skipped = cursor.notes();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        progress.report(task, "bytes", source.size(), source.size());
    }

    SampleCursor open() {
        try {
            return new SampleCursor(table, layout, columns, streams, readers).keepingBlanks(keepsBlanks);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** A pass over other rows, which continue the table. */
    SampleCursor open(Rows more) throws IOException {
        return new SampleCursor(table.withRows(() -> more), layout, columns, streams, readers);
    }

    /** For a table that has no end to wait for: settles what its rows so far leave in doubt, and says what it can. */
    List<String> settleSoFar() {
        try {
            readers.decide(table.decimalDefault(), notes);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
        List<String> said = notes.isEmpty() ? List.of() : notes();
        notes.clear();
        return said;
    }

    /** Adds the notes on times that need no more than the first of them. */
    void remarkOnTimes() {
        readers.times().review(0, notes);
        tallies.stream()
                .filter(tally -> tally.size() > 0)
                .findFirst()
                .map(tally -> tally.first().time())
                .ifPresent(time -> readers.times().remarkOn(time, notes));
    }

    /** The rate of a stream's times in the newest pass, if they are regular. */
    Optional<SampleRate> rate(int stream) {
        return stream < tallies.size() && !columns.isEventList()
                ? tallies.get(stream).rate()
                : Optional.empty();
    }

    Table table() {
        return table;
    }

    List<StreamIndex.Entry> entries() {
        return streams.entries();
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

    /** Whether a pass gives one stream's samples, oldest first. */
    boolean isOneStreamInOrder() {
        return !columns.isLong()
                && streams.entries().size() == 1
                && tallies.get(0).isOldestFirst();
    }

    Source source() {
        return source;
    }

    Columns columns() {
        return columns;
    }

    ColumnNames names() {
        return names;
    }

    void note(String phrase) {
        notes.add(phrase);
    }

    /** Says that times repeat, and what may be the cause. */
    void noteRepeats() {
        String example = likelyStream == Columns.NONE ? "" : " (such as " + names.label(likelyStream) + ")";
        notes.add("times repeat throughout; if "
                + (columns.isLong()
                        ? "a further column tells the streams apart, split the file by it"
                        : "a column tells several streams apart, name it with --stream-field" + example)
                + (columns.fraction() == null ? "; if one has the fraction of a second, give --fraction-field" : ""));
    }

    List<String> notes() {
        return notes.stream()
                .distinct()
                .map(note -> source.name() + ": " + note + ".")
                .toList();
    }

    /** How the table was understood, in sentences. */
    List<String> description() {
        Fraction fraction = columns.fraction();
        List<String> roles = new ArrayList<>();
        if (columns.time() != Columns.NONE) {
            roles.add("Times: "
                    + columns.times().stream()
                            .map(names::label)
                            .collect(Collectors.joining(columns.times().size() > 2 ? ", " : " and "))
                    + ", as "
                    + readers.times().description()
                    + (fraction == null
                            ? ""
                            : ", plus " + Words.of(fraction.unit()) + " in " + names.label(fraction.column())));
        }
        if (columns.time() == Columns.NONE || columns.tick() != Columns.NONE) {
            roles.add("Ticks: " + (columns.byRow() ? "the rows, numbered from 0" : names.label(columns.tick())));
        }
        if (columns.isLong()) {
            roles.add("Streams: named in " + names.label(columns.stream()));
        }
        roles.add("Values: "
                + (columns.isEventList()
                        ? "1 for each row, as in a list of events"
                        : Channels.list(
                                streams.columns().stream().map(names::label).toList())));
        roles.add(0, "A table: " + table.format());
        return roles.stream().map(role -> role + ".").toList();
    }
}

package io.coincide.files.table;

import io.coincide.files.source.Source;
import io.coincide.files.table.cell.Convention;
import io.coincide.files.table.cell.DecimalDefault;
import io.coincide.files.table.cell.NumberSyntax;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateColumn;
import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that must be known about a table before its first sample is used. A first pass checks every row and
 * gathers evidence on the file's conventions. {@link #finish} settles them, and passes again only if a guess was wrong.
 */
final class Survey {
    private static final int REPORT_EVERY = 1 << 12;

    private final TableReader reader;
    private final Progress progress;
    private boolean keepsBlanks;

    // What the newest pass found.
    private final List<Tally> tallies = new ArrayList<>();
    private long size;
    private long blanks;
    private List<String> skipped = List.of();

    Survey(TableReader reader, Progress progress) {
        this.reader = reader;
        this.progress = progress;
    }

    TableReader reader() {
        return reader;
    }

    /** One for each stream up to the last that the newest pass met. */
    List<Tally> tallies() {
        return tallies;
    }

    /** Makes the first pass, unless the user wants none of the table's streams; then it returns false. */
    boolean start() {
        if (reader.streams().columns().isEmpty()) {
            return false;
        }
        read("Reading", (sample, stream) -> {});
        dates().weighYearFirst(reader.notes());
        reader.cells().compareColumns();
        return !reader.streams().entries().isEmpty()
                || reader.layout().selection().channels().isEmpty();
    }

    /** Lets what any table or column has proved settle what this one leaves open, unless another proves otherwise. */
    void learnFrom(List<Survey> all) {
        List<String> notes = reader.notes();
        Convention<DateColumn.Order> order = dates().order();
        follow(order, all, other -> Stream.of(other.dates().order()))
                .ifPresent(file -> notes.add(dates().assumed(order.settled() + ", as in " + file)));
        // A spreadsheet saves an empty cell of a single column as a blank row, and skipping it shifts all later ticks.
        keepsBlanks = blanks > 0
                && all.stream().anyMatch(other -> other.size != size)
                && all.stream().allMatch(other -> other.size + other.blanks == size + blanks);
        DecimalDefault custom = reader.table().decimalDefault();
        List<Survey> alike = all.stream()
                .filter(other -> other.reader.table().decimalDefault() == custom)
                .toList();
        // A lone 1.234 is a decimal by custom, whatever the others do.
        marks().filter(mark -> custom == DecimalDefault.COMMA || mark.doubt().contains(","))
                .forEach(mark -> follow(mark, alike, Survey::marks)
                        .ifPresent(file -> notes.add("numbers such as " + Text.quote(mark.doubt()) + " are read "
                                + mark.settled() + ", as in " + file + "; if that is wrong, give --decimal-mark")));
    }

    private DateColumn dates() {
        return reader.cells().times().dates();
    }

    private Stream<Convention<NumberSyntax.Mark>> marks() {
        return reader.cells().values().stream().map(column -> column.numbers().mark());
    }

    /** Returns the file that settled it, if one did. */
    private static <E extends Enum<E>> Optional<String> follow(
            Convention<E> own, List<Survey> all, Function<Survey, Stream<Convention<E>>> conventions) {
        Stream<E> proved =
                all.stream().flatMap(conventions).map(Convention::settled).filter(Objects::nonNull);
        if (!own.inDoubt() || proved.distinct().count() != 1) {
            return Optional.empty();
        }
        for (Survey other : all) {
            if (conventions.apply(other).anyMatch(own::follow)) {
                return Optional.of(other.reader.source().name());
            }
        }
        return Optional.empty();
    }

    /** Settles all conventions, and returns the table's streams. */
    List<TableStream> finish() {
        if (reader.decide() || keepsBlanks) {
            read("Checking", (sample, stream) -> {});
        }
        long disorder = tallies.stream()
                .mapToLong(Tally::disorder)
                .filter(line -> line > 0)
                .min()
                .orElse(0);
        reader.reviewTimes(disorder);
        List<TableStream> found = IntStream.range(0, tallies.size())
                .filter(index -> tallies.get(index).size() > 0)
                .mapToObj(index -> new TableStream(this, index, tallies.get(index)))
                .toList();
        if (found.isEmpty()) {
            Source source = reader.source();
            throw skipped.isEmpty()
                    ? Table.noData(source)
                    : new UsageException(source.name() + " gives no sample: " + String.join("; ", skipped) + ".");
        }
        reader.notes().addAll(skipped);
        return new Remarks(reader).on(found, disorder);
    }

    /** Makes a whole pass, and hands each sample to {@code sink} with the index of its stream. */
    void read(String verb, ObjIntConsumer<Sample> sink) {
        Source source = reader.source();
        String task = verb + " " + source.shortName();
        tallies.clear();
        size = 0;
        try (SampleCursor cursor = open()) {
            for (Sample sample = cursor.next(); sample != null; sample = cursor.next()) {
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
        }
        progress.report(task, "bytes", source.size(), source.size());
    }

    SampleCursor open() {
        return new SampleCursor(reader, reader.table().rows(), keepsBlanks);
    }

    /** Whether a pass gives one stream's samples, oldest first. */
    boolean isOneStreamInOrder() {
        return !reader.columns().isLong()
                && reader.streams().entries().size() == 1
                && tallies.get(0).isOldestFirst();
    }
}

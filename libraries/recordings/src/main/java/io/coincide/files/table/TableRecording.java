package io.coincide.files.table;

import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.files.table.column.Columns;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.UsageException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a table, or of several long ones, in the order of its ticks or times; equal ones keep their order in
 * the file. Each sample has one value, NaN if it is missing.
 */
public final class TableRecording implements Recording {
    private static final Pattern EXTENSION =
            Pattern.compile("(?i)(?<=.)(\\.(csv|tsv|txt|dat|log|min|sec|(nd)?jsonl?|avro|xls[xm]|parquet))?(\\.gz)?$");

    private final List<TableStream> parts;
    private final Survey survey;
    private final Source source;
    private final Tally tally;
    private final @Nullable SampleRate rate;
    private final Supplier<@Nullable Sample> samples;
    private final Closeable reader;
    private long taken;
    private boolean closed;

    private TableRecording(
            List<TableStream> parts,
            Tally tally,
            boolean withRate,
            Supplier<@Nullable Sample> samples,
            Closeable reader) {
        this.parts = parts;
        this.survey = parts.get(0).survey();
        this.source = survey.source().share();
        this.tally = tally;
        this.rate = withRate && !isEventList() ? tally.rate().orElse(null) : null;
        this.samples = samples;
        this.reader = reader;
        if (tally.repeatsThroughout() && !isEventList()) {
            survey.noteRepeats();
        }
    }

    /** Read from the table itself. */
    static TableRecording inPlace(TableStream stream, boolean withRate) {
        SampleCursor cursor = stream.survey().open();
        return new TableRecording(
                List.of(stream), stream.tally(), withRate, () -> stream.survey().next(cursor), cursor);
    }

    /** Read from a sort, in which it has this number. */
    static TableRecording sorted(List<TableStream> parts, ExternalSort sort, int number, boolean withRate) {
        Tally tally = new Tally();
        Stream.generate(sort.read(number)).takeWhile(Objects::nonNull).forEach(sample -> tally.add(sample, 0));
        return new TableRecording(parts, tally, withRate, sort.read(number), sort.share());
    }

    /** A file's name without the extensions that tables have. */
    public static String stem(String file) {
        return EXTENSION.matcher(file).replaceFirst("");
    }

    @Override
    public @Nullable Sample next() {
        if (taken == size()) {
            return null;
        }
        Sample sample = samples.get();
        if (sample == null) {
            throw new UsageException(source.name() + " changed while it was being read; try again on a copy.");
        }
        return rated(++taken == size() ? sample.closing() : sample);
    }

    private Sample rated(Sample sample) {
        return rate == null ? sample : sample.withRate(rate);
    }

    @Override
    public String stream() {
        return parts.get(0).entry().name();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public String shortName() {
        return source.shortName();
    }

    @Override
    public String valueName() {
        return survey.columns().isLong()
                ? stream()
                : survey.names().heading(parts.get(0).entry().column());
    }

    @Override
    public Optional<Path> path() {
        return Optional.ofNullable(source.path());
    }

    @Override
    public long size() {
        return tally.size();
    }

    @Override
    public boolean anyValue() {
        return tally.anyValue();
    }

    @Override
    public boolean isEventList() {
        return survey.columns().isEventList();
    }

    /** Whether its ticks stand in a column, as opposed to being the numbers of its rows. */
    public boolean hasTickColumn() {
        return survey.columns().tick() != Columns.NONE;
    }

    @Override
    public Sample first() {
        return size() == 1 ? last() : rated(tally.first());
    }

    @Override
    public Sample last() {
        return rated(tally.last().closing());
    }

    @Override
    public List<String> notes() {
        return parts.stream().flatMap(part -> part.survey().notes().stream()).toList();
    }

    @Override
    public List<String> description() {
        return survey.description();
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (source) {
            reader.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}

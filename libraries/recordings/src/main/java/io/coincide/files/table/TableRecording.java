package io.coincide.files.table;

import io.coincide.files.source.Recording;
import io.coincide.files.table.column.Columns;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a table, or of several long ones, in the order of its ticks or times; equal ones keep their order in
 * the file. Each sample has one value, NaN if it is missing.
 */
public final class TableRecording extends Recording {
    private static final Pattern EXTENSION =
            Pattern.compile("(?i)(?<=.)(\\.(csv|tsv|txt|dat|log|min|sec|(nd)?jsonl?|avro|xls[xm]|parquet))?(\\.gz)?$");

    private final List<TableStream> parts;
    private final TableReader reader;
    private final Tally tally;
    private final @Nullable SampleRate rate;
    private final Pass pass;
    private long taken;

    /** One reading of the samples in order, and how to end it. */
    private record Pass(Supplier<@Nullable Sample> samples, Runnable close) {}

    private TableRecording(TableStream first, List<TableStream> parts, Tally tally, Pass pass, boolean withRate) {
        super(
                first.entry().name(),
                valueName(first),
                first.reader().columns().isEventList(),
                List.of(first.reader().source()));
        this.parts = parts;
        this.reader = first.reader();
        this.tally = tally;
        this.pass = pass;
        this.rate = withRate && !isEventList() ? tally.rate().orElse(null) : null;
        if (tally.repeatsThroughout() && !isEventList()) {
            new Remarks(reader).onRepeats();
        }
    }

    /** Reads the table itself if it holds just this stream in order, and else the stream of this number in a sort. */
    static TableRecording of(List<TableStream> parts, ExternalSort sort, int number, boolean withRate) {
        TableStream first = parts.get(0);
        if (first.survey().isOneStreamInOrder()) {
            SampleCursor cursor = first.survey().open();
            return new TableRecording(first, parts, first.tally(), new Pass(cursor::next, cursor::close), withRate);
        }
        Tally tally = new Tally();
        Stream.generate(sort.read(number)).takeWhile(Objects::nonNull).forEach(sample -> tally.add(sample, 0));
        return new TableRecording(first, parts, tally, new Pass(sort.read(number), sort.share()::close), withRate);
    }

    private static String valueName(TableStream part) {
        TableReader reader = part.reader();
        return reader.columns().isLong()
                ? part.entry().name()
                : reader.names().heading(part.entry().column());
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
        Sample sample = pass.samples.get();
        if (sample == null) {
            throw new UsageException(name() + " changed while it was being read; try again on a copy.");
        }
        return rated(++taken == size() ? sample.closing() : sample);
    }

    private Sample rated(Sample sample) {
        return rate == null ? sample : sample.withRate(rate);
    }

    @Override
    public long size() {
        return tally.size();
    }

    @Override
    public boolean anyValue() {
        return tally.anyValue();
    }

    /** Whether its ticks stand in a column, as opposed to being the numbers of its rows. */
    public boolean hasTickColumn() {
        return reader.columns().tick() != Columns.NONE;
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
        return parts.stream()
                .flatMap(part -> part.reader().sentences().stream())
                .toList();
    }

    @Override
    public List<String> description() {
        return reader.description();
    }

    @Override
    protected void release() {
        pass.close.run();
    }
}

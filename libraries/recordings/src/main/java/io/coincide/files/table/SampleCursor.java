package io.coincide.files.table;

import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.column.Columns;
import io.coincide.files.table.column.Fraction;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateTimeParts;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reading of a table from start to end: the samples of all its streams in the file's order, one value each. */
final class SampleCursor implements AutoCloseable {
    private static final List<String> EVENT = List.of("1");

    private final Source source;
    private final Rows rows;
    private final Table table;
    private final Layout layout;
    private final Columns columns;
    private final StreamIndex streams;
    private final CellReaders readers;
    private final int reach;
    private final long[] counts = new long[StreamIndex.MAX_STREAMS];
    private final Skipped timeless = new Skipped("no time or tick");
    private final Skipped nameless = new Skipped("no stream's name");

    private final boolean keepsBlanks;
    private long blanksKept;
    private String valueless = "";

    // The current row: where it starts, its first stream, the column in hand, and how many of its values are given out.
    private Row row = new Row(0, List.of());
    private @Nullable Long tick;
    private @Nullable Time time;
    private int firstStream;
    private int column;
    private List<String> block = List.of();
    private int used;
    private String rateText = "";
    private @Nullable SampleRate ownRate;

    /** @param keepsBlanks whether each of the {@link #blanks} is a missing value */
    SampleCursor(TableReader reader, Table.Opener opener, boolean keepsBlanks) {
        this.source = reader.source();
        this.table = reader.table();
        this.layout = reader.layout();
        this.columns = reader.columns();
        this.streams = reader.streams();
        this.readers = reader.cells();
        this.keepsBlanks = keepsBlanks;
        this.reach = columns.reach();
        this.column = streams.columns().size();
        readers.times().rewind();
        try {
            this.rows = opener.open();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The blank rows so far, where they may be empty cells: in a single column of values. */
    long blanks() {
        return columns.byRow() && table.names().size() == 1 ? rows.blanks() : 0;
    }

    /** @throws UsageException at a bad row or value; the next call goes on behind it */
    @Nullable
    Sample next() {
        try {
            return advance();
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    private @Nullable Sample advance() throws IOException {
        while (used == block.size()) {
            if (column + 1 < streams.columns().size()) {
                column++;
            } else if (nextRow()) {
                column = 0;
            } else {
                return null;
            }
            block = items(streams.columns().get(column));
            used = 0;
        }
        if (keepsBlanks && blanksKept < blanks()) {
            blanksKept++;
            return Sample.at(counts[0]++, Double.NaN);
        }
        int index = used++;
        double[] value = {readers.values().get(column).value(block.get(index), line())};
        if (columns.byRow()) {
            return Sample.at(counts[stream()]++, value);
        }
        return index == 0 ? new Sample(tick, time, value, false) : later(index, value);
    }

    /** Moves to the next row that has a place in a stream which is wanted. */
    private boolean nextRow() throws IOException {
        for (Row next = rows.next(); next != null; next = rows.next()) {
            row = next;
            if (row.size() < reach) {
                throw row.tooShort(table.names().size());
            }
            if (findStream() && findPlace()) {
                return true;
            }
        }
        return false;
    }

    private boolean findStream() {
        if (!columns.isLong()) {
            return true;
        }
        String name = row.cell(columns.stream());
        if (name.isEmpty()) {
            nameless.add(line());
            return false;
        }
        firstStream = streams.first(name, line());
        return firstStream >= 0;
    }

    private boolean findPlace() {
        if (row.blocks().containsKey(columns.time()) || row.blocks().containsKey(columns.tick())) {
            throw new BadRow(line(), "the time or tick is an array; write one record for each sample");
        }
        String tickText = row.cell(columns.tick());
        String timeText = columns.time() == Columns.NONE ? "" : columns.timeOf(row);
        Fraction fraction = columns.fraction();
        time = timeText.isEmpty() ? null : readers.times().read(timeText, line());
        time = time == null || fraction == null ? time : fraction.addTo(time, row);
        boolean ticked = columns.tick() != Columns.NONE && (time != null || !Cells.isMissing(tickText));
        tick = ticked ? readers.ticks().tick(tickText, line()) : null;
        if (tick == null && time == null && !columns.byRow()) {
            timeless.add(line());
            return false;
        }
        return true;
    }

    private List<String> items(int valueColumn) {
        if (valueColumn == Columns.NONE) {
            return EVENT;
        }
        if (valueless.isEmpty() && row.absent().get(valueColumn)) {
            valueless = "records such as " + table.noun() + " " + line() + " have no field "
                    + Text.quote(table.names().get(valueColumn)) + ", and count as missing";
        }
        List<String> items = row.blocks().isEmpty() ? null : row.blocks().get(valueColumn);
        return items != null ? items : List.of(row.cell(valueColumn));
    }

    /** A block's value after its first. */
    private Sample later(int index, double[] value) {
        try {
            Long offset = time == null ? null : offset(index);
            Time at = time == null || offset == null ? null : time.withNanos(Math.addExact(time.nanos(), offset));
            if (tick == null && at == null) {
                throw new BadRow(
                        line(), "this block has a time and no tick; give --rate or --sample-rate to space its values");
            }
            return new Sample(tick == null ? null : Math.addExact(tick, (long) index), at, value, false);
        } catch (ArithmeticException e) {
            throw new BadRow(line(), "this block runs past the largest tick or time; correct its start");
        }
    }

    /** The nanoseconds from the start of the block; null if no rate is known. */
    private @Nullable Long offset(int index) {
        String text = row.cell(rateColumn());
        if (!text.equals(rateText)) {
            try {
                ownRate = text.isEmpty() ? null : SampleRate.of(Double.parseDouble(text));
                rateText = text;
            } catch (IllegalArgumentException e) {
                throw new BadRow(line(), Text.quote(text) + " is no sample rate; give the samples in a second");
            }
        }
        SampleRate rate = ownRate == null ? layout.sampleRate() : ownRate;
        if (rate != null) {
            return rate.offset(index);
        }
        // Rounding up keeps a block that starts on the edge of a tick from falling back over it.
        return layout.rate() == null
                ? null
                : BigDecimal.valueOf(index * DateTimeParts.SECOND)
                        .divide(layout.rate(), 0, RoundingMode.CEILING)
                        .longValueExact();
    }

    /** A block that only the sample rate could space is a waveform, whose own rate comes first. */
    private int rateColumn() {
        boolean bySampleRate = tick == null && layout.rate() == null && layout.sampleRate() != null;
        int own = bySampleRate ? table.names().indexOf("rate") : -1;
        return own < 0 || streams.columns().contains(own) ? columns.rate() : own;
    }

    /** The stream of the newest sample, in the {@link StreamIndex}. */
    int stream() {
        return firstStream + column;
    }

    /** The line of the newest sample. */
    long line() {
        return row.line();
    }

    /** What has been skipped. */
    List<String> notes() {
        List<String> notes = new ArrayList<>(rows.notes());
        if (blanks() > 0) {
            notes.add("blank rows such as line " + rows.firstBlank()
                    + (keepsBlanks
                            ? " count as missing values, since the files are then equally long"
                            : " are skipped; write NA for a missing value"));
        }
        notes.addAll(List.of(valueless, timeless.note(table.noun()), nameless.note(table.noun())));
        notes.removeIf(String::isEmpty);
        return notes;
    }

    @Override
    public void close() {
        try {
            rows.close();
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    /** The rows that lack one thing. */
    private static final class Skipped {
        private final String lack;
        private long count;
        private long first;

        Skipped(String lack) {
            this.lack = lack;
        }

        void add(long line) {
            first = count++ == 0 ? line : first;
        }

        String note(String noun) {
            if (count <= 1) {
                return count == 0 ? "" : noun + " " + first + " has " + lack + ", and is skipped";
            }
            return count + " rows have " + lack + ", and are skipped; the first is " + noun + " " + first;
        }
    }
}

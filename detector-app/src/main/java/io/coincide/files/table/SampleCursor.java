package io.coincide.files.table;

import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.NumberColumn;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.DateTimeParts;
import io.coincide.files.table.time.TimeColumn;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import io.coincide.model.Time;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reading of a file from start to end: its samples in the file's order, each with one value. */
final class SampleCursor implements Closeable {
    private final Rows rows;
    private final Columns columns;
    private final List<String> names;
    private final NumberColumn ticks;
    private final TimeColumn times;
    private final NumberColumn values;
    private final @Nullable BigDecimal rate;

    private boolean keepsBlanks;
    private long blanksKept;
    private long line;
    private long count;
    private long timeless;
    private long firstTimeless;
    private long firstValueless;

    // The current row: where it starts, its values, and how many of them have been given out.
    private @Nullable Long tick;
    private @Nullable Time time;
    private List<String> block = List.of();
    private int used;

    SampleCursor(
            Table table,
            Columns columns,
            NumberColumn ticks,
            TimeColumn times,
            NumberColumn values,
            @Nullable BigDecimal rate)
            throws IOException {
        this.rows = table.rows().open();
        this.columns = columns;
        this.names = table.names();
        this.ticks = ticks;
        this.times = times;
        this.values = values;
        this.rate = rate;
        times.rewind();
    }

    /** Makes each of the {@link #blanks} a missing value. */
    SampleCursor keepingBlanks(boolean keep) {
        keepsBlanks = keep;
        return this;
    }

    /** The blank rows so far, where they may be empty cells: in a single column of values. */
    long blanks() {
        return columns.byRow() && names.size() == 1 ? rows.blanks() : 0;
    }

    @Nullable
    Sample next() throws IOException {
        while (used == block.size()) {
            Row row = rows.next();
            if (row == null) {
                return null;
            }
            start(row);
        }
        if (keepsBlanks && blanksKept < blanks()) {
            blanksKept++;
            tick = count + 1;
            return new Sample(count++, null, new double[] {Double.NaN}, false);
        }
        int index = used++;
        count++;
        double[] value = {values.value(block.get(index), line)};
        return index == 0 ? new Sample(tick, time, value, false) : later(index, value);
    }

    private void start(Row row) {
        line = row.line();
        if (row.size() < columns.reach()) {
            throw row.tooShort(names.size());
        }
        if (row.blocks().containsKey(columns.time()) || row.blocks().containsKey(columns.tick())) {
            throw new BadRow(line, "the time or tick is an array; write one record for each sample");
        }
        String tickText = row.cell(columns.tick());
        String timeText = columns.time() == Columns.NONE ? "" : columns.timeOf(row);

        time = timeText.isEmpty() ? null : times.read(timeText, line);
        tick = null;
        if (columns.byRow()) {
            tick = count;
        } else if (columns.tick() != Columns.NONE && (time != null || !Cells.isMissing(tickText))) {
            tick = ticks.tick(tickText, line);
        }
        used = 0;
        if (firstValueless == 0
                && columns.value() != Columns.NONE
                && row.absent().get(columns.value())) {
            firstValueless = line;
        }
        if (tick == null && time == null) {
            firstTimeless = timeless++ == 0 ? line : firstTimeless;
            block = List.of();
        } else {
            List<String> items = row.blocks().isEmpty() ? null : row.blocks().get(columns.value());
            block = items != null ? items : List.of(columns.value() == Columns.NONE ? "1" : row.cell(columns.value()));
        }
    }

    /** A block's value after its first. */
    private Sample later(int index, double[] value) {
        try {
            Time at = null;
            if (time != null && rate != null) {
                // Rounding up keeps a block that starts on the edge of a tick from falling back over it.
                BigDecimal offset =
                        BigDecimal.valueOf(index * DateTimeParts.SECOND).divide(rate, 0, RoundingMode.CEILING);
                at = time.withNanos(Math.addExact(time.nanos(), offset.longValueExact()));
            }
            if (tick == null && at == null) {
                throw new BadRow(line, "this block has a time and no tick; give --rate, which spaces its values");
            }
            return new Sample(tick == null ? null : Math.addExact(tick, (long) index), at, value, false);
        } catch (ArithmeticException e) {
            throw new BadRow(line, "this block runs past the largest tick or time; correct its start");
        }
    }

    /** The line of the newest sample. */
    long line() {
        return line;
    }

    /** What has been skipped; {@code noun} is what the file's rows are called. */
    List<String> notes(String noun) {
        List<String> notes = new ArrayList<>();
        if (blanks() > 0) {
            notes.add("blank rows such as line " + rows.firstBlank()
                    + (keepsBlanks
                            ? " count as missing values, since both files are then equally long"
                            : " are skipped; write NA for a missing value"));
        }
        if (firstValueless > 0) {
            notes.add("records such as " + noun + " " + firstValueless + " have no field "
                    + Text.quote(names.get(columns.value())) + ", and count as missing");
        }
        String first = noun + " " + firstTimeless;
        if (timeless > 0) {
            notes.add(
                    timeless == 1
                            ? first + " has no time or tick, and is skipped"
                            : timeless + " rows have no time or tick, and are skipped; the first is " + first);
        }
        return notes;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}

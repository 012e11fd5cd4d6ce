package io.coincide.files.table;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.column.ColumnNames;
import io.coincide.files.table.column.ColumnRules;
import io.coincide.files.table.column.Columns;
import io.coincide.files.table.column.Fraction;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.time.TimeColumn;
import io.coincide.model.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table whose columns are chosen, with what reads their cells. A file and a live table are both read by one.
 *
 * @param notes what the user should hear, as phrases that follow the file's name
 */
record TableReader(
        Source source,
        Layout layout,
        Table table,
        ColumnNames names,
        Columns columns,
        StreamIndex streams,
        CellReaders cells,
        List<String> notes) {

    /** Chooses the columns. {@code partner} is the value field of the other stream, if this file holds both. */
    static TableReader of(Source source, Layout layout, @Nullable String partner) {
        Table table = TableFormats.open(source, layout);
        List<String> notes = new ArrayList<>(table.notes());
        ColumnNames names = new ColumnNames(source.name(), table, notes);
        Columns columns = new ColumnRules(table, layout, names, notes).choose(partner);
        StreamIndex streams =
                new StreamIndex(source, columns, names, layout.selection().channels());
        try {
            CellReaders cells =
                    CellReaders.of(table, layout, columns, streams.columns().size());
            return new TableReader(source, layout, table, names, columns, streams, cells, notes);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
    }

    /** Settles what the rows so far leave in doubt, and returns whether any cell was read by a wrong guess. */
    boolean decide() {
        try {
            return cells.decide(table.decimalDefault(), notes);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
    }

    /** As {@link TimeColumn#review}. */
    void reviewTimes(long disorder) {
        try {
            cells.times().review(disorder, notes);
        } catch (BadRow e) {
            throw e.in(source, table.noun());
        }
    }

    /** A note as the user hears it. */
    String sentence(String note) {
        return source.name() + ": " + note + ".";
    }

    List<String> sentences() {
        return notes.stream().distinct().map(this::sentence).toList();
    }

    /** How the table was understood, in sentences. */
    List<String> description() {
        List<String> roles = new ArrayList<>(List.of("A table: " + table.format()));
        if (columns.time() != Columns.NONE) {
            List<String> labels = columns.times().stream().map(names::label).toList();
            Fraction part = columns.fraction();
            roles.add("Times: " + String.join(labels.size() > 2 ? ", " : " and ", labels) + ", as "
                    + cells.times().description()
                    + (part == null ? "" : ", plus " + Words.of(part.unit()) + " in " + names.label(part.column())));
        }
        if (columns.time() == Columns.NONE || columns.tick() != Columns.NONE) {
            roles.add("Ticks: " + (columns.byRow() ? "the rows, numbered from 0" : names.label(columns.tick())));
        }
        if (columns.isLong()) {
            roles.add("Streams: named in " + names.label(columns.stream()));
        }
        String values = columns.isEventList()
                ? "1 for each row, as in a list of events"
                : Channels.list(streams.columns().stream().map(names::label).toList());
        roles.add("Values: " + values);
        return roles.stream().map(role -> role + ".").toList();
    }
}

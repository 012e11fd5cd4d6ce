package io.coincide.files.table;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.table.cell.GapCodes;
import io.coincide.files.table.cell.ValueColumn;
import io.coincide.files.table.column.ColumnNames;
import io.coincide.files.table.column.Columns;
import io.coincide.files.table.row.Table;
import io.coincide.model.Text;
import java.util.List;

/** Tells the user what is odd about a table's values, by adding to {@code notes}. */
record Remarks(Table table, Layout layout, ColumnNames names, Columns columns, List<String> notes) {
    /** A stream is rare if another has so many times its samples. */
    private static final int RARE = 20;

    /**
     * Returns the streams to keep: a column that nobody asked for and that has no value is left out.
     *
     * @param readers one for each of {@code valueColumns}
     */
    List<TableStream> on(List<TableStream> streams, List<Integer> valueColumns, List<ValueColumn> readers) {
        for (int i = 0; i < readers.size(); i++) {
            if (!readers.get(i).unit().isEmpty()) {
                notes.add("the unit " + Text.quote(readers.get(i).unit()) + " is dropped from "
                        + names.label(valueColumns.get(i)));
            }
        }
        onGapCodes(streams);
        List<TableStream> empty =
                streams.stream().filter(stream -> !stream.tally().anyValue()).toList();
        boolean drops = columns.guessed() && empty.size() < streams.size();
        if (!empty.isEmpty()) {
            String where = columns.isLong() || empty.size() > 1
                    ? list(empty)
                    : names.label(empty.get(0).entry().column());
            notes.add("every value is missing in " + where
                    + (drops
                            ? ", left out for that"
                            : "; check it, or choose another column with "
                                    + layout.selection().valueOption()));
        }
        List<TableStream> kept = streams.stream()
                .filter(stream -> !drops || stream.tally().anyValue())
                .toList();
        if (columns.guessed() && layout.selection().channels().isEmpty()) {
            notes.add("each column of values is a stream (" + list(kept) + "); choose among them with --channels");
        }
        if (columns.isLong()) {
            onNames(kept);
        }
        return kept;
    }

    /** A name that is misspelt in a few rows makes a stream of its own. */
    private void onNames(List<TableStream> streams) {
        long most = streams.stream()
                .mapToLong(stream -> stream.tally().size())
                .max()
                .orElse(0);
        List<TableStream> rare = streams.stream()
                .filter(stream -> stream.tally().size() * RARE <= most)
                .toList();
        if (!rare.isEmpty()) {
            notes.add("few rows name " + list(rare) + "; if that is a slip, correct it or choose with --channels");
        }
    }

    private void onGapCodes(List<TableStream> streams) {
        List<String> defined = GapCodes.definedBy(table.names());
        if (!defined.isEmpty()) {
            notes.add(String.join(" and ", defined) + " count as missing, as its format says");
        }
        List<String> suspects = streams.stream()
                .flatMap(stream -> stream.tally().suspectedGapCodes().stream())
                .distinct()
                .toList();
        if (!suspects.isEmpty()) {
            notes.add(
                    String.join(", ", suspects) + " is read as a value, far outside the others; if it marks a gap, give"
                            + " --missing-values=" + String.join(",", suspects));
        }
    }

    private static String list(List<TableStream> streams) {
        return Channels.list(
                streams.stream().map(stream -> stream.entry().name()).toList());
    }
}

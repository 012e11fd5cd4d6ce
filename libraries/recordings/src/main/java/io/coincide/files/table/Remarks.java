package io.coincide.files.table;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Selection;
import io.coincide.files.table.cell.GapCodes;
import io.coincide.files.table.cell.ValueColumn;
import io.coincide.files.table.column.Columns;
import io.coincide.model.Text;
import java.util.List;
import java.util.Optional;

/** Tells the user what is odd about a table's rows and values, by adding to its reader's notes. */
record Remarks(TableReader reader) {
    /** A stream is rare if another has so many times its samples. */
    private static final int RARE = 20;

    /**
     * Returns the streams to keep: a column that nobody asked for and that has no value is left out.
     *
     * @param disorder the first line that is out of order, or 0
     */
    List<TableStream> on(List<TableStream> streams, long disorder) {
        if (disorder > 0) {
            note("the rows are out of order from " + reader.table().noun() + " " + disorder + " on, and were sorted");
        }
        onFirstTime(streams.get(0).tally());
        Columns columns = reader.columns();
        Selection selection = reader.layout().selection();
        List<ValueColumn> readers = reader.cells().values();
        for (int i = 0; i < readers.size(); i++) {
            String unit = readers.get(i).unit();
            if (!unit.isEmpty()) {
                note("the unit " + Text.quote(unit) + " is dropped from "
                        + reader.names().label(reader.streams().columns().get(i)));
            }
        }
        onGapCodes(streams);
        List<TableStream> empty =
                streams.stream().filter(stream -> !stream.tally().anyValue()).toList();
        boolean drops = columns.guessed() && empty.size() < streams.size();
        if (!empty.isEmpty()) {
            String where = columns.isLong() || empty.size() > 1
                    ? list(empty)
                    : reader.names().label(empty.get(0).entry().column());
            String remedy = "; check it, or choose another column with " + selection.valueOption();
            note("every value is missing in " + where + (drops ? ", left out for that" : remedy));
        }
        List<TableStream> kept = streams.stream()
                .filter(stream -> !drops || stream.tally().anyValue())
                .toList();
        if (columns.guessed() && selection.channels().isEmpty()) {
            note("each column of values is a stream (" + list(kept) + "); choose among them with --channels");
        }
        if (columns.isLong()) {
            onNames(kept);
        }
        return kept;
    }

    void onFirstTime(Tally tally) {
        Optional.ofNullable(tally.first().time())
                .ifPresent(time -> reader.cells().times().remarkOn(time, reader.notes()));
    }

    /** Says that times repeat, and what may be the cause. */
    void onRepeats() {
        Columns columns = reader.columns();
        int likely = columns.likelyStream();
        String example =
                likely == Columns.NONE ? "" : " (such as " + reader.names().label(likely) + ")";
        String cause = columns.isLong()
                ? "a further column tells the streams apart, split the file by it"
                : "a column tells several streams apart, name it with --stream-field" + example;
        note("times repeat throughout; if " + cause
                + (columns.fraction() == null ? "; if one has the fraction of a second, give --fraction-field" : ""));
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
            note("few rows name " + list(rare) + "; if that is a slip, correct it or choose with --channels");
        }
    }

    private void onGapCodes(List<TableStream> streams) {
        List<String> defined = GapCodes.definedBy(reader.table().names());
        if (!defined.isEmpty()) {
            note(String.join(" and ", defined) + " count as missing, as its format says");
        }
        List<String> suspects = streams.stream()
                .flatMap(stream -> stream.tally().suspectedGapCodes().stream())
                .distinct()
                .toList();
        if (!suspects.isEmpty()) {
            note(String.join(", ", suspects) + " is read as a value, far outside the others; if it marks a gap, give"
                    + " --missing-values=" + String.join(",", suspects));
        }
    }

    private static String list(List<TableStream> streams) {
        return Channels.list(
                streams.stream().map(stream -> stream.entry().name()).toList());
    }

    private void note(String phrase) {
        reader.notes().add(phrase);
    }
}

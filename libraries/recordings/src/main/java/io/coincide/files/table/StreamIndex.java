package io.coincide.files.table;

import io.coincide.files.source.Channels;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.column.ColumnNames;
import io.coincide.files.table.column.Columns;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The streams of one table that the user wants, numbered from 0: one for each column of values, and in a long table
 * that many for each name in its rows.
 */
final class StreamIndex {
    static final int MAX_STREAMS = 500;

    private static final int MAX_NAMES = 100_000;
    private static final int MAX_NAME_LENGTH = 200;

    /**
     * One stream.
     *
     * @param rank the place of the pattern that chose it
     */
    record Entry(String name, int column, int rank) {}

    private final ColumnNames names;
    private final Channels channels;
    private final List<Integer> columns = new ArrayList<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, Integer> firsts = new HashMap<>();

    StreamIndex(Source source, Columns all, ColumnNames names, Channels channels) {
        this.names = names;
        this.channels = channels;
        if (all.isLong()) {
            columns.addAll(all.values());
            return;
        }
        String file = source.shortName();
        String stem = TableRecording.stem(file);
        for (int column : all.values()) {
            String own = names.stream(column);
            int rank = all.values().size() > 1
                    ? channels.rank(own, stem + "." + own, stem, file)
                    : channels.rank(stem, names.heading(column), stem + "." + own, file);
            if (rank >= 0) {
                columns.add(column);
                entries.add(new Entry(own, column, rank));
            }
        }
        if (entries.size() == 1) {
            entries.set(0, new Entry(stem, columns.get(0), entries.get(0).rank()));
        }
        if (entries.size() > MAX_STREAMS) {
            throw new UsageException(source.name() + " has " + entries.size() + " columns of values, and the limit is "
                    + MAX_STREAMS + " streams; choose some with --channels.");
        }
    }

    /** The columns of values that are read. */
    List<Integer> columns() {
        return columns;
    }

    /** In a long table, those met so far. */
    List<Entry> entries() {
        return entries;
    }

    /** The first of the streams of a long table's row, or -1 if they are not wanted. */
    int first(String cell, long line) {
        Integer known = firsts.get(cell);
        if (known != null) {
            return known;
        }
        if (cell.length() > MAX_NAME_LENGTH) {
            throw new BadRow(
                    line, "a stream's name has more than " + MAX_NAME_LENGTH + " characters; check --stream-field");
        }
        String name = Text.printable(cell);
        int rank = channels.rank(name);
        int first = rank < 0 ? -1 : entries.size();
        if (first + columns.size() > MAX_STREAMS || firsts.size() == MAX_NAMES) {
            throw new BadRow(
                    line,
                    Text.quote(cell) + " is one stream too many, as the limit is " + MAX_STREAMS
                            + "; check --stream-field, or choose some with --channels");
        }
        for (int column : rank < 0 ? List.<Integer>of() : columns) {
            entries.add(new Entry(columns.size() == 1 ? name : name + "." + names.stream(column), column, rank));
        }
        firsts.put(cell, first);
        return first;
    }
}

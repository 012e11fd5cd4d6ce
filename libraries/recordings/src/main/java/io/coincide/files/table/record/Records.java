package io.coincide.files.table.record;

import io.coincide.files.source.Encoding;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Table;
import java.io.Closeable;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON or Avro records as rows. Each field is a column, under a dotted name if it is nested. The first records fix the
 * columns.
 */
public final class Records implements Rows {
    private static final int MAX_COLUMNS = 16_384;

    /** A format's records, one after the other. */
    interface Reader extends Closeable {
        /** Hands the next record's fields to {@code into}, and returns its line; or returns 0 at the end. */
        long read(Records into) throws IOException;
    }

    /** Starts at the first record. */
    private interface Opener {
        Reader open() throws IOException;
    }

    private final Reader reader;
    private final Map<String, Integer> columns;
    private final boolean learning;
    private boolean lateValue;
    private BitSet absent = new BitSet();
    private String[] cells = new String[0];
    private Map<Integer, List<String>> blocks = Map.of();

    private Records(Reader reader, Map<String, Integer> columns, boolean learning) {
        this.reader = reader;
        this.columns = columns;
        this.learning = learning;
    }

    public static Table ofAvro(Source source) throws IOException {
        return table(source, () -> new AvroRecords(source), new LinkedHashMap<>(), null, "record", "Avro");
    }

    /** A table of JSON records, which can go on line by line. */
    public static Table ofJson(Source source, Encoding encoding) throws IOException {
        Map<String, Integer> columns = new LinkedHashMap<>();
        Table.LineReader lines = (line, number) -> {
            List<Row> rows = new ArrayList<>();
            try (Records records = new Records(new JsonRecords(new StringReader(line)), columns, false)) {
                for (Row row = records.next(); row != null; row = records.next()) {
                    rows.add(new Row(number, row.cells(), row.absent(), row.blocks()));
                }
            }
            return rows;
        };
        return table(source, () -> new JsonRecords(encoding.open(source)), columns, lines, Table.LINE, "JSON");
    }

    /** Fills {@code columns} from the first records. */
    private static Table table(
            Source source,
            Opener opener,
            Map<String, Integer> columns,
            Table.@Nullable LineReader lines,
            String noun,
            String format)
            throws IOException {
        try (Records records = new Records(opener.open(), columns, true)) {
            List<Row> head = records.head();
            if (columns.isEmpty()) {
                throw Table.noData(source);
            }
            Table.Opener rows = () -> new Records(opener.open(), columns, false);
            return Table.typed(List.copyOf(columns.keySet()), head, rows, lines, noun, format);
        } catch (BadRow e) {
            throw e.in(source, noun);
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        cells = new String[columns.size()];
        Arrays.fill(cells, "");
        blocks = Map.of();
        absent = new BitSet();
        absent.set(0, cells.length);
        long line = reader.read(this);
        if (lateValue) {
            throw new BadRow(
                    line,
                    "this has a value, and the first " + Table.HEAD_ROWS
                            + " records have no such field; give the first record \"value\": null");
        }
        return line == 0 ? null : new Row(line, Arrays.asList(cells), absent, blocks);
    }

    /** Takes a field of the current record; a null has empty text. */
    void field(String name, String text) {
        int column = column(name);
        if (column >= 0 && !text.isEmpty()) {
            cells[column] = Cells.trim(text);
        }
    }

    /** Takes an array of the current record. As on a topic, {@code values} stands in for {@code value}. */
    void block(String name, List<String> items) {
        int column = column(name);
        if (column >= 0) {
            blocks = blocks.isEmpty() ? new HashMap<>() : blocks;
            blocks.put(column, items);
            cells[column] = items.isEmpty() ? "" : items.get(0);
        }
    }

    private int column(String field) {
        String name = field.equals("values") ? "value" : field;
        if (learning && columns.size() < MAX_COLUMNS && !name.equals("final") && !columns.containsKey(name)) {
            columns.put(name, columns.size());
            cells = Arrays.copyOf(cells, columns.size());
            cells[cells.length - 1] = "";
        }
        int column = columns.getOrDefault(name, -1);
        if (column >= 0) {
            absent.clear(column);
        }
        // Until here, the file would have passed for a list of events.
        lateValue |= column < 0 && columns.size() == 1 && Headings.isValue(name);
        return column;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}

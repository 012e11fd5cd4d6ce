package io.coincide.files.table.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.source.FileSlice;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.row.Row;
import io.coincide.files.table.row.Rows;
import io.coincide.files.table.row.Table;
import io.coincide.model.UsageException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet file. Parquet's own library decodes the footer and the values; its file reader needs Hadoop and
 * holds a whole row group, so {@link Pages} takes its place, with one page of each column in memory.
 */
public final class ParquetRows implements Rows {
    private static final String MAGIC = "PAR1";
    private static final String NOUN = "row";
    private static final int MAX_BLOCK = 1 << 20;
    private static final BitSet NONE_ABSENT = new BitSet();

    /** Values are asked for by their type, so none is converted. */
    private static final PrimitiveConverter UNUSED = new PrimitiveConverter() {};

    private final Source source;
    private final List<Field> fields;
    private final Iterator<RowGroup> groups;
    private final List<ColumnReader> readers = new ArrayList<>();
    private long[] valuesLeft = {};
    private long rowsLeft;
    private long count;

    private ParquetRows(Source packed) {
        source = packed.unpacked();
        try {
            FileMetaData footer = footer(source);
            fields = Field.of(footer.getSchema());
            groups = footer.getRow_groups().iterator();
        } catch (IOException | RuntimeException e) {
            source.close();
            throw new UsageException(
                    source.name() + " is a Parquet file that is cut short, damaged or encrypted" + BadRow.detail(e)
                            + "; write or copy it again.",
                    e);
        }
    }

    /** A heading may begin with the same letters, but no text goes on with such a byte. */
    public static boolean recognises(byte[] head) {
        return Source.startsWith(head, MAGIC + "\25");
    }

    public static Table table(Source source) throws IOException {
        try (ParquetRows rows = new ParquetRows(source)) {
            if (rows.fields.isEmpty()) {
                throw new UsageException(source.name()
                        + " is a Parquet file with only lists of lists, which are not read; flatten them.");
            }
            List<Row> head = rows.head();
            if (head.isEmpty()) {
                throw Table.noData(source);
            }
            List<String> names = rows.fields.stream().map(Field::name).toList();
            return Table.typed(names, head, () -> new ParquetRows(source), null, NOUN, "Parquet");
        } catch (BadRow e) {
            throw e.in(source, NOUN);
        }
    }

    /** A file ends with its footer, the footer's length and the magic word. */
    private static FileMetaData footer(Source source) throws IOException {
        FileSlice bytes = source.raw();
        bytes.seek(Math.max(source.size() - 8, 0));
        byte[] end = bytes.readNBytes(8);
        int length = ByteBuffer.wrap(end).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (!new String(end, ISO_8859_1).endsWith(MAGIC) || length <= 0 || length > source.size() - 12) {
            throw new IOException("it has no footer");
        }
        bytes.seek(source.size() - 8 - length);
        return Util.readFileMetaData(new BufferedInputStream(bytes), length);
    }

    @Override
    public @Nullable Row next() {
        try {
            while (rowsLeft <= 0) {
                if (!groups.hasNext()) {
                    return null;
                }
                start(groups.next());
            }
            rowsLeft--;
            Row row = row(count + 1);
            count++;
            return row;
        } catch (BadRow e) {
            throw e;
        } catch (RuntimeException e) {
            throw new BadRow(
                    count + 1, "the Parquet data cannot be read" + BadRow.detail(e) + "; write or copy the file again");
        }
    }

    private void start(RowGroup group) {
        rowsLeft = group.getNum_rows();
        readers.clear();
        valuesLeft = new long[fields.size()];
        for (int i = 0; i < fields.size() && rowsLeft > 0; i++) {
            Field field = fields.get(i);
            Pages pages = new Pages(
                    source.raw(), group.getColumns().get(field.index()).getMeta_data());
            valuesLeft[i] = pages.getTotalValueCount();
            readers.add(new ColumnReaderImpl(field.descriptor(), pages, UNUSED, null));
        }
    }

    private Row row(long line) {
        List<String> cells = new ArrayList<>(fields.size());
        Map<Integer, List<String>> blocks = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            ColumnReader reader = readers.get(i);
            Field field = fields.get(i);
            boolean empty = reader.getCurrentDefinitionLevel() < field.listLevel();
            cells.add(take(i));
            if (field.listLevel() > 0) {
                List<String> items = new ArrayList<>(empty ? List.of() : List.of(cells.get(i)));
                while (valuesLeft[i] > 0 && reader.getCurrentRepetitionLevel() > 0) {
                    if (items.size() == MAX_BLOCK) {
                        throw new BadRow(line, "a list has more than " + MAX_BLOCK + " items; split it into rows");
                    }
                    items.add(take(i));
                }
                blocks.put(i, items);
            }
        }
        return new Row(line, cells, NONE_ABSENT, blocks);
    }

    private String take(int column) {
        if (valuesLeft[column]-- <= 0) {
            throw new IllegalStateException("a column ends too soon");
        }
        ColumnReader reader = readers.get(column);
        Field field = fields.get(column);
        boolean present =
                reader.getCurrentDefinitionLevel() == field.descriptor().getMaxDefinitionLevel();
        String text = present ? field.text().apply(reader) : "";
        reader.consume();
        return text;
    }

    @Override
    public void close() {
        source.close();
    }
}

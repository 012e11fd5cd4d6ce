package io.coincide.files.table.workbook;

import io.coincide.files.table.row.Table;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** A sheet as text with tabs between its cells, in which line n is row n. It closes the workbook. */
final class SheetText extends Reader {
    private static final int MAX_ROWS = 1 << 20;

    private final ReadableWorkbook book;
    private final int sheet;
    private final int width;
    private final CellText cells;
    private @Nullable Iterator<Row> rows;
    private Reader line = Reader.nullReader();
    private int lineNumber;

    /** A workbook leaves out the empty cells at the end of a row, so rows are filled up to {@code width}. */
    SheetText(ReadableWorkbook book, int sheet, int width) {
        this.book = book;
        this.sheet = sheet;
        this.width = width;
        this.cells = new CellText(book.isDate1904());
    }

    /** Uses up the rows that it looks at. */
    int widthOfFirstRows() throws IOException {
        int widest = 0;
        int seen = 0;
        for (Row row = next(); row != null && seen < Table.HEAD_ROWS; row = next()) {
            int filled = texts(row).size();
            widest = Math.max(widest, filled);
            seen += filled > 0 ? 1 : 0;
        }
        return widest;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        int count = line.read(into, offset, length);
        if (count >= 0) {
            return count;
        }
        Row row = next();
        if (row == null) {
            return -1;
        }
        List<String> texts = texts(row);
        int skipped = Math.max(Math.min(row.getRowNum(), MAX_ROWS) - lineNumber - 1, 0);
        lineNumber += skipped + 1;
        String padding = texts.isEmpty() ? "" : "\t".repeat(Math.max(width - texts.size(), 0));
        line = new StringReader("\n".repeat(skipped) + String.join("\t", texts) + padding + "\n");
        return line.read(into, offset, length);
    }

    private @Nullable Row next() throws IOException {
        try {
            if (rows == null) {
                rows = book.getSheet(sheet).orElseThrow().openStream().iterator();
            }
            return rows.hasNext() ? rows.next() : null;
        } catch (RuntimeException e) {
            throw new Workbook.Damage(e);
        }
    }

    /** Without the empty cells at the end. */
    private List<String> texts(Row row) {
        List<String> texts = new ArrayList<>(row.stream().map(cells::of).toList());
        while (!texts.isEmpty() && texts.get(texts.size() - 1).isEmpty()) {
            texts.remove(texts.size() - 1);
        }
        return texts;
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}

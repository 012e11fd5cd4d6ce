package io.coincide.files.table;

import io.coincide.files.source.Encoding;
import io.coincide.files.source.Layout;
import io.coincide.files.source.OtherFormats;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.parquet.ParquetRows;
import io.coincide.files.table.record.AvroRecords;
import io.coincide.files.table.record.Records;
import io.coincide.files.table.row.Table;
import io.coincide.files.table.row.Transposed;
import io.coincide.files.table.text.TextTable;
import io.coincide.files.table.workbook.Workbook;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats that hold tables. */
final class TableFormats {
    private static final Pattern JSON = Pattern.compile("(?:\\s++|(?:#|//|```).*+)*+(\\[\\s*+)?\\{\\s*+[\"}]");

    private TableFormats() {}

    /** Recognises the format by the content, whatever the file is called. */
    static Table open(Source source, Layout layout) {
        try {
            byte[] head = source.head();
            if (Source.startsWith(head, AvroRecords.MAGIC)) {
                return Records.ofAvro(source);
            }
            if (ParquetRows.recognises(head)) {
                return ParquetRows.table(source);
            }
            Optional<Table> sheet = Workbook.table(source, head, layout);
            if (sheet.isPresent()) {
                return sheet.get();
            }
            OtherFormats.refuseWfdb(source);
            Encoding encoding = Encoding.detect(source.name(), head, layout.encoding());
            String text = encoding.decode(head);
            if (text.isEmpty()) {
                throw new UsageException(source.name() + " is empty; check the step that wrote it.");
            }
            if (JSON.matcher(text).lookingAt()) {
                return Records.ofJson(source, encoding);
            }
            return Transposed.ifSideways(TextTable.of(source, encoding, text, layout));
        } catch (BadRow e) {
            throw e.in(source, Table.LINE);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }
}

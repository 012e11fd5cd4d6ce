package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.coincide.files.source.Encoding;
import io.coincide.files.source.Layout;
import io.coincide.files.source.Source;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A file of any format, seen as named columns.
 *
 * @param names one for each column, empty where it has none
 * @param head the first rows of data, at least one, from which the columns are judged
 * @param noun what {@link Row#line} counts
 * @param notes what was skipped or assumed, as phrases that follow the file's name
 */
public record Table(
        List<String> names,
        List<Row> head,
        Opener rows,
        String noun,
        DecimalDefault decimalDefault,
        List<String> notes) {
    static final int HEAD_ROWS = 500;
    static final String LINE = "line";

    private static final Pattern JSON = Pattern.compile("(?:\\s++|(?:#|//|```).*+)*+(\\[\\s*+)?\\{\\s*+[\"}]");

    /** Starts a pass at the first row of data. */
    interface Opener {
        Rows open() throws IOException;
    }

    /** Recognises the format by the content, whatever the file is called. */
    static Table of(Source source, Layout layout) {
        try {
            byte[] head = source.head();
            if (new String(head, ISO_8859_1).startsWith(AvroRecords.MAGIC)) {
                return Records.table(source, AvroRecords.NOUN, () -> new AvroRecords(source));
            }
            Encoding encoding = Encoding.detect(source.name(), head, layout.encoding());
            String text = encoding.decode(head);
            if (text.isEmpty()) {
                throw new UsageException(source.name() + " is empty; check the step that wrote it.");
            }
            if (JSON.matcher(text).lookingAt()) {
                return Records.table(source, LINE, () -> new JsonRecords(encoding.open(source)));
            }
            return TextTable.of(source, encoding, text, layout);
        } catch (BadRow e) {
            throw e.in(source, LINE);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
    }

    static UsageException noData(Source source) {
        return new UsageException(source.name() + " has no rows of data; it needs rows of a time and a value.");
    }

    /** The cells of a column in the head that are not missing. */
    List<String> cells(int column) {
        return head.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !Cells.isMissing(cell))
                .toList();
    }
}

package io.coincide.files.table.text;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.coincide.files.table.cell.Cells;
import io.coincide.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the lines of a text file divide into cells.
 *
 * @param padded whether spaces stand between a delimiter and an opening quote, which takes a slower parser
 */
record Dialect(char delimiter, boolean padded) {
    /** The delimiter that stands for runs of spaces and tabs. */
    static final char SPACES = ' ';

    /** The delimiter of a file with one column: a character that no text holds. */
    static final char NONE = '\uffff';

    private static final char NO_QUOTE = '\ufffe';
    private static final String CLOCK = "\\d\\d?:\\d\\d[\\d:.,]*+(?:Z|[+-][\\d:]++)?(?: [AaPp][Mm])?(?: UTC| GMT)?";
    private static final String DATE =
            "\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4}" + "|\\d\\d? \\p{L}{3,9} \\d{4}|\\p{L}{3,9} \\d\\d?, \\d{4}";

    /** Among spaces, a quoted text is one cell, and so is a date with its time of day. */
    private static final Pattern SPACED_CELL =
            Pattern.compile("\"([^\"]*+)\"(?!\\S)|(?:" + DATE + ")(?:[ \\t]++" + CLOCK + ")?(?!\\S)|\\S++");

    /** A reader of records; where spaces divide the cells, each record is a whole line for {@link #cells}. */
    CsvReader.CsvReaderBuilder parser() {
        return CsvReader.builder()
                .fieldSeparator(delimiter == SPACES ? NONE : delimiter)
                .quoteCharacter(delimiter == SPACES ? NO_QUOTE : '"')
                .commentStrategy(CommentStrategy.READ)
                .skipEmptyLines(true)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(Cells.MAX_LENGTH);
    }

    String description() {
        return switch (delimiter) {
            case NONE -> "in one column";
            case SPACES -> "with spaces between its cells";
            case '\t' -> "with tabs between its cells";
            default -> "with " + Text.quote(String.valueOf(delimiter)) + " between its cells";
        };
    }

    /** The cells of a line on its own. */
    List<String> split(String line) {
        try {
            return line.isBlank()
                    ? List.of()
                    : cells(parser().commentStrategy(CommentStrategy.NONE)
                            .ofSingleCsvRecord(line)
                            .getFields());
        } catch (CsvParseException e) {
            return List.of(line);
        }
    }

    /** The trimmed cells of a record, without the comment that may end it. */
    List<String> cells(List<String> fields) {
        List<String> cells = new ArrayList<>(fields.size());
        if (delimiter == SPACES) {
            splitAtSpaces(withoutComment(fields.get(0)), cells);
            return cells;
        }
        for (int i = 0; i < fields.size(); i++) {
            cells.add(Cells.trim(i == fields.size() - 1 ? withoutComment(fields.get(i)) : fields.get(i)));
        }
        return cells;
    }

    /** Only after a digit: in a heading such as "Sensor #2" the sign starts no comment. */
    private static String withoutComment(String text) {
        int sign = text.indexOf('#');
        if (sign < 2 || text.charAt(sign - 1) > ' ' || !Cells.isComment(text.substring(sign))) {
            return text;
        }
        String before = text.substring(0, sign).stripTrailing();
        return !before.isEmpty() && Cells.isDigit(before.charAt(before.length() - 1)) ? before : text;
    }

    private static void splitAtSpaces(String line, List<String> cells) {
        if (needsPattern(line)) {
            for (Matcher cell = SPACED_CELL.matcher(line); cell.find(); ) {
                cells.add(Cells.trim(cell.group(cell.group(1) == null ? 0 : 1)));
            }
        } else {
            int start = 0;
            for (int end = 0; end <= line.length(); end++) {
                if (end == line.length() || line.charAt(end) <= ' ') {
                    if (end > start) {
                        cells.add(line.substring(start, end));
                    }
                    start = end + 1;
                }
            }
        }
        // A time and then a space is a row whose value is empty.
        if (cells.size() == 1 && line.charAt(line.length() - 1) <= ' ') {
            cells.add("");
        }
    }

    private static boolean needsPattern(String line) {
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' || (c > '9' && c != 'e' && c != 'E')) {
                return true;
            }
        }
        return false;
    }
}

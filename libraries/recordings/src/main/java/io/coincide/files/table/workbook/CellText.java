package io.coincide.files.table.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** Writes a sheet's cells as text. A date is a count of days, and only its cell's format says that it is one. */
final class CellText {
    private static final long DAY_MILLIS = 86_400_000;
    private static final int LAST_DAY = 2_958_465;

    /** From this day on, a number that is shown as a time of day has a date, and is no duration. */
    private static final int FIRST_LIKELY_DAY = 10_000;

    /** What a format shows as it stands: quotes, escapes, padding, and brackets other than those of [h]. */
    private static final Pattern LITERAL = Pattern.compile("(?i)\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");

    private static final Pattern BREAK = Pattern.compile("[\\t\\r\\n]+");

    private enum Shows {
        NUMBER,
        DATE,
        CLOCK,
        DATE_AND_CLOCK
    }

    private final LocalDateTime zero;
    private final Map<Integer, Shows> formats = new HashMap<>();

    CellText(boolean from1904) {
        zero = (from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
    }

    /** A formula gives the result that was saved with it. */
    String of(@Nullable Cell cell) {
        Object value = cell == null || cell.getType() == CellType.ERROR ? null : cell.getValue();
        if (cell == null || value == null) {
            return "";
        }
        if (!(value instanceof BigDecimal number)) {
            String text = BREAK.matcher(value.toString()).replaceAll(" ").strip();
            return text.isEmpty() ? "" : '"' + text.replace("\"", "\"\"") + '"';
        }
        Integer id = cell.getDataFormatId();
        Shows shows =
                id == null ? Shows.NUMBER : formats.computeIfAbsent(id, any -> shows(id, cell.getDataFormatString()));
        double days = number.doubleValue();
        if (shows == Shows.NUMBER || !(days >= 0 && days <= LAST_DAY)) {
            // A workbook writes 0.1 with the 17 digits of its double.
            return number.scale() == 0 ? number.toString() : Double.toString(days);
        }
        // Spreadsheets keep times to the millisecond; further digits are the noise of their doubles.
        long millis = Math.round(days * DAY_MILLIS);
        if (shows == Shows.CLOCK && days < FIRST_LIKELY_DAY) {
            return String.format(
                    Locale.ROOT,
                    "%02d:%02d:%02d.%03d",
                    millis / 3_600_000,
                    millis / 60_000 % 60,
                    millis / 1000 % 60,
                    millis % 1000);
        }
        LocalDateTime time = zero.plusDays(millis / DAY_MILLIS).plusNanos(millis % DAY_MILLIS * 1_000_000);
        return shows == Shows.DATE && millis % DAY_MILLIS == 0
                ? time.toLocalDate().toString()
                : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
    }

    /** The formats that are built in have a number and no code. */
    private static Shows shows(int id, @Nullable String code) {
        String letters = code == null
                ? builtIn(id)
                : LITERAL.matcher(code).replaceAll("").toLowerCase(Locale.ROOT);
        boolean clock = letters.contains("h") || letters.contains("s");
        boolean date = letters.contains("y") || letters.contains("d") || (letters.contains("m") && !clock);
        if (date) {
            return clock ? Shows.DATE_AND_CLOCK : Shows.DATE;
        }
        return clock ? Shows.CLOCK : Shows.NUMBER;
    }

    private static String builtIn(int id) {
        return switch (id) {
            case 14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58 -> "d";
            case 18, 19, 20, 21, 32, 33, 45, 46, 47 -> "h";
            case 22 -> "dh";
            default -> "";
        };
    }
}

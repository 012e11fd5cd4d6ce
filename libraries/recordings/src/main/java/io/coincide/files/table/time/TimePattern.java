package io.coincide.files.table.time;

import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A pattern that a user gave for times, in the letters of Java's formatter or of strftime. */
public final class TimePattern {
    private static final Pattern JAVA_PART = Pattern.compile("'[^']*'|([a-zA-Z])\\1*|.");
    private static final Pattern STRFTIME_PART = Pattern.compile("%-?.|.");

    private final DateTimeFormatter formatter;
    private boolean shortYears;

    TimePattern(String pattern) {
        DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
        boolean strftime = pattern.contains("%");
        try {
            for (Matcher part = (strftime ? STRFTIME_PART : JAVA_PART).matcher(pattern); part.find(); ) {
                if (strftime && !part.group().startsWith("%")) {
                    builder.appendLiteral(part.group());
                } else {
                    append(builder, strftime ? letters(part.group(), pattern) : part.group(), pattern);
                }
            }
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--time-format " + Text.quote(pattern) + " is not understood; give day-first, month-first,"
                            + " year-first, number, spreadsheet, or a pattern such as 'dd/MM/yyyy HH:mm:ss'.",
                    e);
        }
        formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
    }

    /** People write YYYY and DD for the year and the day, where Java means the week's year and the day of the year. */
    private void append(DateTimeFormatterBuilder builder, String letters, String pattern) {
        switch (letters) {
            case "yy", "YY", "uu" -> {
                builder.appendValueReduced(ChronoField.YEAR, 2, 2, DateColumn.FIRST_YEAR);
                shortYears = true;
            }
            case "y", "yyyy", "YYYY", "uuuu" -> builder.appendValue(ChronoField.YEAR, 4);
            case "DD" -> builder.appendPattern(pattern.contains("M") ? "dd" : letters);
            case "T" -> builder.appendLiteral('T');
            case "%f" -> builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, false);
            default -> builder.appendPattern(letters);
        }
    }

    private static String letters(String directive, String pattern) {
        // Like strptime, take one digit or two, unless fields run together.
        int width = Pattern.compile("%[YymdHIMS]%[YymdHIMS]").matcher(pattern).find() ? 2 : 1;
        return switch (directive.charAt(directive.length() - 1)) {
            case 'Y' -> "yyyy";
            case 'y' -> "yy";
            case 'm' -> "M".repeat(width);
            case 'd', 'e' -> "d".repeat(width);
            case 'H' -> "H".repeat(width);
            case 'I' -> "h".repeat(width);
            case 'M' -> "mm";
            case 'S' -> "ss";
            case 'f' -> "%f";
            case 'j' -> "DDD";
            case 'b' -> "MMM";
            case 'B' -> "MMMM";
            case 'a' -> "EEE";
            case 'A' -> "EEEE";
            case 'p' -> "a";
            case 'z' -> "[XXX][XX]";
            case 'F' -> "uuuu-MM-dd";
            case 'T' -> "HH:mm:ss";
            default -> throw new IllegalArgumentException(directive);
        };
    }

    boolean shortYears() {
        return shortYears;
    }

    /** Null if the cell does not fit, or if the pattern leaves some of it unused, as hh does without AM or PM. */
    @Nullable
    public DateTimeParts read(String cell) {
        try {
            TemporalAccessor parts = formatter.parse(cell);
            LocalDate date = parts.query(TemporalQueries.localDate());
            LocalTime clock = parts.query(TemporalQueries.localTime());
            if (date == null || clock == null) {
                boolean unused = Arrays.stream(ChronoField.values())
                        .filter(field -> field.isDateBased() ? date == null : field.isTimeBased() && clock == null)
                        .anyMatch(parts::isSupported);
                if (unused || (date == null && clock == null)) {
                    return null;
                }
            }
            return new DateTimeParts(
                    date,
                    clock == null ? DateTimeParts.NO_CLOCK : clock.toNanoOfDay(),
                    parts.query(TemporalQueries.zone()));
        } catch (DateTimeException e) {
            return null;
        }
    }
}

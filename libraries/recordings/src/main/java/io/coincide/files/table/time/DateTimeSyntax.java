package io.coincide.files.table.time;

import io.coincide.files.table.cell.Cells;
import io.coincide.model.IsoTime;
import io.coincide.model.Time;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Takes a date and time apart. This is the one way in which files are more lenient about times than records on a topic:
 * what is not ISO-8601 may be written in any <em>customary</em> way, since a whole column can settle what it means.
 */
public final class DateTimeSyntax {
    private static final int MAX_LENGTH = 100;

    /** Hours from UTC. Abbreviations that several zones use, such as CST, IST and BST, are left out. */
    private static final Map<String, Integer> ZONES =
            Map.of("EST", -5, "EDT", -4, "MST", -7, "MDT", -6, "PST", -8, "PDT", -7, "CET", 1, "CEST", 2, "JST", 9);

    private static final Pattern CLOCK = Pattern.compile(
            "(?<!\\d)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,18}))?)?+"
                    + "(?![\\d:]|\\.\\d++(?!\\.))(?:\\h*+(?<half>[AP])\\.?M\\b\\.?)?"
                    + "(?:\\h*+Uhr)?(?:\\h*+(?<zone>(?:UTC|GMT)?[+-]\\d\\d?(?::?\\d\\d)?(?!\\d)|(?:Z|UTC|GMT|"
                    + String.join("|", ZONES.keySet())
                    + ")\\b)(?:\\[[\\w/+-]+]| \\([\\p{L} ]+\\)|(?<=\\d) [A-Z]{3,4}$)?)?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern COMPACT = Pattern.compile("^(\\d{8})[T _-]?(\\d\\d)(\\d\\d)(\\d\\d)?(?!\\d)");

    /** After a whole date, a time of day may do without colons: 10.00.00, 10-00-00, 10h00. */
    private static final Pattern OTHER_CLOCK = Pattern.compile(
            "^(\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4})[T _](\\d\\d?)(?:h(\\d\\d)$|[.-](\\d\\d)[.-](\\d\\d))");

    private DateTimeSyntax() {}

    /** The parts of a cell under any order of day and month; null if it is no date or time of day. */
    public static @Nullable DateTimeParts anyReading(String cell) {
        boolean possible = cell.chars().anyMatch(c -> Cells.isDigit((char) c)) && !Cells.isNumber(cell);
        return possible ? read(cell, 0, new DateColumn()) : null;
    }

    /** Null if the cell is no date or time of day. */
    static @Nullable DateTimeParts read(String cell, long line, DateColumn dates) {
        DateTimeParts iso = iso(cell);
        return iso == null ? customary(cell, line, dates) : iso;
    }

    public static @Nullable DateTimeParts customary(String cell, long line, DateColumn dates) {
        if (cell.length() > MAX_LENGTH) {
            return null;
        }
        String text = withColons(cell.replace('\u2212', '-'));
        Matcher clock = CLOCK.matcher(text);
        int colon = text.indexOf(':');
        if (colon < 0 || !clock.find(Math.max(colon - 2, 0))) {
            LocalDate date = colon < 0 ? dates.read(text, line) : null;
            return date == null ? null : new DateTimeParts(date, DateTimeParts.NO_CLOCK, null);
        }
        String rest = (text.substring(0, clock.start()) + " " + text.substring(clock.end())).strip();
        LocalDate date = rest.isEmpty() ? null : dates.read(rest, line);
        long nanos = nanos(clock);
        if (nanos < 0 || (!rest.isEmpty() && (date == null || nanos > DateTimeParts.DAY))) {
            return null;
        }
        try {
            String zone = clock.group("zone");
            return new DateTimeParts(date, nanos, zone == null ? null : zone(zone.toUpperCase(Locale.ROOT)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static String withColons(String cell) {
        Matcher compact = COMPACT.matcher(cell);
        if (compact.lookingAt()) {
            return compact.replaceFirst(compact.group(4) == null ? "$1 $2:$3" : "$1 $2:$3:$4");
        }
        Matcher other = OTHER_CLOCK.matcher(cell);
        return other.lookingAt() ? other.replaceFirst(other.group(3) == null ? "$1 $2:$4:$5" : "$1 $2:$3") : cell;
    }

    /** Negative if no clock shows this. */
    private static long nanos(Matcher clock) {
        int hour = Integer.parseInt(clock.group("hour"));
        int minute = Integer.parseInt(clock.group("minute"));
        String seconds = clock.group("second");
        int second = seconds == null ? 0 : Integer.parseInt(seconds);
        String half = clock.group("half");
        if (minute > 59 || second > 59 || (half != null && hour > 12)) {
            return -1;
        }
        if (half != null) {
            hour = hour % 12 + (half.equalsIgnoreCase("P") ? 12 : 0);
        }
        String fraction = clock.group("fraction");
        return (hour * 3600L + minute * 60L + second) * DateTimeParts.SECOND
                + (fraction == null
                        ? 0
                        : Time.parse("." + fraction, Time.Notation.SECONDS).nanos());
    }

    private static ZoneId zone(String name) {
        Integer hours = ZONES.get(name);
        if (hours != null) {
            return ZoneOffset.ofHours(hours);
        }
        String offset = name.startsWith("UTC") || name.startsWith("GMT") ? name.substring(3) : name;
        boolean shortHour = offset.indexOf(':') == 2;
        return ZoneOffset.of(
                shortHour ? offset.charAt(0) + "0" + offset.substring(1) : offset.isEmpty() ? "Z" : offset);
    }

    /** Null for anything but ISO-8601, and for its 24:00, which is read as a custom. */
    public static @Nullable DateTimeParts iso(String cell) {
        try {
            IsoTime iso = cell.length() > MAX_LENGTH ? null : IsoTime.parse(cell);
            return iso == null ? null : new DateTimeParts(iso.date(), iso.clock(), iso.offset());
        } catch (DateTimeException e) {
            return null;
        }
    }
}

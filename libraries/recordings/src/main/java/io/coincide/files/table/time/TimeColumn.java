package io.coincide.files.table.time;

import io.coincide.files.source.Layout;
import io.coincide.files.table.cell.BadRow;
import io.coincide.files.table.cell.Headings;
import io.coincide.files.table.cell.NumberColumn;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The times of one column: all numbers, all dates, or all times of day. */
public final class TimeColumn {
    /** Day 0 of a spreadsheet, for the dates after February 1900. */
    private static final LocalDate SPREADSHEET_ZERO = LocalDate.of(1899, 12, 30);

    private static final List<String> KEYWORDS =
            List.of("iso", "day-first", "month-first", "year-first", "number", "spreadsheet");
    private static final Pattern SERIAL = Pattern.compile("[2-6]\\d{4}([.,]\\d+)?");
    /** 1 January 2050. A larger number is no day of a recording, unless its heading says so. */
    private static final int LAST_LIKELY_SERIAL = 54_789;

    private static final Pattern RUN_TOGETHER = Pattern.compile("(19|20)\\d{6}(\\d{4}|\\d{6})?");
    private static final Pattern DATE_DIGITS = Pattern.compile("\\d{6}|\\d{8}");

    private enum Kind {
        NUMBER("a number"),
        DATE("a date"),
        CLOCK("a time of day");

        private final String phrase;

        Kind(String phrase) {
            this.phrase = phrase;
        }
    }

    private final Layout layout;
    private final NumberColumn numbers;
    private final DateColumn dates = new DateColumn();
    private final @Nullable TimePattern pattern;
    private final boolean spreadsheet;
    private final String name;
    private boolean neverNumbers;

    private @Nullable Kind kind;
    private long earlyYearLine;
    private long lateYearLine;
    private LocalTimes clock = new LocalTimes();

    /**
     * Chooses how to read the column.
     *
     * @param name its heading
     * @param head its first cells
     * @param line of the first
     */
    public TimeColumn(Layout layout, NumberColumn numbers, String name, List<String> head, long line) {
        this.layout = layout;
        this.numbers = numbers;
        this.name = name;
        String keyword = keyword(layout);
        TimePattern given = pattern(layout);
        // One pattern serves both files of a pair, and the other may be in ISO-8601.
        boolean iso = given != null
                && !head.isEmpty()
                && given.read(head.get(0)) == null
                && DateTimeSyntax.iso(head.get(0)) != null;
        pattern = iso ? null : given;
        spreadsheet = keyword.equals("spreadsheet");
        for (DateColumn.Order order : DateColumn.Order.values()) {
            if (keyword.equals(order.toString())) {
                dates.order().settle(order, "--time-format " + order);
            }
        }
        if (given == null && !spreadsheet && !keyword.equals("number")) {
            judgeNumbersThatMayBeDates(name, head, line);
        }
    }

    private static String keyword(Layout layout) {
        String format = layout.timeFormat();
        return format == null ? "iso" : format.strip().toLowerCase(Locale.ROOT);
    }

    /** The user's pattern, or null if they gave none. */
    public static @Nullable TimePattern pattern(Layout layout) {
        String format = layout.timeFormat();
        return format == null || KEYWORDS.contains(keyword(layout)) ? null : new TimePattern(format.strip());
    }

    private void judgeNumbersThatMayBeDates(String name, List<String> head, long line) {
        if (head.isEmpty() || layout.fields().unit() != Time.Notation.SECONDS) {
            return;
        }
        // With its time of day, such a number is too large for seconds.
        neverNumbers = (Headings.isDate(name) || head.get(0).length() > 8)
                && head.stream()
                        .allMatch(cell -> RUN_TOGETHER.matcher(cell).matches() && mayBeDate(cell.substring(0, 8)));
        if (!neverNumbers && Headings.isDate(name) && head.stream().allMatch(DATE_DIGITS.asMatchPredicate())) {
            throw new BadRow(
                    line,
                    "the time " + Text.quote(head.get(0)) + " may be a date without separators, or seconds; give"
                            + " --time-format with its pattern, such as ddMMyyyy or yyMMdd, or --time-format number");
        }
        // Hours and minutes as fractions of a day have endless decimals.
        boolean days = Headings.isDate(name) || head.stream().anyMatch(cell -> cell.length() > "45000.123456".length());
        if (days && head.stream().allMatch(cell -> maySpellDay(cell, name))) {
            throw new BadRow(
                    line,
                    "the time " + Text.quote(head.get(0)) + " may be a spreadsheet's count of days, or seconds; give"
                            + " --time-format spreadsheet or --time-format number");
        }
    }

    private static boolean maySpellDay(String cell, String name) {
        return SERIAL.matcher(cell).matches()
                && (Headings.isDate(name) || Integer.parseInt(cell.substring(0, 5)) <= LAST_LIKELY_SERIAL);
    }

    /** Whether a number spells a date, as 20240131 does. */
    private static boolean mayBeDate(String number) {
        return number.length() == 8
                && RUN_TOGETHER.matcher(number).matches()
                && new DateColumn().read(number, 0) != null;
    }

    public NumberColumn numbers() {
        return numbers;
    }

    public DateColumn dates() {
        return dates;
    }

    /** Forgets the rows of the pass before, and keeps the conventions that they proved. */
    public void rewind() {
        clock = new LocalTimes();
        earlyYearLine = 0;
        lateYearLine = 0;
        dates.rewind();
    }

    public Time read(String cell, long line) {
        try {
            String plain = pattern != null || neverNumbers || cell.indexOf(':') >= 0 ? null : numbers.plain(cell, line);
            if (plain != null && !spreadsheet) {
                expect(Kind.NUMBER, cell, line);
                return Time.parse(plain, layout.fields().unit());
            }
            DateTimeParts stamp = plain == null ? stamp(cell, line) : serial(plain);
            LocalDate date = stamp.date();
            expect(date == null ? Kind.CLOCK : Kind.DATE, cell, line);
            if (date == null) {
                int offset = stamp.zone() instanceof ZoneOffset zone ? zone.getTotalSeconds() : 0;
                return new Time(stamp.clock() - offset * DateTimeParts.SECOND, Time.Notation.SECONDS, 0);
            }
            // Programs disagree on the century of the two-digit years 30 to 68.
            earlyYearLine = date.getYear() <= 1968 ? line : earlyYearLine;
            lateYearLine = date.getYear() >= 2030 ? line : lateYearLine;
            return clock.place(date, stamp.clock(), stamp.zone() == null ? layout.zone() : stamp.zone(), line);
        } catch (IllegalArgumentException e) {
            throw new BadRow(line, Text.printable(String.valueOf(e.getMessage())));
        }
    }

    private DateTimeParts stamp(String cell, long line) {
        DateTimeParts stamp = pattern == null ? DateTimeSyntax.read(cell, line, dates) : pattern.read(cell);
        if (stamp != null) {
            return stamp;
        }
        String problem = pattern == null
                ? " is not a time; correct or remove the row, describe the times with --time-format, or choose another"
                        + " column with --time-field"
                : " does not fit --time-format " + Text.quote(String.valueOf(layout.timeFormat()))
                        + "; in a pattern, MM is the month, mm the minute and HH the hour of the day";
        throw new BadRow(line, Text.quote(cell) + problem);
    }

    /** Spreadsheets keep times to the millisecond; further digits are the noise of their doubles. */
    private static DateTimeParts serial(String plain) {
        BigDecimal days = new BigDecimal(plain);
        if (days.compareTo(BigDecimal.valueOf(61)) < 0 || days.compareTo(BigDecimal.valueOf(130_000)) > 0) {
            throw new IllegalArgumentException(Text.quote(plain) + " is no spreadsheet date; check --time-format");
        }
        long millis = days.remainder(BigDecimal.ONE)
                .multiply(BigDecimal.valueOf(86_400_000))
                .setScale(0, RoundingMode.HALF_EVEN)
                .longValue();
        return new DateTimeParts(
                SPREADSHEET_ZERO.plusDays(days.longValue()),
                millis == 0 ? DateTimeParts.NO_CLOCK : millis * 1_000_000,
                null);
    }

    private void expect(Kind found, String cell, long line) {
        if (kind != null && kind != found) {
            throw new BadRow(
                    line,
                    "the time " + Text.quote(cell) + " is " + found.phrase + " where the first is " + kind.phrase
                            + "; write the whole column one way");
        }
        kind = found;
    }

    /**
     * Judges what only a whole pass shows.
     *
     * @param disorder the first line at which the rows are neither oldest first nor newest first, or 0
     */
    public void review(long disorder, List<String> notes) {
        if (kind == Kind.CLOCK) {
            if (disorder > 0) {
                throw new BadRow(
                        disorder, "the times of day are out of order, and may run past midnight; add their dates");
            }
            notes.add("its times have no date, and are read as seconds since midnight, hours first");
        }
        if (clock.repeatedLine() > 0) {
            String twice = "occurs twice in " + layout.zone() + ", where clocks went back";
            if (disorder > 0) {
                throw new BadRow(
                        clock.repeatedLine(),
                        "this time " + twice + ", and the order of the rows does not tell which is meant; write the"
                                + " times with their offsets, or give a fixed --zone such as +01:00");
            }
            notes.add("the time on line " + clock.repeatedLine() + " " + twice + "; the order of the rows decided");
        }
        if (dates.shortYears() || (pattern != null && pattern.shortYears())) {
            reviewCentury(notes);
        }
    }

    /** Says where numbers that are read as seconds may well be something else. */
    public void remarkOn(Time first, List<String> notes) {
        if (first.notation() != Time.Notation.SECONDS || keyword(layout).equals("number")) {
            return;
        }
        String column = "column " + Text.quote(name) + " is read as seconds";
        if (mayBeDate(first.toString())) {
            notes.add(
                    "times such as " + first + " are read as seconds; if they are dates, give --time-format yyyyMMdd");
        } else if (Headings.smallUnit(name) != null || Headings.isTimeTag(name)) {
            notes.add(column + "; if that is wrong, give --time-unit");
        } else if (Headings.hasLargeUnit(name)) {
            notes.add(column + ", so --rate and --bin take one of its units for a second");
        }
    }

    /** How the times were understood, as a phrase. */
    public String description() {
        if (kind == Kind.DATE) {
            DateColumn.Order order = dates.order().settled();
            return "dates" + (order == null ? "" : ", " + order) + ", in "
                    + (layout.zone() == null ? "UTC" : layout.zone()) + " unless they name a zone";
        }
        return kind == Kind.CLOCK ? "times of day" : Words.of(layout.fields().unit());
    }

    private void reviewCentury(List<String> notes) {
        if (earlyYearLine > 0 && lateYearLine > 0) {
            throw new BadRow(
                    lateYearLine,
                    "two-digit years lie on both sides of 50, so their century is unclear; write all four digits");
        }
        if (earlyYearLine > 0 || lateYearLine > 0) {
            notes.add("two-digit years are read as " + DateColumn.FIRST_YEAR + " to " + (DateColumn.FIRST_YEAR + 99));
        }
    }
}

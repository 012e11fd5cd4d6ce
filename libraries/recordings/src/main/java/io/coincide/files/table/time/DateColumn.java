package io.coincide.files.table.time;

import io.coincide.files.table.cell.Cells;
import io.coincide.files.table.cell.Convention;
import io.coincide.model.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The calendar dates of one column, whose order of day, month and year is learned from all of them. */
public final class DateColumn {
    /** Two-digit years run from this one for a century. */
    static final int FIRST_YEAR = 1950;

    private static final Pattern TOKEN = Pattern.compile("\\G[\\s,./:_'年月日-]*+(\\d++|[\\p{L}&&[^年月日]]++|$)");
    private static final Pattern YEAR_MONTH = Pattern.compile("\\d{4}[-/]\\d\\d?");
    private static final Pattern MONTH_YEAR = Pattern.compile("\\d\\d?/\\d{4}");
    private static final Pattern ORDINAL = Pattern.compile("\\d{4}-\\d{3}T?");

    /** The order of a date's numbers. */
    public enum Order {
        DAY_FIRST,
        MONTH_FIRST,
        YEAR_FIRST;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Loaded on first need, since the JDK's locale data takes a while. */
    private static final class Words {
        /** The month that a word names, or 0 for a word that adds nothing to a date. */
        static final Map<String, Integer> MONTHS = load();

        private static Map<String, Integer> load() {
            Map<String, Integer> words = new HashMap<>(Map.of("sept", 9, "mrz", 3));
            List.of("st", "nd", "rd", "th", "of", "at", "de").forEach(word -> words.put(word, 0));
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                Locale locale = Locale.forLanguageTag(language);
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                    for (Month month : Month.values()) {
                        words.put(key(month.getDisplayName(style, locale)), month.getValue());
                    }
                    for (DayOfWeek day : DayOfWeek.values()) {
                        words.putIfAbsent(key(day.getDisplayName(style, locale)), 0);
                    }
                }
            }
            return Map.copyOf(words);
        }

        static String key(String word) {
            return word.toLowerCase(Locale.ROOT).replace(".", "");
        }
    }

    private final Convention<Order> order = new Convention<>(Order.class);
    private final BitSet leading = new BitSet();
    private final BitSet trailing = new BitSet();
    private String previous = "";
    private @Nullable LocalDate previousDate;
    private boolean shortYears;

    public Convention<Order> order() {
        return order;
    }

    /** Whether any year had two digits. */
    boolean shortYears() {
        return shortYears;
    }

    /** Forgets the date last read, which may have been a guess. */
    void rewind() {
        previous = "";
        previousDate = null;
    }

    /** Null if the text is no date. */
    @Nullable
    LocalDate read(String text, long line) {
        if (!text.equals(previous)) {
            previousDate = parse(text, line);
            previous = text;
        }
        return previousDate;
    }

    private @Nullable LocalDate parse(String text, long line) {
        List<String> numbers = new ArrayList<>(3);
        int month = 0;
        Matcher token = TOKEN.matcher(text);
        for (int end = 0; end < text.length(); end = token.end()) {
            if (!token.find()) {
                return null;
            }
            String part = token.group(1);
            if (!part.isEmpty() && Cells.isDigit(part.charAt(0))) {
                numbers.add(part);
            } else if (!part.isEmpty() && !part.equalsIgnoreCase("T")) {
                int named = Words.MONTHS.getOrDefault(Words.key(part), -1);
                if (named < 0 || (named > 0 && month > 0)) {
                    return null;
                }
                month += named;
            }
        }
        if (numbers.isEmpty()) {
            return null;
        }
        return month > 0 ? withMonthName(Integer.toString(month), numbers) : withNumbers(text, line, numbers);
    }

    private @Nullable LocalDate withMonthName(String month, List<String> numbers) {
        String first = numbers.get(0);
        if (numbers.size() != 2) {
            return numbers.size() == 1 && first.length() == 4 ? date(first, month, "1") : null;
        }
        String last = numbers.get(1);
        boolean yearFirst = first.length() == 4 || (last.length() != 4 && order.isOnly(Order.YEAR_FIRST));
        shortYears |= first.length() != 4 && last.length() != 4;
        return yearFirst ? date(first, month, last) : date(last, month, first);
    }

    private @Nullable LocalDate withNumbers(String text, long line, List<String> numbers) {
        String a = numbers.get(0);
        if (numbers.size() == 1 && a.length() == 8) {
            return date(a.substring(0, 4), a.substring(4, 6), a.substring(6));
        }
        if (ORDINAL.matcher(text).matches()) {
            Year year = Year.of(Integer.parseInt(a));
            int day = Integer.parseInt(numbers.get(1));
            return day >= 1 && day <= year.length() ? year.atDay(day) : null;
        }
        if (MONTH_YEAR.matcher(text).matches()) {
            return date(numbers.get(1), a, "1");
        }
        if (numbers.size() != 3) {
            return YEAR_MONTH.matcher(text).matches() ? date(a, numbers.get(1), "1") : null;
        }
        String b = numbers.get(1);
        String c = numbers.get(2);
        if (a.length() == 4) {
            return date(a, b, c);
        }
        LocalDate date = order.read(text, line, reading -> switch (reading) {
            case DAY_FIRST -> date(c, b, a);
            case MONTH_FIRST -> date(c, a, b);
            case YEAR_FIRST -> date(a, b, c);
        });
        if (date != null) {
            shortYears |= c.length() != 4;
            leading.set(Integer.parseInt(a));
            trailing.set(Integer.parseInt(c));
        }
        return date;
    }

    private static @Nullable LocalDate date(String year, String month, String day) {
        if ((year.length() != 2 && year.length() != 4) || month.length() > 2 || day.length() > 2) {
            return null;
        }
        int number = Integer.parseInt(year);
        int full = year.length() == 4 ? number : FIRST_YEAR + Math.floorMod(number - FIRST_YEAR, 100);
        return date(full, Integer.parseInt(month), Integer.parseInt(day));
    }

    /** Null if there is no such day. */
    static @Nullable LocalDate date(int year, int month, int day) {
        boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
        return exists ? LocalDate.of(year, month, day) : null;
    }

    /**
     * Nearly any 30/04/21 can also be read with the year first, which few files mean. That reading stays in the running
     * only if the last number varies more than the first, as days do and years do not.
     */
    public void weighYearFirst(List<String> notes) {
        if (order.inDoubt() && order.allows(Order.YEAR_FIRST) && leading.cardinality() >= trailing.cardinality()) {
            order.ruleOut(Order.YEAR_FIRST);
            if (leading.cardinality() == trailing.cardinality() && !order.inDoubt()) {
                notes.add(assumed("with the year last"));
            }
        }
    }

    /** Ends all doubt, or refuses the column. Only with points between its numbers has a date a customary order. */
    public void decide(List<String> notes) {
        if (!order.inDoubt()) {
            return;
        }
        if (order.doubt().contains(".") && order.allows(Order.DAY_FIRST) && !order.allows(Order.YEAR_FIRST)) {
            order.settle(Order.DAY_FIRST, Text.quote(order.doubt()));
            notes.add(assumed("day-first"));
            return;
        }
        throw order.unsettled("can be read as more than one date, and no other row tells which; give "
                + order.remaining().stream()
                        .map(reading -> "--time-format " + reading)
                        .collect(Collectors.joining(" or ")));
    }

    /** The note for an order that the file did not prove. */
    public String assumed(String how) {
        return "dates such as " + Text.quote(order.doubt()) + " are read " + how
                + "; if that is wrong, give --time-format";
    }
}

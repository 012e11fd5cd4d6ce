package io.coincide.files.table.cell;

import io.coincide.model.Time;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column's heading says about it, in any case and in the more common languages. */
public final class Headings {
    private static final Pattern BREAK = Pattern.compile("[^\\p{L}\\p{M}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Set<String> DATE = words("date datum fecha dato tarih ngày дата 日期 日付 날짜");
    private static final Set<String> TIME = words("""
            time times timestamp timestamps timetag datetime epoch
            zeit uhrzeit zeitpunkt zeitstempel temps heure horodatage
            tiempo hora tempo ora tijd tijdstip tid aika czas čas idő zaman waktu время час χρόνος
            时间 時間 时间戳 時刻 日時 시간 시각 زمان وقت זמן समय
            """);

    /** Words that may stand for a time, or for something else: T is also a temperature. */
    private static final Set<String> HINTS = words("t ts gps utc unix sec secs second seconds onset onsets");

    private static final Set<String> UNITS = words("s ms us µs ns ps in stamp tag");

    /** Words for a column that numbers the rows or repeats their time. */
    private static final Set<String> COUNTERS = words("""
            index idx id n no nr number row record event sample seq sequence doy year month day hour minute
            """);

    /** From the year down to the second. MM is a month or a minute. */
    private static final List<Set<String>> DATE_PARTS = List.of(
            words("year yyyy yy yr y jahr année año"),
            words("month mm mo mon m monat mois mes"),
            words("day dd dy d tag jour día"),
            words("hour hh hr h stunde heure hora"),
            words("minute mm min mi mn m minuto"),
            words("second ss sec s sekunde seconde segundo"));

    private static final Pattern SMALL_UNIT =
            Pattern.compile("([muμnp]s(ecs?)?|(milli|micro|nano|pico)(s|secs?|seconds?))");

    private Headings() {}

    private static Set<String> words(String list) {
        return Set.copyOf(split(list));
    }

    private static List<String> split(String name) {
        return BREAK.splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(Headings::key)
                .toList();
    }

    /** The form in which names are compared. */
    public static String key(String name) {
        return Normalizer.normalize(Cells.trim(name), Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    /** Whether the heading says time and nothing else, as "Time (s)" and "gps_time" do. */
    public static boolean isTime(String name) {
        List<String> words = split(name);
        return words.stream().anyMatch(Headings::isTimeWord)
                && words.stream().allMatch(word -> isTimeWord(word) || HINTS.contains(word) || UNITS.contains(word));
    }

    /** Whether the heading may be that of a time, as "spike_time" is and "response_time" is not. */
    public static boolean suggestsTime(String name) {
        return split(name).stream().anyMatch(word -> isTimeWord(word) || HINTS.contains(word));
    }

    private static boolean isTimeWord(String word) {
        return TIME.contains(word) || DATE.contains(word);
    }

    public static boolean isDate(String name) {
        return split(name).stream().anyMatch(word -> DATE.contains(word) || word.equals("datetime"));
    }

    /** Whether it heads the year (part 0), or the month, and so on down to the second (part 5). */
    public static boolean isDatePart(String name, int part) {
        return DATE_PARTS.get(part).contains(key(name));
    }

    public static boolean isTick(String name) {
        return key(name).equals("tick");
    }

    public static boolean isValue(String name) {
        return key(name).equals("value") || key(name).equals("_value");
    }

    public static boolean isKnown(String name) {
        return isTime(name) || isTick(name) || isValue(name);
    }

    /** Whether a word of the heading is one for time, and for nothing else. */
    public static boolean namesTime(String name) {
        return split(name).stream().anyMatch(Headings::isTimeWord);
    }

    /** Whether the heading may be that of a column which only counts, as "RECORD" and "DOY" are. */
    public static boolean suggestsCounter(String name) {
        // A capital N is more likely north, and "sample2" one of several; pandas has its own names for an index.
        boolean value = name.matches("N|.*\\d");
        return name.matches("__index_level_\\d+__|Unnamed: 0")
                || (!value && !split(name).isEmpty() && COUNTERS.containsAll(split(name)));
    }

    /** Digitisers give a time tag in their own unit, and never in seconds. */
    public static boolean isTimeTag(String name) {
        return String.join("", split(name)).equals("timetag");
    }

    /** The unit below the second that a heading names, as "time_ms" does; else null. */
    public static Time.@Nullable Notation smallUnit(String name) {
        return split(name).stream()
                .filter(SMALL_UNIT.asMatchPredicate())
                .findFirst()
                .map(word -> switch (word.startsWith("micro") ? 'u' : word.charAt(0)) {
                    case 'm' -> Time.Notation.MILLISECONDS;
                    case 'n' -> Time.Notation.NANOSECONDS;
                    case 'p' -> Time.Notation.PICOSECONDS;
                    default -> Time.Notation.MICROSECONDS;
                })
                .orElse(null);
    }

    /** Whether it names a unit above the second, as "Time (min)" does. */
    public static boolean hasLargeUnit(String name) {
        return split(name).stream().anyMatch(word -> word.matches("h|(min|minute|hr|hour|day|week|month|year)s?|m?jd"));
    }
}

package io.coincide.model;

import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Spells each {@link Setting} in a message as the Java API has it: {@code maxGap(10)}, {@code missing("zero")}. */
public final class JavaSpelling {
    private static final String NAMES =
            Stream.of(Setting.values()).map(Words::of).collect(Collectors.joining("|"));

    /** A number, a placeholder, or one of the words that settings take. */
    private static final String VALUES =
            "\\d(?:[\\w./-]*\\w)?|[A-Z]{2,}|any|auto|blocks|centered|coincidences|count|diff"
                    + "|min|none|product|quadrature|rank|restart|sum|vote|zero";

    private static final Pattern OPTION =
            Pattern.compile("(?<![\\w'-])--(" + NAMES + ")(?![\\w-])(?: (" + VALUES + ")\\b)?");
    private static final Pattern STARTING_AFRESH = Pattern.compile("'coincide (?:reset|forget [^']*)'");

    private JavaSpelling() {}

    public static String of(String message) {
        return STARTING_AFRESH
                .matcher(OPTION.matcher(message).replaceAll(JavaSpelling::call))
                .replaceAll("a new detector")
                .replace(Setting.SYNC.toString(), "WholeRecording.sync");
    }

    private static String call(MatchResult option) {
        String name = Pattern.compile("-(.)")
                .matcher(option.group(1))
                .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
        String value = option.group(2) == null ? "" : option.group(2);
        return name + "(" + (value.matches("[\\d.e-]*|[A-Z]+") ? value : "\"" + value + "\"") + ")";
    }
}

package io.coincide.api;

import io.coincide.detector.settings.Alignment;
import io.coincide.model.Setting;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refusals in the API's own terms. */
final class Checked {
    /**
     * A setting as {@link Setting#of} spells it. Its value is a number, a placeholder, or one of the words that
     * settings take.
     */
    private static final Pattern SPELLED =
            Pattern.compile("(?<![\\w'-])--([a-z][a-z-]*)(?: (\\d(?:[\\w./-]*\\w)?|[A-Z]{2,}"
                    + "|any|auto|blocks|centered|coincidences|count|diff|min|none"
                    + "|product|quadrature|rank|restart|sum|vote|zero)\\b)?");

    private Checked() {}

    static <T> T get(Supplier<T> work) {
        try {
            return work.get();
        } catch (UsageException e) {
            throw new IllegalArgumentException(forJava(String.valueOf(e.getMessage())), e);
        }
    }

    /** Refuses a filter that would reject every reading which brings no rate of its own. */
    static void filterSuits(Alignment alignment) {
        try {
            alignment.filterChain(0, alignment.rate(0));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(forJava("filter() cannot be used: " + e.getMessage() + "."), e);
        }
    }

    /** The constant that the manual calls by this word. {@code others} are further words that the caller takes. */
    static <E extends Enum<E>> E word(String method, String word, E[] constants, String... others) {
        return Stream.of(constants)
                .filter(constant -> Words.of(constant).equals(word))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(method + "() takes "
                        + String.join(
                                ", ",
                                Stream.concat(Stream.of(constants).map(Words::of), Stream.of(others))
                                        .toList())
                        + ", not " + Text.quote(word) + "."));
    }

    /** A message with its settings spelled as the Java API's methods: {@code maxJump(10)}, {@code missing("zero")}. */
    static String forJava(String message) {
        return SPELLED.matcher(message)
                .replaceAll(match -> {
                    String name = Pattern.compile("-(.)")
                            .matcher(match.group(1))
                            .replaceAll(dash -> dash.group(1).toUpperCase(Locale.ROOT));
                    String value = match.group(2) == null ? "" : match.group(2);
                    return name + "(" + (value.matches("[\\d.e-]*|[A-Z]+") ? value : "\"" + value + "\"") + ")";
                })
                .replace(Setting.RESET.toString(), "a new detector")
                .replace(Setting.SYNC.toString(), "WholeRecording.sync");
    }
}

package io.coincide.api;

import io.coincide.detector.settings.Alignment;
import io.coincide.model.JavaSpelling;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Refusals in the API's own terms. */
final class Checked {
    private Checked() {}

    static <T> T get(Supplier<T> work) {
        try {
            return work.get();
        } catch (UsageException e) {
            throw new IllegalArgumentException(JavaSpelling.of(String.valueOf(e.getMessage())), e);
        }
    }

    /** Refuses a filter that would reject every reading which brings no rate of its own. */
    static void filterSuits(Alignment alignment) {
        try {
            alignment.filterChain(0, alignment.rate(0));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(JavaSpelling.of("filter() cannot be used: " + e.getMessage() + "."), e);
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
}

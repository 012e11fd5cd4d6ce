package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The topic through which a running application is told to forget a key. It has a partition for each task. Which task
 * has a key may be up to the user's producers, so each is asked, and answers in the same topic. A request and its
 * answers share a key of their own, and the values are text:
 *
 * <pre>
 * forget NAME         the request
 * forgot PARTITION    the answer of a task that had the key, committed together with the deletion
 * lacks PARTITION     that of any other
 * </pre>
 */
public final class Commands {
    private static final String FORGET = "forget ";

    private Commands() {}

    public static String topic(String application) {
        return application + "-commands";
    }

    public static byte[] forget(String name) {
        return (FORGET + name).getBytes(UTF_8);
    }

    /** Empty unless this is a request. */
    static Optional<String> nameToForget(byte @Nullable [] value) {
        String text = value == null ? "" : new String(value, UTF_8);
        return text.startsWith(FORGET) ? Optional.of(text.substring(FORGET.length())) : Optional.empty();
    }

    static byte[] answer(boolean forgot, int partition) {
        return ((forgot ? "forgot " : "lacks ") + partition).getBytes(UTF_8);
    }

    /** One task's answer. */
    public record Answer(boolean forgot, int partition) {
        /** Empty unless this is an answer. */
        public static Optional<Answer> of(byte @Nullable [] value) {
            String text = value == null ? "" : new String(value, UTF_8);
            return text.matches("(forgot|lacks) \\d{1,9}")
                    ? Optional.of(new Answer(text.startsWith("forgot"), Integer.parseInt(text.replaceAll("\\D", ""))))
                    : Optional.empty();
        }
    }
}

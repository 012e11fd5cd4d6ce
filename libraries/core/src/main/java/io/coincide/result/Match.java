package io.coincide.result;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which template an event is like. An alert carries it as the last step of its filter, which the released schemas have
 * room for: {@code match:0.63:FROM..TO}, or {@code self-match-no-evidence:1.0:FROM..TO}.
 *
 * @param template the span that it was cut from, as {@code FROM..TO}
 * @param correlation the mean over the streams that matched this template best
 * @param itself whether the event is the very one that the template was cut from, and so no evidence of anything
 */
public record Match(String template, double correlation, boolean itself) {
    private static final String OTHER = "match";
    private static final String ITSELF = "self-match-no-evidence";
    private static final Pattern STEP = Pattern.compile(",(" + OTHER + "|" + ITSELF + "):(-?\\d\\.\\d+):([^,;=]+)$");

    /** The match with which an alert's filter ends, if any. */
    static @Nullable Match in(String filter) {
        Matcher step = STEP.matcher(filter);
        return step.find()
                ? new Match(
                        step.group(3),
                        Double.parseDouble(step.group(2)),
                        step.group(1).equals(ITSELF))
                : null;
    }

    /** An alert's filter with this match at its end. */
    public String after(String filter) {
        return filter + "," + (itself ? ITSELF : OTHER) + ":" + correlation + ":" + template;
    }
}

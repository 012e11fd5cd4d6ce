package io.coincide.detector;

import java.time.Duration;
import java.util.function.IntToLongFunction;

/**
 * For how long each stream has sent nothing, as whoever has a clock reports it.
 *
 * @param millis by the stream's number
 * @param limit after which a stream counts as silent
 */
public record Silence(IntToLongFunction millis, Duration limit) {
    /** For a recording, where no time passes. */
    public static final Silence NONE = new Silence(stream -> 0, Duration.ofSeconds(1));

    boolean exceeded(int stream) {
        return millis.applyAsLong(stream) >= limit.toMillis();
    }

    String describe(int stream) {
        long seconds = Math.round((double) millis.applyAsLong(stream) / 1000);
        if (seconds < 120) {
            return seconds + " s";
        }
        return seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h";
    }
}

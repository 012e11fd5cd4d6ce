package io.coincide.detector;

import io.coincide.model.Side;
import java.time.Duration;

/**
 * For how long each side has sent nothing, as whoever has a clock reports it.
 *
 * @param limit the silence after which a pair counts as waiting
 */
public record Silence(Duration x, Duration y, Duration limit) {
    /** For a recording, where no time passes. */
    public static final Silence NONE = new Silence(Duration.ZERO, Duration.ZERO, Duration.ofSeconds(1));

    boolean exceeded(Side side) {
        return of(side).compareTo(limit) >= 0;
    }

    String describe(Side side) {
        long seconds = Math.round((double) of(side).toMillis() / 1000);
        if (seconds < 120) {
            return seconds + " s";
        }
        return seconds < 7200 ? seconds / 60 + " min" : seconds / 3600 + " h";
    }

    private Duration of(Side side) {
        return side == Side.X ? x : y;
    }
}

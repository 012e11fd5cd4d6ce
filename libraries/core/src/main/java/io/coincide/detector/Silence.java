package io.coincide.detector;

import io.coincide.result.Status.Cause;
import java.time.Duration;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What only the wall clock can tell of each stream, in milliseconds, as whoever has one reports it.
 *
 * @param millis since its last record
 * @param unused since its last record that was of use; negative if that is not known
 * @param delay by which its data is certain to trail the others'; negative if it is far ahead of theirs
 * @param limit after which a stream counts as silent, and a delay is worth reporting
 */
public record Silence(IntToLongFunction millis, IntToLongFunction unused, IntToLongFunction delay, Duration limit) {
    /** For a recording, where no time passes. */
    public static final Silence NONE = new Silence(stream -> 0, Duration.ofSeconds(1));

    /** For a caller that knows only when each stream was last heard. */
    public Silence(IntToLongFunction millis, Duration limit) {
        this(millis, stream -> -1, stream -> 0, limit);
    }

    boolean exceeded(int stream) {
        return millis.applyAsLong(stream) >= limit.toMillis();
    }

    /** Why a stream is to be given up, where this lists only those that are. */
    @Nullable
    Cause fault(int stream) {
        long trails = delay.applyAsLong(stream);
        return trails < 0 ? Cause.AHEAD : exceeded(stream) ? Cause.SILENT : trails > 0 ? Cause.BEHIND : null;
    }
}

package io.coincide.streams.spec;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the wall clock decides.
 *
 * @param silence after which a stream is reported as silent
 * @param givesUp whether a network then goes on without that stream
 * @param maxDelay by which a stream may trail a quorum before that goes on without it, too; null for any
 * @param statusEvery the longest time between two statuses of a network
 * @param retireAfter the silence after which a key is forgotten; null for never
 */
public record Timing(
        Duration silence,
        boolean givesUp,
        @Nullable Duration maxDelay,
        Duration statusEvery,
        @Nullable Duration retireAfter) {
    public static final Duration DEFAULT_MAX_DELAY = Duration.ofMinutes(5);

    public Timing(Duration silence, boolean givesUp, Duration statusEvery, @Nullable Duration retireAfter) {
        this(silence, givesUp, DEFAULT_MAX_DELAY, statusEvery, retireAfter);
    }

    /** The time in which a network's status can change, or has to be repeated, without any input. */
    public long shortestMillis() {
        return Math.min(silence.toMillis(), statusEvery.toMillis());
    }

    /** For how long Kafka must have answered before a silence can have consequences. */
    public Duration listening() {
        return retireAfter != null && retireAfter.compareTo(silence) < 0 ? retireAfter : silence;
    }
}

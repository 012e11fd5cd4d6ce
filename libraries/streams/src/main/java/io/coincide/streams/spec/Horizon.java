package io.coincide.streams.spec;

/**
 * The span of wall-clock time, in milliseconds, in which a silence is certain. Kafka was there to be written to from
 * {@code since} on, and all the input that it held at {@code through} has been processed, by whichever instance. A
 * record that has not been seen may thus be in a backlog, but only if it was sent after {@code through}.
 */
public record Horizon(long since, long through) {
    /** Nothing is certain. */
    public static final Horizon NONE = new Horizon(0, 0);

    /** For how long a source that was last heard at this time is known to have been silent; 0 or less if not at all. */
    public long silenceAfter(long heard) {
        return through - Math.max(since, heard);
    }
}

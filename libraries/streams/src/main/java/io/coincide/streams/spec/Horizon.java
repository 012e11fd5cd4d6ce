package io.coincide.streams.spec;

import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The span of wall-clock time, in milliseconds, in which a silence is certain. Kafka was there to be written to from
 * {@code since} on, and all the input that it held at {@code through} has been processed, by whichever instance. A
 * record that has not been seen may thus be in a backlog, but only if it was sent after {@code through}.
 *
 * @param except the input partitions of which this does not hold
 */
public record Horizon(long since, long through, List<Blockage> except) {
    /** Nothing is certain. */
    public static final Horizon NONE = new Horizon(0, 0);

    /**
     * An input partition in which an open transaction has hidden records.
     *
     * @param onlyStream the one stream that its topic is for; null if any may come there
     * @param lasts false once the transaction has ended, while those records are being read
     */
    public record Blockage(TopicPartition place, @Nullable String onlyStream, boolean lasts) {}

    public Horizon(long since, long through) {
        this(since, through, List.of());
    }

    /** For how long a source that was last heard at this time is known to have been silent; 0 or less if not at all. */
    public long silenceAfter(long heard) {
        return through - Math.max(since, heard);
    }
}

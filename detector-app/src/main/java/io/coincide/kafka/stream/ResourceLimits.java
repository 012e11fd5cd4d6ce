package io.coincide.kafka.stream;

import java.time.Duration;

/**
 * What the topology may use.
 *
 * @param bytes of heap, for the detectors of one thread
 * @param work the scoring that one thread does between two commits, well within the transaction timeout
 * @param pairs in one partition
 */
public record ResourceLimits(long bytes, Duration work, int pairs) {
    private static final int PAIRS = 100_000;

    /** Half of the heap goes to the detectors; the rest is for Kafka's buffers, the page and the collector. */
    public static ResourceLimits forThreads(int threads) {
        return new ResourceLimits(Runtime.getRuntime().maxMemory() / 2 / threads, Duration.ofSeconds(1), PAIRS);
    }
}

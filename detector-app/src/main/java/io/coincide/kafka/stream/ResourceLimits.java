package io.coincide.kafka.stream;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * What the topology may use.
 *
 * @param bytes of heap, for the detectors of one thread
 * @param work the scoring that one thread does between two commits, well within the transaction timeout
 * @param networks in one partition
 * @param nanos the clock that times the work
 */
public record ResourceLimits(long bytes, Duration work, int networks, LongSupplier nanos) {
    private static final int NETWORKS = 100_000;

    /** Half of the heap goes to the detectors; the rest is for Kafka's buffers, the page and the collector. */
    public static ResourceLimits forThreads(int threads) {
        return new ResourceLimits(
                Runtime.getRuntime().maxMemory() / 2 / threads, Duration.ofSeconds(1), NETWORKS, System::nanoTime);
    }
}

package io.coincide.streams.spec;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * What a processor may use.
 *
 * @param bytes of heap, for the detectors of one thread
 * @param work the scoring that one thread does between two commits, well within the transaction timeout
 * @param networks in one partition
 * @param nanos the clock that times the work
 */
public record ResourceLimits(long bytes, Duration work, int networks, LongSupplier nanos) {
    private static final int NETWORKS = 100_000;

    public static ResourceLimits of(long bytes) {
        return new ResourceLimits(bytes, Duration.ofSeconds(1), NETWORKS, System::nanoTime);
    }
}

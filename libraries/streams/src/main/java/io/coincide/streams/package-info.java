/**
 * The detector as a step in a Kafka Streams topology. Start at {@link io.coincide.streams.Detections} for two streams,
 * or at {@link io.coincide.streams.DetectorSupplier}. This package is part of the supported API, and those below it
 * are not.
 */
package io.coincide.streams;

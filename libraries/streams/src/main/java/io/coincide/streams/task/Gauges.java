package io.coincide.streams.task;

import io.coincide.detector.Detector;
import io.coincide.result.Status;

/** Follows one network for the metrics, while it is in this task. */
public interface Gauges {
    Gauges NONE = new Gauges() {};

    default void scored(long ticks) {}

    /** The heap that its detector takes has changed by so much. */
    default void grew(long bytes) {}

    default void saved(Detector detector) {}

    default void reported(Status status) {}

    /** The network leaves this task. */
    default void close() {}
}

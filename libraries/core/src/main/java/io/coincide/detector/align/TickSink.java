package io.coincide.detector.align;

import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/** Takes the joined sequence. The arrays are the caller's, with a value for each stream: NaN if it is absent. */
public interface TickSink {
    void tick(long tick, @Nullable Time time, double[] values);

    /**
     * Is offered a run of ticks that are filled with zeros, and returns how many of them it has taken at once. If
     * none, the first comes through {@link #tick}.
     */
    default long skip(long ticks, double[] values) {
        return 0;
    }

    /** A stream's {@code final} came after the last tick. More may follow all the same. */
    default void closed() {}

    /** The data has ended. Whatever follows is another recording. */
    default void ended() {}

    /** What follows does not belong in one window with what came before. It may even have the same ticks. */
    default void restart(boolean ticksRepeat) {}
}

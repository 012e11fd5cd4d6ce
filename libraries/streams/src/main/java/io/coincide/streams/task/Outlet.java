package io.coincide.streams.task;

import io.coincide.detector.settings.Settings;
import io.coincide.model.Listener;
import io.coincide.result.Status;
import io.coincide.streams.spec.NetworkSpec;
import java.util.List;
import org.apache.kafka.common.TopicPartition;

/**
 * Takes what the detectors of one task find. It is called while a record is processed or from a punctuator, and never
 * during a commit, so it may forward to any processor.
 */
public interface Outlet {
    Listener listener(byte[] key, NetworkSpec network);

    /** A network is {@code behind} while ticks that could be scored are still queued. */
    void status(byte[] key, Status status, boolean behind, Settings settings);

    /** In place of {@link #status}, while an open transaction may hide the network's records in these partitions. */
    default void heldUp(byte[] key, Status status, boolean behind, Settings settings, List<TopicPartition> places) {
        status(key, status, behind, settings);
    }

    /** A network is gone, and will have no further status. */
    default void ended(byte[] key) {}

    /** A network is about to be erased, because it has been silent for too long. */
    default void retired(byte[] key) {}

    /** The store has a network that is no longer named. */
    default void dormant(byte[] key) {}

    /** The wall clock has moved on, and the networks have been looked at. */
    default void swept(long now) {}

    /** For a network that has come into this task. */
    default Gauges gauges(NetworkSpec network) {
        return Gauges.NONE;
    }
}

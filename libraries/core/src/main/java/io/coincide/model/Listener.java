package io.coincide.model;

import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.schemas.Sync;
import org.apache.avro.specific.SpecificRecord;

/** Receives what a detector finds, on the thread that drives it. The records are the listener's to keep. */
public interface Listener {
    default void score(Score score) {}

    default void alert(Alert alert) {}

    default void sync(Sync sync) {}

    default void score(NetworkScore score) {}

    default void alert(NetworkAlert alert) {}

    /** Hands a score, an alert or a test of synchronicity to its method, and passes over any other record. */
    default void publish(SpecificRecord record) {
        if (record instanceof Score score) {
            score(score);
        } else if (record instanceof NetworkScore score) {
            score(score);
        } else if (record instanceof Alert alert) {
            alert(alert);
        } else if (record instanceof NetworkAlert alert) {
            alert(alert);
        } else if (record instanceof Sync sync) {
            sync(sync);
        }
    }

    /**
     * A record, or part of a block, was not used.
     *
     * @param receipt the bytes that were handed in with that record, perhaps before a restart
     */
    default void rejected(int stream, Rejection reason, String detail, byte[] receipt) {}

    /** Something has happened that the operator should hear of once, such as a stream that got stuck. */
    default void notice(String sentence) {}
}

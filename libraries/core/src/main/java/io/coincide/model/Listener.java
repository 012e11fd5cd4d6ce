package io.coincide.model;

import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Sync;

/**
 * Receives what a detector finds. Scores, alerts and tests come on the thread that drives the detector. While it runs
 * whole recordings, rejections and notices may come on several other threads at once.
 */
public interface Listener {
    default void score(Score score) {}

    default void alert(Alert alert) {}

    default void sync(Sync sync) {}

    /**
     * A record, or part of a block, was not used.
     *
     * @param receipt the bytes that were handed in with that record, perhaps before a restart
     */
    default void rejected(int stream, Rejection reason, String detail, byte[] receipt) {}

    /** Something has happened that the operator should hear of once, such as a stream that got stuck. */
    default void notice(String sentence) {}

    /** A status's message with the settings named as this listener's users know them. */
    default String spell(String message) {
        return message;
    }
}

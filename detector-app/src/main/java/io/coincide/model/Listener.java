package io.coincide.model;

import io.coincide.schemas.Alert;
import io.coincide.schemas.Score;
import io.coincide.schemas.Sync;

/** Receives what a detector finds, on the thread that drives it. The records are the listener's to keep. */
public interface Listener {
    default void score(Score score) {}

    default void alert(Alert alert) {}

    default void sync(Sync sync) {}

    /**
     * A record, or part of a block, was not used.
     *
     * @param receipt the bytes that were handed in with that record, perhaps before a restart
     */
    default void rejected(Side side, Rejection reason, String detail, byte[] receipt) {}
}

package io.coincide.streams.task;

import org.jspecify.annotations.Nullable;

/**
 * After an exception a detector may be halfway through a tick. Streams would still flush it, and after some timeouts
 * hand it the same record again, so all later calls fail until the task is closed.
 */
final class FaultGuard {
    private @Nullable RuntimeException fault;

    void run(Runnable action) {
        requireNoFault();
        try {
            action.run();
        } catch (RuntimeException e) {
            throw record(e);
        }
    }

    void requireNoFault() {
        if (fault != null) {
            throw new IllegalStateException("the task must be started again from its store", fault);
        }
    }

    RuntimeException record(RuntimeException thrown) {
        fault = thrown;
        return thrown;
    }
}

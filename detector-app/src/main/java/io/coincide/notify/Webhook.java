package io.coincide.notify;

import io.coincide.model.RetryPolicy;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Delivers notices, one at a time and in order. */
public final class Webhook {
    private final Destination destination;
    private final @Nullable DeadLetters deadLetters;
    private final InstantSource clock;

    public Webhook(Destination destination, @Nullable DeadLetters deadLetters, InstantSource clock) {
        this.destination = destination;
        this.deadLetters = deadLetters;
        this.clock = clock;
    }

    Destination destination() {
        return destination;
    }

    /**
     * Returns once the receiver has answered with a status of 2xx, or the notice is among the dead letters. Without
     * those even a 4xx is tried again without end: a wrong token or route can be mended, and a skipped alert cannot.
     *
     * @throws CancellationException if the program is to stop first
     */
    void deliver(Notice notice, RetryPolicy retries) {
        int told = -1;
        int throttled = 0;
        for (int failures = 1; ; failures++) {
            Attempt attempt = destination.post(notice, clock.instant(), retries);
            if (attempt.isTaken()) {
                if (failures > 1) {
                    retries.note("The webhook answers again.");
                }
                return;
            }
            if (deadLetters != null && attempt.isRefusal()) {
                deadLetters.keep(notice, attempt.status(), attempt.answer(), clock.instant());
                retries.note("Warning: the webhook at " + destination + " refused " + notice.label() + " ("
                        + attempt.trouble() + "). It is kept in " + deadLetters + ".");
                return;
            }
            if (attempt.status() != told) {
                retries.note("Waiting for the webhook at " + destination + " (" + attempt.trouble() + ") to take "
                        + notice.label() + "."
                        + (attempt.isRefusal() ? " With --dead-letters, watch would go on." : ""));
            }
            told = attempt.status();
            Duration asked = attempt.retryAfter();
            boolean rests = attempt.isThrottled() && asked.isZero();
            retries.backOff(failures, rests ? destination.format.rest(++throttled) : asked);
        }
    }
}

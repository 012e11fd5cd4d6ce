package io.coincide.notify;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How one post went.
 *
 * @param status 0 where there was no answer, and {@code answer} then says why
 * @param retryAfter what the receiver asked for, or zero
 * @param date the time by the receiver's clock, if it gave it
 */
record Attempt(
        int status,
        String answer,
        Duration retryAfter,
        @Nullable Instant date) {
    private static final int TIMED_OUT = 408;
    private static final int TOO_MANY = 429;

    boolean isTaken() {
        return status / 100 == 2;
    }

    boolean isThrottled() {
        return status == TOO_MANY;
    }

    boolean isRefusal() {
        return status / 100 == 4 && status != TIMED_OUT && !isThrottled();
    }

    String trouble() {
        return status == 0 ? answer : "HTTP " + status + (answer.isEmpty() ? "" : ": " + answer);
    }
}

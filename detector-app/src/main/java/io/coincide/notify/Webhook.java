package io.coincide.notify;

import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import java.io.IOException;
import java.time.Duration;
import java.time.InstantSource;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Delivers notices to a receiver, one at a time and in order. */
public final class Webhook {
    private static final int TIMED_OUT = 408;
    private static final int TOO_MANY = 429;

    /** A receiver's mistake must not hold alerts back for days. */
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

    private final Receiver receiver;
    private final @Nullable DeadLetters deadLetters;
    private final InstantSource clock;

    public Webhook(Receiver receiver, @Nullable DeadLetters deadLetters, InstantSource clock) {
        this.receiver = receiver;
        this.deadLetters = deadLetters;
        this.clock = clock;
    }

    WebhookFormat format() {
        return receiver.format();
    }

    /**
     * Returns once the receiver has answered with a status of 2xx, or the notice is among the dead letters. Without
     * those even a 4xx is tried again without end: a wrong token or route can be mended, and a skipped alert cannot.
     *
     * @throws CancellationException if the program is to stop first
     */
    void deliver(Notice notice, RetryPolicy retries) {
        int told = -1;
        for (int failures = 1; ; failures++) {
            Attempt attempt = attempt(notice, retries);
            if (attempt.status / 100 == 2) {
                if (failures > 1) {
                    retries.note("The webhook answers again.");
                }
                return;
            }
            if (deadLetters != null && attempt.isRefusal()) {
                deadLetters.keep(notice, attempt.status, attempt.answer, clock.instant());
                retries.note("Warning: the webhook at " + receiver + " refused " + notice.label() + " ("
                        + attempt.trouble() + "). It is kept in " + deadLetters + ".");
                return;
            }
            if (attempt.status != told) {
                retries.note("Waiting for the webhook at " + receiver + " (" + attempt.trouble() + ") to take "
                        + notice.label() + "."
                        + (attempt.isRefusal() ? " With --dead-letters, watch would go on." : ""));
            }
            told = attempt.status;
            retries.backOff(failures, attempt.retryAfter);
        }
    }

    /** The status is 0 where there was no answer, and {@code answer} then says why. */
    private record Attempt(int status, String answer, Duration retryAfter) {
        boolean isRefusal() {
            return status / 100 == 4 && status != TIMED_OUT && status != TOO_MANY;
        }

        String trouble() {
            return status == 0 ? answer : "HTTP " + status + (answer.isEmpty() ? "" : ": " + answer);
        }
    }

    private Attempt attempt(Notice notice, RetryPolicy retries) {
        try {
            Endpoint.Response response = receiver.post(notice, clock.instant(), retries);
            Duration asked =
                    retryAfter(String.valueOf(response.header("Retry-After")).strip());
            return new Attempt(
                    response.status(),
                    receiver.quote(response.body()),
                    asked.compareTo(LONGEST_RETRY_AFTER) < 0 ? asked : LONGEST_RETRY_AFTER);
        } catch (IOException e) {
            return new Attempt(0, receiver.quote(String.valueOf(e.getMessage())), Duration.ZERO);
        }
    }

    /** The header holds seconds or a date (RFC 9110, section 10.2.3). */
    private Duration retryAfter(String header) {
        try {
            return header.matches("\\d{1,18}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            clock.instant(),
                            ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME)
                                    .toInstant());
        } catch (DateTimeParseException neither) {
            return Duration.ZERO;
        }
    }
}

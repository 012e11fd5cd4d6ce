package io.coincide.notify;

import io.coincide.format.PlainJson;
import io.coincide.http.Endpoint;
import io.coincide.model.RetryPolicy;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Stage;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** Posts alerts to a receiver, one at a time and in order. */
public final class Webhook {
    private final Endpoint endpoint;
    private final RetryPolicy retries;

    public Webhook(Endpoint endpoint, RetryPolicy retries) {
        this.endpoint = endpoint;
        this.retries = retries;
    }

    /**
     * Returns once the receiver has answered with a status of 2xx. Every other outcome is tried again without end, even
     * a 4xx: a wrong token or route can be mended, and a skipped alert cannot.
     *
     * @throws CancellationException if the program is to stop first
     */
    public void deliver(Alert alert) {
        String told = "";
        for (int failures = 1; ; failures++) {
            String trouble = attempt(alert);
            if (!trouble.equals(told)) {
                retries.note(
                        trouble.isEmpty()
                                ? "The webhook answers again."
                                : "Waiting for the webhook at " + endpoint + " (" + trouble + ").");
            }
            if (trouble.isEmpty()) {
                return;
            }
            told = trouble;
            retries.backOff(failures);
        }
    }

    /** What went wrong, or nothing. */
    private String attempt(Alert alert) {
        Map<String, String> headers =
                Map.of("Content-Type", "application/json", "Idempotency-Key", idempotencyKey(alert));
        try {
            int status =
                    endpoint.post("", headers, PlainJson.bytes(alert), retries).status();
            return status / 100 == 2 ? "" : "HTTP " + status;
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** The same for every copy of one alert. An event that goes on past the end of a recording has two updates. */
    static String idempotencyKey(Alert alert) {
        return alert.getId() + ":" + alert.getStage()
                + (alert.getStage() == Stage.update ? ":" + alert.getLastTick() : "");
    }
}

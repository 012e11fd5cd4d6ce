package io.coincide.notify;

import io.coincide.model.RetryPolicy;
import io.coincide.result.Alert;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Tells a receiver of alerts and of changes of status, within a limit.
 *
 * <pre>
 * alert ────────────────────────┐
 * status ─ Troubles, Heartbeat ─┴─ Notice ─ StormLimit ─ Webhook ─ Receiver, or DeadLetters
 * </pre>
 *
 * A call that posts waits for the receiver, and throws a {@link CancellationException} if the program is to stop first.
 */
public final class Notifier {
    /** Well inside the time that a stop may take. */
    private static final Duration LAST_TRY = Duration.ofSeconds(3);

    private final Webhook webhook;
    private final Destination destination;
    private final StormLimit limit;
    private final String alertTopic;
    private final Troubles troubles;
    private final @Nullable Heartbeat heartbeat;
    private final InstantSource clock;
    private final RetryPolicy retries;

    /** {@code overdue} is how long it may take for any status to come, or null to wait for ever. */
    public Notifier(
            Webhook webhook,
            StormLimit limit,
            String alertTopic,
            String statusTopic,
            @Nullable Duration overdue,
            InstantSource clock,
            RetryPolicy retries) {
        this.webhook = webhook;
        this.limit = limit;
        this.alertTopic = alertTopic;
        this.clock = clock;
        this.retries = retries;
        destination = webhook.destination();
        troubles = new Troubles(statusTopic, destination.format);
        heartbeat = overdue == null ? null : new Heartbeat(statusTopic, destination.format, overdue, clock.instant());
    }

    /** Whether the receiver needs the retraction of every event that it has been told of. */
    public boolean needsRetractions() {
        return destination.format.keepsIncidents();
    }

    public void alert(Alert alert) {
        post(Notice.of(alertTopic, alert));
    }

    /** Posts a status if it begins or ends a trouble. */
    public void status(StatusRecord status) {
        if (heartbeat != null) {
            heartbeat.beat(clock.instant()).ifPresent(this::post);
        }
        troubles.changes(status, clock.instant()).forEach(this::post);
    }

    /** For when there is nothing to read. Only then can statuses be called overdue, and not merely unread. */
    public void idle() {
        troubles.idle();
        if (heartbeat != null) {
            heartbeat.idle(clock.instant()).ifPresent(this::post);
        }
    }

    /** Takes a status from before the start, so that a recovery resolves what an earlier run opened. */
    public void recall(StatusRecord status) {
        troubles.recall(status);
    }

    /** Whether the receiver forgets an alert unless it is repeated, so that a new run must know the old ones. */
    public boolean recallsAlerts() {
        // What a limit has held back cannot be told from what was posted.
        return destination.format == WebhookFormat.ALERTMANAGER && limit.isNone();
    }

    /** Takes an alert that an earlier run posted at about this time. */
    public void recall(Alert alert, Instant posted) {
        destination.recall(Notice.of(alertTopic, alert), posted);
    }

    /** Repeats what is firing, if the receiver wants that and it is time to. */
    public void remind() {
        destination.remind(clock.instant(), retries);
    }

    private void post(Notice notice) {
        sumUpIfDue();
        boolean calm = !limit.holds();
        if (limit.admits(notice, clock.instant())) {
            webhook.deliver(notice, retries);
        } else if (calm) {
            retries.note("The --webhook-limit is reached. What comes until its period ends is summed up in one post.");
        }
    }

    /** Whether notices wait for their summary. The group's place must not move while they do. */
    public boolean holds() {
        return limit.holds();
    }

    public void sumUpIfDue() {
        if (limit.isDue(clock.instant())) {
            sumUp();
        }
    }

    /** Posts the summary now, if there is one. */
    public void sumUp() {
        sumUp(retries);
    }

    private void sumUp(RetryPolicy patience) {
        limit.summary().ifPresent(summary -> webhook.deliver(summary, patience));
        limit.summedUp();
    }

    /** Tries for a moment to post the summary, though the program is to stop. If that fails it goes to the log. */
    public void sumUpAtStop() {
        Instant deadline = clock.instant().plus(LAST_TRY);
        RetryPolicy briefly = new RetryPolicy(
                pause -> {
                    boolean late = clock.instant().plus(pause).isAfter(deadline);
                    LockSupport.parkNanos(late ? 0 : pause.toNanos());
                    return late;
                },
                retries.notes());
        try {
            sumUp(briefly);
        } catch (CancellationException late) {
            limit.summary().ifPresent(summary -> retries.note("Warning: this was not posted. " + summary.sentence()));
        }
    }
}

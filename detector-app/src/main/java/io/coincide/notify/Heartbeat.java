package io.coincide.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notices that statuses have stopped, which a detector that is down cannot say for itself. */
final class Heartbeat {
    private final String topic;
    private final WebhookFormat format;
    private final Duration patience;
    private Instant last;
    private @Nullable Instant told;

    /** At first this is true where resolving does no harm, since an earlier run may have left the incident open. */
    private boolean open;

    Heartbeat(String topic, WebhookFormat format, Duration patience, Instant start) {
        this.topic = topic;
        this.format = format;
        this.patience = patience;
        last = start;
        open = format.keepsIncidents();
    }

    /** A status has come. */
    Optional<Notice> beat(Instant now) {
        Optional<Notice> recovery =
                open ? Optional.of(notice(Notice.Action.RESOLVE, "Statuses are coming again.")) : Optional.empty();
        last = now;
        told = null;
        open = false;
        return recovery;
    }

    /** There is nothing to read. */
    Optional<Notice> idle(Instant now) {
        if (now.isBefore(last.plus(patience)) || (told != null && !format.needsReminder(told, now))) {
            return Optional.empty();
        }
        Notice.Action action = told == null ? Notice.Action.UPDATE : Notice.Action.REMIND;
        told = now;
        open = true;
        return Optional.of(notice(
                action,
                "No status has come since " + last.truncatedTo(ChronoUnit.SECONDS)
                        + ". The detector or Kafka may be down."));
    }

    private Notice notice(Notice.Action action, String sentence) {
        boolean ends = action == Notice.Action.RESOLVE;
        String json = JsonNodeFactory.instance
                .objectNode()
                .put("summary", sentence)
                .put("overdue", !ends)
                .toString();
        return new Notice(
                Notice.Kind.STATUS,
                action,
                Notice.Severity.CRITICAL,
                topic,
                "",
                "overdue",
                ends ? "no longer overdue" : "overdue",
                sentence,
                json,
                last + (ends ? ":ends" : ":begins"));
    }
}

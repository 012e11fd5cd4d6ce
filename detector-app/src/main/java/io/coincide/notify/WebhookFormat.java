package io.coincide.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.coincide.model.Words;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** The body that each kind of receiver takes. */
public enum WebhookFormat {
    /** The record itself. */
    JSON,
    /** An incoming webhook's message. */
    SLACK,
    /** API v2. */
    ALERTMANAGER,
    /** Events API v2. */
    PAGERDUTY;

    /** Alertmanager would by itself resolve an alert after five minutes, which looks like a retraction. */
    private static final Duration ALERTMANAGER_KEEPS = Duration.ofDays(1);

    /** As often as Alertmanager's own clients repeat an alert, which it forgets when it is restarted. */
    private static final Duration REMIND_EVERY = Duration.ofMinutes(1);

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Whether the receiver holds something open until it is resolved. */
    public boolean keepsIncidents() {
        return this == ALERTMANAGER || this == PAGERDUTY;
    }

    boolean needsReminder(Instant told, Instant now) {
        return this == ALERTMANAGER && !now.isBefore(told.plus(REMIND_EVERY));
    }

    String body(Notice notice, String routingKey, Instant now) {
        return switch (this) {
            case JSON -> notice.json();
            case SLACK -> slack(notice);
            case ALERTMANAGER -> alertmanager(notice, now.truncatedTo(ChronoUnit.MILLIS));
            case PAGERDUTY -> pagerDuty(notice, routingKey);
        };
    }

    /** Slack reads mentions and links between angle brackets, and takes just these three entities. */
    private static String slack(Notice notice) {
        String text = notice.sentence() + " [" + notice.topic() + "]";
        return NODES.objectNode()
                .put("text", text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
                .put("mrkdwn", false)
                .put("link_names", false)
                .put("unfurl_links", false)
                .put("unfurl_media", false)
                .toString();
    }

    /** The labels are the alert's identity, so nothing that changes from stage to stage may be one. */
    private static String alertmanager(Notice notice, Instant now) {
        ObjectNode alert = NODES.objectNode();
        alert.putObject("labels")
                .put("alertname", alertName(notice.kind()))
                .put("severity", Words.of(notice.severity()))
                .put("topic", notice.topic())
                .put("key", notice.key())
                .put(notice.kind() == Notice.Kind.STATUS ? "trouble" : "id", notice.id());
        ObjectNode annotations = alert.putObject("annotations").put("summary", notice.sentence());
        if (notice.kind() == Notice.Kind.EVENT) {
            annotations.put("stage", notice.what());
        }
        Instant end = notice.action() == Notice.Action.RESOLVE ? now : now.plus(ALERTMANAGER_KEEPS);
        alert.put("startsAt", now.toString()).put("endsAt", end.toString());
        return NODES.arrayNode().add(alert).toString();
    }

    private static String alertName(Notice.Kind kind) {
        return switch (kind) {
            case EVENT -> "CoincideEvent";
            case STATUS -> "CoincideStatus";
            case STORM -> "CoincideStorm";
        };
    }

    private static String pagerDuty(Notice notice, String routingKey) {
        boolean resolves = notice.action() == Notice.Action.RESOLVE;
        ObjectNode event = NODES.objectNode()
                .put("routing_key", routingKey)
                .put("event_action", resolves ? "resolve" : "trigger")
                .put("dedup_key", notice.incident());
        if (!resolves) {
            event.put("client", "Coincide")
                    .putObject("payload")
                    .put("summary", notice.sentence())
                    .put("source", notice.key().isBlank() ? notice.topic() : Notice.name(notice.key()))
                    .put("severity", Words.of(notice.severity()))
                    .put("group", notice.topic())
                    .put("class", Words.of(notice.kind()))
                    .putRawValue("custom_details", new RawValue(notice.json()));
        }
        return event.toString();
    }
}

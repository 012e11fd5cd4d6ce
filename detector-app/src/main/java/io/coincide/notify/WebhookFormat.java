package io.coincide.notify;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.coincide.model.Words;
import java.time.Duration;
import java.time.Instant;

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

    /** An alert in Alertmanager has an end, which must be put off for as long as its trouble lasts. */
    private static final Duration REMIND_EVERY = Duration.ofMinutes(1);

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Whether the receiver holds something open until it is resolved. */
    public boolean keepsIncidents() {
        return this == ALERTMANAGER || this == PAGERDUTY;
    }

    boolean needsReminder(Instant told, Instant now) {
        return this == ALERTMANAGER && !now.isBefore(told.plus(REMIND_EVERY));
    }

    /** The wait after so many answers of 429 that name none. PagerDuty asks for a few minutes. */
    Duration rest(int throttled) {
        return this == PAGERDUTY ? Duration.ofMinutes(1L << Math.min(throttled - 1, 2)) : Duration.ZERO;
    }

    String body(Notice notice, String routingKey) {
        return switch (this) {
            case JSON -> notice.json();
            case SLACK -> slack(notice);
            case ALERTMANAGER -> throw new IllegalStateException("its body depends on what is firing");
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

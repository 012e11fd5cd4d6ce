package io.coincide.notify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.coincide.model.Words;
import io.coincide.result.Alert.Stage;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The alerts that Alertmanager should have, and their form in its API v2.
 *
 * <p>An alert's labels are its identity, and only a new alert notifies anybody. So a confirmation is an alert of its
 * own, with the label {@code stage}. The one from before it stays, since to resolve that would look like a retraction.
 */
final class FiringAlerts {
    /** Alertmanager would by itself resolve an alert after five minutes, which also looks like a retraction. */
    static final Duration KEPT = Duration.ofDays(1);

    /** Beyond so many, the oldest are no longer repeated. */
    private static final int MOST = 10_000;

    private final Map<Key, Entry> entries = new LinkedHashMap<>();

    private record Key(String incident, boolean confirmation) {}

    /** An alert as its newest notice has left it. */
    record Entry(Notice notice, boolean confirmation, Instant start, Instant end) {
        boolean isResolved() {
            return notice.action() == Notice.Action.RESOLVE;
        }

        private Key key() {
            return new Key(notice.incident(), confirmation);
        }
    }

    /** The alerts that a notice opens or changes. */
    List<Entry> changedBy(Notice notice, Instant time) {
        Instant now = time.truncatedTo(ChronoUnit.MILLIS);
        boolean confirms = notice.kind() == Notice.Kind.EVENT && notice.what().equals(Stage.CONFIRMED.toString());
        List<Entry> changed = new ArrayList<>();
        for (boolean confirmation : List.of(false, true)) {
            Entry before = entries.get(new Key(notice.incident(), confirmation));
            if (before != null && !before.isResolved()) {
                changed.add(new Entry(notice, confirmation, before.start, now.plus(KEPT)));
            } else if (confirmation == confirms) {
                changed.add(new Entry(notice, confirmation, now, now.plus(KEPT)));
            }
        }
        return changed;
    }

    void keep(List<Entry> changed) {
        for (Entry entry : changed) {
            entries.remove(entry.key());
            entries.put(entry.key(), entry);
        }
        while (entries.size() > MOST) {
            entries.remove(entries.keySet().iterator().next());
        }
    }

    /** Those that have not run out, with the resolutions that have not been forgotten. */
    List<Entry> all(Instant now) {
        entries.values().removeIf(entry -> !entry.end.isAfter(now));
        return List.copyOf(entries.values());
    }

    void forgetResolved() {
        entries.values().removeIf(Entry::isResolved);
    }

    /** Alertmanager ignores a resolution that lies ahead by its own clock, so those get {@code past} as their end. */
    static String body(List<Entry> alerts, Instant past) {
        ArrayNode body = JsonNodeFactory.instance.arrayNode();
        for (Entry entry : alerts) {
            Notice notice = entry.notice;
            ObjectNode alert = body.addObject();
            ObjectNode labels = alert.putObject("labels")
                    .put("alertname", alertName(notice.kind()))
                    .put("severity", Words.of(notice.severity()))
                    .put("topic", notice.topic())
                    .put("key", notice.key())
                    .put(notice.kind() == Notice.Kind.STATUS ? "trouble" : "id", notice.id());
            if (entry.confirmation) {
                labels.put("stage", Stage.CONFIRMED.toString());
            }
            ObjectNode annotations = alert.putObject("annotations").put("summary", notice.sentence());
            if (notice.kind() == Notice.Kind.EVENT) {
                annotations.put("stage", notice.what());
            }
            alert.put("startsAt", (entry.isResolved() ? past : entry.start).toString())
                    .put("endsAt", (entry.isResolved() ? past : entry.end).toString());
        }
        return body.toString();
    }

    private static String alertName(Notice.Kind kind) {
        return switch (kind) {
            case EVENT -> "CoincideEvent";
            case STATUS -> "CoincideStatus";
            case STORM -> "CoincideStorm";
        };
    }
}

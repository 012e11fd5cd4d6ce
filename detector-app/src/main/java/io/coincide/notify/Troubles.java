package io.coincide.notify;

import com.fasterxml.jackson.databind.node.TextNode;
import io.coincide.format.PlainJson;
import io.coincide.model.Words;
import io.coincide.result.Status;
import io.coincide.streams.avro.AvroResults;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Turns statuses, which repeat, into notices of when each pair's or network's trouble begins and ends. */
final class Troubles {
    private enum Trouble {
        WAITING(Notice.Severity.CRITICAL, "is waiting, so no event can be found", "is no longer waiting"),
        SUSPECT(Notice.Severity.WARNING, "is suspect", "is no longer suspect"),
        ABSENT(Notice.Severity.WARNING, "goes on without some streams", "no longer goes on without some streams");

        private final Notice.Severity severity;
        private final String begins;
        private final String ends;

        Trouble(Notice.Severity severity, String begins, String ends) {
            this.severity = severity;
            this.begins = begins;
            this.ends = ends;
        }

        static Optional<Trouble> of(Status status) {
            return switch (status.state()) {
                case WAITING -> Optional.of(WAITING);
                case SUSPECT -> Optional.of(SUSPECT);
                case OK, WARMING -> Phrases.absent(status).isEmpty() ? Optional.empty() : Optional.of(ABSENT);
            };
        }
    }

    /** {@code told} is null for a trouble from before the start, of which the receiver may or may not know. */
    private record Open(Trouble trouble, @Nullable Instant told) {}

    /** Every key has a status between two placeholders. One more allows for a late one. */
    private static final int PLACEHOLDERS_ALONE = 3;

    private final String topic;
    private final WebhookFormat format;
    private final Map<String, Open> open = new HashMap<>();
    private final Set<String> keysWithInput = new HashSet<>();
    private @Nullable String placeholderKey;
    private int placeholdersInARow;

    Troubles(String topic, WebhookFormat format) {
        this.topic = topic;
        this.format = format;
    }

    /** Takes a status from before the start, so that a recovery resolves what an earlier run opened. */
    void recall(StatusRecord status) {
        changes(status, Instant.EPOCH);
        open.computeIfPresent(status.key(), (key, one) -> new Open(one.trouble, null));
        placeholdersInARow = 0;
    }

    /**
     * There is nothing to read, so keys that have missed their statuses are gone. A reset ends keys without a
     * tombstone, and they must not hide for ever that there is no input.
     */
    void idle() {
        if (placeholdersInARow >= PLACEHOLDERS_ALONE) {
            keysWithInput.clear();
        }
    }

    /** What a status changes, if anything. A placeholder is a trouble only while no instance has any input. */
    List<Notice> changes(StatusRecord status, Instant now) {
        List<Notice> notices = new ArrayList<>();
        placeholdersInARow = status.placeholder() ? placeholdersInARow + 1 : 0;
        if (status.placeholder()) {
            if (!keysWithInput.isEmpty()) {
                return notices;
            }
            placeholderKey = status.key();
        } else if (status.content() == null) {
            keysWithInput.remove(status.key());
        } else {
            keysWithInput.add(status.key());
            if (placeholderKey != null && !placeholderKey.equals(status.key())) {
                notices.addAll(changes(placeholderKey, null, status.place(), now));
            }
            placeholderKey = null;
        }
        notices.addAll(changes(status.key(), status.content(), status.place(), now));
        return notices;
    }

    private List<Notice> changes(String key, @Nullable SpecificRecord record, String place, Instant now) {
        Status status = record == null ? null : AvroResults.status(record).orElseThrow();
        Trouble trouble = status == null ? null : Trouble.of(status).orElse(null);
        Open before = open.get(key);
        if (before == null && trouble == null) {
            return List.of();
        }
        String json = record == null ? "{\"key\":" + TextNode.valueOf(key) + "}" : PlainJson.text(record);
        Reading reading = new Reading(
                key, status == null ? "The detector no longer has this key." : details(status), json, place);
        List<Notice> notices = new ArrayList<>();
        boolean lasts = before != null && before.trouble == trouble;
        Instant told = before != null && lasts ? before.told : null;
        if (trouble != null && (told == null || format.needsReminder(told, now))) {
            Notice.Action first = lasts ? Notice.Action.UPDATE : Notice.Action.OPEN;
            notices.add(notice(reading, trouble, told == null ? first : Notice.Action.REMIND));
            open.put(key, new Open(trouble, now));
        }
        if (before != null && !lasts) {
            // Where nothing is held open, the news of the next trouble is enough.
            if (trouble == null || format.keepsIncidents()) {
                notices.add(notice(reading, before.trouble, Notice.Action.RESOLVE));
            }
            open.remove(key, before);
        }
        return notices;
    }

    private record Reading(String key, String details, String json, String place) {}

    private static String details(Status status) {
        String absent = Phrases.absent(status);
        return status.message() + (absent.isEmpty() ? "" : " Absent streams, " + absent + ".");
    }

    private Notice notice(Reading reading, Trouble trouble, Notice.Action action) {
        boolean ends = action == Notice.Action.RESOLVE;
        return new Notice(
                Notice.Kind.STATUS,
                action,
                trouble.severity,
                topic,
                reading.key,
                Words.of(trouble),
                (ends ? "no longer " : "") + Words.of(trouble),
                Notice.name(reading.key) + " " + (ends ? trouble.ends : trouble.begins) + ". " + reading.details,
                reading.json,
                Notice.digest(reading.place + reading.json) + (ends ? ":ends" : ":begins"));
    }
}

package io.coincide.notify;

import io.coincide.format.PlainJson;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.streams.avro.AvroResults;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.UUID;

/**
 * One thing to tell a receiver, in no format yet. Notices with the same {@link #incident} are about the same thing: the
 * first opens it, and one whose action is {@code RESOLVE} closes it.
 *
 * @param topic where it was read. Two applications can give one id to different events, but not in one topic
 * @param key the pair or network; empty for what concerns them all
 * @param id the event's id, or the trouble's name
 * @param what a word or two by which a storm's summary counts it
 * @param sentence all that a person needs, in one line
 * @param json the record behind it
 * @param idempotencyKey the same for every copy of this notice
 */
record Notice(
        Kind kind,
        Action action,
        Severity severity,
        String topic,
        String key,
        String id,
        String what,
        String sentence,
        String json,
        String idempotencyKey) {

    /** PagerDuty's limits, which are the narrowest. */
    private static final int LONGEST_INCIDENT = 255;

    private static final int LONGEST_SENTENCE = 1024;
    private static final int LONGEST_NAME = 100;

    enum Kind {
        EVENT,
        STATUS,
        STORM
    }

    enum Action {
        OPEN,
        /** Opens an incident, unless an earlier notice has, which may have been before the start. */
        UPDATE,
        /** Says again that it is open, to a receiver that would forget. */
        REMIND,
        RESOLVE
    }

    /** In rising order. */
    enum Severity {
        WARNING,
        CRITICAL
    }

    Notice {
        sentence = cut(Text.printable(sentence), LONGEST_SENTENCE);
    }

    static Notice of(String topic, Alert alert) {
        Double secondLook = alert.confirmP();
        String sentence = name(alert.key()) + ": " + words(alert.stage()) + " at "
                + Objects.requireNonNullElse(alert.peakTime(), "tick " + alert.peakTick())
                + " (event " + Phrases.shortId(alert) + ", p = " + Words.rounded(alert.p())
                + (secondLook == null ? "" : ", second look " + Words.rounded(secondLook)) + ")."
                + (alert.streams().isEmpty() ? "" : " Streams that agreed, " + Phrases.agreed(alert.streams()) + ".")
                + (alert.match() == null ? "" : " The template matches " + Phrases.match(alert) + ".");
        // An event that goes on past the end of a recording has two updates.
        String copy = alert.id() + ":" + alert.stage() + (alert.stage() == Stage.UPDATE ? ":" + alert.lastTick() : "");
        // Every stage is critical, since receivers keep the severity with which an incident was opened.
        return new Notice(
                Kind.EVENT,
                switch (alert.stage()) {
                    case PRELIMINARY -> Action.OPEN;
                    case UPDATE, CONFIRMED -> Action.UPDATE;
                    case RETRACTED -> Action.RESOLVE;
                },
                Severity.CRITICAL,
                topic,
                alert.key(),
                alert.id(),
                alert.stage().toString(),
                sentence,
                PlainJson.text(AvroResults.of(alert)),
                copy);
    }

    private static String words(Stage stage) {
        return stage == Stage.UPDATE ? "update on the coincidence" : stage + " coincidence";
    }

    /** Names what this is about, among all topics. */
    String incident() {
        String whole = topic + ":" + (kind == Kind.STATUS ? key + ":" : "") + id;
        return whole.getBytes(StandardCharsets.UTF_8).length <= LONGEST_INCIDENT ? whole : topic + ":" + digest(whole);
    }

    /** For the log. */
    String label() {
        return switch (kind) {
            case EVENT -> "the " + what + " alert " + id;
            case STATUS -> key.isEmpty() ? "the news of overdue statuses" : "the status of " + Text.quote(key);
            case STORM -> "the summary " + id;
        };
    }

    static String digest(String text) {
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).toString();
    }

    /** A key, short enough to leave room for what is said of it. */
    static String name(String key) {
        return cut(Text.printable(key), LONGEST_NAME);
    }

    private static String cut(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        int end = longest - "...".length();
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "...";
    }
}

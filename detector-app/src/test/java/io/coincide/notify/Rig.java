package io.coincide.notify;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.kafka.wire.Examples;
import io.coincide.kafka.wire.StandIn;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.model.RetryPolicy;
import io.coincide.result.Alert;
import io.coincide.schemas.Stage;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import org.apache.avro.specific.SpecificRecord;

/** A notifier with a receiver on loopback, and a clock that only its pauses and the test move. */
final class Rig implements AutoCloseable {
    static final String ROUTING_KEY = "0123456789abcdef0123456789abcdef";

    /** What the receiver will answer, before it goes back to 200. */
    final Queue<Response> answers = new ArrayDeque<>();

    final StandIn receiver = new StandIn(request -> Objects.requireNonNullElse(answers.poll(), new Response(200, "")));
    final List<String> notes = new ArrayList<>();
    final List<Duration> pauses = new ArrayList<>();
    Instant now = Instant.parse("2024-05-01T12:00:00Z");
    StormLimit limit = StormLimit.none();
    DeadLetters deadLetters;
    Duration overdue;
    String prefix = "c";

    Notifier notifier(WebhookFormat format) {
        return notifier(Destination.of(receiver.url("", "/hook"), format, Map.of(), ROUTING_KEY));
    }

    Notifier notifier(Destination to) {
        RetryPolicy retries = new RetryPolicy(
                pause -> {
                    if (!pause.isZero()) {
                        pauses.add(pause);
                    }
                    now = now.plus(pause);
                    return false;
                },
                notes::add);
        Webhook webhook = new Webhook(to, deadLetters, () -> now);
        return new Notifier(webhook, limit, prefix + "-alerts", prefix + "-status", overdue, () -> now, retries);
    }

    static Alert alert(String id, Stage stage) {
        return Examples.plain(Examples.alert("site", id, stage));
    }

    static StatusRecord status(String key, SpecificRecord content) {
        return new StatusRecord(key, content, false, "");
    }

    List<JsonNode> bodies() {
        return receiver.requests().stream()
                .map(request -> parse(request.body()))
                .toList();
    }

    /** Such as {@code trigger c-alerts:e1}, for each post to PagerDuty. */
    List<String> actions() {
        return bodies().stream()
                .map(body -> body.get("event_action").asText() + " "
                        + body.get("dedup_key").asText())
                .toList();
    }

    static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        receiver.close();
    }
}

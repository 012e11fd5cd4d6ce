package io.coincide.notify;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.wire.StandIn;
import io.coincide.kafka.wire.StandIn.Request;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.schemas.Stage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookTest {
    @AutoClose
    final Rig rig = new Rig();

    @TempDir
    Path folder;

    @Test
    void withoutDeadLettersARefusalIsTriedAgainAndLoggedOnce() {
        rig.answers.addAll(List.of(new Response(400, "no\nsuch channel" + "!".repeat(999)), new Response(400, "")));
        rig.notifier(WebhookFormat.JSON).alert(Rig.alert("e1", Stage.confirmed));

        assertThat(rig.bodies()).hasSize(3);
        assertThat(rig.notes).hasSize(2).endsWith("The webhook answers again.");
        assertThat(rig.notes.get(0))
                .contains("HTTP 400: no such channel!", "confirmed alert e1", "--dead-letters")
                .hasSizeLessThan(400);
    }

    @Test
    void onlyARefusalForGoodIsADeadLetter() throws IOException {
        Path file = Files.writeString(folder.resolve("dead"), "{\"torn");
        rig.deadLetters = new DeadLetters(file);
        Stream.of(408, 429, 500, 302, 200, 422).forEach(status -> rig.answers.add(new Response(status, "why")));
        Notifier notifier = rig.notifier(WebhookFormat.SLACK);
        Stream.of("e1", "e2", "e3").forEach(id -> notifier.alert(Rig.alert(id, Stage.confirmed)));

        assertThat(rig.bodies()).hasSize(7);
        assertThat(Files.readAllLines(file)).hasSize(2).last().satisfies(line -> {
            assertThat(line).contains("\"status\":422,\"answer\":\"why\",\"topic\":\"c-alerts\"");
            assertThat(Rig.parse(line).at("/record/id").asText()).isEqualTo("e2");
        });
        assertThat(rig.notes).last().asString().contains("refused the confirmed alert e2 (HTTP 422: why)");
    }

    @Test
    void retryAfterIsHeededAsSecondsOrADateUpToAnHour() {
        Stream.of("30", "Wed, 1 May 2024 12:02:30 GMT", "soon", "0", "99999999999")
                .forEach(after -> rig.answers.add(new Response(429, "", Map.of("Retry-After", after))));
        rig.notifier(WebhookFormat.JSON).alert(Rig.alert("e1", Stage.confirmed));

        assertThat(rig.pauses).map(Duration::toMillis).containsExactly(30_000L, 120_000L, 400L, 800L, 3_600_000L);
    }

    @Test
    void aReceiverThatQuotesTheRequestLeaksNoSecret() throws IOException {
        Path file = folder.resolve("dead");
        rig.deadLetters = new DeadLetters(file);
        rig.receiver.behave(request -> new Response(401, quoteOf(request)));
        String url = rig.receiver.url("me:s3cret%40a@", "/s3cret-b/s3cret-c?t=s3cret%2Dd");
        rig.notifier(new Receiver(url, WebhookFormat.PAGERDUTY, Map.of("X-Key", "Token s3cret-e"), "s3cret-f"))
                .alert(Rig.alert("e1", Stage.retracted));

        assertThat(quoteOf(rig.receiver.requests().get(0))).contains("s3cret-e", "s3cret-f", "bWU6czNjcmV0QGE=");
        assertThat(rig.notes + Files.readString(file)).contains("resolve").doesNotContain("s3cret", "bWU6");
    }

    private static String quoteOf(Request request) {
        return request.path().replace("/", "\\/").replace("%2D", "-")
                + request.headers().get("Authorization")
                + request.headers().get("X-Key")
                + request.body();
    }

    @Test
    void pagerDutyIsLeftAloneForMinutesAfterA429() {
        Stream.of(429, 429, 503, 429, 429).forEach(status -> rig.answers.add(new Response(status, "")));
        rig.answers.add(new Response(429, "", Map.of("Retry-After", "7")));

        rig.notifier(WebhookFormat.PAGERDUTY).alert(Rig.alert("e1", Stage.confirmed));

        assertThat(rig.pauses)
                .map(Duration::toMillis)
                .containsExactly(60_000L, 120_000L, 400L, 240_000L, 240_000L, 7000L);
    }

    @Test
    void anAlertmanagerThatMissedAResolutionGetsItOnceAndAnAlertIsRepeatedForADay() {
        try (StandIn other = new StandIn(request -> new Response(200, ""))) {
            String urls = rig.receiver.url("", "") + "," + other.url("", "");
            Notifier notifier = rig.notifier(Destination.of(urls, WebhookFormat.ALERTMANAGER, Map.of(), ""));
            Stream.of("e1", "e2").forEach(id -> notifier.alert(Rig.alert(id, Stage.preliminary)));
            rig.answers.add(new Response(503, ""));
            notifier.alert(Rig.alert("e1", Stage.retracted));
            rig.receiver.requests().clear();

            for (int seconds : new int[] {29, 1, 30, 86_400}) {
                rig.now = rig.now.plusSeconds(seconds);
                notifier.remind();
            }

            assertThat(rig.bodies())
                    .map(body -> body.findValuesAsText("id"))
                    .containsExactly(List.of("e2", "e1"), List.of("e2"));
            assertThat(rig.bodies().get(1).at("/0/endsAt").asText()).isEqualTo("2024-05-02T12:00:00Z");
            assertThat(rig.pauses).isEmpty();
            assertThat(rig.notes).hasSize(2).first().asString().contains("HTTP 503");
        }
    }
}

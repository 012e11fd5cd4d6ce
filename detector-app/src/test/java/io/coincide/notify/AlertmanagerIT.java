package io.coincide.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.coincide.http.Endpoint;
import io.coincide.kafka.wire.Examples;
import io.coincide.model.RetryPolicy;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class AlertmanagerIT {
    private static final String PROGRAM = "prometheus-alertmanager";

    /** Any refusal ends the test, where the product would wait. */
    private static final RetryPolicy ONCE = new RetryPolicy(pause -> !pause.isZero(), System.err::println);

    @TempDir
    Path folder;

    private String url;

    @Test
    void whatIsOpenedOutlastsTheTimeOutUntilItIsResolved() throws IOException {
        assumeTrue(Program.works(PROGRAM, "--version"));
        // An alert without an end of its own would be resolved at once.
        Files.writeString(folder.resolve("config.yml"), """
                global: {resolve_timeout: 1ms}
                route: {receiver: nobody}
                receivers: [{name: nobody}]
                """);
        List<String> options = List.of(
                "--config.file=config.yml",
                "--storage.path=data",
                "--web.listen-address=127.0.0.1:0",
                "--cluster.listen-address=");
        try (Program alertmanager = new Program(folder, Map.of(), PROGRAM, options)) {
            url = "http://" + alertmanager.awaitOutput("TLS is disabled").find("Listening on\" address=(\\S+)");
            Notifier first = notifier("a", new StormLimit(4, Duration.ofHours(1)));
            String key = "<!channel> \"é\"";
            first.alert(Examples.plain(Examples.alert(key, "e1", Stage.preliminary)));
            first.alert(Examples.plain(Examples.alert(key, "e1", Stage.update)));
            first.status(Rig.status("net", Examples.status("net", State.waiting, "Silent.", 3, 3)));
            first.alert(Examples.plain(Examples.networkAlert("net", "e2", Stage.confirmed, 2, 3)));
            notifier("b", StormLimit.none()).alert(Examples.plain(Examples.alert(key, "e1", Stage.preliminary)));
            awaitActive(
                    "CoincideEvent a-alerts " + key + " update",
                    "CoincideEvent b-alerts " + key + " preliminary",
                    "CoincideEvent a-alerts net confirmed",
                    "CoincideStatus a-status net");

            first.alert(Examples.plain(Examples.alert(key, "e3", Stage.preliminary)));
            first.alert(Examples.plain(Examples.alert(key, "e1", Stage.retracted)));
            first.status(Rig.status("net", Examples.status("net", State.ok, "Fine.", 0, 3)));
            first.sumUp();
            awaitActive(
                    "CoincideEvent b-alerts " + key + " preliminary",
                    "CoincideEvent a-alerts net confirmed",
                    "CoincideStorm a-alerts");
        }
    }

    private Notifier notifier(String prefix, StormLimit limit) {
        InstantSource clock = InstantSource.system();
        Webhook webhook = new Webhook(new Receiver(url, WebhookFormat.ALERTMANAGER, Map.of(), ""), null, clock);
        return new Notifier(webhook, limit, prefix + "-alerts", prefix + "-status", null, clock, ONCE);
    }

    private void awaitActive(String... expected) {
        await().atMost(Program.PATIENCE).untilAsserted(() -> {
            List<String> active = new ArrayList<>();
            String answer = new Endpoint("", url, null)
                    .get("/api/v2/alerts", Map.of(), ONCE)
                    .body();
            for (JsonNode alert : Rig.parse(answer)) {
                active.add(Stream.of("/labels/alertname", "/labels/topic", "/labels/key", "/annotations/stage")
                        .map(path -> alert.at(path).asText())
                        .collect(Collectors.joining(" "))
                        .strip());
            }
            assertThat(active).containsExactlyInAnyOrder(expected);
        });
    }
}

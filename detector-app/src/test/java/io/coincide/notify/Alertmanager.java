package io.coincide.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.coincide.http.Endpoint;
import io.coincide.kafka.wire.StandIn;
import io.coincide.model.RetryPolicy;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Debian's Alertmanager, on loopback and with its cluster listener off, and the person whom it notifies. */
public final class Alertmanager implements AutoCloseable {
    /** Any refusal ends the test, where the product would wait. */
    static final RetryPolicy ONCE = new RetryPolicy(pause -> !pause.isZero(), System.err::println);

    private static final String PROGRAM = "prometheus-alertmanager";

    private final Path folder;
    private final StandIn person;
    private Program program;
    private String address = "127.0.0.1:0";

    public Alertmanager(Path parent) throws IOException {
        assumeTrue(Program.works(PROGRAM, "--version"));
        folder = Files.createTempDirectory(parent, "alertmanager");
        person = new StandIn(request -> new StandIn.Response(200, ""));
        // An alert without an end of its own would be resolved at once.
        Files.writeString(folder.resolve("config.yml"), """
                global: {resolve_timeout: 1ms}
                route: {receiver: person, group_by: [id], group_wait: 10ms, group_interval: 100ms}
                receivers: [{name: person, webhook_configs: [{url: "%s"}]}]
                """.formatted(person.url("", "")));
        start();
    }

    /** On the port that it had before, if any. */
    public void start() {
        program = new Program(
                folder,
                Map.of(),
                List.of(PROGRAM, "--config.file=config.yml", "--storage.path=data", "--cluster.listen-address="),
                "--web.listen-address=" + address);
        address = program.awaitOutput("TLS is disabled").find("Listening on\" address=(\\S+)");
    }

    public void kill() {
        program.close();
    }

    public String url() {
        return "http://" + address;
    }

    /** Each is the name, topic, key and stage of an alert. */
    public void awaitActive(String... expected) {
        await().atMost(Program.PATIENCE).untilAsserted(() -> {
            List<String> active = new ArrayList<>();
            String answer = new Endpoint("", url(), null, null)
                    .send("/api/v2/alerts", Map.of(), null, ONCE)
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

    /** Waits for these notifications in all, each as its status and stage. */
    void awaitNotified(String... expected) {
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(person.requests())
                        .map(request -> Rig.parse(request.body()))
                        .map(body -> body.path("status").asText() + " "
                                + body.at("/commonAnnotations/stage").asText())
                        .containsExactly(expected));
    }

    @Override
    public void close() {
        program.close();
        person.close();
    }
}

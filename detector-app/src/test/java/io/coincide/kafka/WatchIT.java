package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.coincide.cli.Cli;
import io.coincide.format.PlainJson;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StandIn;
import io.coincide.kafka.wire.StandIn.Request;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.schemas.Alert;
import io.coincide.testing.Program;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class WatchIT {
    @AutoClose
    final Lab lab = new Lab();

    private List<String> watch(Object... more) {
        return Program.flat("watch", lab.kafkaOptions(), "--output-prefix", lab.name, List.of(more));
    }

    private Cli all(Object... more) {
        Cli run = Lab.command(watch("--from-beginning", "--exit-at-end", List.of(more)));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private static List<String> alertsAsJson(String pair, long ticks) {
        return Feeds.expected(Feeds.SETTINGS, List.of(pair), ticks).alerts().get(pair).stream()
                .map(PlainJson::text)
                .toList();
    }

    @Test
    void everyTopicIsShownAsATableOrAsJsonAndKeysStayText() {
        String pair = "a\u001b[2J\"b";
        Application application = lab.start(Feeds.SETTINGS);
        lab.send(X, pair, new byte[] {(byte) 0xff});
        lab.feed(List.of(pair), 0, 250, X, Y);
        lab.awaitScores(250);
        application.close();

        assertThat(all("--json").out().lines()).containsExactlyElementsOf(alertsAsJson(pair, 250));
        assertThat(all("--stage", "confirmed").out().lines())
                .satisfiesExactly(
                        heading -> assertThat(heading).matches("Pair +Event +Stage +Time +p +Second look"),
                        row -> assertThat(row).startsWith("a\\u001b[2J\"b").contains("confirmed", "tick 141"),
                        row -> assertThat(row).contains("confirmed", "tick 188"));
        assertThat(all("--topic", "scores", "--json").out().lines())
                .hasSize(250)
                .allMatch(line -> line.startsWith("{\"key\":\"a\\u001B[2J\\\"b\",\"tick\":"));
        assertThat(all("--topic", "scores").out()).contains("warming", "detection");
        assertThat(all("--topic", "status").out()).contains("Warming up", "Scoring on a full window");
        assertThat(all("--topic", "rejected").out()).contains("unparseable", lab.topics.x() + "/0@0");
        assertThat(all("--topic", "rejected", "--json").out()).contains("\"offset\":0,\"valueBase64\":\"/w==\"");
        assertThat(Lab.command(watch("--exit-at-end")).out()).isEmpty();
    }

    @Test
    void abortedRecordsAreNotShownAndForeignOnesAreNamed() {
        String topic = lab.topics.output(Output.ALERTS);
        TopicSetup.create(lab.cluster, topic, 1, Map.of());
        List<String> alerts = alertsAsJson("a", 150);
        Map<String, Object> config = lab.cluster.config("", Map.of("transactional.id", lab.name));
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, alerts.get(0)));
            producer.flush();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topic, "{\"hello\": 1}"));
            producer.send(new ProducerRecord<>(topic, alerts.get(1)));
            producer.commitTransaction();
        }
        Cli run = all("--json");
        assertThat(run.out().lines()).containsExactly(alerts.get(1));
        assertThat(run.err()).contains("passed over", "not a Coincide Alert");
    }

    @Test
    void aReceiverThatIsDownLosesNoAlertEvenIfTheWatcherIsKilledMeanwhile() {
        List<Request> accepted = new CopyOnWriteArrayList<>();
        StandIn receiver = lab.own(new StandIn(request -> new Response(500, "")));
        List<String> arguments = watch("--group", lab.name + "-hook", "--webhook", receiver.url("", "/t0ken?a=b"));
        lab.start(Feeds.SETTINGS);
        Program watcher = lab.program(arguments).awaitOutput("Watching");
        receiver.down();
        lab.feed(List.of("a"), 0, 200, X, Y);
        watcher.awaitOutput("Waiting for the webhook");
        receiver.up();
        watcher.awaitOutput("HTTP 500").close();
        assertThat(watcher.output()).doesNotContain("t0ken");

        receiver.behave(request -> new Response(accepted.add(request) ? 204 : 500, ""));
        Program second = lab.program(arguments);
        await().atMost(Program.PATIENCE)
                .until(() -> accepted.size() >= alertsAsJson("a", 200).size());
        second.stop();
        lab.feed(List.of("a"), 200, 300, X, Y);
        lab.await(Output.ALERTS, alertsAsJson("a", 300).size());
        assertThat(Lab.command(arguments, "--exit-at-end").status()).isZero();

        assertThat(accepted).map(Request::body).containsExactlyElementsOf(alertsAsJson("a", 300));
        assertThat(accepted).map(Request::path).containsOnly("/t0ken?a=b");
        assertThat(accepted).map(WatchIT::key).doesNotHaveDuplicates();
        Alert first = (Alert) lab.await(Output.ALERTS, 1).get(0).content();
        assertThat(key(receiver.requests().get(0)))
                .isEqualTo(key(accepted.get(0)))
                .startsWith(first.getId());
    }

    private static String key(Request request) {
        return request.headers().getFirst("Idempotency-Key");
    }

    @Test
    void aTopicThatAppearsLaterIsReadFromItsStart() {
        Program watcher = lab.program(watch("--json")).awaitOutput("Waiting for the topic");
        String topic = lab.topics.output(Output.ALERTS);
        TopicSetup.create(lab.cluster, topic, 2, Map.of());
        String alert = alertsAsJson("a", 150).get(0);
        lab.send(new ProducerRecord<>(topic, alert.getBytes(UTF_8)));
        assertThat(watcher.awaitOutput(alert).stop().lines()).hasSize(2);
    }
}

package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.coincide.cli.Cli;
import io.coincide.format.PlainJson;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.wire.Examples;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.StandIn;
import io.coincide.kafka.wire.StandIn.Request;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.notify.Alertmanager;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import io.coincide.streams.avro.AvroResults;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Whatever happens to a group or its topic while it is away, it is shown every alert. */
@Tag("slow")
class WatchGroupIT {
    @AutoClose
    final Lab lab = new Lab();

    @AutoClose
    final StandIn receiver = new StandIn(request -> new Response(202, ""));

    private final String alerts = lab.topics.output(Output.ALERTS);

    private List<String> watch(Object... more) {
        return Program.flat(
                "watch", lab.kafkaOptions(), "--output-prefix", lab.name, "--group", lab.name, List.of(more));
    }

    private Cli toTheEnd(Object... more) {
        Cli run = Lab.command(watch("--exit-at-end", List.of(more)));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private static List<String> ids(Cli run) {
        return run.out().lines().skip(1).map(line -> line.split(" +")[1]).toList();
    }

    private OutputReader reader() {
        return new OutputReader(lab.cluster, lab.topics, Schemas.OWN, List.of(Output.ALERTS), 0, lab.name);
    }

    private void create(String topic) {
        TopicSetup.create(lab.cluster, topic, 1, Map.of());
    }

    /** A new producer each time, which knows the partitions as they are now. */
    private void write(String topic, int partition, Stream<? extends SpecificRecord> records) {
        try (Producer<byte[], byte[]> producer = lab.cluster.producer()) {
            records.forEach(record -> producer.send(
                    new ProducerRecord<>(topic, partition, "k".getBytes(UTF_8), PlainJson.bytes(record))));
        }
    }

    private void confirm(int partition, String... ids) {
        write(alerts, partition, Stream.of(ids).map(id -> Examples.networkAlert("k", id, Stage.confirmed, 2, 3)));
    }

    private void addPartition(int count) {
        var admin = lab.cluster.admin();
        Cluster.await(
                "",
                admin.createPartitions(Map.of(alerts, NewPartitions.increaseTo(count)))
                        .all());
        await().until(() -> lab.cluster.partitions(alerts) == count);
    }

    @Test
    void aGroupThatWasStoppedBeforeItsTopicExistedMissesNothing() {
        reader().close();
        create(alerts);
        confirm(0, "a", "b", "c");

        assertThat(ids(toTheEnd())).containsExactly("a", "b", "c");
        assertThat(toTheEnd().out()).isEmpty();
    }

    @Test
    void aGroupThatCannotBeNotedIsWarnedOnceAndStillKeepsItsPlace() {
        TopicSetup.create(lab.cluster, lab.name + "-watchers", 1, Map.of("max.message.bytes", "1"));
        create(alerts);
        assertThat(toTheEnd().err()).contains("will skip to the end", "Could not write to " + lab.name + "-watchers");

        confirm(0, "a");
        Cli second = toTheEnd();
        assertThat(ids(second)).containsExactly("a");
        assertThat(second.err()).doesNotContain("Warning");
    }

    @Test
    void earlierRecordsAreReadHoweverManyPollsThatTakes() {
        create(alerts);
        confirm(0, Stream.generate(() -> "a").limit(500).toArray(String[]::new));
        // Large records come as few at a time.
        try (Cluster slow = Cluster.connect(lab.cluster.servers(), Map.of("consumer.max.poll.records", "1"));
                OutputReader reader =
                        new OutputReader(slow, lab.topics, Schemas.OWN, List.of(Output.ALERTS), 0, null)) {
            confirm(0, "later");
            List<Long> offsets = new ArrayList<>();
            reader.before(
                    Output.ALERTS, 400, record -> offsets.add(record.source().offset()));
            assertThat(offsets).hasSize(400).startsWith(100L).endsWith(499L);
        }
    }

    @Test
    void onlyANewGroupStartsAtTheEndAndEveryGapIsTold() {
        create(alerts);
        confirm(0, "old");
        Cli first = toTheEnd();
        assertThat(first.out()).isEmpty();
        assertThat(first.err()).contains("has no place", "starts at the end");

        addPartition(2);
        confirm(1, "added");
        assertThat(ids(toTheEnd())).containsExactly("added");

        // As when its offsets expire.
        Cluster.await(
                "", lab.cluster.admin().deleteConsumerGroups(Set.of(lab.name)).all());
        confirm(0, "away");
        Cli back = toTheEnd();
        assertThat(ids(back)).containsExactlyInAnyOrder("old", "added", "away");
        assertThat(back.err()).contains("has no place", "may repeat");

        confirm(0, "x", "y", "kept");
        var unread = Map.of(new TopicPartition(alerts, 0), RecordsToDelete.beforeOffset(4));
        Cluster.await("", lab.cluster.admin().deleteRecords(unread).all());
        Cli late = toTheEnd();
        assertThat(ids(late)).containsExactly("kept");
        assertThat(late.err()).contains("deleted records of " + alerts + "-0");
    }

    @Test
    void aRunningGroupFollowsNewPartitionsAndATopicThatIsMadeAgain() {
        create(alerts);
        List<String> seen = new ArrayList<>();
        try (OutputReader reader = reader()) {
            Runnable poll = () -> reader.poll(Duration.ofMillis(50)).forEach(record -> {
                seen.add(AvroResults.alert(record.content()).orElseThrow().id());
                reader.handled(record);
            });
            confirm(0, "a");
            addPartition(2);
            confirm(1, "b");
            lab.repeatUntil(() -> seen.size() == 2, poll);

            Cluster.await("", lab.cluster.admin().deleteTopics(Set.of(alerts)).all());
            await().until(() -> lab.cluster.partitions(alerts) == 0);
            create(alerts);
            // More than before, so that the old place lies within the new topic.
            confirm(0, "c", "d", "e");
            lab.repeatUntil(() -> seen.containsAll(List.of("c", "d", "e")), poll);

            Cluster.await("", lab.cluster.admin().deleteTopics(Set.of(alerts)).all());
            lab.repeatUntil(() -> reader.takeNotes().toString().contains("has been deleted"), poll);
            seen.clear();
            create(alerts);
            confirm(0, "f");
            lab.repeatUntil(() -> seen.contains("f"), poll);
            assertThat(seen).containsExactly("f");
        }
    }

    @Test
    void aStormLosesNothingToAKillOrAStop() {
        create(alerts);
        List<String> arguments = watch("--webhook", receiver.url("", ""), "--webhook-limit", "1/hour");
        reader().close();
        confirm(0, "a", "b", "c", "d");
        lab.program(arguments).awaitOutput("k             d").close();
        assertThat(receiver.requests()).hasSize(1);

        lab.program(arguments).awaitOutput("k             d").stop();
        assertThat(receiver.requests())
                .map(Request::body)
                .satisfiesExactly(
                        body -> assertThat(body).contains("\"id\":\"a\""),
                        body -> assertThat(body).contains("\"id\":\"b\""),
                        body -> assertThat(body).contains("\"count\":2"));
        assertThat(toTheEnd().out()).isEmpty();
    }

    @Test
    void whatOneRunOpensInPagerDutyTheNextResolves() throws IOException {
        String status = lab.topics.output(Output.STATUS);
        Path token = Files.writeString(lab.folder.resolve("token"), "s3cret\n");
        List<String> options = Program.flat(
                List.of("--from-beginning", "--stage", "preliminary", "--webhook-status"),
                List.of("--webhook", receiver.url("", ""), "--webhook-format", "pagerduty", "--routing-key", "rk"),
                List.of("--webhook-header", "Authorization: Bearer ${file:" + token + "}"));
        create(alerts);
        create(status);
        for (boolean opens : List.of(true, false)) {
            write(alerts, 0, Stream.of(Examples.alert("k", "e1", opens ? Stage.preliminary : Stage.retracted)));
            write(status, 0, Stream.of(Examples.status("k", opens ? State.waiting : State.ok, "", 0, 3)));
            toTheEnd(options);

            assertThat(receiver.requests())
                    .allMatch(request ->
                            request.headers().getFirst("Authorization").equals("Bearer s3cret"))
                    .map(request ->
                            request.body().replaceAll(".*action\":\"(\\w+)\",\"dedup_key\":\"([^\"]+).*", "$1 $2"))
                    .containsExactlyInAnyOrder(
                            (opens ? "trigger " : "resolve ") + alerts + ":e1",
                            (opens ? "trigger " : "resolve ") + status + ":k:waiting");
            receiver.requests().clear();
        }
    }

    @Test
    void aNewRunRepeatsToAlertmanagerWhatTheLastHasLeftFiring() throws IOException {
        try (Alertmanager alertmanager = new Alertmanager(lab.folder)) {
            List<String> options = List.of("--webhook", alertmanager.url(), "--webhook-format", "alertmanager");
            create(alerts);
            confirm(0, "before the group");
            toTheEnd(options);
            confirm(0, "e1");
            write(
                    alerts,
                    0,
                    Stream.of(Stage.preliminary, Stage.retracted).map(stage -> Examples.alert("k", "e2", stage)));
            toTheEnd(options);
            alertmanager.kill();
            alertmanager.start();

            toTheEnd(options);

            alertmanager.awaitActive("CoincideEvent " + alerts + " k confirmed");
        }
    }
}

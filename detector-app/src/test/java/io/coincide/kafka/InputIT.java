package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.coincide.cli.Cli;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.health.InputLag;
import io.coincide.kafka.health.InputLag.Waiting;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Where an application stands in its input, and who else reads it. */
@Tag("slow")
class InputIT {
    private static final List<String> PAIR = List.of("a");

    @AutoClose
    final Lab lab = new Lab();

    private final GroupOffsets offsets = new GroupOffsets(lab.cluster, lab.name, Cluster.PATIENT_MILLIS);
    private final TopicPartition x = new TopicPartition(lab.topics.x(), 0);

    @Test
    void markersAndAbortedRecordsAreNoLag() {
        lab.createInputs(1, 1);
        InputLag lag = new InputLag(lab.cluster, lab.name, true);
        Map<String, Object> config = lab.cluster.config("", Map.of("transactional.id", lab.name));
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(x.topic(), "aborted".getBytes(UTF_8)));
            producer.flush();
            producer.abortTransaction();
        }
        await().atMost(Program.PATIENCE).until(() -> offsets.ends(List.of(x)).get(x) == 2);
        await().atMost(Program.PATIENCE).until(() -> lag.measure(List.of(x)).isEmpty());

        lab.feed(PAIR, 0, 3, X);
        for (int look = 0; look < 3; look++) {
            assertThat(lag.measure(List.of(x))).isEqualTo(Map.of(x, new Waiting(2, 3)));
        }
    }

    @Test
    void inputsThatAreMadeAgainEndTheInstanceAndKeepNoOldOffset() {
        Application application = lab.start(Feeds.SETTINGS);
        lab.feed(PAIR, 0, 50, X, Y);
        lab.awaitScores(50);
        List<String> inputs = List.of(lab.topics.x(), lab.topics.y());
        Cluster.await("delete", lab.cluster.admin().deleteTopics(inputs).all());
        await().until(() -> lab.cluster.describe(inputs, Cluster.PATIENT_MILLIS).isEmpty());
        lab.createInputs(1, 1);
        // More than before, so that the old offsets are valid in the new topics.
        try (Lab feeder = new Lab(lab.cluster.servers(), Map.of(), lab.topics)) {
            feeder.feed(PAIR, 50, 250, X, Y);
        }
        await().atMost(Program.PATIENCE).until(() -> !application.live());
        assertThat(application.obstacle()).isPresent();
        assertThatThrownBy(application::requireLive).hasMessageContainingAll(lab.topics.x(), "deleted");
        application.close();
        assertThat(offsets.committed().getOrDefault(x, 0L)).isZero();
    }

    @Test
    void startLatestPassesOverOldInputOnlyAtTheFirstStart() {
        lab.createInputs(1, 1);
        lab.feed(PAIR, -40, 0, X, Y);
        lab.run("state", "--start", "latest").awaitReady().stop();

        Deployment latest = new Deployment(
                lab.name, lab.folder.resolve("state"), 1, false, null, null, null, Deployment.Start.LATEST);
        for (int from : new int[] {0, 125}) {
            lab.feed(PAIR, from, from + 125, X, Y);
            try (Application application = lab.start(lab.spec(Feeds.SETTINGS), latest)) {
                lab.awaitScores(from + 125);
            }
            lab.expireOffsets();
        }
        lab.assertUnbroken(PAIR, 250);
    }

    @Test
    void theStreamsGroupProtocolIsRefusedByName() throws IOException {
        Path file = Files.writeString(lab.folder.resolve("kafka.properties"), "group.protocol=streams");
        for (List<String> command :
                List.of(lab.runArguments("state"), Program.flat("forget", "a", lab.kafkaOptions()))) {
            Cli refused = Lab.command(command, "--kafka-config", file);
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).hasLineCount(1).contains("group.protocol=streams", "not supported");
        }
    }

    @Test
    void anInstanceWithOtherOptionsIsNamedAndMayRun() {
        Application old = lab.start(Settings.of(200, Feeds.SETTINGS.alpha(), Feeds.SETTINGS.evidence()));
        lab.start(lab.spec(Feeds.SETTINGS), lab.instance("second"));
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(lab.notes.toString())
                        .contains(
                                "'window: 200' there, 'window: 100' here", "'window: 100' there, 'window: 200' here"));

        old.close();
        await().atMost(Program.PATIENCE).until(() -> lab.notes.toString().contains("the same detector options again"));
    }
}

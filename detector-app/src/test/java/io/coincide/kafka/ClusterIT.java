package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.upkeep.Identity;
import io.coincide.kafka.wire.Output;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Somebody else's cluster: more than one broker, and a policy on new topics. */
@Tag("slow")
public class ClusterIT {
    private static final List<String> PAIR = List.of("a");

    @TempDir
    static Path folder;

    private static String controller;
    private static EmbeddedBroker first;
    private static KafkaRaftServer second;

    /** Refuses what Confluent Cloud refuses. */
    public static final class LargeSegments implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            String bytes = request.configs().get("segment.bytes");
            if (bytes != null && Long.parseLong(bytes) < 50 << 20) {
                throw new PolicyViolationException("segment.bytes must be at least 50 MiB");
            }
        }

        @Override
        public void configure(Map<String, ?> unused) {}

        @Override
        public void close() {}
    }

    @BeforeAll
    static void start() throws IOException {
        controller = "127.0.0.1:" + EmbeddedBroker.freePort(0);
        int port = EmbeddedBroker.freePort(0);
        first = EmbeddedBroker.start(port, folder.resolve("1"), config(1, port));
        Files.writeString(
                Files.createDirectory(folder.resolve("2")).resolve("meta.properties"),
                Files.readString(folder.resolve("1/meta.properties"))
                        .replace("node.id=1", "node.id=2")
                        .replaceAll("directory.id=.*", ""));
        startSecond();
    }

    private static Map<String, String> config(int id, int port) {
        Map<String, String> config = new HashMap<>(EmbeddedBroker.ONE_SMALL_NODE);
        config.put("log.dirs", folder.resolve(String.valueOf(id)).toString());
        config.put("broker.session.timeout.ms", "4000");
        config.put("node.id", String.valueOf(id));
        config.put("process.roles", id == 1 ? "broker,controller" : "broker");
        config.put("listeners", "CLIENT://127.0.0.1:" + port + (id == 1 ? ",CONTROLLER://" + controller : ""));
        config.put("controller.quorum.voters", "1@" + controller);
        config.put("offsets.topic.replication.factor", "2");
        config.put("transaction.state.log.replication.factor", "2");
        config.put("create.topic.policy.class.name", LargeSegments.class.getName());
        return config;
    }

    private static void startSecond() {
        second = new KafkaRaftServer(new KafkaConfig(config(2, EmbeddedBroker.freePort(0))), Time.SYSTEM);
        second.startup();
    }

    private static void stopSecond() {
        second.shutdown();
        second.awaitShutdown();
    }

    @AfterAll
    static void stop() {
        stopSecond();
        first.close();
    }

    private static String changelogSegmentBytes(Lab lab) {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, DetectorTopology.changelog(lab.name));
        return Cluster.await(
                        "describe",
                        lab.cluster.admin().describeConfigs(List.of(topic)).all())
                .get(topic)
                .get("segment.bytes")
                .value();
    }

    @Test
    void everyTopicGetsTheUsersCopiesAndTheChangelogTheUsersSegments() {
        try (Lab lab = new Lab(first.servers(), Map.of("replication.factor", "2", "topic.segment.bytes", "99000000"))) {
            lab.sender().close();
            lab.start(Feeds.SETTINGS);
            List<String> names = Cluster.await(
                            "list", lab.cluster.admin().listTopics().names())
                    .stream()
                    .filter(name -> name.startsWith(lab.name + "-"))
                    .toList();
            assertThat(names).contains(lab.topics.x(), Identity.topic(lab.name), lab.topics.output(Output.ALERTS));
            assertThat(lab.cluster.describe(names, Cluster.PATIENT_MILLIS).values())
                    .allSatisfy(topic ->
                            assertThat(topic.partitions().get(0).replicas()).hasSize(2));
            assertThat(changelogSegmentBytes(lab)).isEqualTo("99000000");
            assertThat(lab.notes).noneMatch(note -> note.contains("one copy"));
        }
    }

    @Test
    void whatTheClusterRefusesGetsItsRemedy() {
        Map.of(
                        Map.of("topic.segment.bytes", "2000000"), "at least 50 MiB; set replication.factor and the",
                        Map.of("replication.factor", "3"), "to what the cluster can hold",
                        Map.of("replication.factor", "all"), "a number of copies")
                .forEach((properties, message) -> {
                    try (Lab lab = new Lab(first.servers(), properties)) {
                        assertThatThrownBy(() -> lab.start(Feeds.SETTINGS)).hasMessageContaining(message);
                    }
                });
    }

    @Test
    void anOutputWithoutALeaderFailsReadinessAndShowsInTheLag() throws IOException {
        try (Lab lab = new Lab(first.servers(), Map.of())) {
            String scores = lab.topics.output(Output.SCORES);
            Cluster.await(
                    "create",
                    lab.cluster
                            .admin()
                            .createTopics(List.of(new NewTopic(scores, Map.of(0, List.of(2)))))
                            .all());
            Path properties = Files.writeString(lab.folder.resolve("kafka.properties"), "replication.factor=2");
            Program run = lab.run("state", "--kafka-config", properties).awaitReady();
            assertThat(run.output()).contains("keeps one copy of " + scores + ", so");
            assertThat(changelogSegmentBytes(lab)).isEqualTo(String.valueOf(50 << 20));
            lab.feed(PAIR, 0, 100, X, Y);
            lab.awaitScores(100);

            stopSecond();
            try {
                lab.feed(PAIR, 100, 250, X, Y);
                run.awaitOutput("No broker leads a partition of " + scores);
                await().atMost(Program.PATIENCE).untilAsserted(() -> {
                    assertThat(run.get("health/ready").statusCode()).isEqualTo(503);
                    assertThat(run.get("health/ready").body()).contains(scores);
                    // The first side's samples may be committed, as they give no score by themselves.
                    assertThat(run.metric("coincide_lag_records")).isBetween(150.0, 300.0);
                });
                assertThat(run.get("health/live").statusCode()).isEqualTo(200);
            } finally {
                startSecond();
            }
            lab.awaitScores(250);
            await().atMost(Program.PATIENCE).until(() -> run.get("health/ready").statusCode() == 200);
            assertThat(run.metric("coincide_lag_records")).isZero();
            run.stop();
            lab.assertUnbroken(PAIR, 250);
        }
    }
}

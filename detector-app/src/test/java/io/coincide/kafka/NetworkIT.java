package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.coincide.cli.Cli;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Output;
import io.coincide.model.Side;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Networks on a real broker. */
@Tag("slow")
class NetworkIT {
    private static final List<String> STATIONS = List.of("A", "B", "C", "D", "E");

    @AutoClose
    final Lab lab = new Lab();

    private final String topic = lab.name + "-all";

    private final String options = "--topics " + topic + " --output-prefix " + lab.name + " --stream-field station"
            + " --network north=A,B,C,D --network bay=B,C,E --silence 1s " + Stations.OPTIONS;

    private final TopologySpec spec = Runs.spec(options);

    /** Each network has stations in several partitions. */
    private ProducerRecord<byte[], byte[]> record(String station, long second) {
        int partition = station.equals("E") ? 2 : STATIONS.indexOf(station) % 2;
        return new ProducerRecord<>(
                topic, partition, null, Stations.json(station, second).getBytes(UTF_8));
    }

    private void send(long from, long to, BiPredicate<String, Long> sends) {
        for (long second = from; second < to; second++) {
            for (String station : STATIONS) {
                if (sends.test(station, second)) {
                    lab.send(record(station, second));
                }
            }
        }
        lab.flush();
    }

    private List<String> run() {
        return Program.flat(
                "run", "--application-id", lab.name, "--http-port", 0, lab.kafkaOptions(), List.of(options.split(" ")));
    }

    private Feeds.Results expected(long end, BiPredicate<String, Long> sends) {
        Feeds.Results expected = new Feeds.Results();
        spec.networks().byName().forEach((name, network) -> Stations.expect(expected, name, network, end, sends));
        assertThat(expected.alerts()).hasSize(2);
        return expected;
    }

    @Test
    void killsLoseNothingOfANetworkWithAStationDown() {
        TopicSetup.create(lab.cluster, topic, 3, Map.of());
        BiPredicate<String, Long> sends = (station, second) -> !station.equals("D") || second < 30;
        List<Object> run = List.of(run(), "--state-dir", "state");
        send(0, 60, sends);
        Program first = lab.program(run);
        lab.awaitScores(expected(60, sends).ticks());
        send(60, 2000, sends);
        lab.awaitScores(expected(60, sends).ticks() + 1);
        first.close();
        Folders.delete(lab.folder.resolve("state"));

        send(2000, 2100, sends);
        Program second = lab.program(run);
        Feeds.Results expected = expected(2100, sends);
        lab.awaitScores(expected.ticks());
        assertThat(second.metric("coincide_absent_streams")).isEqualTo(1);
        second.stop();
        assertThat(lab.results().differenceFrom(expected)).isEmpty();
        assertThat(first.output()).containsOnlyOnce("is silent").contains("Network 'north': D is silent");
    }

    /** E shares no partition with the stations of north, where D dies while the transaction is open. */
    @Test
    void anOpenTransactionHoldsUpOnlyTheNetworkThatReadsItsPartitionAndIsNamed() {
        TopicSetup.create(lab.cluster, topic, 3, Map.of());
        BiPredicate<String, Long> sends = (station, second) -> !station.equals("D") || second < 30;
        String cause = "An open transaction holds up the input in partition 2 of " + topic;
        Map<String, Object> config = lab.cluster.config(
                "", Map.of("transactional.id", "held-" + lab.name, "transaction.timeout.ms", 600_000));
        Feeds.Results north = new Feeds.Results();
        Stations.expect(north, "north", spec.networks().byName().get("north"), 60, sends);
        Application application;
        try (var held = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            held.initTransactions();
            held.beginTransaction();
            held.send(record("E", 0));
            held.flush();
            send(0, 60, sends.and((station, second) -> !station.equals("E") || second > 0));
            application = lab.start(spec, Deployment.Guarantee.EXACTLY_ONCE);

            assertThat(lab.awaitScores(north.ticks())).isEqualTo(north.ticks());
            OutputReader reader = lab.follow(Output.STATUS);
            Map<String, ReceivedRecord> statuses = new HashMap<>();
            lab.repeatUntil(
                    () -> statuses.containsKey("bay")
                            && statuses.get("bay").content().toString().contains(cause),
                    () -> reader.poll(Duration.ofMillis(100)).forEach(status -> statuses.put(status.pair(), status)));
            assertThat(statuses.get("bay").content().toString())
                    .contains("waiting")
                    .doesNotContain("silent");
            assertThat(statuses.get("north").content().toString()).doesNotContain("transaction");
            assertThat(application.obstacle().orElseThrow()).startsWith(cause);
            assertThat(lab.notes).anyMatch(note -> note.startsWith(cause));
            held.commitTransaction();
        }

        Feeds.Results expected = expected(60, sends);
        lab.awaitScores(expected.ticks());
        await().atMost(Program.PATIENCE).until(() -> application.obstacle().isEmpty());
        application.close();
        assertThat(lab.results().differenceFrom(expected)).isEmpty();
    }

    @Test
    void oneInputPartitionIsReadDirectlyAndMoreCanBeAddedWithoutLosingTheState() {
        TopicSetup.create(lab.cluster, topic, 1, Map.of());
        String between = DetectorTopology.repartitionTopic(lab.name);
        BiPredicate<String, Long> all = (station, second) -> true;
        for (long second = 0; second < 40; second++) {
            for (String station : STATIONS) {
                lab.send(new ProducerRecord<>(
                        topic, Stations.json(station, second).getBytes(UTF_8)));
            }
        }
        Application direct = lab.start(spec, Deployment.Guarantee.EXACTLY_ONCE);
        lab.awaitScores(expected(40, all).ticks());
        assertThat(lab.cluster.partitions(between)).isZero();
        assertThat(Lab.command(run(), "--repartition", "--state-dir", lab.folder.resolve("other"))
                        .err())
                .contains("stop them all first");

        var three = Map.of(topic, NewPartitions.increaseTo(3));
        Cluster.await(
                "add partitions", lab.cluster.admin().createPartitions(three).all());
        await().atMost(Program.PATIENCE).until(() -> !direct.live());
        assertThatThrownBy(direct::requireLive).hasMessageContaining("more partitions than before");
        direct.close();

        try (Lab fresh = new Lab(lab.cluster.servers(), Map.of(), lab.topics)) {
            for (long second = 40; second < 80; second++) {
                for (String station : STATIONS) {
                    fresh.send(record(station, second));
                }
            }
            fresh.flush();
        }
        Application spread = lab.start(spec, Deployment.Guarantee.EXACTLY_ONCE);
        lab.awaitScores(expected(80, all).ticks());
        spread.close();
        assertThat(lab.cluster.partitions(between)).isOne();
        assertThat(lab.results().differenceFrom(expected(80, all))).isEmpty();
    }

    /** The networks' names put them into neighbouring partitions, which Streams deals to different instances. */
    @Test
    void twoInstancesShareTheNetworksAndOneTakesOverWithAStationDown() {
        TopicSetup.create(lab.cluster, topic, 3, Map.of());
        BiPredicate<String, Long> sends = (station, second) -> !station.equals("D") || second < 30;
        Program first = lab.program(run(), "--state-dir", "first").awaitReady();
        Program second = lab.program(run(), "--state-dir", "second").awaitReady();
        await().atMost(Program.PATIENCE)
                .until(() -> first.metric("coincide_pairs") == 1 && second.metric("coincide_pairs") == 1);
        send(0, 60, sends);
        lab.awaitScores(expected(60, sends).ticks());

        first.close();
        send(60, 100, sends);
        lab.awaitScores(expected(100, sends).ticks());
        second.stop();
        assertThat(lab.results().differenceFrom(expected(100, sends))).isEmpty();
    }

    @Test
    void aCompressedRecordThatIsTooLargeForEveryTopicIsCutAndTheFeedGoesOn() {
        Map<String, String> small = Map.of("max.message.bytes", "524288");
        List.of(lab.topics.x(), lab.topics.y(), lab.topics.output(Output.REJECTED))
                .forEach(name -> TopicSetup.create(lab.cluster, name, 1, small));
        try (Lab zipping = new Lab(lab.cluster.servers(), Map.of("compression.type", "gzip"), lab.topics)) {
            zipping.send(Side.X, "a", "x".repeat(600_000).getBytes(UTF_8));
            zipping.feed(List.of("a"), 0, 3, Side.values());
        }
        lab.start(Feeds.SETTINGS);
        lab.awaitScores(3);
        ReceivedRecord copy = lab.await(Output.REJECTED, 1).get(0);
        assertThat(copy.bytes().length + Integer.parseInt(copy.header("cut"))).isEqualTo(600_000);
    }

    /** The producer holds the alert back until the commit, and then its topic refuses it. */
    @Test
    void underAtLeastOnceNoStateIsSavedBeforeItsAlertsAreDelivered() {
        String alerts = lab.topics.output(Output.ALERTS);
        try (Lab lingering = new Lab(lab.cluster.servers(), Map.of("linger.ms", "2000"), lab.topics)) {
            Program refused =
                    lingering.run("state", "--guarantee", "at-least-once").awaitReady();
            limit(alerts, 80);
            lab.feed(List.of("a"), 0, 142, Side.values());
            assertThat(refused.assertEndsWith(1).output()).contains(alerts);
            limit(alerts, 1 << 20);
            lingering.start(Feeds.SETTINGS, Deployment.Guarantee.AT_LEAST_ONCE);
            assertThat(lab.await(Output.ALERTS, 1).get(0).content().toString()).contains("\"peakTick\": 141");
        }
    }

    private void limit(String name, int bytes) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        var change = new AlterConfigOp(new ConfigEntry("max.message.bytes", "" + bytes), AlterConfigOp.OpType.SET);
        Cluster.await(
                "set the limit",
                lab.cluster
                        .admin()
                        .incrementalAlterConfigs(Map.of(resource, List.of(change)))
                        .all());
        await().atMost(Program.PATIENCE)
                .until(() -> TopicSetup.maxRecordBytes(lab.cluster, name).orElseThrow() == bytes);
    }

    @Test
    void aReplayInMillisecondsFeedsANetworkThatRunsElsewhere() throws IOException {
        String network = "--topics " + topic + " --output-prefix " + lab.name;
        lab.start(
                Runs.spec(network + " --stream-field station --network n=A,B,C --rate 10"),
                Deployment.Guarantee.EXACTLY_ONCE);
        Path file = Files.writeString(
                lab.folder.resolve("all.csv"),
                IntStream.range(0, 50)
                        .mapToObj(i -> (1_700_000_000_000L + 100 * i) + "," + i + "," + -i + "," + i % 7 + "\n")
                        .collect(Collectors.joining("", "time,A,B,C\n", "")));
        Cli replay = Lab.command(
                List.of("replay", file, "--value-field", "A,B,C", "--time-unit", "ms"),
                lab.kafkaOptions(),
                List.of(network.split(" ")));
        assertThat(replay.out()).as(replay.err()).contains("Sent 150 samples", "A, B and C");
        assertThat(lab.await(Output.SCORES, 50).get(49).content().toString()).contains("\"tick\": 17000000049");
    }
}

package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.wire.Output;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Status;
import io.coincide.stats.Statistic;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Sizes at which a careless detector would run out of memory. A process that does so ends, which fails the test. */
@Tag("long")
class ScaleIT {
    private static final List<String> ONE = List.of("a");
    private static final Evidence SUM = new Evidence(0, Statistic.SUM);

    @AutoClose
    final Lab lab = new Lab();

    private static Settings detectionsOnly(int window, double alpha) {
        Settings all = Settings.of(window, alpha, SUM);
        Reporting detections = new Reporting(Reporting.Emit.DETECTIONS, 0, 0, Reporting.EVERY_TICK.sync());
        return new Settings(all.alignment(), all.preparation(), SUM, window, alpha, all.cluster(), detections);
    }

    /** Returns the seconds until the committed status of so many pairs shows so many ticks. */
    private double awaitScored(int pairs, long ticks) {
        long start = System.nanoTime();
        OutputReader statuses = lab.follow(Output.STATUS);
        Set<String> done = new HashSet<>();
        lab.repeatUntil(
                () -> done.size() == pairs,
                () -> statuses.poll(Duration.ofMillis(200)).stream()
                        .filter(delivery -> ((Status) delivery.content()).getScored() == ticks)
                        .forEach(delivery -> done.add(delivery.pair())));
        return (System.nanoTime() - start) / 1e9;
    }

    private void assertUnbroken(Settings settings, long ticks) {
        Feeds.Results expected = Feeds.expected(settings, Feeds::gaussian, ONE, ticks);
        assertThat(expected.alerts()).isNotEmpty();
        assertThat(lab.results().differenceFrom(expected)).isEmpty();
    }

    @Test
    void fiveMillionSamplesWaitIn512MegabytesAndAreAllScored() throws IOException {
        int ticks = 5_000_000;
        Program program = lab.runAtFullSpeed("512m", "--status-every", "1s").awaitReady();
        lab.feedGaussian(ONE, 0, ticks, 1, X);
        lab.repeatUntil(
                () -> program.metric("coincide_waiting_samples{side=\"x\"}") == ticks,
                () -> LockSupport.parkNanos(500_000_000));
        lab.feedGaussian(ONE, 0, ticks, 50_000, Y);
        Lab.record("waiting", "seconds to score them: " + awaitScored(1, ticks));
        assertThat(program.stop().lines()).hasSize(2);
        assertUnbroken(Feeds.SETTINGS, ticks);
    }

    @Test
    void tenThousandPairsRunInOneGigabyte() throws IOException {
        List<String> pairs = Feeds.pairs(10_000);
        Program program =
                lab.runAtFullSpeed("1g", "--window", 1000, "--alpha", 1e-5).awaitReady();
        lab.feedGaussian(pairs, 0, 1000, 100, X, Y);
        double filling = awaitScored(pairs.size(), 1000);
        long start = System.nanoTime();
        lab.feedGaussian(pairs, 1000, 1050, 1, X, Y);
        awaitScored(pairs.size(), 1050);
        double bytes = program.metric("coincide_windows_bytes");
        Lab.record(
                "pairs",
                "seconds to fill the windows: " + filling,
                "seconds for 50 ticks of each, one at a time: " + (System.nanoTime() - start) / 1e9,
                "bytes in windows: " + bytes);
        assertThat(bytes).isLessThan(0.55 * (1 << 30));
        assertThat(program.get("view").body()).contains(":10000");
        assertThat(program.stop().lines()).hasSize(2);
        Feeds.Results expected = Feeds.expected(Settings.of(1000, 1e-5, SUM), Feeds::gaussian, pairs, 1050);
        assertThat(lab.results().differenceFrom(expected)).isEmpty();
    }

    @Test
    void aThousandNetworksOfSevenRunInOneGigabyte() throws IOException {
        int networks = 1000;
        int ticks = 1400;
        int block = 700;
        String topic = lab.name + "-all";
        List<String> stations =
                IntStream.range(0, 7 * networks).mapToObj(i -> "s" + i).toList();
        Path config = Files.write(
                lab.folder.resolve("networks.properties"),
                IntStream.range(0, networks)
                        .mapToObj(i -> "network.n" + i + "=" + String.join(",", stations.subList(7 * i, 7 * i + 7)))
                        .toList());
        List<Object> run = List.of(
                List.of("run", "--application-id", lab.name, "--state-dir", "state", "--http-port", 0),
                List.of("--topics", topic, "--output-prefix", lab.name, "--partitions", 4, "--config", config),
                List.of("--within", "3s", "--far", "1/day", "--emit", "detections", "--silence", "10m"),
                lab.kafkaOptions());
        Program program = lab.own(new Program(lab.folder, Map.of("JAVA_OPTS", "-Xmx1g"), Program.COINCIDE, run))
                .awaitReady();
        long start = System.nanoTime();
        for (int from = 0; from < ticks; from += block) {
            for (String station : stations) {
                int[] values = new SplittableRandom(station.hashCode() * 31L * ticks + from)
                        .ints(block, 0, 100_000)
                        .toArray();
                String json = "{\"tick\": " + from + ", \"values\": " + Arrays.toString(values) + "}";
                lab.send(new ProducerRecord<>(topic, station.getBytes(UTF_8), json.getBytes(UTF_8)));
            }
        }
        OutputReader statuses = lab.follow(Output.STATUS);
        Set<String> done = new HashSet<>();
        lab.repeatUntil(
                () -> done.size() == networks,
                () -> statuses.poll(Duration.ofMillis(200)).stream()
                        .map(delivery -> (NetworkStatus) delivery.content())
                        .filter(status -> status.getJoined() >= ticks - 1 && status.getFilled() == status.getWindow())
                        .forEach(status -> done.add(status.getKey())));
        double bytes = program.metric("coincide_windows_bytes");
        Lab.record(
                "networks",
                program.lines(),
                "seconds for " + ticks + " ticks of each: " + (System.nanoTime() - start) / 1e9,
                "bytes in windows: " + bytes);
        assertThat(bytes).isLessThan(0.55 * (1 << 30));
        assertThat(program.metric("coincide_pairs")).isEqualTo(networks);
        program.stop();
    }

    @Test
    void theLargestWindowIsRestoredFromTheChangelog() throws IOException {
        int window = Settings.MAX_WINDOW;
        long beforeAnEvent = 10L * Feeds.RARE_EVENT_EVERY - 10;
        List<?> options = List.of("--window", window, "--alpha", 1e-12, "--emit", "detections", "--status-every", "1s");
        Program first = lab.runAtFullSpeed("2g", options).awaitReady();
        lab.feedGaussian(ONE, 0, beforeAnEvent, 4096, X, Y);
        awaitScored(1, beforeAnEvent);
        first.close();
        Folders.delete(lab.folder.resolve("state"));

        lab.feedGaussian(ONE, beforeAnEvent, beforeAnEvent + 100, 1, X, Y);
        Program second = lab.runAtFullSpeed("2g", options);
        Lab.record("largest", "seconds from restart to score: " + awaitScored(1, beforeAnEvent + 100));
        long ticks = beforeAnEvent + window / 2 + 100;
        lab.feedGaussian(ONE, beforeAnEvent + 100, ticks, 4096, X, Y);
        awaitScored(1, ticks);
        assertThat(second.stop().lines()).hasSize(2);
        assertUnbroken(detectionsOnly(window, 1e-12), ticks);
    }

    @Test
    void theChangelogDoesNotGrowWithTheAgeOfTheFeed() throws IOException {
        // No commit spans a whole window, so every tick is written: 320 MB in all.
        int window = 500_000;
        int ticks = 20_000_000;
        List<?> options = List.of("--window", window, "--alpha", 1e-10, "--emit", "detections", "--status-every", "1s");
        Path segments = Files.writeString(lab.folder.resolve("kafka.properties"), "topic.segment.bytes=" + (16 << 20));
        Program program =
                lab.runAtFullSpeed("1g", options, "--kafka-config", segments).awaitReady();
        lab.feedGaussian(ONE, 0, ticks, 4096, X, Y);
        awaitScored(1, ticks);
        lab.repeatUntil(() -> changelogBytes() < 64 << 20, () -> LockSupport.parkNanos(500_000_000));
        Lab.record("changelog", "bytes: " + changelogBytes());
        program.stop();
        assertUnbroken(detectionsOnly(window, 1e-10), ticks);
    }

    private long changelogBytes() {
        TopicPartition changelog = new TopicPartition(DetectorTopology.changelog(lab.name), 0);
        return Cluster.await(
                        "size", lab.cluster.admin().describeLogDirs(List.of(1)).allDescriptions())
                .get(1)
                .values()
                .iterator()
                .next()
                .replicaInfos()
                .get(changelog)
                .size();
    }
}

package io.coincide.kafka;

import static io.coincide.kafka.Feeds.SETTINGS;
import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.wire.Output;
import io.coincide.model.Side;
import io.coincide.schemas.Score;
import io.coincide.stats.Statistic;
import io.coincide.testing.Program;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Orderly stops and starts of the application, in this process. */
@Tag("slow")
class RestartIT {
    private static final List<String> PAIRS = Feeds.pairs(3);

    @AutoClose
    final Lab lab = new Lab();

    private void scoreAndStop(Settings settings, long from, long to) {
        try (Application application = lab.start(settings)) {
            lab.feed(PAIRS, from, to, X, Y);
            lab.awaitScores(PAIRS.size() * to);
            assertThat(application.live()).isTrue();
        }
    }

    private Cli reset(String answer) {
        List<String> arguments = Program.flat(
                "reset", lab.kafkaOptions(), "--application-id", lab.name, "--state-dir", lab.folder.resolve("state"));
        return Cli.runWith(Map.of(), answer, arguments.toArray());
    }

    @ParameterizedTest
    @EnumSource(Deployment.Guarantee.class)
    void restartsMidStreamWithAndWithoutTheDiskEqualAnUnbrokenRun(Deployment.Guarantee guarantee) {
        lab.createInputs(2, 2);
        lab.feed(PAIRS, 0, 400, X);
        // While warming, on the tick of a detection, and with a verdict pending.
        long[] stops = {0, 30, 142, 200, 400};
        for (int i = 1; i < stops.length; i++) {
            Application application = lab.start(SETTINGS, guarantee);
            lab.feed(PAIRS, stops[i - 1], stops[i], Y);
            lab.awaitScores(PAIRS.size() * stops[i]);
            application.close();
            if (i % 2 == 0) {
                Folders.delete(lab.folder.resolve("state"));
            }
        }
        lab.assertUnbroken(PAIRS, 400);
        assertThat(lab.notes).isEmpty();
    }

    @Test
    void otherSettingsGoOnFromTheStoredSamplesAndSaySo() {
        Settings other = Settings.of(60, 0.01, new Evidence(2, Statistic.MIN));
        scoreAndStop(SETTINGS, 0, 150);
        scoreAndStop(other, 150, 200);

        List<?> fresh = Feeds.expected(other, PAIRS, 200).scores().get("pair-0");
        assertThat(lab.results().scores().get("pair-0").subList(150, 200)).isEqualTo(fresh.subList(148, 198));
        assertThat(lab.notes).hasSize(3).allMatch(note -> note.contains("kept 60 stored samples"));
    }

    @Test
    void whatWouldMakeTheStoredTicksMeaninglessIsRefusedUntilAReset() {
        scoreAndStop(SETTINGS, 0, 10);
        for (List<String> change : List.of(
                List.of("--rate", "10"),
                List.of("--bin", "1s"),
                List.of("--x-topic", "new"),
                List.of("--repartition"))) {
            Cli refused = Lab.command(lab.runArguments("state", change));
            assertThat(refused.status()).isEqualTo(2);
            assertThat(refused.err()).hasLineCount(1).contains("'coincide reset'");
        }
        assertThat(lab.cluster.partitions("new")).isZero();
        NewPartitions two = NewPartitions.increaseTo(2);
        Cluster.await(
                "add partitions",
                lab.cluster
                        .admin()
                        .createPartitions(Map.of(lab.topics.x(), two, lab.topics.y(), two))
                        .all());
        lab.repeatUntil(() -> lab.cluster.partitions(lab.topics.y()) == 2, () -> {});
        assertThat(Lab.command(lab.runArguments("state")).err()).contains("the pairs have moved", "'coincide reset'");

        for (String answer : List.of("", "no\n")) {
            assertThat(reset(answer).status()).isEqualTo(1);
        }
        assertThat(lab.cluster.partitions(DetectorTopology.changelog(lab.name))).isEqualTo(1);
        assertThat(reset("y\n").status()).isZero();
        assertThat(lab.folder.resolve("state")).isEmptyDirectory();
        assertThat(reset("").out()).startsWith("Nothing to reset");

        Application again = lab.start(SETTINGS);
        lab.awaitScores(2 * 30);
        again.close();
        List<?> scores = lab.results().scores().get("pair-0");
        assertThat(scores.subList(10, 20)).isEqualTo(scores.subList(0, 10));
    }

    @Test
    void inputTopicsThatCannotBeJoinedAreRefused() {
        lab.createInputs(2, 3);
        Cli refused = Lab.command(lab.runArguments("state"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).contains("has 2 partitions", "has 3", "--repartition");
    }

    @Test
    void timestampsFromLongAgoOrFarAheadHarmNeitherTheResultsNorTheState() {
        Map<String, String> lenient =
                Map.of("message.timestamp.after.max.ms", String.valueOf(Long.MAX_VALUE), "retention.ms", "-1");
        long start = System.currentTimeMillis();
        Map<Side, Long> stamps = Map.of(X, 0L, Y, start + Duration.ofDays(365).toMillis());
        for (int from = 0; from < 300; from += 150) {
            for (Side side : Side.values()) {
                String topic = lab.topics.inputs().get(side.ordinal());
                TopicSetup.create(lab.cluster, topic, 1, lenient);
                for (int tick = from; tick < from + 150; tick++) {
                    lab.send(new ProducerRecord<>(
                            topic, 0, stamps.get(side), "a".getBytes(UTF_8), Feeds.json("a", side, tick)));
                }
            }
            Application application = lab.start(SETTINGS);
            lab.awaitScores(from + 150);
            application.close();
            Folders.delete(lab.folder.resolve("state"));
        }
        lab.assertUnbroken(List.of("a"), 300);
        assertThat(lab.await(Output.SCORES, 300)).allSatisfy(delivery -> {
            assertThat(delivery.content()).isInstanceOf(Score.class);
            assertThat(delivery.written().toEpochMilli()).isBetween(start, System.currentTimeMillis());
        });
    }
}

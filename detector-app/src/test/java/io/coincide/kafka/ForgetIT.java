package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.coincide.kafka.application.Application;
import io.coincide.kafka.client.OffsetRange;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.model.Side;
import io.coincide.schemas.Score;
import io.coincide.testing.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What is forgotten stays so. */
@Tag("slow")
class ForgetIT {
    @AutoClose
    final Lab lab = new Lab();

    @Test
    void aPairIsForgottenAndStaysSoWhenTheOffsetsAreLost() {
        lab.createInputs(2, 2);
        List<String> pairs = List.of("a", "b");
        assertThat(lab.forget("a").err()).contains("No application named");
        Application first = lab.start(Feeds.SETTINGS);
        lab.feed(pairs, 0, 10, Side.values());
        lab.awaitScores(20);
        assertThat(lab.forget("c").err()).contains("no pair or network 'c'");
        assertThat(lab.forget("a").out()).contains("has forgotten 'a'");
        lab.feed(List.of("a"), 0, 3, Side.values());
        lab.awaitScores(23);
        first.close();

        lab.expireOffsets();
        Application second = lab.start(Feeds.SETTINGS);
        lab.feed(pairs, 10, 12, Side.values());
        lab.awaitScores(27);
        second.close();
        assertThat(lab.results().scores().get("a"))
                .map(score -> ((Score) score).getPairs())
                .endsWith(100L, 1L, 4L, 9L, 16L, 25L);
        assertThat(lab.results().ticks()).isEqualTo(27);
        assertThat(second.metrics()).doesNotContainPattern("coincide_rejected_total\\S* [1-9]");
    }

    @Test
    void aKeyDoesNotComeBackFromADiskThatIsOlderThanTheChangelogsMarks() {
        Map<String, String> hasty = Map.of(
                "topic.delete.retention.ms", "500", "topic.segment.ms", "100", "topic.min.cleanable.dirty.ratio", "0");
        Lab own = lab.own(new Lab(lab.cluster.servers(), hasty));
        TopologySpec spec = own.spec(Feeds.SETTINGS);
        try (Application away = own.start(spec, own.instance("away"))) {
            own.feed(List.of("forgotten", "b"), 0, 10, Side.values());
            own.awaitScores(20);
        }
        long[] ticks = {10};
        try (Application other = own.start(spec, own.instance("other"))) {
            assertThat(own.forget("forgotten").status()).isZero();
            own.repeatUntil(() -> !changelogNames(own, "forgotten"), () -> {
                own.feed(List.of("b"), ticks[0], ++ticks[0], Side.values());
                own.awaitScores(10 + ticks[0]);
            });
        }

        try (Application back = own.start(spec, own.instance("away"))) {
            own.feed(List.of("forgotten"), 10, 12, Side.values());
            own.awaitScores(12 + ticks[0]);
        }
        assertThat(own.results().scores().get("forgotten"))
                .map(score -> ((Score) score).getPairs())
                .endsWith(100L, 1L, 4L);
    }

    private static boolean changelogNames(Lab lab, String key) {
        List<String> keys = new ArrayList<>();
        OffsetRange.before(
                lab.cluster,
                Map.of(new TopicPartition(DetectorTopology.changelog(lab.name), 0), Long.MAX_VALUE),
                Long.MAX_VALUE,
                record -> keys.add(new String(record.key(), UTF_8)));
        return keys.stream().anyMatch(one -> one.contains(key));
    }

    @Test
    void aRecentDiskIsKeptAndAnOldOneIsNot() throws IOException {
        lab.start(Feeds.SETTINGS).close();
        Path witness = Files.createFile(stateFile("0_0").resolve("witness"));
        // As after hours of work, which do not renew the time of a task's folder.
        assertThat(stateFile("0_0").toFile().setLastModified(1000)).isTrue();
        try (Application second = lab.start(Feeds.SETTINGS)) {
            File stamp = stateFile("current").toFile();
            long before = stamp.lastModified();
            await().atMost(Program.PATIENCE).until(() -> stamp.lastModified() > before);
        }
        assertThat(witness).exists();

        assertThat(stateFile("current").toFile().setLastModified(1000)).isTrue();
        lab.start(Feeds.SETTINGS).close();
        assertThat(witness).doesNotExist();
    }

    private Path stateFile(String name) throws IOException {
        try (Stream<Path> files = Files.walk(lab.folder.resolve("state"))) {
            return files.filter(file -> file.endsWith(name)).findFirst().orElseThrow();
        }
    }

    private TopologySpec networks(String options) {
        return Runs.spec("--topics " + lab.name + "-all --output-prefix " + lab.name + " --window 20 " + options);
    }

    private void send(int ticks) {
        for (int tick = 0; tick < ticks; tick++) {
            for (String station : List.of("A", "B", "C")) {
                byte[] value = ("{\"tick\": " + tick + ", \"value\": 1}").getBytes(UTF_8);
                lab.send(new ProducerRecord<>(lab.name + "-all", station.getBytes(UTF_8), value));
            }
        }
        lab.flush();
    }

    @Test
    void theRequestOvertakesNoInputOnItsWayThroughTheRepartitionTopic() {
        int backlog = 15_000;
        TopicSetup.create(lab.cluster, lab.name + "-all", 2, Map.of());
        send(backlog);
        Application application = lab.start(networks("--network n=A,B,C"), lab.instance("state"));

        assertThat(lab.forget("n").out()).contains("has forgotten 'n'");
        assertThat(lab.results().ticks()).as("scored before the answer").isPositive();
        long before = lab.results().ticks();
        // These would be late for a network that the backlog had built again.
        send(5);
        lab.awaitScores(before + 5);
        application.close();
        assertThat(lab.results().ticks()).isEqualTo(before + 5);
        assertThat(application.metrics()).doesNotContainPattern("coincide_rejected_total\\S* [1-9]");
    }

    @Test
    void onlyANetworkThatIsRemovedAndForgottenMayComeBackWithOtherTicks() {
        try (Application both =
                lab.start(networks("--network kept=A,B,C --network old=A,B,C"), lab.instance("state"))) {
            send(3);
            lab.awaitScores(6);
        }
        try (Application one = lab.start(networks("--network kept=A,B,C"), lab.instance("state"))) {
            assertThatThrownBy(() -> lab.start(networks("--network old=A,B,C --bin 2s"), lab.instance("other")))
                    .hasMessageContaining("'old' was made with");
            assertThat(lab.forget("old").status()).isZero();
            assertThat(lab.forget("old").status()).isEqualTo(1);
            assertThat(lab.forget("kept").status()).isZero();
        }

        assertThatThrownBy(() -> lab.start(networks("--network kept=A,B,C --bin 2s"), lab.instance("state")))
                .hasMessageContaining("'kept' was made with");
        lab.start(networks("--network old=A,B,C --bin 2s"), lab.instance("state"))
                .close();
        assertThatThrownBy(() -> lab.start(networks("--network old=A,B,C --bin 3s"), lab.instance("state")))
                .hasMessageContaining("'old' was made with");
    }
}

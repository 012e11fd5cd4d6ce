package io.coincide.kafka;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.PluginJar;
import io.coincide.cli.Cli;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.wire.Output;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** What an operator sees of {@code run}. */
@Tag("slow")
class OperationIT {
    @AutoClose
    final Lab lab = new Lab();

    @Test
    void healthAndMetricsTellWhatIsGoingOnAndNameNoPair() {
        Program program = lab.run("state").awaitReady();
        List<String> pairs = Feeds.pairs(5);
        lab.send(X, "pair-0", "oops".getBytes(UTF_8));
        lab.feed(pairs, 0, 153, X);
        lab.feed(pairs, 0, 150, Y);
        lab.awaitScores(750);

        assertThat(program.get("health/live").statusCode()).isEqualTo(200);
        assertThat(program.get("health/ready").statusCode()).isEqualTo(200);
        assertThat(program.metric("coincide_ticks_total")).isEqualTo(750);
        assertThat(program.metric("coincide_detections_total")).isEqualTo(5);
        assertThat(program.metric("coincide_alerts_total{stage=\"preliminary\"}"))
                .isEqualTo(5);
        assertThat(program.metric("coincide_rejected_total{reason=\"unparseable\"}"))
                .isEqualTo(1);
        assertThat(program.metric("coincide_waiting_samples{side=\"x\"}")).isEqualTo(15);
        assertThat(program.metric("coincide_lag_records")).isZero();
        assertThat(program.metric("coincide_latency_seconds_count")).isPositive();
        assertThat(program.get("metrics").body())
                .contains("kafka_stream_thread_commit_total", "kafka_consumer_", "jvm_memory_used_bytes")
                .doesNotContain("pair-");
        assertThat(program.find("page is at (\\S+)")).startsWith("http://127.0.0.1:");

        Cli twin = Lab.command(lab.runArguments("state"));
        assertThat(twin.status()).isEqualTo(1);
        assertThat(twin.err()).hasLineCount(1).contains("its own --state-dir");
        assertThat(program.stop().lines()).hasSize(2);
    }

    @Test
    void aPluginThatFailsEndsTheProcessAndLosesNoInput() throws IOException {
        String fatal = String.valueOf(Feeds.value("a", X, 141));
        Path broken = new PluginJar()
                .feature("own", "return stretch[0] == " + fatal + " ? Double.NaN : stretch[0];")
                .writeTo(lab.folder.resolve("broken"));
        Path mended = new PluginJar().feature("own", "return stretch[0];").writeTo(lab.folder.resolve("mended"));
        lab.createInputs(1, 1);
        lab.feed(List.of("a"), 0, 120, X, Y);
        Program first =
                lab.run("state", "--plugins", broken, "--x-feature", "own").awaitReady();
        lab.awaitScores(120);
        lab.feed(List.of("a"), 120, 300, X, Y);
        assertThat(first.assertEndsWith(1).lines())
                .hasSize(3)
                .last()
                .asString()
                .contains("'own' returned NaN at tick 141");

        Program second = lab.run("state", "--plugins", mended, "--x-feature", "own");
        lab.awaitScores(300);
        second.stop();
        assertThat(lab.results().scores())
                .isEqualTo(Feeds.expected(Feeds.SETTINGS, List.of("a"), 300).scores());
    }

    @Test
    void aDeadClientFailsTheCheckAndSaysWhy() {
        Application application = lab.start(Feeds.SETTINGS);
        lab.feed(List.of("a"), 0, 1, X, Y);
        lab.await(Output.STATUS, 1);
        Cluster.await(
                "delete",
                lab.cluster.admin().deleteTopics(List.of(lab.topics.x())).all());
        lab.repeatUntil(() -> !application.live(), () -> lab.await(Output.STATUS, 1));
        assertThat(application.obstacle()).isPresent();
        assertThatThrownBy(application::requireLive).hasMessageContaining(lab.topics.x());
    }

    @Test
    void aBrokerThatIsNotThereGetsOneSentence() {
        String nowhere = "127.0.0.1:" + EmbeddedBroker.freePort(0);
        Cli run = Lab.command("watch", "--bootstrap-servers", nowhere);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("No Kafka broker answers at " + nowhere, "coincide broker");
        assertThat(Lab.command("watch", "--bootstrap-servers", "127.0.0.1").err())
                .hasLineCount(1)
                .contains("host:port");
        assertThat(Lab.command("broker", "--port", lab.cluster.servers().split(":")[1])
                        .err())
                .hasLineCount(1)
                .contains("is taken");
    }
}

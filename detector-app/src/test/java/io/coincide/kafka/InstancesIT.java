package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.coincide.cli.Cli;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.testing.Program;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Instances of one application that do not read the same topics. */
@Tag("slow")
class InstancesIT {
    @AutoClose
    final Lab lab = new Lab();

    private String options(String streams) {
        return "--output-prefix " + lab.name + " --topics " + streams.replaceAll("\\w", lab.name + "-$0");
    }

    private void send(int tick) {
        for (String stream : List.of("a", "b", "c", "d")) {
            for (int partition = 0; partition < lab.cluster.partitions(lab.name + "-a"); partition++) {
                byte[] value = ("{\"tick\": " + tick + ", \"value\": 1}").getBytes(UTF_8);
                lab.send(new ProducerRecord<>(
                        lab.name + "-" + stream, partition, ("key" + partition).getBytes(UTF_8), value));
            }
        }
        lab.flush();
    }

    @Test
    void aSecondInstanceWithOtherTopicsIsRefusedAndTheFirstGoesOn() {
        Application first = lab.start(Runs.spec(options("a,b,c,d")), lab.instance("first"));

        Cli second = Lab.command(
                List.of("run", "--application-id", lab.name, "--http-port", 0, "--state-dir", lab.folder),
                lab.kafkaOptions(),
                List.of(options("a,b,c,e").split(" ")));
        assertThat(second.status()).isEqualTo(1);
        assertThat(second.err()).contains("differ in " + lab.name + "-e and " + lab.name + "-d", "stop all instances");
        assertThat(lab.cluster.partitions(lab.name + "-e")).isZero();
        send(0);
        lab.awaitScores(1);
        assertThat(first.obstacle()).isEmpty();
    }

    @Test
    void whereBothStartAtOnceTheInputThatNobodyReadsFailsReadinessAndIsLag() {
        TopicSetup.create(lab.cluster, lab.name + "-a", 4, Map.of());
        AtomicReference<Application> first = new AtomicReference<>();
        // The warning of the overridden property comes after the check for other instances, and before joining them.
        Lab late = lab.own(new Lab(lab.cluster.servers(), Map.of("processing.guarantee", "at_least_once")));
        Application second = late.launch(Runs.spec(options("a,b,c")), lab.instance("second"), note -> {
            if (first.get() == null) {
                first.set(lab.start(Runs.spec(options("a,b,c,d")), lab.instance("first")));
            }
        });

        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(first.get().obstacle().orElse(""))
                        .contains("No instance reads partition", "the same --topics"));
        await().atMost(Program.PATIENCE)
                .until(() -> second.obstacle().orElse("").contains("No instance reads"));
        send(0);
        await().atMost(Program.PATIENCE)
                .untilAsserted(
                        () -> assertThat(first.get().metrics()).containsPattern("(?m)^coincide_lag_records [1-9]"));

        first.get().close();
        await().atMost(Program.PATIENCE).until(() -> second.obstacle().isEmpty());
    }
}

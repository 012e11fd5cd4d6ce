package io.coincide.kafka.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.testing.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class EmbeddedBrokerIT {
    private static final String CHECKS_FOR_TIMEOUTS = "transaction.abort.timed.out.transaction.cleanup.interval.ms";

    @Test
    void aPreferredPortThatIsLostDuringTheStartGivesWayToAFreeOne(@TempDir Path folder) throws IOException {
        int port = EmbeddedBroker.freePort(0);
        Path data = folder.resolve("data");
        var starting = CompletableFuture.supplyAsync(() -> EmbeddedBroker.startPreferring(port, data));
        // The folder is made once the port has been found free.
        await().pollInterval(Duration.ofMillis(1)).atMost(Program.PATIENCE).until(() -> Files.exists(data));
        try (ServerSocket rival = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                EmbeddedBroker broker = starting.join()) {
            assertThat(broker.servers()).doesNotEndWith(":" + rival.getLocalPort());
            try (Cluster cluster = Cluster.connect(broker.servers(), Map.of())) {
                assertThat(TopicSetup.create(cluster, "works", 2, Map.of())).isEqualTo(2);
            }
        }
    }

    /** Without its marker the transaction would stay open, and its producer's next commit would publish it. */
    @Test
    void aTransactionThatRunsOutDuringARestartIsAbortedInItsTopic(@TempDir Path data) {
        TopicPartition partition = new TopicPartition("scores", 0);
        int port = EmbeddedBroker.freePort(0);
        try (EmbeddedBroker broker = EmbeddedBroker.start(port, data, Map.of(CHECKS_FOR_TIMEOUTS, "3600000"));
                Cluster cluster = Cluster.connect(broker.servers(), Map.of())) {
            TopicSetup.create(cluster, partition.topic(), 1, Map.of());
            var config = cluster.config("", Map.of("transactional.id", "open", "transaction.timeout.ms", 1));
            var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer());
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(partition.topic(), "never committed"));
            producer.flush();
            producer.close(Duration.ZERO);
        }
        try (EmbeddedBroker broker = EmbeddedBroker.start(port, data);
                Cluster cluster = Cluster.connect(broker.servers(), Map.of())) {
            GroupOffsets offsets = new GroupOffsets(cluster, "none", Cluster.PATIENT_MILLIS);
            await().atMost(Program.PATIENCE)
                    .untilAsserted(() -> assertThat(offsets.ends(List.of(partition)))
                            .as("the end for readers of committed records, after the record and its marker")
                            .containsEntry(partition, 2L));
        }
    }
}

package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A network whose head, filter memories and chunks of ticks are each too large for a record of its changelog. */
@Tag("slow")
class LargeNetworkIT {
    private static final List<String> STATIONS =
            IntStream.range(0, 140).mapToObj(i -> "station" + i).toList();
    private static final int SECONDS = 70;

    private static TopologySpec spec(Lab lab) {
        return Runs.spec("--topics " + lab.name + "-all --output-prefix " + lab.name
                + " --stream-field station --network n=" + String.join(",", STATIONS) + " " + Stations.OPTIONS);
    }

    @Test
    void anOutputTopicThatCannotTakeItsResultsIsNamedAtTheStart() {
        try (Lab lab = new Lab()) {
            TopicSetup.create(lab.cluster, lab.name + "-status", 1, Map.of("max.message.bytes", "8192"));

            assertThatThrownBy(() -> lab.start(spec(lab), Deployment.Guarantee.EXACTLY_ONCE))
                    .isInstanceOf(UsageException.class)
                    .hasMessageContainingAll("140 streams", lab.name + "-status", "8,192", "max.message.bytes");
        }
    }

    @Test
    void itRunsAndIsRestoredFromASmallChangelog() {
        try (Lab shared = new Lab();
                Lab lab = new Lab(shared.cluster.servers(), Map.of("topic.max.message.bytes", "16384"))) {
            String topic = lab.name + "-all";
            TopologySpec spec = spec(lab);
            Feeds.Results expected = new Feeds.Results();
            for (int from = 0; from < SECONDS; from += SECONDS / 2) {
                Application application = lab.start(spec, Deployment.Guarantee.EXACTLY_ONCE);
                int to = from + SECONDS / 2;
                for (int second = from; second < to; second++) {
                    for (String station : STATIONS) {
                        lab.send(new ProducerRecord<>(
                                topic, Stations.json(station, second).getBytes(UTF_8)));
                    }
                }
                lab.flush();
                expected = new Feeds.Results();
                Stations.expect(expected, "n", spec.networks().of("n"), to, (station, second) -> true);
                lab.awaitScores(expected.ticks());
                application.close();
                Folders.delete(lab.folder.resolve("state"));
            }

            assertThat(expected.alerts()).isNotEmpty();
            assertThat(lab.results().differenceFrom(expected)).isEmpty();
        }
    }
}

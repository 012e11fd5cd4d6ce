package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coincide.schemas.Alert;
import io.coincide.schemas.AlertSettings;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkSettings;
import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Stage;
import io.coincide.schemas.StreamRank;
import java.util.List;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;

class ConfirmedEventsTest {
    @Test
    void onlyConfirmedEventsOfPairsAndNetworksComeOut() {
        try (TopologyTestDriver driver = new TopologyTestDriver(ConfirmedEvents.topology())) {
            var alerts = driver.createInputTopic("coincidence-alerts", new StringSerializer(), RecordSerde.alerts());
            var lines =
                    driver.createOutputTopic("confirmed-events", new StringDeserializer(), new StringDeserializer());

            alerts.pipeInput("site-1", pair(Stage.preliminary));
            alerts.pipeInput("site-1", pair(Stage.confirmed));
            alerts.pipeInput("valley", network(Stage.retracted));
            alerts.pipeInput("valley", network(Stage.confirmed));

            assertEquals(List.of("an event at tick 7", "an event at tick 9, seen by [A, C]"), lines.readValuesToList());
        }
    }

    private static Alert pair(Stage stage) {
        Alert alert = new Alert();
        alert.setId("e1");
        alert.setKey("site-1");
        alert.setStage(stage);
        alert.setPeakTick(7);
        alert.setSettings(
                new AlertSettings(1000, 0, 0, 1e-4, 0, "sum", "max", "max", "", "", null, null, null, "skip", 0L));
        return alert;
    }

    private static NetworkAlert network(Stage stage) {
        NetworkAlert alert = new NetworkAlert();
        alert.setId("e2");
        alert.setKey("valley");
        alert.setStage(stage);
        alert.setPeakTick(9);
        alert.setStreams(List.of(
                new StreamRank("A", 8.0, 1L, 1000L, true, 1.0),
                new StreamRank("B", 0.1, 460L, 1000L, false, 1.0),
                new StreamRank("C", 6.5, 2L, 1000L, true, 1.0)));
        alert.setSettings(new NetworkSettings(
                1000L, 0, 0, 1e-4, 0, "vote", 2, "any", "max", "", "", null, null, null, "skip", 0L));
        return alert;
    }
}

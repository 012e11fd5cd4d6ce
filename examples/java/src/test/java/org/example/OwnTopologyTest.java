package org.example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coincide.result.Alert;
import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Sample;
import io.coincide.streams.DetectorSerdes;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnTopologyTest {
    @Test
    void aSpikeAtEveryStationIsConfirmed(@TempDir Path folder) {
        Properties config = new Properties();
        config.put("state.dir", folder.toString());
        Random noise = new Random(1);
        try (TopologyTestDriver driver = new TopologyTestDriver(OwnTopology.topology(), config)) {
            var stations = driver.createInputTopic("stations", new StringSerializer(), RecordSerde.of(Sample.class));
            for (long tick = 0; tick < 2100; tick++) {
                for (String station : List.of("A", "B", "C")) {
                    double value = noise.nextGaussian() + (tick == 1200 ? 10 : 0);
                    stations.pipeInput(station, Sample.newBuilder().setTick(tick).setValue(value).build());
                }
            }

            List<Long> confirmed = driver
                    .createOutputTopic("quakes", new StringDeserializer(), DetectorSerdes.alerts().deserializer())
                    .readValuesToList()
                    .stream()
                    .filter(alert -> alert.stage() == Alert.Stage.CONFIRMED)
                    .map(Alert::peakTick)
                    .toList();
            assertEquals(List.of(1200L), confirmed);
        }
    }
}

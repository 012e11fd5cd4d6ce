package io.coincide.streams;

import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;

/** Kafka's test driver, as a user would make it. It commits after every record. */
public final class Driver {
    private Driver() {}

    public static TopologyTestDriver of(StreamsBuilder builder, Path folder) {
        return of(builder, folder, Map.of());
    }

    public static TopologyTestDriver of(StreamsBuilder builder, Path folder, Map<String, String> more) {
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "test");
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.toString());
        config.putAll(more);
        return new TopologyTestDriver(builder.build(), config);
    }
}

package io.coincide.kafka.application;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.application.Deployment.Guarantee;
import io.coincide.kafka.application.Deployment.Start;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;

/** An option beats a property, which beats our default. */
class DeploymentTest {
    private static final Path STATE = Path.of("state");
    private static final Map<String, Object> PROPERTIES = Map.of(
            "processing.guarantee", "at_least_once",
            "num.stream.threads", "4",
            "num.standby.replicas", "2",
            "main.consumer.auto.offset.reset", "latest");

    private final List<String> notes = new ArrayList<>();

    private List<Object> effective(Deployment deployment, Map<String, Object> properties) {
        Map<String, Object> all = new HashMap<>(properties);
        all.put("bootstrap.servers", "127.0.0.1:1");
        StreamsConfig config = new StreamsConfig(deployment.streamsConfig(all, STATE, 100, "", notes::add));
        return List.of(
                config.getString("processing.guarantee"),
                config.getLong("commit.interval.ms"),
                config.getInt("num.stream.threads"),
                config.getInt("num.standby.replicas"),
                config.getMainConsumerConfigs("app", "app", 0).get("auto.offset.reset"));
    }

    @Test
    void withoutOptionsThePropertiesOrElseTheDefaultsCount() {
        Deployment bare = Deployment.single("app", STATE, 1, null);
        assertThat(effective(bare, Map.of())).containsExactly("exactly_once_v2", 100L, 1, 0, "earliest");
        assertThat(effective(bare, PROPERTIES)).containsExactly("at_least_once", 1000L, 4, 2, "latest");
        assertThat(notes).isEmpty();
    }

    @Test
    void anOptionWinsEvenAtItsDefaultValueAndSaysSo() {
        Deployment given = new Deployment("app", STATE, 1, false, 1, 0, Guarantee.EXACTLY_ONCE, Start.EARLIEST);
        assertThat(effective(given, PROPERTIES)).containsExactly("exactly_once_v2", 100L, 1, 0, "earliest");
        assertThat(notes).hasSize(4);
        assertThat(String.join("\n", notes)).contains(PROPERTIES.keySet()).contains("--guarantee", "--start");
    }

    @Test
    void anOptionAndAPropertyThatAgreeGetNoWarning() {
        Deployment given = new Deployment("app", STATE, 1, false, 4, 2, Guarantee.AT_LEAST_ONCE, Start.LATEST);
        // The ends are committed instead, so that a partition which is added later is read whole.
        assertThat(effective(given, PROPERTIES)).containsExactly("at_least_once", 1000L, 4, 2, "earliest");
        assertThat(notes).isEmpty();
    }
}

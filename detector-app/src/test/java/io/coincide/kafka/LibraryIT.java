package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.wire.Output;
import io.coincide.model.Side;
import io.coincide.result.Score;
import io.coincide.streams.Detections;
import io.coincide.streams.DetectorSerdes;
import io.coincide.streams.DetectorSupplier;
import io.coincide.testing.Program;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A user's own Streams application with the library in it, killed under load. It is here for the broker. */
@Tag("slow")
class LibraryIT {
    private static final List<String> PAIRS = Feeds.pairs(3);

    @AutoClose
    final Lab lab = new Lab();

    /** Takes the brokers, the lab's name and the state folder. */
    static final class UsersApplication {
        private static final ObjectMapper JSON = new ObjectMapper();

        public static void main(String[] arguments) {
            String name = arguments[1];
            StreamsBuilder builder = new StreamsBuilder();
            DetectorConfig config =
                    DetectorConfig.pair().window(100).alpha(1e-3).build();
            Detections found = Detections.between(
                    read(builder, name + "-x"), read(builder, name + "-y"), new DetectorSupplier("own", config));
            found.scores().to(name + "-scores", Produced.with(Serdes.String(), DetectorSerdes.scores()));
            found.alerts().to(name + "-alerts", Produced.with(Serdes.String(), DetectorSerdes.alerts()));
            // A cached store in the detector's own task.
            builder.addStateStore(
                    Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore("counts"), Serdes.String(), Serdes.Long())
                            .withCachingEnabled());
            found.scores()
                    .process(Counter::new, "counts")
                    .to(name + "-counts", Produced.with(Serdes.String(), Serdes.Long()));
            Map<String, Object> properties = Map.of(
                    "bootstrap.servers",
                    arguments[0],
                    "application.id",
                    name,
                    "state.dir",
                    arguments[2],
                    "processing.guarantee",
                    "exactly_once_v2",
                    "session.timeout.ms",
                    6000,
                    "heartbeat.interval.ms",
                    500,
                    "transaction.timeout.ms",
                    8000);
            new KafkaStreams(builder.build(), new StreamsConfig(properties)).start();
        }

        private static KStream<String, Reading> read(StreamsBuilder builder, String topic) {
            return builder.stream(topic, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                    .map((key, json) -> {
                        try {
                            JsonNode sample = JSON.readTree(json);
                            Reading reading = Reading.at(
                                    topic,
                                    sample.get("tick").asLong(),
                                    sample.get("value").asDouble());
                            return KeyValue.pair(new String(key, UTF_8), reading);
                        } catch (IOException e) {
                            throw new UncheckedIOException(e);
                        }
                    });
        }
    }

    private static final class Counter extends ContextualProcessor<String, Score, String, Long> {
        @Override
        public void process(Record<String, Score> record) {
            KeyValueStore<String, Long> counts = context().getStateStore("counts");
            long count = Objects.requireNonNullElse(counts.get(record.key()), 0L) + 1;
            counts.put(record.key(), count);
            context().forward(record.withValue(count));
        }
    }

    private Program start() {
        return lab.own(new Program(
                lab.folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                List.of("-Xmx512m", "-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + lab.folder.toAbsolutePath()),
                List.of("-cp", System.getProperty("java.class.path"), UsersApplication.class.getName()),
                List.of(
                        lab.cluster.servers(),
                        lab.name,
                        lab.folder.resolve("state").toAbsolutePath())));
    }

    @Test
    void aKillAndALostDiskLoseNothingAndRepeatNothing() {
        // The two sides of a pair would not meet without the helper's repartition.
        lab.createInputs(1, 2);
        for (String topic : List.of(lab.topics.output(Output.SCORES), lab.topics.output(Output.ALERTS), counts())) {
            TopicSetup.create(lab.cluster, topic, 1, Map.of());
        }
        Load load = lab.own(new Load(lab, PAIRS, 200));
        Program first = start();
        lab.awaitScores(1000);
        first.close();
        Folders.delete(lab.folder.resolve("state"));

        long ticks = load.finish();
        lab.feed(PAIRS, ticks, ticks + 200, Side.X, Side.Y);
        Program second = start();
        lab.awaitScores((ticks + 200) * PAIRS.size());

        assertThat(awaitCounts(ticks + 200))
                .containsOnlyKeys(PAIRS)
                .allSatisfy((pair, count) -> assertThat(count).isEqualTo(ticks + 200));
        second.close();
        lab.assertUnbroken(PAIRS, ticks + 200);
    }

    private String counts() {
        return lab.name + "-counts";
    }

    private Map<String, Long> awaitCounts(long least) {
        Map<String, Object> config =
                lab.cluster.config("", Map.of("auto.offset.reset", "earliest", "isolation.level", "read_committed"));
        Map<String, Long> counts = new HashMap<>();
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new LongDeserializer())) {
            consumer.assign(List.of(new TopicPartition(counts(), 0)));
            lab.repeatUntil(
                    () -> PAIRS.stream().allMatch(pair -> counts.getOrDefault(pair, 0L) >= least),
                    () -> consumer.poll(Duration.ofMillis(50)).forEach(one -> counts.put(one.key(), one.value())));
        }
        return counts;
    }
}

package io.coincide.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.detector.Detector;
import io.coincide.model.Listener;
import io.coincide.result.Alert;
import io.coincide.result.Result;
import io.coincide.result.Score;
import io.coincide.result.Status;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.LongSerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.errors.TopologyException;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Grouped;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The library in a user's topology. What comes out must be what the detector gives without Kafka. */
class DetectorSupplierTest {
    private static final DetectorConfig PAIR =
            DetectorConfig.pair().window(40).alpha(2e-3).build();
    private static final DetectorConfig THREE =
            DetectorConfig.network("A", "B", "C").window(40).alpha(0.01).build();
    private static final int TICKS = 100;
    private static final int EVENT = 60;

    private final StreamsBuilder builder = new StreamsBuilder();
    private final List<KeyValue<String, Result>> seen = new ArrayList<>();
    private TopologyTestDriver driver;

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        if (driver != null) {
            driver.close();
        }
    }

    private static double value(String stream, long tick) {
        return new SplittableRandom(stream.hashCode() * 1000L + tick).nextDouble() + (tick == EVENT ? 3 : 0);
    }

    private static Reading reading(String stream, long tick) {
        return Reading.at(stream, tick, value(stream, tick));
    }

    private static Reading block(String stream, long ticks) {
        return Reading.at(
                stream,
                0,
                LongStream.range(0, ticks)
                        .mapToDouble(tick -> value(stream, tick))
                        .toArray());
    }

    private static List<Result> expected(String key, DetectorConfig config, long ticks) {
        List<Result> results = new ArrayList<>();
        Detector detector = new Detector(key, config.toSettings(), new Listener() {
            @Override
            public void score(Score score) {
                results.add(score);
            }

            @Override
            public void alert(Alert alert) {
                results.add(alert);
            }
        });
        for (String stream : config.streams()) {
            detector.accept(
                    config.streams().indexOf(stream), block(stream, ticks).toSample(), () -> new byte[0]);
        }
        detector.stepAll();
        assertThat(results).anyMatch(result -> result instanceof Alert alert && alert.isVerdict());
        return results;
    }

    private KStream<String, Long> ticks(String topic) {
        return builder.stream(topic, Consumed.with(Serdes.String(), Serdes.Long()));
    }

    private KStream<String, Reading> readings() {
        return builder.stream("in", Consumed.with(Serdes.String(), DetectorSerdes.readings()));
    }

    private void collect(KStream<String, Result> results) {
        results.foreach((key, result) -> seen.add(KeyValue.pair(key, result)));
    }

    private void sendTicks(String topic, String key, long end) {
        TestInputTopic<String, Long> in = driver.createInputTopic(topic, new StringSerializer(), new LongSerializer());
        LongStream.range(0, end).forEach(tick -> in.pipeInput(key, tick));
    }

    private void send(String key, Reading reading) {
        driver.createInputTopic(
                        "in", new StringSerializer(), DetectorSerdes.readings().serializer())
                .pipeInput(key, reading);
    }

    private List<Result> found(String key) {
        return seen.stream()
                .filter(one -> one.key.equals(key) && (one.value instanceof Score || one.value instanceof Alert))
                .map(one -> one.value)
                .toList();
    }

    private <T> List<T> seen(Class<T> kind) {
        return seen.stream()
                .map(one -> one.value)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    @Test
    void twoDetectorsFollowAFlatMapAndAMergeAndStartNoThread() {
        KStream<String, Reading> ab = ticks("ab")
                .flatMap((key, tick) -> List.of(
                        KeyValue.pair("three", reading("A", tick)), KeyValue.pair("three", reading("B", tick))));
        KStream<String, Reading> c = ticks("c").map((key, tick) -> KeyValue.pair("three", reading("C", tick)));
        collect(ab.merge(c).process(new DetectorSupplier("first", THREE)));
        DetectorConfig two =
                DetectorConfig.network("A", "B").window(30).alpha(3e-3).build();
        collect(ab.selectKey((key, reading) -> "two").process(new DetectorSupplier("second", two)));
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        driver = Driver.of(builder, folder);

        sendTicks("ab", null, TICKS);
        sendTicks("c", null, TICKS);

        assertThat(found("three")).isEqualTo(expected("three", THREE, TICKS));
        assertThat(found("two")).isEqualTo(expected("two", two, TICKS));
        assertThat(seen(Rejected.class)).isEmpty();
        assertThat(driver.producedTopicNames())
                .containsExactlyInAnyOrder("test-first-changelog", "test-second-changelog");
        assertThat(Thread.getAllStackTraces().keySet()).isSubsetOf(before);
    }

    @Test
    void theHelperJoinsTwoStreamsWithAndWithoutKeysAndFeedsACacheDownstream() {
        Detections found = Detections.between(
                ticks("x").mapValues(tick -> Reading.at("north", tick, value("X", tick))),
                ticks("y").mapValues(tick -> Reading.at("north", tick, value("Y", tick))),
                new DetectorSupplier("pairs", PAIR).withMemory(1));
        collect(found.all());
        found.alerts().to("alerts", Produced.with(Serdes.String(), DetectorSerdes.alerts()));
        found.scores()
                .groupByKey(Grouped.with(Serdes.String(), DetectorSerdes.scores()))
                .count()
                .toStream()
                .to("counts", Produced.with(Serdes.String(), Serdes.Long()));
        driver = Driver.of(builder, folder);

        for (String topic : List.of("y", "x")) {
            sendTicks(topic, "k", TICKS);
            sendTicks(topic, null, TICKS);
        }

        assertThat(found("k")).isEqualTo(expected("k", PAIR, TICKS));
        assertThat(found("default")).isEqualTo(expected("default", PAIR, TICKS));
        assertThat(driver.createOutputTopic("counts", new StringDeserializer(), new LongDeserializer())
                        .readKeyValuesToMap())
                .isEqualTo(Map.of("k", (long) TICKS, "default", (long) TICKS));
        assertThat(driver.createOutputTopic(
                                "alerts",
                                new StringDeserializer(),
                                DetectorSerdes.alerts().deserializer())
                        .readValuesToList())
                .map(alert -> List.of(alert.id(), alert.stage(), alert.p()))
                .isEqualTo(seen(Alert.class).stream()
                        .map(alert -> List.of(alert.id(), alert.stage(), alert.p()))
                        .toList());
    }

    @Test
    void aLargeBlockIsScoredWithTheStreamsTimeAndCutToFitTheChangelog() {
        int ticks = 5000;
        KStream<String, Result> results = readings().process(new DetectorSupplier("pairs", PAIR));
        collect(results);
        Detections.of(results).scores().to("scores", Produced.with(Serdes.String(), DetectorSerdes.scores()));
        driver = Driver.of(builder, folder, Map.of("topic.max.message.bytes", "2000"));
        var in = driver.createInputTopic(
                "in", new StringSerializer(), DetectorSerdes.readings().serializer());

        in.pipeInput("k", block("X", ticks), 777);
        in.pipeInput("k", block("Y", ticks), 777);
        // Only a very slow machine leaves any of it to the punctuator.
        for (int round = 0; round < 1000 && seen(Score.class).size() < ticks; round++) {
            driver.advanceWallClockTime(Duration.ofMillis(1));
        }

        assertThat(found("k")).isEqualTo(expected("k", PAIR, ticks));
        assertThat(driver.createOutputTopic(
                                "scores",
                                new StringDeserializer(),
                                DetectorSerdes.scores().deserializer())
                        .readRecordsToList())
                .allMatch(record -> record.getRecordTime().equals(Instant.ofEpochMilli(777)))
                .map(record -> record.value())
                .isEqualTo(seen(Score.class));
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        assertThat(driver.createOutputTopic("test-pairs-changelog", bytes, bytes)
                        .readValuesToList())
                .isNotEmpty()
                .allMatch(value -> value == null || value.length < 2000);
    }

    @Test
    void whatIsNotUsedComesBackWithItsReason() {
        collect(readings().process(new DetectorSupplier("pairs", PAIR)));
        driver = Driver.of(builder, folder);

        for (long tick : new long[] {0, 1, 2, 1, 5_000_000_000L, 3}) {
            send("k", reading("X", tick));
        }
        send("k", null);
        send("k", reading("Z", 0));
        send("k".repeat(257), reading("X", 0));

        assertThat(seen(Rejected.class))
                .map(one -> KeyValue.pair(one.reason(), one.reading()))
                .containsExactly(
                        KeyValue.pair("late", reading("X", 1)),
                        KeyValue.pair("future", reading("X", 5_000_000_000L)),
                        KeyValue.pair("tombstone", null),
                        KeyValue.pair("unknown-stream", reading("Z", 0)),
                        KeyValue.pair("limit", reading("X", 0)));
    }

    @Test
    void aSilentStreamShowsInTheStatusAndIsAwaitedUntilItIsSentMissingValues() {
        collect(readings().process(new DetectorSupplier("three", THREE).withSilence(Duration.ofSeconds(5))));
        driver = Driver.of(builder, folder);

        for (long tick = 0; tick < 20; tick++) {
            send("k", reading("A", tick));
            send("k", reading("B", tick));
            driver.advanceWallClockTime(Duration.ofSeconds(1));
        }

        assertThat(seen(Score.class)).isEmpty();
        assertThat(seen(Status.class)).last().satisfies(status -> {
            assertThat(status.state()).isEqualTo(Status.State.WAITING);
            assertThat(status.causes()).contains(Status.Cause.SILENT);
        });

        send(
                "k",
                Reading.at(
                        "C",
                        0,
                        DoubleStream.generate(() -> Double.NaN).limit(20).toArray()));
        assertThat(seen(Score.class)).hasSize(20);
    }

    @Test
    void aChangeAtTheEndOfABusyTransactionIsReportedWithinASecond() {
        DetectorConfig config = DetectorConfig.pair().window(130).build();
        collect(ticks("in")
                .flatMapValues(end -> LongStream.range(0, end)
                        .boxed()
                        .flatMap(tick -> Stream.of(reading("X", tick), reading("Y", tick)))
                        .toList())
                .process(new DetectorSupplier("pairs", config)));
        driver = Driver.of(builder, folder);

        driver.createInputTopic("in", new StringSerializer(), new LongSerializer())
                .pipeInput("k", 130L);
        driver.advanceWallClockTime(Duration.ofSeconds(1));

        assertThat(seen(Status.class)).map(Status::state).endsWith(Status.State.WARMING, Status.State.OK);
    }

    @Test
    void mistakesAreRefusedByName() {
        assertThatThrownBy(() -> new DetectorSupplier("a b", PAIR))
                .isInstanceOf(TopologyException.class)
                .hasMessageContaining("a b");
        KStream<String, Reading> in = readings();
        assertThatThrownBy(() -> Detections.between(in, in, new DetectorSupplier("three", THREE)))
                .hasMessageContaining("3 streams");

        DetectorSupplier once = new DetectorSupplier("pairs", PAIR);
        in.process(once);
        in.process(once);
        assertThatThrownBy(() -> Driver.of(builder, folder)).hasStackTraceContaining("in the topology twice");
    }
}

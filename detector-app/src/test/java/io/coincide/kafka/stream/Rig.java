package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.kafka.Feeds;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Side;
import io.coincide.schemas.Score;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Properties;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;

/** The topology under Kafka's test driver, which commits after every record. */
final class Rig implements AutoCloseable {
    static final Duration SILENCE = Duration.ofSeconds(30);
    static final Duration STATUS_EVERY = Duration.ofSeconds(100);
    static final ResourceLimits AMPLE = ResourceLimits.forThreads(1);

    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    final List<String> notes = new ArrayList<>();
    final TopologyTestDriver driver;

    Rig(Settings settings) {
        this(settings, Format.AVRO, OptionalInt.empty(), AMPLE);
    }

    Rig(Settings settings, Format format, OptionalInt repartition, ResourceLimits budget) {
        TopicFormats formats = new TopicFormats(Topics.DEFAULT, format, Schemas.OWN);
        TopologySpec spec = new TopologySpec(settings, Fields.DEFAULT, Fields.DEFAULT, formats, SILENCE, STATUS_EVERY);
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "rig-" + UUID.randomUUID());
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, "target/rig");
        driver = new TopologyTestDriver(
                DetectorTopology.build(spec, repartition, budget, new Meters(meters, notes::add)), config);
    }

    void send(Side side, byte[] key, byte[] value, long timestamp) {
        driver.createInputTopic(Topics.DEFAULT.input(side), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(key, value, timestamp);
    }

    /** Without a key. Single quotes stand for double ones. */
    void send(Side side, String json) {
        send(side, null, json.replace('\'', '"').getBytes(UTF_8), 0);
    }

    void ticks(Side side, long... ticks) {
        for (long tick : ticks) {
            send(side, null, Feeds.json("default", side, tick), 0);
        }
    }

    /** The test feed's ticks from {@code from} up to but not including {@code to}. */
    void feed(String pair, long from, long to, Side... sides) {
        for (long tick = from; tick < to; tick++) {
            for (Side side : sides) {
                send(side, pair.getBytes(UTF_8), Feeds.json(pair, side, tick), 0);
            }
        }
    }

    /** What has come to a topic since it was last read, once the backlog is worked off. */
    List<TestRecord<byte[], byte[]>> read(Output output) {
        for (double before = -1; before < ticksScored(); driver.advanceWallClockTime(Duration.ofMillis(1))) {
            before = ticksScored();
            // The first round after a record may be a rest.
            driver.advanceWallClockTime(Duration.ofMillis(1));
        }
        return read(Topics.DEFAULT.output(output));
    }

    List<TestRecord<byte[], byte[]>> read(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    <T extends SpecificRecord> List<T> read(Output output, Class<T> type) {
        RecordDecoder decoder = new RecordDecoder(output, Schemas.OWN);
        return read(output).stream()
                .map(record -> type.cast(decoder.decode(record.value())))
                .toList();
    }

    List<Long> scoredTicks() {
        return read(Output.SCORES, Score.class).stream().map(Score::getTick).toList();
    }

    Feeds.Results results() {
        Feeds.Results results = new Feeds.Results();
        for (Output output : List.of(Output.SCORES, Output.ALERTS)) {
            RecordDecoder decoder = new RecordDecoder(output, Schemas.OWN);
            read(output).forEach(record -> results.add(Keys.name(record.key()), decoder.decode(record.value())));
        }
        return results;
    }

    double ticksScored() {
        return meters.get("coincide.ticks").counter().count();
    }

    static String header(TestRecord<byte[], byte[]> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    @Override
    public void close() {
        driver.close();
    }
}

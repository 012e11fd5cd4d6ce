package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.detector.settings.Settings;
import io.coincide.kafka.Feeds;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.stream.ClusterFacts.RecordSizes;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Side;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Score;
import io.coincide.streams.avro.AvroResults;
import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.ResourceLimits;
import io.coincide.streams.spec.Timing;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** The topology under Kafka's test driver, which commits after every record. */
final class Rig implements AutoCloseable {
    static final Duration SILENCE = Duration.ofSeconds(30);
    static final Duration STATUS_EVERY = Duration.ofSeconds(100);

    /** Its clock stands still, so that what is saved at each commit does not depend on the machine's speed. */
    static final ResourceLimits AMPLE = new ResourceLimits(1L << 30, Duration.ofSeconds(1), 100_000, () -> 0);

    static final String APPLICATION = "rig";
    static final Timing TIMING = new Timing(SILENCE, true, STATUS_EVERY, null);
    static final RecordSizes ROOMY = new RecordSizes(1 << 20, 1 << 20, 1 << 20);
    static final Uuid FIRST_ID = new Uuid(1, 1);

    private final Folders.Temporary folder = Folders.temporary(Path.of("target"));
    final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    final List<String> notes = new ArrayList<>();
    final TopologyTestDriver driver;

    /** What the tasks are told of how far the application has read. */
    volatile Horizon horizon = Horizon.NONE;

    long now = System.currentTimeMillis();

    Rig(Settings settings) {
        this(settings, Format.AVRO, false, AMPLE);
    }

    Rig(Settings settings, Format format, boolean repartition, ResourceLimits budget) {
        this(spec(settings, format), repartition, budget, ROOMY, FIRST_ID);
    }

    Rig(TopologySpec spec) {
        this(spec, !spec.hasPairInput(), AMPLE, ROOMY, FIRST_ID);
    }

    /** Every topic has the same id. */
    Rig(TopologySpec spec, boolean repartition, ResourceLimits budget, RecordSizes sizes, Uuid topicId) {
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, APPLICATION);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(StreamsConfig.STATE_DIR_CONFIG, folder.path().toString());
        Map<String, Uuid> ids = new HashMap<>(Map.of(Commands.topic(APPLICATION), topicId));
        spec.formats().topics().inputs().forEach(topic -> ids.put(topic, topicId));
        ClusterFacts cluster = new ClusterFacts(APPLICATION, 1, repartition, true, true, ids, sizes, () -> horizon);
        driver = new TopologyTestDriver(
                DetectorTopology.build(spec, cluster, budget, new Meters(meters, notes::add)),
                config,
                Instant.ofEpochMilli(now));
    }

    /** As if the topics had been deleted and made again, so that their offsets are not those of a stored state. */
    static Rig onNewTopics(TopologySpec spec) {
        return new Rig(spec, !spec.hasPairInput(), AMPLE, ROOMY, new Uuid(2, 2));
    }

    static TopologySpec spec(Settings settings, Format format) {
        return Feeds.spec(settings, new TopicFormats(Topics.DEFAULT, format, Schemas.OWN), TIMING);
    }

    static ResourceLimits limits(long bytes, Duration work, int networks) {
        return new ResourceLimits(bytes, work, networks, System::nanoTime);
    }

    void pass(Duration time) {
        now += time.toMillis();
        driver.advanceWallClockTime(time);
    }

    /** Lets time pass, a second at a time, with no input left to read. */
    void idle(Duration time) {
        for (long second = 0; second < time.toSeconds(); second++) {
            horizon = new Horizon(0, now);
            pass(Duration.ofSeconds(1));
        }
    }

    KeyValueStore<Bytes, byte[]> store() {
        return driver.getKeyValueStore(DetectorTopology.STORE);
    }

    /** Takes over another rig's state, before the first record. This one's offsets start at 0 again. */
    Rig restore(Rig other) {
        try (var all = other.store().all()) {
            all.forEachRemaining(entry -> store().put(entry.key, entry.value));
        }
        return this;
    }

    void send(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    /** Single quotes stand for double ones. */
    void send(String topic, String key, String json) {
        byte[] value = json.replace('\'', '"').getBytes(UTF_8);
        send(topic, new TestRecord<>(key == null ? null : key.getBytes(UTF_8), value, null, 0L));
    }

    void send(Side side, byte[] key, byte[] value, long timestamp) {
        send(Topics.DEFAULT.inputs().get(side.ordinal()), new TestRecord<>(key, value, null, timestamp));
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
        for (double before = -1; before < ticksScored(); pass(Duration.ofMillis(1))) {
            before = ticksScored();
            // The first round after a record may be a rest.
            pass(Duration.ofMillis(1));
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

    /** The newest of each key's statuses that have not been read yet. */
    Map<String, NetworkStatus> lastStatuses() {
        Map<String, NetworkStatus> last = new TreeMap<>();
        read(Output.STATUS, SpecificRecord.class).stream()
                .map(record -> record instanceof NetworkStatus network
                        ? network
                        : AvroResults.ofNetwork(AvroResults.status(record).orElseThrow()))
                .forEach(status -> last.put(status.getKey(), status));
        return last;
    }

    double gauge(String name, String... tags) {
        return meters.get(name).tags(tags).gauge().value();
    }

    /** Returns the answer. */
    String forget(String name) {
        String topic = Commands.topic(APPLICATION);
        send(topic, new TestRecord<>("id".getBytes(UTF_8), Commands.forget(name)));
        return new String(read(topic).get(0).value(), UTF_8);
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
        folder.close();
    }
}

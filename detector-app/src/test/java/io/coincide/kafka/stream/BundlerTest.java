package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.Feeds;
import io.coincide.kafka.Runs;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Side;
import io.coincide.streams.spec.ResourceLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BundlerTest {
    private static final String X = Topics.DEFAULT.x();

    private static ConsumerRecord<byte[], byte[]> record(String topic, long offset, String key, byte[] value) {
        return new ConsumerRecord<>(
                topic,
                0,
                offset,
                0,
                TimestampType.CREATE_TIME,
                0,
                value == null ? -1 : value.length,
                key.getBytes(UTF_8),
                value,
                new RecordHeaders(),
                Optional.of(7));
    }

    private static List<ConsumerRecord<byte[], byte[]>> records(String topic, int count, int bytes) {
        return IntStream.range(0, count)
                .mapToObj(i -> record(topic, 3L * i, "a", i == 5 ? null : new byte[bytes]))
                .toList();
    }

    private static List<ConsumerRecord<byte[], byte[]>> bundled(
            String options, List<ConsumerRecord<byte[], byte[]>> records) {
        Map<String, Object> properties = new HashMap<>(Map.of("application.id", "a", "bootstrap.servers", "unused:1"));
        Bundler.install(properties, Runs.spec(options));
        Bundler bundler = new Bundler();
        bundler.configure(new StreamsConfig(properties).getMainConsumerConfigs("a", "a", 0));
        TopicPartition place = new TopicPartition(records.get(0).topic(), 0);
        var next = Map.of(place, new OffsetAndMetadata(99_999));
        ConsumerRecords<byte[], byte[]> polled = bundler.onConsume(new ConsumerRecords<>(Map.of(place, records), next));
        assertThat(polled.nextOffsets()).isEqualTo(next);
        return polled.records(place);
    }

    /** As Streams hands a record to the extractor. */
    private static List<ConsumerRecord<byte[], byte[]>> unpacked(ConsumerRecord<byte[], byte[]> raw, long timestamp) {
        Arrival arrival = new Arrival(raw.value());
        var record = new ConsumerRecord<Object, Object>(
                raw.topic(),
                0,
                raw.offset(),
                timestamp,
                raw.timestampType(),
                0,
                0,
                raw.key(),
                arrival,
                raw.headers(),
                raw.leaderEpoch());
        assertThat(Arrival.extract(record, 0)).isNotNegative();
        return arrival.records();
    }

    @Test
    void bundlesHoldEveryRecordInOrderAndStandAtTheirFirst() {
        List<ConsumerRecord<byte[], byte[]>> records = records(X, 1000, 30);

        List<ConsumerRecord<byte[], byte[]>> bundles = bundled("--window 10", records);

        assertThat(bundles).hasSize(5).allSatisfy(bundle -> {
            assertThat(bundle.offset()).isEqualTo(unpacked(bundle, 0).get(0).offset());
            assertThat(bundle.leaderEpoch()).contains(7);
        });
        assertThat(bundles.stream().flatMap(bundle -> unpacked(bundle, 0).stream()))
                .containsExactlyElementsOf(records);
    }

    @Test
    void fewRecordsLargeOnesOtherTopicsAndAShortQueueAreLeftAlone() {
        for (var records :
                List.of(records(X, Bundler.BUSY - 1, 30), records(X, 200, 20_000), records("other", 200, 30))) {
            assertThat(bundled("--window 10", records)).containsExactlyElementsOf(records);
        }
        assertThat(bundled("--max-waiting 400", records(X, 200, 30))).hasSize(200);
    }

    @ParameterizedTest
    @ValueSource(longs = {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE})
    void aLoneRecordKeepsItsEpochAndAnyTimestamp(long timestamp) {
        ConsumerRecord<byte[], byte[]> raw = record(X, 4, "a", new byte[] {1});
        raw.headers().add("", new byte[0]);

        assertThat(unpacked(raw, timestamp)).singleElement().satisfies(record -> {
            assertThat(record.timestamp()).isEqualTo(timestamp);
            assertThat(record.leaderEpoch()).contains(7);
            assertThat(record.value()).containsExactly(1);
            assertThat(record.headers()).hasSize(1);
        });
    }

    private static void send(Rig rig, List<ConsumerRecord<byte[], byte[]>> records) {
        rig.send(
                records.get(0).topic(),
                new TestRecord<>(null, null, Arrival.bundle(records).headers(), 0L));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void bundlesOfAnySizeGiveTheResultsOfAnUnbrokenRun(boolean repartition) {
        List<String> pairs = List.of("a", "b");
        Random random = new Random(1);
        try (Rig rig = new Rig(Feeds.SETTINGS, Format.AVRO, repartition, Rig.AMPLE)) {
            long[] offsets = new long[2];
            for (int from = 0, to; from < 300; from = to) {
                to = Math.min(300, from + 1 + random.nextInt(40));
                for (Side side : Side.values()) {
                    List<ConsumerRecord<byte[], byte[]>> bundle = new ArrayList<>();
                    for (String pair : pairs) {
                        for (int tick = from; tick < to; tick++) {
                            bundle.add(record(
                                    Topics.DEFAULT.inputs().get(side.stream()),
                                    offsets[side.stream()]++,
                                    pair,
                                    Feeds.json(pair, side, tick)));
                        }
                    }
                    send(rig, bundle);
                }
            }

            assertThat(rig.results().differenceFrom(Feeds.expected(Feeds.SETTINGS, pairs, 300)))
                    .isEmpty();
        }
    }

    @Test
    void allTicksAreScoredByTheEndOfABundleThoughItsLastRecordIsRejected() {
        try (Rig rig = new Rig(Feeds.SETTINGS)) {
            for (Side side : Side.values()) {
                String topic = Topics.DEFAULT.inputs().get(side.stream());
                List<ConsumerRecord<byte[], byte[]>> bundle = new ArrayList<>();
                IntStream.range(0, 20)
                        .forEach(tick -> bundle.add(record(topic, tick, "a", Feeds.json("a", side, tick))));
                bundle.add(record(topic, 20, "a", "broken".getBytes(UTF_8)));
                send(rig, bundle);
            }

            assertThat(rig.ticksScored())
                    .isEqualTo(20 - Feeds.SETTINGS.evidence().delta());
            assertThat(rig.read(Output.REJECTED))
                    .extracting(record -> Rig.header(record, "offset"))
                    .containsExactly("20", "20");
        }
    }

    /** On a clock that moves by so much whenever it is read, which is about once for each tick. */
    private static Rig slowRig(String options, Duration tick) {
        AtomicLong nanos = new AtomicLong();
        var limits = new ResourceLimits(1L << 32, Duration.ofSeconds(1), 10, () -> nanos.addAndGet(tick.toNanos()));
        return new Rig(Runs.spec(options), false, limits, Rig.ROOMY, Rig.FIRST_ID);
    }

    private static List<ConsumerRecord<byte[], byte[]>> blocks(String topic, int from, int count, int size) {
        String json = "{\"tick\": %d, \"values\": [" + "1,".repeat(size - 1) + "1]}";
        return IntStream.range(from, from + count)
                .mapToObj(i -> record(topic, i, "a", json.formatted(i * size).getBytes(UTF_8)))
                .toList();
    }

    @Test
    void aSlowWindowHoldsItsInputBackAndLosesNone() {
        String options = "--window 10000000 --max-waiting 6000";
        try (Rig rig = slowRig(options, Duration.ofMillis(35))) {
            for (int from = 0; from < 2000; from += Bundler.BUSY) {
                for (String topic : Topics.DEFAULT.inputs()) {
                    for (var arrival : bundled(options, blocks(topic, from, Bundler.BUSY, 5))) {
                        send(rig, unpacked(arrival, 0));
                        rig.pass(Duration.ofMillis(1));
                    }
                }
            }

            assertThat(rig.read(Output.REJECTED).size()).isZero();
            assertThat(rig.ticksScored()).isEqualTo(10_000);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--window 1000, 5",
        "--window 100000, 143",
        "--window 1000000, 1000",
        "--window 1000000 --emit detections, 5",
        "--window 1000000 --precision 0.01, 35",
        "--window 1000000 --statistic vote, 5"
    })
    void theDearerATickTheSmallerTheBundles(String options, int bundles) {
        assertThat(bundled(options, records(X, 1000, 30))).hasSize(bundles);
    }

    @Test
    void theTurnsOfABundleTakeATenthOfASecondAtMost() {
        try (Rig rig = slowRig("--window 10", Duration.ofMillis(1))) {
            Topics.DEFAULT.inputs().forEach(topic -> send(rig, blocks(topic, 0, 250, 5)));

            assertThat(rig.ticksScored()).isEqualTo(100);
            assertThat(rig.scoredTicks()).hasSize(1250);
        }
    }

    @Test
    void aLargeRecordThatAnInterceptorHasMadeIsLeftAlone() {
        // This constructor leaves the serialized sizes unknown.
        List<ConsumerRecord<byte[], byte[]>> records = IntStream.range(0, 200)
                .mapToObj(i -> new ConsumerRecord<>(X, 0, i, new byte[0], new byte[20_000]))
                .toList();

        assertThat(bundled("--window 10", records).size()).isEqualTo(200);
    }
}

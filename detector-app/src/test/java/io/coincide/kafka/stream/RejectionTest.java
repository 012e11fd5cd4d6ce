package io.coincide.kafka.stream;

import static io.coincide.kafka.Feeds.SETTINGS;
import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.Runs;
import io.coincide.kafka.stream.ClusterFacts.RecordSizes;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.streams.spec.ResourceLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RejectionTest {
    private static Rig rig(boolean repartition) {
        ResourceLimits twoPairs = Rig.limits(Rig.AMPLE.bytes(), Duration.ofSeconds(1), 2);
        return new Rig(SETTINGS, Format.JSON, repartition, twoPairs);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachUnusableRecordKeepsItsBytesAndOriginAndTheStreamGoesOn(boolean repartition) {
        byte[] garbage = {(byte) 0xff, 1, 2};
        try (Rig rig = rig(repartition)) {
            rig.ticks(Y, 0, 1, 1);
            rig.send(Y, null, garbage, 0);
            rig.send(Y, null, null, 0);
            rig.send(Y, "{'tick': 2}");
            rig.ticks(Y, 2, 0);
            rig.ticks(X, 0, 1, 2);

            List<TestRecord<byte[], byte[]>> rejected = rig.read(Output.REJECTED);
            assertThat(rejected)
                    .map(record -> Stream.of("reason", "topic", "partition", "offset")
                            .map(name -> Rig.header(record, name))
                            .toList())
                    .containsExactly(
                            List.of("duplicate", "detector-y", "0", "2"),
                            List.of("unparseable", "detector-y", "0", "3"),
                            List.of("tombstone", "detector-y", "0", "4"),
                            List.of("no-value", "detector-y", "0", "5"),
                            List.of("late", "detector-y", "0", "7"));
            assertThat(rejected.get(1).key()).isNull();
            assertThat(rejected.get(1).value()).isEqualTo(garbage);
            assertThat(rejected.get(2).value()).isNull();
            assertThat(rig.scoredTicks()).containsExactly(0L, 1L, 2L);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void pastALimitARecordIsRejectedInAFormThatKafkaStillTakes(boolean repartition) {
        try (Rig rig = rig(repartition)) {
            rig.feed("k".repeat(256), 0, 1, X);
            rig.feed("k".repeat(257), 0, 1, X);
            rig.send(X, "big".getBytes(UTF_8), new byte[2_000_000], 0);
            rig.feed("second", 0, 1, X);
            rig.feed("third", 0, 1, X);

            List<TestRecord<byte[], byte[]>> rejected = rig.read(Output.REJECTED);
            assertThat(rejected)
                    .map(record -> Rig.header(record, "reason") + ": " + Rig.header(record, "detail"))
                    .containsExactly(
                            "limit: the key is over the limit of 256 bytes",
                            "limit: the record is over the limit of 1,000,000 bytes",
                            "limit: the partition is over the limit of 2 pairs");
            assertThat(rejected.get(0).key()).hasSize(257);
            assertThat(rejected.get(1).value()).hasSize(999_997);
            assertThat(Rig.header(rejected.get(1), "cut")).isEqualTo("1000003");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyCopyFitsItsTopicAndKeepsTheRecordsOwnHeaders(boolean repartition) {
        int limit = 512 << 10;
        RecordHeaders own = new RecordHeaders();
        own.add("trace", "7".getBytes(UTF_8)).add("reason", null).add("huge", new byte[limit]);
        String padding = "x".repeat(600_000);
        RecordSizes sizes = new RecordSizes(limit, limit, limit);
        try (Rig rig = new Rig(Rig.spec(SETTINGS, Format.JSON), repartition, Rig.AMPLE, sizes, Rig.FIRST_ID)) {
            // A first record is kept in the store, in case the next one shows that it lay far ahead.
            for (String json :
                    List.of("{\"tick\": 9000000000, \"value\": 1, \"more\": \"" + padding + "\"}", padding)) {
                rig.send("detector-x", new TestRecord<>(null, json.getBytes(UTF_8), own));
            }
            rig.ticks(X, 0, 1);

            List<TestRecord<byte[], byte[]>> rejected = rig.read(Output.REJECTED);
            assertThat(rejected)
                    .map(record -> Rig.header(record, "reason"))
                    .isEqualTo(repartition ? List.of("limit", "limit") : List.of("unparseable", "future"));
            assertThat(rejected).allSatisfy(record -> {
                assertThat(Rig.header(record, "trace")).isEqualTo("7");
                assertThat(record.value().length + Integer.parseInt(Rig.header(record, "cut")))
                        .isBetween(600_000, 600_050);
            });
            assertThat(rig.driver.producedTopicNames()).anyMatch(topic -> topic.endsWith("-changelog"));
            List<TestRecord<byte[], byte[]>> all = new ArrayList<>(rejected);
            rig.driver.producedTopicNames().forEach(topic -> all.addAll(rig.read(topic)));
            assertThat(all).allMatch(record -> bytes(record) <= limit);
        }
    }

    private static int bytes(TestRecord<byte[], byte[]> record) {
        // Kafka's framing of a batch, a record and a header takes less than this.
        int framing = 100;
        return framing
                + Stream.of(record.key(), record.value())
                        .mapToInt(RejectionTest::length)
                        .sum()
                + Stream.of(record.headers().toArray())
                        .mapToInt(header -> framing + header.key().length() + length(header.value()))
                        .sum();
    }

    private static int length(byte[] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    @Test
    void aRecordThatOnlyTheDetectorFindsUnusableCreatesNoPairEither() {
        try (Rig rig = new Rig(Runs.spec("--bin 1s --filter highpass:2"))) {
            rig.send(X, "{'time': 0, 'rate': 1, 'values': [1, 2]}");
            assertThat(rig.read(Output.REJECTED))
                    .map(record -> Rig.header(record, "reason"))
                    .containsExactly("rate");
            assertThat(rig.read(Output.STATUS)).isEmpty();
            assertThat(rig.gauge("coincide.pairs")).isZero();
            rig.send(X, "{'time': 0, 'rate': 10, 'values': [1, 2]}");
            assertThat(rig.gauge("coincide.pairs")).isEqualTo(1);
        }
    }
}

package io.coincide.kafka.stream;

import static io.coincide.kafka.Feeds.SETTINGS;
import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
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

    @Test
    void noTimestampMakesStreamsDropARecord() {
        for (long timestamp : new long[] {Long.MIN_VALUE, -1, 0, Long.MAX_VALUE}) {
            ConsumerRecord<Object, Object> record = new ConsumerRecord<>(
                    "t",
                    0,
                    0,
                    timestamp,
                    TimestampType.CREATE_TIME,
                    0,
                    0,
                    "",
                    "",
                    new RecordHeaders(),
                    Optional.empty());
            assertThat(InputRouter.shiftedTimestamp(record, 0)).isNotNegative();
        }
    }
}

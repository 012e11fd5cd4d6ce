package io.coincide.kafka.stream;

import static io.coincide.kafka.Feeds.SETTINGS;
import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.kafka.Feeds;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.model.Grid;
import io.coincide.model.Side;
import io.coincide.schemas.Sync;
import io.coincide.streams.spec.ResourceLimits;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyTest {
    private static final int TICKS = 220;

    private static Settings with(Alignment alignment, Reporting reporting) {
        return new Settings(alignment, SETTINGS.preparation(), SETTINGS.evidence(), 100, 1e-3, 1, reporting);
    }

    private static Rig aligned(Grid grid, long grace) {
        return new Rig(with(new Alignment(grid, grace, Alignment.Missing.SKIP), Reporting.EVERY_TICK));
    }

    private static void assertUnbroken(Rig rig, List<String> pairs) {
        Feeds.Results expected = Feeds.expected(SETTINGS, pairs, TICKS);
        assertThat(expected.alerts()).hasSameSizeAs(pairs);
        assertThat(rig.results().differenceFrom(expected)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.5, 0.8, 1})
    void anyInterleavingGivesTheSameScoresAndAlerts(double shareOfX) {
        SplittableRandom random = new SplittableRandom(1);
        try (Rig rig = new Rig(SETTINGS)) {
            for (int x = 0, y = 0; x + y < 2 * TICKS; ) {
                if (y == TICKS || (x < TICKS && random.nextDouble() < shareOfX)) {
                    rig.feed("a", x, ++x, X);
                } else {
                    rig.feed("a", y, ++y, Y);
                }
            }
            assertUnbroken(rig, List.of("a"));
        }
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void pairsAreIndependentInEitherFormatAndThroughARepartition(Format format) {
        try (Rig rig = new Rig(SETTINGS, format, true, Rig.AMPLE)) {
            rig.feed("silent", 0, 5, X);
            for (int tick = 0; tick < TICKS; tick++) {
                rig.feed("a", tick, tick + 1, X, Y);
                rig.feed("ab", tick, tick + 1, Y, X);
            }
            assertUnbroken(rig, List.of("a", "ab"));
        }
    }

    @Test
    void pairsThatGiveWayUnderTheMemoryBudgetAreRebuiltExactly() {
        ResourceLimits tiny = Rig.limits(1, Duration.ofSeconds(1), 10);
        try (Rig rig = new Rig(SETTINGS, Format.AVRO, false, tiny)) {
            rig.feed("pair-0", 0, 1, X, Y);
            double onePair = rig.meters.get("coincide.windows").gauge().value();
            for (int tick = 0; tick < TICKS; tick++) {
                for (String pair : Feeds.pairs(4)) {
                    rig.feed(pair, pair.equals("pair-0") ? Math.max(1, tick) : tick, tick + 1, X, Y);
                }
            }
            assertUnbroken(rig, Feeds.pairs(4));
            assertThat(rig.meters.get("coincide.windows").gauge().value()).isLessThan(3 * onePair);
        }
    }

    @Test
    void whatOneRecordReleasesIsScoredOverManyCommitsWithoutFurtherInput() {
        int block = 60_000;
        ResourceLimits hurried = Rig.limits(Rig.AMPLE.bytes(), Duration.ZERO, 10);
        try (Rig rig = new Rig(SETTINGS, Format.AVRO, false, hurried)) {
            for (Side side : Side.values()) {
                rig.send(side, "{'tick': 0, 'values': [" + "1,".repeat(block - 1) + "1], 'final': true}");
            }
            assertThat(rig.ticksScored()).isLessThan(block);
            assertThat(rig.scoredTicks()).hasSize(block).isSorted().doesNotHaveDuplicates();
        }
    }

    @Test
    void withoutGraceATickThatComesAfterALaterOneIsLate() {
        try (Rig rig = aligned(new Grid.Exact(), 0)) {
            rig.ticks(Y, 1, 2, 3);
            rig.ticks(X, 1, 3, 2);
            assertThat(rig.scoredTicks()).containsExactly(1L, 3L);
            assertThat(rig.read(Output.REJECTED)).singleElement().satisfies(record -> {
                assertThat(Rig.header(record, "reason")).isEqualTo("late");
                assertThat(record.value()).isEqualTo(Feeds.json("default", X, 2));
            });
        }
    }

    @Test
    void withGraceItIsPutInItsPlace() {
        try (Rig rig = aligned(new Grid.Exact(), 1)) {
            rig.ticks(Y, 1, 2, 3);
            rig.ticks(X, 1, 3);
            assertThat(rig.scoredTicks()).containsExactly(1L);
            rig.ticks(X, 2);
            assertThat(rig.scoredTicks()).containsExactly(2L, 3L);
            assertThat(rig.read(Output.REJECTED)).isEmpty();
        }
    }

    @Test
    void oneRecordADayAheadIsRejectedAndTheRestGoOn() {
        String ahead = "{'time': '2024-01-02T00:00:02Z', 'value': 1}";
        try (Rig rig = aligned(new Grid.Rate(BigDecimal.ONE), 0)) {
            for (int second = 0; second < 6; second++) {
                if (second == 3) {
                    rig.send(X, ahead);
                }
                for (Side side : Side.values()) {
                    rig.send(side, "{'time': '2024-01-01T00:00:0" + second + "Z', 'value': 1}");
                }
            }
            assertThat(rig.scoredTicks()).hasSize(6);
            assertThat(rig.read(Output.REJECTED)).singleElement().satisfies(record -> {
                assertThat(Rig.header(record, "reason")).isEqualTo("future");
                assertThat(Rig.header(record, "offset")).isEqualTo("3");
                assertThat(new String(record.value(), UTF_8)).isEqualTo(ahead.replace('\'', '"'));
            });
        }
    }

    @Test
    void bareNumbersAreJoinedByTimestampAndTheirScoresCarryTheWallClock() {
        long start = System.currentTimeMillis();
        try (Rig rig = new Rig(SETTINGS)) {
            for (long timestamp = 0; timestamp < 3; timestamp++) {
                rig.send(X, null, "1".getBytes(UTF_8), timestamp);
                rig.send(Y, null, "2".getBytes(UTF_8), timestamp);
            }
            assertThat(rig.read(Output.SCORES))
                    .hasSize(3)
                    .extracting(TestRecord::timestamp)
                    .allMatch(timestamp -> timestamp >= start);
        }
    }

    @Test
    void testsOfSynchronicityHaveATopicOfTheirOwn() {
        Reporting syncs = new Reporting(Reporting.Emit.DETECTIONS, 0, 50, SyncStatistic.Standard.CORRELATION);
        try (Rig rig = new Rig(with(SETTINGS.alignment(), syncs))) {
            rig.feed("a", 0, TICKS, X, Y);
            assertThat(rig.read(Output.SYNC, Sync.class))
                    .extracting(Sync::getTick)
                    .containsExactly(99L, 149L, 199L);
            assertThat(rig.scoredTicks()).containsExactly(141L, 188L);
        }
    }
}

package io.coincide.detector;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Alignment.Missing;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.result.Score;
import io.coincide.result.Status.StreamStatus;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlignmentTest {
    private static final long DAY = 86_400;
    private static final Grid EXACT = new Grid.Exact();

    private static Rig withGrace(long grace) {
        return new Rig(new Alignment(EXACT, grace, Missing.SKIP));
    }

    private static long[] range(long from, long to) {
        return LongStream.rangeClosed(from, to).toArray();
    }

    private static List<Long> list(long... ticks) {
        return Arrays.stream(ticks).boxed().toList();
    }

    private static Sample at(String time, double value) {
        return Sample.at(Time.parse(time, Time.Notation.SECONDS), value);
    }

    @Test
    void ticks132LoseTheSecondWithoutGrace() {
        Rig rig = withGrace(0).ticks(X, 1, 3, 2).ticks(Y, 1, 2, 3);
        assertThat(rig.heard.ticks()).containsExactly(1L, 3L);
        assertThat(rig.heard.refusedX)
                .containsExactly(new Heard.Refusal(
                        Rejection.LATE,
                        "tick 2 came after tick 3, and --grace is 0",
                        Sample.at(2, 2).toString()));
        assertThat(rig.status().streams().get(1).unmatched()).isOne();
    }

    @Test
    void ticks132AreAllScoredInOrderWithGrace() {
        Rig rig = withGrace(1).ticks(Y, 1, 2, 3).ticks(X, 1, 3);
        assertThat(rig.heard.ticks()).containsExactly(1L);
        assertThat(rig.ticks(X, 2).heard.ticks()).containsExactly(1L, 2L, 3L);
        assertThat(rig.heard.refusedX).isEmpty();
    }

    @Test
    void graceDelaysAGaplessFeedOnlyWhileItsStartCouldStillBePreceded() {
        Rig rig = withGrace(5);
        for (int tick = 0; tick < 20; tick++) {
            assertThat(rig.both(tick, 1, 1).heard.scores).hasSize(tick < 5 ? 0 : tick + 1);
        }
    }

    @Test
    void aFinalThatClosesAGapReleasesTheTicksBehindIt() {
        Rig rig = withGrace(10)
                .ticks(X, 1, 4, 5)
                .ticks(Y, 1, 4)
                .send(Y, Sample.at(5, 1).closing());
        assertThat(rig.send(X, Sample.at(3, 1).closing()).heard.ticks()).containsExactly(1L, 4L, 5L);
    }

    @Test
    void aNullVetoesItsTick() {
        Rig rig = withGrace(0).ticks(Y, 1, 2, 3).ticks(X, 1);
        rig.send(X, Sample.at(2, Double.NaN)).ticks(X, 2, 3);
        assertThat(rig.heard.ticks()).containsExactly(1L, 3L);
        assertThat(rig.status().streams().get(0).missing()).isOne();
        assertThat(rig.status().streams().get(0).rejected()).isEqualTo(Map.of("duplicate", 1L));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 30})
    void oneRecordADayAheadIsRejectedAlone(int position) {
        for (long grace : new long[] {0, 5}) {
            Rig rig = withGrace(grace).ticks(Y, range(0, 50)).ticks(X, range(0, position - 1));
            rig.ticks(X, DAY).restart();
            rig.ticks(X, range(position, 50));
            assertThat(rig.heard.ticks()).isEqualTo(list(range(0, 50)));
            assertThat(rig.heard.refusedX)
                    .containsExactly(new Heard.Refusal(
                            Rejection.FUTURE,
                            "tick 86400 lies far ahead, and the next record went back to tick " + position,
                            Sample.at(DAY, 86_400).toString()));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5})
    void aTimeADayAheadIsRejectedAloneOnEveryGrid(int position) {
        for (Grid grid : List.of(EXACT, new Grid.Rate(BigDecimal.ONE), new Grid.Bin(1_000_000_000, Aggregate.MAX))) {
            Rig rig = new Rig(new Alignment(grid, 0, Missing.SKIP));
            for (int second = 0; second < 10; second++) {
                if (second == position) {
                    rig.send(X, at("2024-05-02T00:00:00Z", 1));
                }
                Sample sample = at("2024-05-01T00:00:0" + second + "Z", 1);
                rig.send(X, second == 9 ? sample.closing() : sample).send(Y, second == 9 ? sample.closing() : sample);
            }
            assertThat(rig.heard.scores).as(grid.describe()).hasSize(10);
            assertThat(rig.status().streams().get(0).rejected()).isEqualTo(Map.of("future", 1L));
        }
    }

    @Test
    void aStrayRecordSentTwiceDoesNotBearItselfOut() {
        Rig rig = withGrace(0).ticks(Y, 1, 2, 3, 4).ticks(X, 1, 2, DAY, DAY, 3, 4);
        assertThat(rig.heard.ticks()).containsExactly(1L, 2L, 3L, 4L);
    }

    @Test
    void aJumpTakesEffectWithTheNextRecordOrWithFinal() {
        Rig rig = withGrace(0).ticks(X, 1, 2, DAY).ticks(Y, 1, 2);
        rig.send(Y, Sample.at(DAY, 1).closing());
        assertThat(rig.heard.ticks()).containsExactly(1L, 2L);
        assertThat(rig.ticks(X, DAY + 1).heard.ticks()).containsExactly(1L, 2L, DAY);
    }

    @Test
    void disorderJustAfterAnOutageCostsTheLateRecordAndNotTheJump() {
        Rig rig = withGrace(0).ticks(Y, 1, 2, DAY, DAY + 1, DAY + 2).ticks(X, 1, 2, DAY + 1, DAY, DAY + 2);
        assertThat(rig.heard.ticks()).containsExactly(1L, 2L, DAY + 1, DAY + 2);
        assertThat(rig.status().streams().get(0).rejected()).isEqualTo(Map.of("late", 1L));
    }

    @Test
    void aFirstBlockSentTwiceIsNoJump() {
        Sample block = Sample.at(0, new double[256]);
        Rig rig = withGrace(0);
        for (Sample sample : List.of(block, block, Sample.at(256, 1))) {
            rig.send(X, sample).send(Y, sample);
        }
        assertThat(rig.heard.ticks()).isEqualTo(list(range(0, 256)));
        assertThat(rig.status().streams().get(0).rejected()).isEqualTo(Map.of("late", 255L, "duplicate", 1L));
    }

    @Test
    void anOrderedFeedLosesNothingHoweverUnevenItsSteps() {
        Random random = new Random(1);
        for (int round = 0; round < 50; round++) {
            long[] ticks = new long[200];
            ticks[0] = Long.MIN_VALUE;
            for (int i = 1; i < ticks.length - 1; i++) {
                ticks[i] = ticks[i - 1] + (1L << random.nextInt(random.nextBoolean() ? 3 : 55));
            }
            ticks[ticks.length - 1] = Long.MAX_VALUE;
            Rig rig = withGrace(Scenario.pick(random, 0L, 3L, Long.MAX_VALUE));
            for (Side side : Side.values()) {
                rig.ticks(side, Arrays.copyOf(ticks, ticks.length - 1));
                rig.send(side, Sample.at(Long.MAX_VALUE, 1).closing());
            }
            assertThat(rig.heard.ticks()).isEqualTo(list(ticks));
        }
    }

    @Test
    void maxJumpReplacesTheTypicalStep() {
        Rig rig = new Rig(new Alignment(EXACT, 0, Missing.SKIP, 5, 1000));
        rig.ticks(X, 1, 2, 8, 3, 8, 4);
        assertThat(rig.heard.refusedX)
                .extracting(Heard.Refusal::reason)
                .containsExactly(Rejection.FUTURE, Rejection.LATE);
    }

    @Test
    void aBinIsShownByItsStartAndAFilledTickInItsNeighboursNotation() {
        Rig rig = new Rig(new Alignment(new Grid.Bin(500_000_000, Aggregate.COUNT), 0, Missing.ZERO));
        for (Side side : Side.values()) {
            rig.send(side, at("-0.1", 7), at("-0.2", 7), at("0.7", 7).closing());
        }
        assertThat(rig.heard.scores).extracting(Score::time).containsExactly("-0.5", "0", "0.5");
        assertThat(rig.heard.scores).extracting(Score.Pair::x).containsExactly(2.0, 0.0, 1.0);
    }

    @Test
    void aStretchEmptyOnBothSidesIsCutAndCounted() {
        Rig rig = new Rig(new Alignment(EXACT, 0, Missing.ZERO));
        long end = 1L << 62;
        for (Side side : Side.values()) {
            rig.ticks(side, 0)
                    .send(side, Sample.at(500, Double.NaN), Sample.at(end, 1).closing());
        }
        assertThat(rig.heard.scores).hasSize(100_002);
        assertThat(rig.heard.ticks()).endsWith(100_000L, end);
        assertThat(rig.status().cut()).isEqualTo(end - 100_001);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 10})
    void ticksBeyondTheLimitOnWaitingAreRejectedAndTheJoinGoesOn(int limit) {
        Rig rig = new Rig(new Alignment(EXACT, 0, Missing.SKIP, 0, limit));
        rig.ticks(X, range(1, 15)).ticks(Y, 0, 1);
        assertThat(rig.heard.refusedX).hasSize(15 - limit).allSatisfy(refusal -> {
            assertThat(refusal.reason()).isEqualTo(Rejection.OVERFLOW);
            assertThat(refusal.detail()).contains("--max-waiting");
        });
        for (int tick = 16; tick <= 20; tick++) {
            rig.ticks(Y, tick).ticks(X, tick);
        }
        assertThat(rig.heard.ticks()).endsWith(17L, 18L, 19L, 20L);
    }

    @Test
    void ticksClosedInsideTheGraceAreCountedAndWhatFollowsIsRejected() {
        Rig rig = withGrace(1_000_000).send(X, Sample.at(10, new double[100_000 + 3]));
        StreamStatus status = rig.ticks(X, 5).status().streams().get(0);
        assertThat(status.closedEarly()).isPositive();
        assertThat(status.rejected()).isEqualTo(Map.of("late", 1L));
        assertThat(rig.heard.refusedX.get(0).detail()).contains("closed through tick");
    }

    @Test
    void aBlockThatRunsPastTheLargestTickIsRejected() {
        Rig rig = withGrace(0).send(X, Sample.at(Long.MAX_VALUE - 1, 1, 2, 3));
        assertThat(rig.heard.refusedX).extracting(Heard.Refusal::reason).containsExactly(Rejection.LIMIT);
    }
}

package io.coincide.detector;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Transform;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.stats.Statistic;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HealthTest {
    private static final Settings SETTINGS = Settings.of(10, 0.01, new Evidence(0, Statistic.SUM));

    private final Rig rig = new Rig(SETTINGS);

    private void feed(int from, int to) {
        for (int tick = from; tick < to; tick++) {
            rig.both(tick, tick * 7 % 10, tick * 3 % 10);
        }
    }

    private Status afterSilence(int xSeconds, int ySeconds) {
        return rig.detector.status(
                new Silence(stream -> 1000L * (stream == 0 ? xSeconds : ySeconds), Duration.ofSeconds(30)));
    }

    private static void assertStatus(Status status, State state, String... phrases) {
        assertThat(status.state()).isEqualTo(state);
        assertThat(status.message()).contains(phrases);
    }

    @Test
    void aPairWarmsUpWaitsForASilentSideAndIsOkAgain() {
        feed(0, 9);
        assertStatus(rig.status(), State.WARMING, "9 of 10 samples (90%)");
        feed(9, 10);
        assertStatus(afterSilence(0, 29), State.OK, "full window of 10");
        rig.ticks(X, 10, 11, 12);
        assertStatus(afterSilence(0, 45), State.WAITING, "Y has been silent for 45 s", "X has 3 samples waiting");
        assertStatus(afterSilence(180, 7200), State.WAITING, "X for 3 min, Y for 2 h");
        rig.ticks(Y, 10);
        assertStatus(afterSilence(0, 0), State.OK, "full window");
    }

    @Test
    void aKeyOnOneSideOnlyNamesKeysAndPartitioners() {
        rig.ticks(Y, 1, 2, 3);
        assertStatus(afterSilence(40, 0), State.WAITING, "only been seen on Y", "different keys", "partitioners");
        assertStatus(afterSilence(90, 40), State.WAITING, "only been seen on Y");
    }

    @Test
    void ticksThatNeverMatchNameTheClocksUntilOneDoes() {
        for (int tick = 0; tick < 30; tick += 2) {
            rig.ticks(X, tick).ticks(Y, tick + 1);
        }
        assertStatus(rig.status(), State.WAITING, "no tick matches", "X is at tick 28 and Y at tick 29", "--rate");
        feed(30, 31);
        assertStatus(rig.status(), State.WARMING, "1 of 10");
    }

    @Test
    void clocksWithDifferentEpochsAreNamed() {
        for (int tick = 0; tick < 15; tick++) {
            rig.ticks(X, tick).ticks(Y, tick + 315_964_800);
        }
        assertStatus(rig.status(), State.WAITING, "no tick matches", "epochs");
    }

    @Test
    void aSlowerSideAndAGapInOneSideAreNoMismatch() {
        for (int tick = 0; tick <= 1000; tick++) {
            rig.ticks(X, tick);
            if (tick % 50 == 0 && (tick < 600 || tick > 900)) {
                rig.ticks(Y, tick);
            }
            assertThat(rig.status().state()).isNotEqualTo(State.WAITING);
        }
    }

    @Test
    void aSideThatIsAllRejectedOrAllMissingIsNamed() {
        feed(100, 120);
        for (int tick = 0; tick < 20; tick++) {
            rig.ticks(Y, tick);
        }
        assertStatus(rig.status(), State.WAITING, "last 20 samples of Y were rejected", "'late'");
        for (int tick = 120; tick < 140; tick++) {
            rig.both(tick, Double.NaN, 1);
        }
        assertStatus(rig.status(), State.WAITING, "last 20 ticks had a missing value");
        feed(140, 141);
        assertStatus(rig.status(), State.OK, "full window");
    }

    @Test
    void aWindowThatTheTransformsKeepEmptySaysSo() {
        Preparation returns = new Preparation(List.of(Transform.RETURNS), List.of(), 0);
        Rig zeros = new Rig(
                new Settings(SETTINGS.alignment(), returns, SETTINGS.evidence(), 10, 0.01, 1, Reporting.EVERY_TICK));
        zeros.send(X, Sample.at(0, new double[30])).send(Y, Sample.at(0, new double[30]));
        assertStatus(zeros.status(), State.WARMING, "0 of 10", "transforms had no value at 30 ticks");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hitsThatNeverMeetAreToldOfMissingZeroAndNotOfClocks(boolean binned) {
        Grid grid = binned ? new Grid.Bin(1000, Aggregate.MAX) : new Grid.Exact();
        Rig hits = new Rig(Networks.vote(3, new Alignment(grid, 0, Alignment.Missing.SKIP), 100, 0.01));
        Random random = new Random(1);
        for (long hit = 0, nanos = 0; hit < 100; hit++) {
            nanos += 2000 + random.nextInt(50_000);
            hits.send(
                    random.nextInt(3),
                    List.of(Sample.at(new Time(nanos, Time.Notation.SECONDS, 0), random.nextDouble())));
        }
        Status status = hits.detector.status(Silence.NONE);
        assertStatus(status, State.WAITING, "Lists of hits need", "--missing zero");
        assertThat(status.message()).doesNotContainIgnoringCase("clock");
    }

    @Test
    void aFinishedRecordingIsNotSilentButAFeedThatOftenSaysFinalIs() {
        feed(0, 20);
        rig.send(X, Sample.at(20, 1).closing()).send(Y, Sample.at(20, 1).closing());
        assertStatus(afterSilence(600, 600), State.OK, "full window");
        rig.send(X, Sample.at(21, 2).closing()).send(Y, Sample.at(21, 2).closing());
        assertStatus(afterSilence(600, 600), State.WAITING, "Both sides are silent");
    }

    @Test
    void aNetworkWhoseDataHasEndedIsNotWaitingUntilSomeOfItGoesOn() {
        Rig network = new Rig(Networks.vote(3, Networks.PLAIN, 20, 0.01)).noise(0, 50, 0, 1);
        Silence all = new Silence(stream -> 600_000, Duration.ofSeconds(30));
        network.detector.end();
        network.drain();
        network.restart();
        Status ended = network.detector.status(all);
        assertStatus(ended, State.WARMING, "The data has ended");
        assertThat(ended.scored()).isEqualTo(50);
        assertThat(ended.streams()).noneMatch(Status.StreamStatus::absent);
        assertThat(network.noise(50, 60, 0).detector.status(all).state()).isEqualTo(State.WAITING);
    }

    @Test
    void aRecordingThatIsAllLateDoesNotEndAsOk() {
        Rig network = new Rig(Networks.vote(3, Networks.PLAIN, 20, 0.01));
        for (int replay = 0; replay < 2; replay++) {
            network.noise(0, 50, 0, 1, 2);
            for (int stream = 0; stream < 3; stream++) {
                network.send(stream, List.of(Sample.at(50, 0.5).ending()));
            }
            assertThat(network.status().state() == State.WAITING).isEqualTo(replay == 1);
        }
        assertStatus(network.status(), State.WAITING, "were rejected", "'coincide forget pair'");
    }

    @Test
    void aFeedThatCannotBeReadIsNamedAfterAFinishedRecording() {
        feed(0, 20);
        rig.send(X, Sample.at(20, 1).closing()).send(Y, Sample.at(20, 1).closing());
        for (int record = 0; record < 20; record++) {
            rig.detector.count(0, Rejection.RATE);
        }
        assertStatus(rig.status(), State.WAITING, "last 20 samples of X were rejected");
    }

    @Test
    void forgettingIsAdvisedOnlyIfAQuorumHasGoneBack() {
        Rig network = new Rig(Networks.vote(3, Networks.PLAIN, 20, 0.01)).noise(500, 550, 0, 1, 2);
        assertThat(network.noise(0, 30, 2).detector.status(Silence.NONE).message())
                .contains("of C were rejected")
                .doesNotContain("forget");
        assertThat(network.noise(0, 30, 1).detector.status(Silence.NONE).message())
                .contains("'coincide forget pair'");
    }

    @Test
    void batchesThatAreSentTwiceLeaveTheStateOk() {
        Silence inUse = new Silence(stream -> 0, stream -> 1000, stream -> 0, Duration.ofSeconds(30));
        for (long batch = 0; batch < 20; batch++) {
            for (long i = 0; i < 100; i++) {
                long tick = 1_000_000 * (50 * batch + i % 50);
                rig.both(tick, (double) (i * 7 % 10), (double) (i * 3 % 10));
                assertThat(rig.detector.status(inUse).causes())
                        .doesNotContain(Status.Cause.REJECTED, Status.Cause.OUT_OF_ORDER);
            }
        }
    }
}

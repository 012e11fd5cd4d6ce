package io.coincide.detector;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Transform;
import io.coincide.model.Sample;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.stats.Statistic;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}

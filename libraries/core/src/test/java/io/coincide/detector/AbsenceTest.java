package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.Time;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.result.Status.StreamStatus;
import io.coincide.stats.Statistic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A network that loses a stream, gets it back, or is given other streams. */
class AbsenceTest {
    private final Rig rig = new Rig(Networks.vote(3, Networks.PLAIN, 20, 0.01));

    private static Silence silent(int... streams) {
        return new Silence(
                stream -> IntStream.of(streams).anyMatch(one -> one == stream) ? 45_000 : 0, Duration.ofSeconds(30));
    }

    private void giveUp(int... streams) {
        rig.detector.giveUp(silent(streams));
        rig.drain();
    }

    @Test
    void theNetworkGoesOnWithoutASilentStreamAndTakesItBack() {
        rig.noise(0, 50, 0, 1, 2).noise(50, 400, 0, 1);
        assertThat(rig.heard.networkScores).hasSize(50);
        assertThat(rig.detector.status(silent(2)).message()).startsWith("Waiting for C (silent for 45 s)");

        giveUp(2);
        rig.restart();
        assertThat(rig.heard.networkScores).hasSize(400);
        assertThat(rig.heard.networkScores.get(60).streams().get(2).value()).isNull();
        Status status = rig.detector.status(silent(2));
        assertThat(status.state()).isEqualTo(State.OK);
        assertThat(status.message()).contains("Going on without C (silent for 45 s)");
        assertThat(status.streams()).extracting(StreamStatus::absent).containsExactly(false, false, true);

        rig.noise(50, 60, 2).noise(400, 410, 0, 1);
        assertThat(rig.heard.networkScores).hasSize(410);
        assertThat(rig.status().streams().get(2).rejected()).isEqualTo(Map.of("late", 10L));

        rig.noise(410, 411, 2).noise(410, 420, 0, 1);
        assertThat(rig.heard.networkScores).hasSize(411);
        assertThat(rig.heard.networkScores.get(410).streams().get(2).outOf()).isOne();
        assertThat(rig.heard.notices).containsExactly("C is silent, so the network goes on without it.", "C is back.");
    }

    @Test
    void aStreamThatAlwaysTrailsTheOthersJoinsAgain() {
        rig.noise(0, 50, 0, 1, 2).noise(50, 300, 0, 1);
        giveUp(2);
        for (long tick = 300; tick < 350; tick++) {
            rig.noise(tick, tick + 1, 0, 1).noise(tick - 10, tick - 9, 2);
        }
        Score newest = rig.heard.networkScores.get(rig.heard.networkScores.size() - 1);
        assertThat(newest.tick()).isEqualTo(339);
        assertThat(newest.streams().get(2).value()).isNotNull();
    }

    @Test
    void aStreamThatNeverSendsIsGivenUpToo() {
        rig.noise(0, 50, 0, 2);
        assertThat(rig.detector.isHeldBack(silent(1))).isTrue();
        giveUp(1);
        assertThat(rig.noise(50, 60, 0, 1, 2).heard.networkTicks()).isEqualTo(Networks.range(0, 60));
    }

    @Test
    void aFalseStartAfterAnAbsenceLeavesTheTicksInOrder() {
        Rig filled = new Rig(new Settings(
                new Network(Networks.names(3)),
                new Alignment(new Grid.Exact(), 0, Alignment.Missing.ZERO),
                Preparation.NONE,
                Evidence.vote(0),
                20,
                0.01,
                1,
                Settings.Confirm.ANY,
                Reporting.EVERY_TICK));
        filled.noise(0, 50, 0, 1).detector.giveUp(silent(2));
        filled.drain();
        filled.noise(1_000_000, 1_000_001, 2).noise(10, 60, 2).noise(50, 60, 0, 1);
        assertThat(filled.status().scored()).isEqualTo(60);
    }

    @Test
    void nobodyIsGivenUpInACommonPauseOrWithoutAQuorum() {
        rig.noise(0, 50, 0, 1, 2);
        assertThat(rig.detector.isHeldBack(silent(2))).isFalse();
        rig.noise(50, 60, 0);
        giveUp(1, 2);
        assertThat(rig.detector.status(silent(1, 2)).message()).contains("1 of 3 streams send, and the quorum is 2");
        assertThat(rig.noise(50, 60, 1, 2).heard.networkScores)
                .hasSize(60)
                .allMatch(score -> score.streams().get(2).value() != null);
    }

    private void plant(long tick) {
        IntStream.range(0, 3).forEach(stream -> rig.send(stream, List.of(Sample.at(tick, 9))));
    }

    @Test
    void erasingGivesTheVerdictsAndLeavesNothing() {
        rig.noise(0, 50, 0, 1, 2);
        plant(50);
        rig.noise(51, 56, 0, 1, 2).noise(56, 300, 2).restart();
        rig.detector.erase();
        assertThat(rig.heard.at(Stage.CONFIRMED)).extracting(Alert::peakTick).contains(50L);
        assertThat(rig.store.size()).isZero();
    }

    @Test
    void withOtherStreamsTheNetworkStartsAfreshAfterItsVerdicts() {
        rig.noise(0, 50, 0, 1, 2);
        plant(50);
        rig.noise(51, 56, 0, 1, 2).restart(Networks.vote(4, Networks.PLAIN, 20, 0.01));
        assertThat(rig.heard.at(Stage.CONFIRMED))
                .last()
                .satisfies(alert -> assertThat(alert.agreed()).containsExactly("A", "B", "C"));
        assertThat(rig.heard.notices).last().asString().contains("streams changed");
        assertThat(rig.noise(56, 60, 0, 1, 2, 3).status().filled()).isEqualTo(4);
    }

    @Test
    void anEventThatAwaitsItsVerdictGetsItUnderTheOtherRuleToo() {
        for (Settings.Confirm before : Settings.Confirm.values()) {
            Function<Settings.Confirm, Settings> pair =
                    rule -> Settings.of(Network.PAIR, 40, 1e-3, new Evidence(0, Statistic.MIN), rule);
            Rig changed = new Rig(pair.apply(before))
                    .noise(0, 100, 0, 1)
                    .both(100, 9, 9)
                    .noise(101, 105, 0, 1);
            changed.restart(pair.apply(Settings.Confirm.values()[1 - before.ordinal()]));
            assertThat(changed.noise(105, 130, 0, 1).heard.at(Stage.CONFIRMED))
                    .extracting(Alert::peakTick)
                    .containsOnlyOnce(100L);
        }
    }

    @Test
    void anOpenBinIsNotCountedTwiceAfterASaveThatWasCutShort() {
        Rig binned = new Rig(new Alignment(new Grid.Bin(1000, Aggregate.SUM), 0, Alignment.Missing.SKIP));
        LongFunction<Sample> at = nanos -> Sample.at(new Time(nanos, Time.Notation.NANOSECONDS, 0), 1);
        binned.send(Side.X, at.apply(0), at.apply(1)).restart();
        binned.send(Side.X, at.apply(2), at.apply(3)).store.writesLeft = 1;
        binned.restart();
        binned.store.writesLeft = Long.MAX_VALUE;
        binned.send(Side.X, at.apply(2), at.apply(3), at.apply(1000)).send(Side.Y, at.apply(0), at.apply(1000));
        assertThat(binned.heard.scores)
                .singleElement()
                .extracting(Score.Pair::x)
                .isEqualTo(4.0);
    }
}

package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ticks that leap ahead, start again, or pause for long. */
class JumpRecoveryTest {
    private static final long FAR = 1_000_000_000;
    private static final Alignment RESTARTING =
            Networks.with(new Grid.Exact(), 0, 0, Alignment.OnRewind.RESTART, Sampling.PLAIN);

    private static List<Sample> slip(String kind) {
        return switch (kind) {
            case "two" -> List.of(Sample.at(FAR, 1), Sample.at(FAR + 1, 1));
            case "final" -> List.of(Sample.at(FAR, 1).closing());
            case "twice" ->
                List.of(
                        Sample.at(FAR, 1),
                        Sample.at(FAR + 1, 1),
                        Sample.at(2 * FAR, 1).closing());
            default ->
                LongStream.range(0, 90).mapToObj(i -> Sample.at(FAR + i, 1)).toList();
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"two", "final", "twice", "ninety"})
    void aSideThatComesBackLosesNineTicksWhereverTheOtherIs(String kind) {
        List<Long> expected = Stream.concat(Networks.range(0, 50).stream(), Networks.range(59, 1000).stream())
                .toList();
        for (Alignment alignment :
                List.of(Networks.PLAIN, new Alignment(new Grid.Exact(), 4, Alignment.Missing.SKIP))) {
            for (int otherAt : new int[] {0, 20, 50, 1000}) {
                Rig rig =
                        new Rig(alignment).noise(0, otherAt, 1).noise(0, 50, 0).send(0, slip(kind));
                rig.restart();
                rig.noise(50, 55, 0).restart();
                rig.noise(55, 1000, 0).restart();
                rig.noise(otherAt, 1000, 1);

                assertThat(rig.heard.ticks()).isEqualTo(expected);
                assertThat(rig.status().streams().get(0).waiting()).isZero();
                assertThat(rig.heard.notices)
                        .singleElement()
                        .asString()
                        .contains("X jumped from tick 49 to 1000000000");
            }
        }
    }

    @Test
    void aClockThatWasWrongForLongIsTakenBackToo() {
        Rig rig = new Rig(Networks.PLAIN).noise(0, 50, 0, 1);
        for (long tick = 50; tick < 600; tick++) {
            rig.noise(FAR + tick, FAR + tick + 1, 0).noise(tick, tick + 1, 1);
        }
        assertThat(rig.status().state()).isEqualTo(State.WAITING);
        assertThat(rig.noise(600, 700, 0, 1).heard.ticks())
                .endsWith(Networks.range(609, 700).toArray(Long[]::new));
    }

    @Test
    void aJumpThatBothSidesMakeStandsAndSoDoesOneThatIsFilledInLater() {
        Rig both = new Rig(Networks.PLAIN)
                .noise(0, 50, 0, 1)
                .noise(FAR, FAR + 5, 0, 1)
                .noise(50, 100, 0);
        assertThat(both.noise(FAR + 5, FAR + 6, 0, 1).heard.ticks()).endsWith(FAR + 4, FAR + 5);

        Rig outage =
                new Rig(Networks.PLAIN).noise(0, 50, 0).noise(1000, 1500, 0).noise(50, 100, 0);
        assertThat(outage.noise(0, 1500, 1).heard.ticks()).hasSize(550).endsWith(1499L);
    }

    @Test
    void aCounterThatStartsAgainIsRejectedAndTheStatusNamesTheRemedy() {
        Rig rig = new Rig(Networks.PLAIN).noise(0, 500, 0, 1).noise(0, 30, 0, 1);
        assertThat(rig.heard.scores).hasSize(500);
        assertThat(rig.status().message()).contains("'coincide forget pair'", "--on-rewind restart");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5})
    void onRequestItRestartsTheWindowInAnyInterleavingAndEventsGetNewIds(int streams) {
        int[] all = IntStream.range(0, streams).toArray();
        Settings settings = Networks.vote(streams, RESTARTING, 20, 0.1);
        Rig together = new Rig(settings).noise(0, 60, all).noise(0, 60, all).noise(0, 5, all);
        Rig inTurn = new Rig(settings);
        for (int stream : all) {
            inTurn.noise(0, 60, stream).noise(0, 60, stream).noise(0, 5, stream).restart();
        }

        assertThat(together.heard.networkTicks())
                .isEqualTo(Stream.of(Networks.range(0, 60), Networks.range(0, 60), Networks.range(0, 5))
                        .flatMap(List::stream)
                        .toList());
        assertThat(together.status().filled()).isEqualTo(5);
        List<Alert> confirmed = together.heard.at(Stage.CONFIRMED);
        assertThat(confirmed).isNotEmpty().extracting(Alert::id).doesNotHaveDuplicates();
        assertThat(confirmed.stream().map(Alert::firstTick).distinct()).hasSize(confirmed.size() / 2);
        assertThat(inTurn.heard.networkScores).isEqualTo(together.heard.networkScores);
        assertThat(inTurn.heard.alerts).isEqualTo(together.heard.alerts);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 50, 200})
    void bothSidesStartAgainHoweverFarOneLeads(int lead) {
        Rig rig = new Rig(RESTARTING).noise(0, 300, 0, 1).noise(0, lead, 0);
        for (int tick = lead; tick < 300; tick++) {
            rig.noise(tick, tick + 1, 0).noise(tick - lead, tick - lead + 1, 1);
        }
        rig.noise(300 - lead, 300, 1);
        assertThat(rig.heard.ticks())
                .isEqualTo(Stream.concat(Networks.range(0, 300).stream(), Networks.range(0, 300).stream())
                        .toList());
    }

    @Test
    void oneOldRecordIsNoRestartAndASideThatDoesNotFollowIsNamed() {
        Rig rig = new Rig(RESTARTING).noise(0, 300, 0, 1).noise(0, 1, 0).noise(300, 310, 0, 1);
        assertThat(rig.heard.ticks()).isEqualTo(Networks.range(0, 310));
        assertThat(rig.status().streams().get(0).rejected()).isEqualTo(Map.of("late", 1L));

        rig.noise(0, 10, 0).noise(310, 320, 1);
        assertThat(rig.status().state()).isEqualTo(State.WAITING);
        assertThat(rig.status().message()).contains("not yet those of Y");
    }

    @ParameterizedTest
    @EnumSource(Alignment.Missing.class)
    void aLongGapEmptiesTheWindowOnRequestAndPendingEventsGetTheirVerdicts(Alignment.Missing missing) {
        Rig rig = new Rig(
                new Alignment(new Grid.Exact(), 0, missing, 0, 1000, 20, Alignment.OnRewind.REJECT, Sampling.PLAIN));
        rig.noise(0, 30, 0, 1).noise(50, 60, 0, 1).both(60, 9, 9);
        assertThat(rig.status().filled()).isEqualTo(10);
        assertThat(rig.status().message()).contains("1 event awaits a verdict");

        rig.noise(82, 85, 0, 1);
        assertThat(rig.status().filled()).isEqualTo(3);
        assertThat(rig.heard.alerts.get(rig.heard.alerts.size() - 1))
                .matches(alert -> alert.isVerdict() && alert.peakTick() == 60);
    }

    @Test
    void aStreamThatBeganFarAheadJoinsWhenItComesToWhereTheOthersAre() {
        Rig rig = new Rig(Networks.vote(3, Networks.PLAIN, 20, 0.01));
        for (long tick = 0; tick < 300; tick++) {
            rig.noise(tick, tick + 1, 0, 1).noise(FAR + tick, FAR + tick + 1, 2);
        }
        assertThat(rig.detector.status(Silence.NONE).streams().get(2).absence()).isEqualTo(Status.Cause.AHEAD);
        Status.StreamStatus back = rig.noise(300, 320, 0, 1, 2)
                .detector
                .status(Silence.NONE)
                .streams()
                .get(2);
        assertThat(back.absent()).isFalse();
        assertThat(back.waiting()).isZero();
        assertThat(back.rejected()).isEqualTo(Map.of("late", 10L));
    }

    @Test
    void twoOfFourThatSlipTogetherComeBackWhenTheyAreReadFirst() {
        Rig rig = new Rig(Networks.vote(4, Networks.PLAIN, 20, 0.01));
        rig.noise(0, 50, 2, 3).noise(FAR, FAR + 10, 2, 3).noise(60, 200, 2, 3).noise(0, 200, 0, 1);
        assertThat(rig.detector.scored()).isEqualTo(200 - 10 - 9);
    }

    @Test
    void aStreamThatAloneStartsAgainAndThenReturnsJoinsAgain() {
        Rig rig = new Rig(Networks.vote(3, RESTARTING, 20, 0.01)).noise(FAR, FAR + 50, 0, 1, 2);
        rig.noise(0, 50, 2).noise(FAR + 50, FAR + 100, 0, 1);
        assertThat(rig.detector.status(Silence.NONE).streams().get(2).absence()).isEqualTo(Status.Cause.BEHIND);
        Status status = rig.noise(FAR + 100, FAR + 110, 0, 1, 2).detector.status(Silence.NONE);
        assertThat(status.streams()).noneMatch(Status.StreamStatus::absent);
        assertThat(status.scored()).isEqualTo(110);
    }
}

package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Transform;
import io.coincide.detector.state.Part;
import io.coincide.model.FailureException;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.UsageException;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.stats.Statistic;
import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RestartTest {
    private static final Evidence SUM = new Evidence(0, Statistic.SUM);
    private static final Settings BASE = Settings.of(40, 0.01, SUM);

    private static Settings prepared(int lag, Transform... steps) {
        Preparation preparation = new Preparation(List.of(steps), List.of(steps), lag);
        return new Settings(BASE.alignment(), preparation, SUM, 40, 0.01, 1, Reporting.EVERY_TICK);
    }

    /** Noise that depends on the tick alone. */
    private static Rig feed(Rig rig, int from, int to) {
        for (int tick = from; tick < to; tick++) {
            Random random = new Random(tick * 0x9E3779B97F4A7C15L);
            rig.both(tick, random.nextGaussian(), random.nextGaussian());
        }
        return rig;
    }

    /** The old settings, the new ones, the samples in the rebuilt window, and the first tick that these rest on. */
    static Stream<Arguments> changes() {
        return Stream.of(
                Arguments.of(BASE, Settings.of(25, 0.01, SUM), 25, 175),
                Arguments.of(BASE, Settings.of(70, 0.01, SUM), 40, 160),
                Arguments.of(BASE, Settings.of(40, 0.2, SUM), 40, 160),
                Arguments.of(BASE, Settings.of(40, 0.01, new Evidence(3, Statistic.SUM)), 40, 160),
                Arguments.of(BASE, Settings.of(40, 0.01, new Evidence(0, Statistic.RANK)), 40, 160),
                Arguments.of(BASE, prepared(-4), 36, 160),
                Arguments.of(BASE, prepared(0, Transform.DIFF), 39, 160),
                Arguments.of(prepared(0, Transform.SQUARE), prepared(0, Transform.DIFF, Transform.DIFF), 40, 158),
                Arguments.of(prepared(2, Transform.RETURNS), BASE, 40, 160));
    }

    @ParameterizedTest
    @MethodSource("changes")
    void otherSettingsScoreAsIfTheyHadSeenTheStoredSamples(Settings before, Settings after, int kept, int from) {
        Rig rig = feed(new Rig(before), 0, 200);
        rig.restart(after);
        assertThat(rig.heard.notices.remove(0))
                .contains("kept " + kept + " stored samples", "window of " + after.window());
        assertThat(rig.status().filled()).isEqualTo(kept);
        rig.heard.scores.clear();
        feed(rig, 200, 210).restart();
        assertThat(rig.heard.notices).isEmpty();
        feed(rig, 210, 300);
        assertThat(rig.heard.scores)
                .isEqualTo(feed(new Rig(after), from, 300).heard.scores.stream()
                        .filter(score -> score.tick() >= 200)
                        .toList());
    }

    @Test
    void anEventThatWasOpenAtAChangeStillGetsOneVerdict() {
        Rig rig = feed(new Rig(Settings.of(40, 0.001, SUM)), 0, 40).both(40, 50, 50);
        rig.restart(Settings.of(20, 0.003, SUM));
        feed(rig, 41, 51);
        assertThat(rig.heard.alerts)
                .extracting(Alert::stage)
                .containsExactly(Stage.PRELIMINARY, Stage.UPDATE, Stage.CONFIRMED);
        assertThat(rig.heard.alerts)
                .extracting(Alert::id)
                .containsOnly(rig.heard.alerts.get(0).id());
        assertThat(rig.heard.alerts.get(2).confirmP()).isEqualTo(1.0 / 400);
    }

    @Test
    void anotherGridIsRefusedWithTheRemedy() {
        Rig rig = feed(new Rig(BASE), 0, 5);
        Alignment rate = new Alignment(new Grid.Rate(BigDecimal.TEN), 0, Alignment.Missing.SKIP);
        assertThatThrownBy(
                        () -> rig.restart(new Settings(rate, Preparation.NONE, SUM, 40, 0.01, 1, Reporting.EVERY_TICK)))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("--rate 10", "coincide reset");
    }

    @Test
    void aLaterFormatAndALostEntryAreRefusedWithTheRemedy() {
        Rig rig = feed(new Rig(BASE), 0, 50);
        rig.restart();
        rig.store.put(Part.SAMPLES, 0, null);
        assertThatThrownBy(() -> feed(rig, 50, 51))
                .isInstanceOf(FailureException.class)
                .hasMessageContaining("coincide reset");
        rig.store.put(Part.HEAD, 0, new byte[] {(byte) 0xc6, 1});
        assertThatThrownBy(() -> new Detector("pair", BASE, rig.heard, rig.store))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("format 99", "coincide reset");
    }

    @Test
    void aSaveThatIsCutShortLeavesAStateFromWhichARepeatedFeedLosesNoScore() {
        List<Twin.Scored> expected = feed(new Rig(BASE), 0, 330).heard.scored();
        for (int writes = 0; writes < 8; writes++) {
            Rig rig = feed(new Rig(BASE), 0, 150);
            rig.detector.save();
            feed(rig, 150, 270).store.writesLeft = writes;
            rig.restart();
            rig.store.writesLeft = Long.MAX_VALUE;
            assertThat(feed(rig, 150, 330).heard.scored().stream().distinct()).isEqualTo(expected);
        }
    }

    @Test
    void theBytesWrittenForATickDoNotGrowWithTheWindow() {
        long[] perTick = new long[2];
        for (int i = 0; i < 2; i++) {
            int window = i == 0 ? 64 : 6400;
            Rig rig = feed(new Rig(Settings.of(window, 0.001, new Evidence(0, Statistic.MIN))), 0, window);
            rig.detector.save();
            rig.store.bytesWritten = 0;
            for (int tick = window; tick < window + 256; tick++) {
                feed(rig, tick, tick + 1).detector.save();
            }
            perTick[i] = rig.store.bytesWritten / 256;
        }
        assertThat(perTick[1]).isLessThan(perTick[0] + 50).isLessThan(1200);
    }

    @Test
    void theStoreGrowsWithTheWindowAndNotWithTheAgeOfTheFeed() {
        Preparation diff = new Preparation(List.of(Transform.DIFF), List.of(), 0);
        Alignment graceful = new Alignment(new Grid.Exact(), 3, Alignment.Missing.SKIP);
        Rig rig = new Rig(new Settings(graceful, diff, SUM, 200, 0.01, 1, Reporting.EVERY_TICK));
        for (int tick = 0; tick < 20_000; tick += 50) {
            feed(rig, tick, tick + 48).detector.save();
            // Two logs of 16 bytes a sample, each with a partly dead chunk, and the head.
            assertThat(rig.store.size()).isLessThan(2 * 16 * (200 + 128) + 4000);
        }
        assertThat(rig.status().events()).isGreaterThan(64);
    }

    @Test
    void waitingSamplesLeaveTheHeapWithASaveAndAreAllScored() {
        Rig rig = new Rig(BASE);
        for (int tick = 0; tick < 20_000; tick += 1000) {
            rig.send(Side.X, Sample.at(tick, new double[1000])).detector.save();
            assertThat(rig.detector.bytes()).isLessThan(20_000);
        }
        assertThat(rig.detector.waiting(0)).isEqualTo(20_000);
        rig.send(Side.Y, Sample.at(0, new double[19_999]), Sample.at(19_999, 0))
                .detector
                .save();
        assertThat(rig.detector.scored()).isEqualTo(20_000);
        assertThat(rig.store.size()).isLessThan(4000);
    }
}

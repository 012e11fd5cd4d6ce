package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.stats.Statistic;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiesTest {
    private static final Settings PAIR = Settings.of(1000, 1e-4, new Evidence(0, Statistic.SUM));

    private final Random random = new Random(1);
    private long tick;

    private void feed(Rig rig, int ticks, DoubleSupplier... streams) {
        for (int i = 0; i < ticks; i++, tick++) {
            for (int stream = 0; stream < streams.length; stream++) {
                rig.send(stream, List.of(Sample.at(tick, streams[stream].getAsDouble())));
            }
        }
    }

    private DoubleSupplier onesAt(double chance) {
        return () -> random.nextDouble() < chance ? 1 : 0;
    }

    @ParameterizedTest
    @ValueSource(ints = {32_767, 0})
    void aSideThatIsStuckForAWindowIsNamedWithItsValue(int value) {
        Rig rig = new Rig(PAIR.with(Reporting.DETECTIONS));
        feed(rig, 1200, random::nextGaussian, random::nextGaussian);
        assertThat(rig.status().state()).isEqualTo(State.OK);

        feed(rig, 1000, random::nextGaussian, () -> value);
        rig.restart();
        assertThat(rig.status().state()).isEqualTo(State.SUSPECT);
        assertThat(rig.status().message()).contains("Y is stuck at " + value + ".");
        assertThat(rig.heard.notices).anyMatch(notice -> notice.startsWith("Y is stuck at " + value));

        feed(rig, 1100, random::nextGaussian, random::nextGaussian);
        assertThat(rig.status().message()).doesNotContain("stuck", "Ties");
    }

    @ParameterizedTest
    @CsvSource({"0.0007, OK", "0.004, OK", "0.1, SUSPECT"})
    void zerosAndOnesAreHealthyWhileTheyCanStillFire(double chance, State state) {
        Rig rig = new Rig(
                Settings.of(1000, 1e-4, new Evidence(0, Statistic.PRODUCT)).with(Reporting.DETECTIONS));
        feed(rig, 6000, onesAt(chance), onesAt(chance));
        for (int check = 0; check < 40; check++) {
            feed(rig, 200, onesAt(chance), onesAt(chance));
            assertThat(rig.status().state()).as(rig.status().message()).isEqualTo(state);
        }
        assertThat(rig.status().message().contains("X has its largest value, 1, in"))
                .isEqualTo(state != State.OK);
    }

    @Test
    void aNetworkIsBlindOnlyWhenTooFewStreamsAreLeft() {
        Rig rig = new Rig(Networks.vote(3, Networks.PLAIN, 200, 1e-3));
        feed(rig, 300, random::nextGaussian, () -> 7, random::nextGaussian);
        assertThat(rig.status().state()).isEqualTo(State.OK);
        assertThat(rig.status().message()).contains("B is stuck at 7.");

        feed(rig, 200, random::nextGaussian, () -> 7, () -> 0.125);
        assertThat(rig.status().state()).isEqualTo(State.SUSPECT);
        assertThat(rig.status().message()).contains("B is stuck at 7 and C is stuck at 0.125");
    }

    /** Rates of counts, which change as they do between showers. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.5, ''", "0.01, 0.01, ''", "0.9, 0.001, ''", "0.5, 0.5, rms:5s", "0.05, 0.05, rms:5s"})
    void sparseCountsAndBitsAreNeverStuck(double first, double later, String filter) {
        Sampling sampling =
                new Sampling(SampleRate.of(1), PerStream.all(filter.isEmpty() ? Filter.NONE : Filter.parse(filter)));
        Grid seconds = new Grid.Bin(1_000_000_000, Aggregate.SUM);
        Rig rig = new Rig(
                Networks.vote(3, Networks.with(seconds, 0, 0, Alignment.OnRewind.REJECT, sampling), 10_000, 1e-3));
        feed(rig, 1, () -> 1, () -> 1, () -> 1);
        feed(rig, 1000, onesAt(first), onesAt(first), onesAt(first));
        feed(rig, 3000, onesAt(later), onesAt(later), onesAt(later));
        assertThat(rig.heard.notices).isEmpty();
        assertThat(rig.detector.status(Silence.NONE).streams()).allMatch(stream -> stream.missing() <= 5);
    }

    @Test
    void anUnfilteredStreamIsNamedLongBeforeAWindowAndKeepsItsValues() {
        Rig rig = new Rig(Networks.vote(3, Networks.PLAIN, 10_000, 1e-3));
        feed(rig, 1100, random::nextGaussian, random::nextGaussian, random::nextGaussian);
        feed(rig, 100, random::nextGaussian, () -> 7, random::nextGaussian);
        Status.StreamStatus stuck = rig.detector.status(Silence.NONE).streams().get(1);
        assertThat(stuck.absence()).isEqualTo(Status.Cause.STUCK);
        assertThat(stuck.missing()).isZero();
        assertThat(rig.heard.notices).containsExactly("B is stuck at 7, so it has no say until it moves.");
    }
}

package io.coincide.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Settings.Confirm;
import io.coincide.simulate.VoteExperiments.Chance;
import io.coincide.stats.Statistic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoteExperimentsTest {
    /** N times alpha is 100. */
    @ParameterizedTest
    @CsvSource({"2, 1", "3, 1", "7, 1", "2, 0.05", "3, 0.05", "7, 0.05"})
    void chanceConfirmsAtMostTicksTimesAlpha(int streams, double rho) {
        assertThat(VoteExperiments.chance(streams, rho, 2e-3, 50_000, 1).confirmed())
                .isBetween(0.02, 1.0);
    }

    @Test
    void driftInflatesPreliminaryEventsButNotConfirmedOnes() {
        Chance drifting = VoteExperiments.chance(3, 0.0005, 1e-4, 50_000, 1);

        assertThat(drifting.preliminary()).isGreaterThan(30);
        assertThat(drifting.confirmed()).isLessThan(1);
    }

    @Test
    void amongGlitchesAndUnlikeUnitsTheVoteFindsWhatTheSumCannot() {
        assertThat(found(Evidence.vote(0))).isGreaterThanOrEqualTo(4);
        assertThat(found(new Evidence(0, Statistic.SUM))).isZero();
    }

    private static long found(Evidence evidence) {
        return VoteExperiments.amongGlitches(2, evidence, Confirm.ANY, 6, 1).planted();
    }
}

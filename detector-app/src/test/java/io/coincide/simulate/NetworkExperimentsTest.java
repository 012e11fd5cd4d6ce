package io.coincide.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NetworkExperimentsTest {
    @ParameterizedTest
    @EnumSource
    void thirtyStreamsConfirmAtMostTicksTimesAlphaAndFindTheirEvents(Background background) {
        NetworkExperiments network = new NetworkExperiments(30, background, "blocks", 1);

        assertThat(network.chance(20_000)).isLessThanOrEqualTo(1);
        assertThat(network.found(10)).isGreaterThanOrEqualTo(9);
    }

    @Test
    void aCenteredWindowDoesNotKeepTheRateOnSmoothDrift() {
        assertThat(new NetworkExperiments(30, Background.SMOOTH_DRIFT, "centered", 1).chance(10_000))
                .isGreaterThan(5);
    }
}

package io.coincide.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.simulate.StreamingExperiments.Chance;
import io.coincide.simulate.StreamingExperiments.Verdicts;
import io.coincide.stats.Statistic;
import org.junit.jupiter.api.Test;

class StreamingExperimentsTest {
    @Test
    void slowMixingInflatesDetectionsButNotConfirmedEvents() {
        Chance slow = StreamingExperiments.chance(0.01, 1e-4, 300_000, 1);
        assertThat(slow.detections()).isGreaterThan(30);
        assertThat(slow.tailEstimate()).isGreaterThan(30);
        assertThat(slow.suspect()).isGreaterThan(0.5);
        assertThat(slow.confirmed()).isLessThan(1);
    }

    @Test
    void whiteNoiseFiresAsOftenAsAlphaSays() {
        // 300 detections are expected.
        Chance white = StreamingExperiments.chance(1, 1e-3, 300_000, 1);
        assertThat(white.detections()).isBetween(0.8, 1.2);
        assertThat(white.suspect()).isZero();
    }

    @Test
    void everyLoudEventGetsItsVerdictAndEveryOneIsConfirmed() {
        assertThat(StreamingExperiments.planted(0.5, 1e-4, Statistic.MIN, Planted.event(20), 30, 1))
                .isEqualTo(new Verdicts(30, 0));
    }
}

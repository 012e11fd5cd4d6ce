package io.coincide.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.coincide.model.Progress;
import io.coincide.simulate.PaperExperiments.Method;
import io.coincide.simulate.PaperExperiments.Outcome;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperExperimentsTest {
    /** The event figures come from the authors' own code, and the sync figures from the paper's equation. */
    @ParameterizedTest
    @CsvSource({
        "0.01, EVENT_IN_MIDDLE, 4000, 0.016",
        "0.01, EVENT_AT_END, 4000, 0.293",
        "0.05, EVENT_AT_END, 4000, 0.112",
        "0.5, EVENT_IN_MIDDLE, 4000, 0.050",
        "0.5, EVENT_AT_END, 4000, 0.052",
        "0.05, SYNC_4, 500, 0.478",
        "0.05, SYNC_20, 500, 0.141"
    })
    void falsePositivesAreAsFrequentAsInThePaper(double rho, Method method, int trials, double share) {
        Outcome outcome = new PaperExperiments(trials, 1, Progress.NONE).simulated(rho, method);
        double standardError = Math.sqrt(share * (1 - share) * (1.0 / trials + 1e-4));
        assertThat(outcome.share(0.05)).isCloseTo(share, within(3 * standardError));
    }

    @Test
    void aSharedSignalShowsOnlyInAlignedPieces() {
        Random random = new Random(1);
        double[] x = DoubleStream.generate(random::nextGaussian).limit(5000).toArray();
        double[] y = DoubleStream.of(x).map(v -> v + random.nextGaussian()).toArray();
        List<Double> shares = new PaperExperiments(500, 1, Progress.NONE)
                .recorded("returns", x, y).stream()
                        .filter(outcome -> outcome.method() == Method.CORRELATION)
                        .map(outcome -> outcome.share(0.05))
                        .toList();
        assertThat(shares.get(0)).isCloseTo(0.05, within(0.03));
        assertThat(shares.get(1)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"1, 4.0", "2, 3.628", "4, 3.025"})
    void theAppendixStreamsReachTheFactorOfTheorem1(int m, double factor) {
        WorstCase worst = WorstCase.of(40, 20, m);
        assertThat(worst.bound() / worst.alpha()).isCloseTo(4, within(1e-12));
        // The paper's (m / (m + t − 1))², over alpha.
        assertThat(worst.chance() / worst.alpha()).isCloseTo(factor, within(1e-3));
    }
}

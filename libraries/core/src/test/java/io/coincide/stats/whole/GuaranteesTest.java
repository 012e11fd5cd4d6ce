package io.coincide.stats.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GuaranteesTest {
    @Test
    void theMarginIsTheSquaredShareOfStretchesUpToTheNearerEnd() {
        assertThat(IntStream.range(0, 4).mapToDouble(index -> Guarantees.margin(index, 4)))
                .containsExactly(1 / 16.0, 0.25, 0.25, 1 / 16.0);
    }

    @Test
    void theorem1DividesByTheHarmonicMeanOfTheMargins() {
        assertThat(Guarantees.theorem1(0.01, new int[] {49}, 100)).isCloseTo(0.04, within(1e-15));
        assertThat(Guarantees.theorem1(0.01, new int[] {9, 49}, 100)).isCloseTo(0.52, within(1e-14));
    }

    @Test
    void theorem2TakesTheSmallerPriceForTestingManyTimes() {
        // (τ + Δ) / n = 0.001, and the terms that do not depend on the number of times add up to 0.06.
        assertThat(Guarantees.theorem2(0.05, 1, 10_000, 3, 7, 0.001, 0.002)).isCloseTo(0.06, within(1e-15));
        assertThat(Guarantees.theorem2(0.05, 3, 10_000, 3, 7, 0.001, 0.002)).isCloseTo(0.064, within(1e-15));
        assertThat(Guarantees.theorem2(0.05, 900, 10_000, 3, 7, 0.001, 0.002)).isCloseTo(0.08, within(1e-15));
    }
}

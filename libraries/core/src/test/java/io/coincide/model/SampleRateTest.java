package io.coincide.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleRateTest {
    @Test
    void aRoundedRateIsTheFractionThatWasMeant() {
        assertThat(SampleRate.ofFloatSpacing(0.01f)).isEqualTo(new SampleRate(1, 10_000_000));
        assertThat(SampleRate.ofFloatSpacing(0.003f)).isEqualTo(new SampleRate(1, 3_000_000));
        assertThat(SampleRate.of(1 / 60.0)).isEqualTo(new SampleRate(1, 60_000_000_000L));
        assertThat(SampleRate.of(4096).start(4096L * 86_400 * 365)).isEqualTo(86_400L * 365 * 1_000_000_000);
        assertThat(SampleRate.of(Math.PI).hertz()).isBetween(Math.PI - 1e-14, Math.PI + 1e-14);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, 2e9, Double.NaN})
    void aRateOutOfRangeIsRefused(double hertz) {
        assertThatThrownBy(() -> SampleRate.of(hertz)).hasMessageContaining("between 1e-9 and 1e9");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 1024, 4096, 30_000, 44_100})
    void aWholeSecondStaysWholeWhereverItsBlockStarts(int hertz) {
        SampleRate rate = SampleRate.of(hertz);
        for (int start = 0; start < hertz; start++) {
            assertThat(rate.start(start) + rate.offset(hertz - start)).isEqualTo(1_000_000_000);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 100, 1024, 44_100, 99.99873, 1e9})
    void theFirstSampleAtOrAfterATimeIsFound(double hertz) {
        SampleRate rate = SampleRate.of(hertz);
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            long offset = rate.offset(random.nextInt(1 << random.nextInt(1, 28))) + random.nextInt(3) - 1;
            long first = rate.firstAtOrAfter(offset);
            assertThat(offset).isGreaterThan(rate.offset(first - 1)).isLessThanOrEqualTo(rate.offset(first));
        }
    }
}

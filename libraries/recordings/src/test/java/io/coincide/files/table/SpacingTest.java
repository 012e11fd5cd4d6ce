package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.model.SampleRate;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpacingTest {
    private static Optional<SampleRate> rate(LongStream times) {
        Spacing spacing = new Spacing();
        times.forEach(spacing::add);
        return spacing.rate();
    }

    @ParameterizedTest
    @CsvSource({"100, 1", "256, 1000000", "300, 1000000", "1024, 1000", "44100, 1", "0.2, 1", "29.97, 1000", "3, 1"})
    void roundedTimesWithGapsGiveTheirRateExactly(double hertz, long resolution) {
        Random random = new Random(3);
        LongStream times = LongStream.range(0, 20_000)
                .filter(i -> random.nextInt(500) > 0 && (i < 7000 || i > 7500))
                .map(i -> 1_700_000_000_000_000_000L + Math.round(i * 1e9 / hertz / resolution) * resolution);
        assertThat(rate(times)).contains(SampleRate.of(hertz));
    }

    @Test
    void aFewRowsAreEnough() {
        assertThat(rate(LongStream.of(0, 60_000_000_000L, 180_000_000_000L))).contains(SampleRate.of(1 / 60.0));
    }

    @Test
    void randomRepeatedAndLoneTimesHaveNoRate() {
        assertThat(rate(new Random(4).longs(1000, 0, 1L << 40).sorted())).isEmpty();
        assertThat(rate(LongStream.range(0, 1000).map(i -> i / 2 * 1000))).isEmpty();
        assertThat(rate(LongStream.of(0, 500, 1100, 2200, 3300))).isEmpty();
        assertThat(rate(LongStream.of(5))).isEmpty();
    }
}

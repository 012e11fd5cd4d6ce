package io.coincide.detector.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.coincide.model.SampleRate;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The steps {@code whiten} and {@code auto}. */
class WhitenerTest {
    private static final SampleRate RATE = SampleRate.of(100);

    private final SplittableRandom random = new SplittableRandom(1);

    private static double[] filtered(String steps, SampleRate rate, double[] input) {
        FilterChain chain = new FilterChain(Filter.parse(steps), rate);
        double[] values = input.clone();
        chain.apply(values, 0, values.length, chain.start(values[0]));
        return values;
    }

    @Test
    void linesOfFiveHundredTimesThePowerOfTheNoiseFallToAFewPercentOfIt() {
        double[] white = filtered("whiten:100s", RATE, Noise.redWithLines(random, 60_000));

        for (double line : new double[] {0.71, 1.9}) {
            double amplitude = Math.hypot(
                    IntStream.range(10_000, 60_000)
                            .mapToDouble(i -> white[i] * Math.sin(line * i) / 25_000)
                            .sum(),
                    IntStream.range(10_000, 60_000)
                            .mapToDouble(i -> white[i] * Math.cos(line * i) / 25_000)
                            .sum());
            assertThat(amplitude * amplitude / 2).isLessThan(0.05 * Noise.power(white, 10_000, 60_000));
        }
    }

    @Test
    void colouredNoiseComesOutWhiteAndAsSmallAsItsInnovations() {
        double[] input = new double[60_000];
        for (int i = 2; i < input.length; i++) {
            input[i] = 1.7 * input[i - 1] - 0.9 * input[i - 2] + random.nextGaussian();
        }
        double[] white = filtered("whiten:100s", RATE, input);

        double power = Noise.power(white, 10_000, white.length);
        assertThat(power).isBetween(0.98, 1.06);
        for (int lag = 1; lag < 100; lag++) {
            int back = lag;
            double product = IntStream.range(10_000, white.length)
                    .mapToDouble(i -> white[i] * white[i - back])
                    .average()
                    .orElseThrow();
            assertThat(product / power).as("lag " + lag).isCloseTo(0, within(0.05));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"whiten:100s", "whiten:100s,stalta:0.5:5"})
    void theFirstResultsAreAsLoudAsTheLaterOnes(String steps) {
        int settled = (int) new FilterChain(Filter.parse(steps), RATE).settlingSamples();
        double first = 0;
        double later = 0;
        for (int run = 0; run < 200; run++) {
            double[] values = filtered(steps, RATE, Noise.redWithLines(random, 4000));
            assertThat(values[settled - 1]).isNaN();
            first += Noise.power(values, settled, settled + 300);
            later += Noise.power(values, 3000, 4000);
        }
        assertThat(first / later).isCloseTo(1, within(0.05));
    }

    @Test
    void aHugeGlitchDoesNotSpoilThePredictor() {
        double[] input = Noise.redWithLines(random, 20_000);
        double undisturbed = Noise.power(filtered("whiten:100s", RATE, input), 10_200, 14_000);
        input[10_100] = 1e9;

        assertThat(Noise.power(filtered("whiten:100s", RATE, input), 10_200, 14_000))
                .isLessThan(1.1 * undisturbed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whiten:10s", "auto:1s"})
    void pureTonesAndStuckStretchesGiveFiniteResults(String steps) {
        double[] input = new double[30_000];
        Arrays.setAll(input, i -> i / 10_000 == 1 ? 1e60 * Math.sin(0.3 * i) : 4);

        assertThat(Arrays.stream(filtered(steps, RATE, input)).skip(1000)).allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @ValueSource(strings = {"whiten:20s:2", "whiten:20s:45", "auto:0.01s", "auto:0.2s", "highpass:1,auto:3s,abs"})
    void anyCutIntoBlocksGivesTheSameBits(String steps) {
        double[] values = Noise.redWithLines(random, 30_000);
        double[] whole = filtered(steps, RATE, values);

        double[] memory = new FilterChain(Filter.parse(steps), RATE).start(values[0]);
        for (int from = 0, to; from < values.length; from = to) {
            to = Math.min(values.length, from + 1 + random.nextInt(random.nextBoolean() ? 3 : 900));
            new FilterChain(Filter.parse(steps), RATE).apply(values, from, to, memory);
        }

        assertThat(values).isEqualTo(whole);
    }

    @Test
    void slidingSumsHaveTheBitsOfThePlainLoopWithAndWithoutVectors() {
        double[] weights = random.doubles(40).toArray();
        double[] x = random.doubles(200).toArray();
        double[] start = random.doubles(120).toArray();
        double[] expected = start.clone();
        for (int j = 5; j < 116; j++) {
            for (int k = 0; k < 33; k++) {
                expected[j] += weights[3 + k] * x[j - 5 + k];
            }
        }
        for (SlidingSums sums : new SlidingSums[] {new SlidingSums(), SlidingSums.FASTEST}) {
            double[] actual = start.clone();
            sums.add(weights, 3, 33, x, actual, 5, 116);
            assertThat(actual).isEqualTo(expected);
        }
    }

    /** The burst is far below the lines, and lasts half the span. */
    @ParameterizedTest
    @CsvSource({"0.016666666666666666, 10m, 10", "1, 2s, 2", "100, 3s, 300", "16384, 20ms, 328", "16384, 1s, 16384"})
    void autoIsLargestAtABurstAtAnyRate(double hertz, String within, int span) {
        double[] input = Noise.redWithLines(random, 20 * span + 5000);
        int start = input.length - 3 * span;
        for (int i = 0; i < Math.max(2, span / 2); i++) {
            input[start + i] += (span > 100 ? 1.5 : 20) * (random.nextBoolean() ? 1 : -1);
        }

        double[] z = filtered("auto:" + within, SampleRate.of(hertz), input);

        double largest = Arrays.stream(z).filter(Double::isFinite).max().orElseThrow();
        assertThat(Arrays.copyOfRange(z, start, start + span + 1)).contains(largest);
    }

    @Test
    void aBareAutoTakesItsSpanFromWithinAndIsRefusedWithout() {
        assertThat(Filter.parse("auto,auto:1s").within(Duration.ofMillis(20))).hasToString("auto:0.02,auto:1");
        assertThatThrownBy(() -> new FilterChain(Filter.parse("auto"), RATE)).hasMessageContaining("--within");
        assertThatThrownBy(() -> Filter.parse("whiten")).hasMessageContaining("whiten:D[:N]");
        assertThatThrownBy(() -> Filter.parse("whiten:1s:257")).hasMessageContaining("1 to 256");
    }
}

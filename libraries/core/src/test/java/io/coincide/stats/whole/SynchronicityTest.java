package io.coincide.stats.whole;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.coincide.stats.whole.Synchronicity.Result;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SynchronicityTest {
    private final Random random = new Random(6);

    @Test
    void correlationEqualsTheDoubleLoopInExactArithmetic() {
        List<IntToDoubleFunction> kinds = List.of(
                i -> random.nextGaussian(),
                i -> random.nextInt(2),
                i -> random.nextInt(5) - 2,
                i -> random.nextInt(8) == 0 ? Math.PI : 0,
                i -> Math.sin(i * Math.PI / 2),
                i -> (random.nextInt(3) - 1) * 0x1p232,
                i -> random.nextInt(3) * 1e-300,
                i -> random.nextInt(3) * Double.MIN_VALUE,
                i -> 0x1p52 + random.nextInt(3),
                i -> i == 1 ? -1e70 : random.nextInt(3) * 1e-300);
        for (int trial = 0; trial < 600; trial++) {
            int length = 2 + random.nextInt(trial % 3 == 0 ? 60 : 12);
            double[] x = series(length, kinds.get(trial % 10));
            double[] y = series(length, kinds.get(trial / 10 % 10));
            double epsilon = trial % 4 == 0 ? 0.25 * random.nextInt(9) : 0;
            checkCorrelation(x, y, epsilon, random.nextInt(3) == 0 ? random.nextInt(4) : -1, BigDecimal::new);
        }
    }

    @Test
    void shortDecimalsTieAsTheyAreWritten() {
        for (int trial = 0; trial < 100; trial++) {
            int offset = trial % 2 * 1_000_000_000;
            double[] x = series(30, i -> (offset + random.nextInt(4)) / 10.0);
            double[] y = series(30, i -> random.nextInt(4) / 100.0);
            checkCorrelation(x, y, 0, -1, BigDecimal::valueOf);
        }
    }

    @Test
    void aShiftExactlyEpsilonBelowIsCounted() {
        double[] x = series(20, i -> i < 10 ? 1 : 0);
        // Each tick of shift costs 0.2 of correlation.
        assertThat(Synchronicity.correlation(x, x, 0.6, -1)).contains(new Result(1, 7 * 20, 400));
        assertThat(Synchronicity.correlation(x, x, Math.nextDown(0.6), -1)).contains(new Result(1, 5 * 20, 400));
    }

    @Test
    void theCorrelationSurvivesAHugeMeanAndAnyScale() {
        double[] x = {1, 2, 3, 4, 6};
        double[] y = {2, 1, 4, 3, 5};
        double expected = 10 / Math.sqrt(14.8 * 10);
        for (double[] changed :
                List.of(x, series(5, i -> x[i] + 0x1p52), series(5, i -> x[i] * 1e69), series(5, i -> x[i] * 1e-300))) {
            assertThat(Synchronicity.correlation(changed, y, 0, -1)
                            .orElseThrow()
                            .statistic())
                    .isCloseTo(expected, within(1e-14));
        }
    }

    @Test
    void longPeriodicSeriesTieAtEveryPeriod() {
        int length = 7 * 10_007;
        double[] period = series(7, i -> random.nextGaussian());
        double[] x = series(length, i -> period[i % 7]);
        Result result = Synchronicity.correlation(x, x, 0, -1).orElseThrow();
        assertThat(result.count()).isEqualTo(result.pairs() / 7);

        // The last bit of one value in each series now puts shift 0 alone ahead.
        x[5] = Math.nextUp(x[5]);
        assertThat(Synchronicity.correlation(x, x, 0, -1).orElseThrow().count()).isEqualTo(length);
    }

    @Test
    void coincidencesEqualTheDoubleLoop() {
        for (int trial = 0; trial < 300; trial++) {
            int length = 2 + random.nextInt(22);
            int most = 1 + trial % 2;
            double[] x = series(length, i -> random.nextInt(3) == 0 ? 1 + random.nextInt(most) : 0);
            double[] y = series(length, i -> random.nextInt(3) == 0 ? 1 + random.nextInt(most) : 0);
            if (Synchronicity.isConstant(x) || Synchronicity.isConstant(y)) {
                continue;
            }
            int delta = trial % 50 == 0 ? Integer.MAX_VALUE : random.nextInt(5);
            int sixteenths = random.nextInt(3);
            int excludeNear = random.nextInt(4) - 1;
            double spikePairs = Arrays.stream(x).sum() * Arrays.stream(y).sum();
            double observed = closeSpikes(x, y, delta);
            Result expected = doubleLoop(
                    length,
                    observed / spikePairs,
                    excludeNear,
                    (i, j) -> closeSpikes(from(x, i), from(y, j), delta) + sixteenths * spikePairs / 16 >= observed);
            assertThat(Synchronicity.coincidences(x, y, delta, sixteenths / 16.0, excludeNear))
                    .contains(expected);
        }
    }

    @Test
    void aGeneralStatisticSeesEachSideShiftedOnItsOwnAndMayScribble() {
        for (int excludeNear = -1; excludeNear < 7; excludeNear++) {
            double[] x = series(11, i -> random.nextInt(5));
            double[] y = series(11, i -> random.nextInt(5));
            double observed = x[0] - 2 * y[10];
            Result expected =
                    doubleLoop(11, observed, excludeNear, (i, j) -> from(x, i)[0] - 2 * from(y, j)[10] + 1 >= observed);
            assertThat(Synchronicity.general(x, y, (a, b) -> a[0]++ - 2 * b[10]--, 1, excludeNear))
                    .contains(expected);
        }
    }

    @Test
    void constantStreamsAndValuesThatAreNoSpikeCountsHaveNoResult() {
        double[] spikes = {0, 1, 0};
        for (double[] constant : List.of(new double[] {0.1, 0.1, 0.1}, new double[] {0, -0.0, 0})) {
            assertThat(Synchronicity.correlation(constant, spikes, 0, -1)).isEmpty();
            assertThat(Synchronicity.coincidences(spikes, constant, 0, 0, -1)).isEmpty();
            assertThat(Synchronicity.general(spikes, constant, (a, b) -> a[0], 0, -1))
                    .isEmpty();
        }
        assertThat(Synchronicity.correlation(new double[0], new double[0], 0, -1))
                .isEmpty();
        assertThat(Synchronicity.coincidences(spikes, new double[] {0, 0.5, 1}, 0, 0, -1))
                .isEmpty();
        assertThat(Synchronicity.coincidences(new double[] {0, -1, 1}, spikes, 0, 0, -1))
                .isEmpty();
    }

    @Test
    void aLongTransformLeavesNoThreadThatKeepsTheProgramAlive() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        double[] x = series(100_000, i -> random.nextGaussian());
        assertThat(Synchronicity.correlation(x, x, 0, -1)).isPresent();
        assertThat(Thread.getAllStackTraces().keySet()).allMatch(t -> t.isDaemon() || before.contains(t));
    }

    private static void checkCorrelation(
            double[] x, double[] y, double epsilon, int excludeNear, DoubleFunction<BigDecimal> reading) {
        if (Synchronicity.isConstant(x) || Synchronicity.isConstant(y)) {
            return;
        }
        int length = x.length;
        List<BigDecimal> xs = centred(x, reading);
        List<BigDecimal> ys = centred(y, reading);
        BigDecimal slackSquared =
                dot(xs, xs, 0).multiply(dot(ys, ys, 0)).multiply(BigDecimal.valueOf(epsilon * epsilon));
        BigDecimal observed = dot(xs, ys, 0);
        // Exact sums do not depend on their order, so one for each j − i will do.
        List<Boolean> reached = IntStream.range(0, length)
                .mapToObj(shift -> observed.subtract(dot(xs, ys, shift)))
                .map(gap -> gap.signum() <= 0 || gap.pow(2).compareTo(slackSquared) <= 0)
                .toList();
        Result result = Synchronicity.correlation(x, y, epsilon, excludeNear).orElseThrow();
        assertThat(result.statistic()).isBetween(-1.0, 1.0);
        assertThat(result)
                .as("%s and %s, epsilon %s", Arrays.toString(x), Arrays.toString(y), epsilon)
                .isEqualTo(doubleLoop(
                        length, result.statistic(), excludeNear, (i, j) -> reached.get(Math.floorMod(j - i, length))));
    }

    private static List<BigDecimal> centred(double[] values, DoubleFunction<BigDecimal> reading) {
        List<BigDecimal> exact = Arrays.stream(values).mapToObj(reading).toList();
        BigDecimal sum = exact.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        return exact.stream()
                .map(value -> value.multiply(BigDecimal.valueOf(values.length)).subtract(sum))
                .toList();
    }

    private static BigDecimal dot(List<BigDecimal> x, List<BigDecimal> y, int shift) {
        return IntStream.range(0, x.size())
                .mapToObj(i -> x.get(i).multiply(y.get((i + shift) % x.size())))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Result doubleLoop(
            int length, double statistic, int excludeNear, BiPredicate<Integer, Integer> reaches) {
        long count = 0;
        long pairs = 0;
        for (int i = 0; i < length; i++) {
            for (int j = 0; j < length; j++) {
                if (around(i, j, length) > excludeNear) {
                    pairs++;
                    count += reaches.test(i, j) ? 1 : 0;
                } else if (i == j) {
                    pairs++;
                    count++;
                }
            }
        }
        return new Result(statistic, count, pairs);
    }

    private static double closeSpikes(double[] x, double[] y, int delta) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                sum += around(i, j, x.length) <= delta ? x[i] * y[j] : 0;
            }
        }
        return sum;
    }

    private static int around(int i, int j, int length) {
        return Math.min(Math.floorMod(i - j, length), Math.floorMod(j - i, length));
    }

    private static double[] from(double[] values, int first) {
        return series(values.length, i -> values[(first + i) % values.length]);
    }

    private static double[] series(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }
}

package io.coincide.stats.whole;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.stats.Statistic;
import io.coincide.stats.whole.EventSearch.Findings;
import io.coincide.stats.whole.EventSearch.Result;
import io.coincide.stats.whole.EventSearch.Shifted;
import io.coincide.stats.whole.EventSearch.Steps;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventSearchTest {
    private final Random random = new Random(3);
    private final List<DoubleSupplier> kinds = List.of(
            random::nextGaussian,
            () -> random.nextInt(2),
            () -> (random.nextInt(7) - 3) / 10.0,
            () -> random.nextInt(2) * (random.nextBoolean() ? 1e-300 : -1e70),
            () -> 5);

    @ParameterizedTest
    @EnumSource(Statistic.class)
    void aBuiltInStatisticEqualsTheDoubleLoop(Statistic statistic) {
        for (int trial = 0; trial < 250; trial++) {
            int size = 1 + random.nextInt(25);
            double[] f = DoubleStream.generate(kinds.get(trial % 5)).limit(size).toArray();
            double[] g =
                    DoubleStream.generate(kinds.get(trial / 5 % 5)).limit(size).toArray();
            int excludeNear = excludeNear();
            check(EventSearch.of(statistic, f, g, excludeNear), size, excludeNear, (i, j) -> switch (statistic) {
                case SUM -> f[i] + g[j];
                case PRODUCT -> f[i] * g[j];
                case MIN -> Math.min(f[i], g[j]);
                case QUADRATURE -> f[i] * f[i] + g[j] * g[j];
                case RANK -> -rank(f, f[i]) * rank(g, g[j]);
            });
        }
    }

    @Test
    void aGeneralStatisticEqualsTheDoubleLoop() {
        for (int trial = 0; trial < 300; trial++) {
            int size = 1 + random.nextInt(20);
            double[] table =
                    DoubleStream.generate(kinds.get(trial % 5)).limit(400).toArray();
            Shifted shifted = (i, j) -> table[20 * i + j];
            int excludeNear = excludeNear();
            check(EventSearch.of(size, shifted, excludeNear), size, excludeNear, shifted);
        }
    }

    @Test
    void onlySignificantTimesAreCountedOneByOne() {
        double[] f = DoubleStream.generate(random::nextGaussian).limit(50_000).toArray();
        double[] g = DoubleStream.generate(random::nextGaussian).limit(50_000).toArray();
        f[123] = g[123] = f[40_000] = g[40_000] = 6;
        g[40_000] = 7;
        EventSearch events = EventSearch.of(Statistic.SUM, f, g, -1);
        int[] counted = {0};
        Findings findings = events.test(
                IntStream.range(0, 50_000).toArray(), events.limit(0.001, 50_000), (done, total) -> counted[0]++);
        assertThat(findings.listed())
                .containsExactly(new Result(123, 12, 4, 2_500_000_000L), new Result(40_000, 13, 2, 2_500_000_000L));
        assertThat(counted[0]).isEqualTo(2);
    }

    @Test
    void theCorrectedLevelIsNotLostToRounding() {
        EventSearch events = EventSearch.of(100, (i, j) -> 0, -1);
        // In doubles, 0.57 · 10,000 is below 5,700.
        assertThat(events.limit(0.57, 1)).isEqualTo(5700);
        assertThat(events.limit(0.03, 3)).isEqualTo(100);
        assertThat(events.limit(0.009, 100)).isZero();
    }

    @Test
    void aResultIsUnbeatableOnlyIfNoShiftExceedsIt() {
        double[] f = {1, -3, 2, 0};
        double[] g = {1, -1, 1, 0};
        EventSearch product = EventSearch.of(Statistic.PRODUCT, f, g, -1);
        assertThat(IntStream.range(0, 4).filter(t -> product.isUnbeatable(product.at(t))))
                .containsExactly(1);
        EventSearch sum = EventSearch.of(Statistic.SUM, f, g, -1);
        assertThat(IntStream.range(0, 4).filter(t -> sum.isUnbeatable(sum.at(t))))
                .containsExactly(2);
    }

    private int excludeNear() {
        return List.of(-1, -1, -1, 0, 1, 4, Integer.MAX_VALUE).get(random.nextInt(7));
    }

    private void check(EventSearch events, int size, int excludeNear, Shifted shifted) {
        int surely = random.nextInt(size);
        int[] times = IntStream.range(0, size)
                .filter(t -> t == surely || random.nextInt(4) > 0)
                .toArray();
        List<Result> all = Arrays.stream(times)
                .mapToObj(t -> doubleLoop(size, t, excludeNear, shifted))
                .toList();
        Result strongest = all.stream().max(Comparator.comparing(Result::psi)).orElseThrow();
        long some = all.get(random.nextInt(all.size())).count();
        for (long limit : new long[] {0, some - 1, some, events.pairs()}) {
            List<Result> listed = all.stream().filter(r -> r.count() <= limit).toList();
            assertThat(events.test(times, limit, Steps.NONE)).isEqualTo(new Findings(listed, strongest));
        }
        assertThat(events.at(times[0])).isEqualTo(all.get(0));
    }

    private static Result doubleLoop(int size, int t, int excludeNear, Shifted shifted) {
        double observed = shifted.psi(t, t);
        long count = 0;
        long pairs = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                if (Math.abs(i - j) > excludeNear || (i == t && j == t)) {
                    pairs++;
                    count += shifted.psi(i, j) >= observed ? 1 : 0;
                }
            }
        }
        return new Result(t, observed + 0.0, count, pairs);
    }

    private static double rank(double[] side, double value) {
        int rank = 0;
        for (double other : side) {
            rank += other >= value ? 1 : 0;
        }
        return rank;
    }
}

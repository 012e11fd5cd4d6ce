package io.coincide.stats.vote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VoteTest {
    private static double p(int quorum, double... shares) {
        return Vote.shared(shares.length, quorum, 0.01)
                .of(shares.clone(), shares.length)
                .p();
    }

    /** The paper's count, for the statistic "the k-th smallest rank", over every way to shift each stream. */
    private static double shareOfShifts(int n, int[] ranks, int k) {
        int observed = IntStream.of(ranks).sorted().toArray()[k - 1];
        int shifts = (int) Math.pow(n, ranks.length);
        int count = 0;
        for (int shift = 0; shift < shifts; shift++) {
            int within = 0;
            for (int stream = 0, rest = shift; stream < ranks.length; stream++, rest /= n) {
                within += rest % n + 1 <= observed ? 1 : 0;
            }
            count += within >= k ? 1 : 0;
        }
        return (double) count / shifts;
    }

    @Test
    void equalsTheCountOverAllShifts() {
        Random random = new Random(1);
        int belowOne = 0;
        for (int round = 0; round < 400; round++) {
            int streams = 2 + random.nextInt(4);
            int quorum = 2 + random.nextInt(streams - 1);
            int n = 2 + random.nextInt(7);
            int[] ranks = random.ints(streams, 1, 2 + random.nextInt(n)).toArray();
            double smallest = IntStream.rangeClosed(quorum, streams)
                    .mapToDouble(k -> shareOfShifts(n, ranks, k))
                    .min()
                    .orElseThrow();
            double expected = Math.min(1, (streams - quorum + 1) * smallest);
            belowOne += expected < 1 ? 1 : 0;

            double[] shares =
                    IntStream.of(ranks).mapToDouble(rank -> (double) rank / n).toArray();
            assertThat(p(quorum, shares)).isCloseTo(expected, withinPercentage(1e-10));
        }
        assertThat(belowOne).isGreaterThan(200);
    }

    private static BigDecimal tail(int streams, int k, double share) {
        MathContext digits = new MathContext(40);
        BigDecimal u = new BigDecimal(share);
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal ways = BigDecimal.ONE;
        for (int hits = streams; hits >= k; hits--) {
            sum = sum.add(
                    ways.multiply(u.pow(hits, digits))
                            .multiply(BigDecimal.ONE.subtract(u).pow(streams - hits, digits)),
                    digits);
            ways = ways.multiply(BigDecimal.valueOf(hits)).divide(BigDecimal.valueOf(streams - hits + 1L), digits);
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({
        "200, 101, 0.3",
        "200, 101, 0.01",
        "200, 101, 2.9e-4",
        "200, 150, 0.005",
        "21, 20, 1e-15",
        "500, 2, 1e-9"
    })
    void isAccurateDownToTheSmallestDoubles(int streams, int agreeing, double share) {
        double[] shares = new double[streams];
        Arrays.setAll(shares, stream -> stream < agreeing ? share : 1);
        double expected = tail(streams, agreeing, share).doubleValue() * (streams - agreeing + 1);

        assertThat(expected).isBetween(1e-305, 1e-3);
        assertThat(p(agreeing, shares)).isCloseTo(expected, withinPercentage(1e-9));
    }

    @Test
    void isAccurateWhereThePowerOfTheShareUnderflows() {
        Random random = new Random(3);
        int checked = 0;
        while (checked < 100) {
            int streams = 20 + random.nextInt(200);
            int k = 19 + random.nextInt(streams - 18);
            double share = Math.pow(10, -random.nextDouble(250, 370) / k);
            double expected = tail(streams, k, share).doubleValue() * (streams - k + 1);
            if (expected > 1e-300) {
                assertThat(Vote.ofQuorum(streams, k, share)).isCloseTo(expected, withinPercentage(1e-9));
                checked++;
            }
        }
    }

    @Test
    void neverGivesZero() {
        double[] shares = new double[200];
        Arrays.fill(shares, 1e-6);
        assertThat(p(101, shares)).isEqualTo(Double.MIN_NORMAL);
    }

    @Test
    void theShortCutsPassOverNoTermThatMatters() {
        Random random = new Random(2);
        int passed = 0;
        for (int round = 0; round < 300; round++) {
            int streams = 2 + random.nextInt(30);
            int quorum = streams / 2 + 1;
            double power = 1 + 4 * random.nextDouble();
            double[] shares = random.doubles(streams)
                    .map(u -> Math.pow(u, power))
                    .sorted()
                    .toArray();
            double expected = IntStream.rangeClosed(quorum, streams)
                    .mapToDouble(k -> (streams - quorum + 1)
                            * tail(streams, k, shares[k - 1]).doubleValue())
                    .reduce(1, Math::min);
            passed += expected <= 0.01 ? 1 : 0;

            assertThat(p(quorum, shares)).isCloseTo(expected, withinPercentage(1e-9));
            assertThat(Vote.shared(streams, quorum, 0.01).ifPassing(shares, streams) != null)
                    .isEqualTo(expected <= 0.01);
        }
        assertThat(passed).isBetween(50, 250);
    }

    @Test
    void theWindowForARankIsTheShortestThatReachesAlpha() {
        assertThat(Vote.shared(2, 2, 1.0 / 3600).windowFor(24)).isEqualTo(1440);
        for (int streams : new int[] {3, 7, 200}) {
            int quorum = streams / 2 + 1;
            long n = Vote.shared(streams, quorum, 1e-9).windowFor(24);
            assertThat(1e-9)
                    .isBetween(
                            Vote.ofQuorum(streams, quorum, 24.0 / n), Vote.ofQuorum(streams, quorum, 24.0 / (n - 1)));
        }
    }
}

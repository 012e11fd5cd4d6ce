package io.coincide.stats.vote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlocksTest {
    private static final int M = 6;
    private static final int TICK = 100;

    /** Stationary once each starts at a random place in its cycle: a ramp, a slow rise and fall, and a jumble. */
    private static final int[][] CYCLES = {{0, 1, 2, 3, 4, 5, 6}, {0, 2, 4, 6, 7, 5, 3, 1}, {3, 0, 5, 1, 4, 2}};

    /** The share at one tick, for every start of the cycle and every phase: all equally likely. */
    private static double[] shares(int[] cycle) {
        return IntStream.range(0, cycle.length * M)
                .mapToDouble(both -> {
                    LongToDoubleFunction value = tick -> cycle[(int) (tick + both / M) % cycle.length];
                    long start = Blocks.start(TICK, M, both % M);
                    return LongStream.range(start, start + M)
                                    .filter(tick -> value.applyAsDouble(tick) >= value.applyAsDouble(TICK))
                                    .count()
                            / (double) M;
                })
                .toArray();
    }

    /** The chance, over all starts and phases, that the three streams pass. */
    private static double chance(int quorum, double alpha) {
        Vote vote = Vote.shared(3, quorum, alpha);
        long passing = 0;
        long all = 0;
        for (double a : shares(CYCLES[0])) {
            for (double b : shares(CYCLES[1])) {
                for (double c : shares(CYCLES[2])) {
                    passing += vote.ifPassing(new double[] {a, b, c}, 3) == null ? 0 : 1;
                    all++;
                }
            }
        }
        return (double) passing / all;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void overAllPhasesAUnanimousVotePassesExactlyAsOftenAsAlphaSays(int rank) {
        double alpha = (double) (rank * rank * rank) / (M * M * M);

        assertThat(chance(3, alpha)).isEqualTo(alpha);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.08, 0.15, 0.3, 0.52})
    void aMajorityPassesNoMoreOften(double alpha) {
        assertThat(chance(2, alpha)).isPositive().isLessThanOrEqualTo(alpha);
    }

    @Test
    void theLengthKeepsFourBinaryDigits() {
        assertThat(LongStream.of(1, 15, 16, 17, 31, 500, (1L << 49) - 1).map(Blocks::length))
                .containsExactly(1L, 15L, 16L, 16L, 30L, 480L, 15L << 45);
    }

    @Test
    void theLengthIsSteadyForAsLongAsIsSaid() {
        for (long reach = 1; reach < 3000; reach++) {
            long further = Blocks.steadyFor(reach) - 1;
            assertThat(Blocks.length(reach + further))
                    .isEqualTo(Blocks.length(reach - further))
                    .isEqualTo(Blocks.length(reach));
        }
    }

    /** Smooth, heavy-tailed, tied, mostly zero, and with gaps. */
    private static double value(int kind, int tick, SplittableRandom random) {
        return switch (kind) {
            case 0 -> Math.sin(tick / 300.0);
            case 1 -> random.nextGaussian() / random.nextGaussian();
            case 2 -> random.nextInt(5) - 2;
            case 3 -> random.nextInt(3) == 0 ? random.nextGaussian() : random.nextBoolean() ? 0.0 : -0.0;
            default -> random.nextInt(4) == 0 ? Double.NaN : random.nextGaussian();
        };
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void ranksInLongBlocksEqualAPlainCountAndTheBestCaseIsNeverWorse(int kind) {
        SplittableRandom random = new SplittableRandom(kind);
        for (int m : new int[] {30, 480, 4096}) {
            double[] all = IntStream.range(0, 5 * m)
                    .mapToDouble(tick -> value(kind, tick, random))
                    .toArray();
            RankWindow window = new RankWindow(1, 2L * m - 1);
            BlockRanks block = new BlockRanks(window, 0, 3);
            for (int newest = 0; newest < all.length; newest++) {
                window.add(new double[] {all[newest]});
                int tick = newest - m + 1;
                if (tick >= m - 1 && !Double.isNaN(all[tick]) && random.nextInt(m) < 100) {
                    int start = (int) Blocks.start(tick, m, Blocks.phase(3, m, tick));
                    long rank = Arrays.stream(all, start, start + m)
                            .filter(value -> value >= all[tick])
                            .count();
                    block.moveTo(tick, m - 1, m);

                    assertThat(block.count())
                            .isEqualTo(Arrays.stream(all, start, start + m)
                                    .filter(value -> !Double.isNaN(value))
                                    .count());
                    assertThat(block.bestRank(all[tick])).isBetween(1L, rank);
                    if (random.nextInt(30) == 0) {
                        assertThat(block.rank(all[tick], tick, m - 1)).isEqualTo(rank);
                    }
                }
            }
        }
    }
}

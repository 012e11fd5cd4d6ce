package io.coincide.stats.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coincide.stats.Noise;
import io.coincide.stats.Statistic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShiftWindowTest {
    private static final Noise[] NOISES = Noise.values();

    @ParameterizedTest
    @EnumSource
    void equalsTheDoubleLoopForEveryPairOfNoisesOnBothPaths(Statistic statistic) {
        Random random = new Random(1);
        for (Noise x : NOISES) {
            for (Noise y : NOISES) {
                int capacity = 1 + random.nextInt(x == y ? 150 : 70);
                slideBesideTheDoubleLoop(statistic, x, y, capacity, random);
            }
        }
    }

    private static void slideBesideTheDoubleLoop(Statistic statistic, Noise x, Noise y, int capacity, Random random) {
        double[] fs = x.take(random, 2 * capacity + 20);
        double[] gs = y.take(random, fs.length);
        int leafSize = 4 + random.nextInt(20);
        List<ShiftWindow> windows = new ArrayList<>();
        // A small tile makes the walk alternate between searches and tiles, and a large one takes the whole window.
        for (int tileSize : new int[] {48 + random.nextInt(60), 4096}) {
            windows.addAll(onBothPaths(statistic, capacity, leafSize, tileSize));
        }
        String where = x + " with " + y + " in a window of " + capacity;
        for (int tick = 0; tick < fs.length; tick++) {
            double[] f = Arrays.copyOfRange(fs, Math.max(0, tick + 1 - capacity), tick + 1);
            double[] g = Arrays.copyOfRange(gs, Math.max(0, tick + 1 - capacity), tick + 1);
            int age = random.nextBoolean() ? 0 : random.nextInt(f.length);
            int index = f.length - 1 - age;
            long count = DoubleLoop.count(statistic, f, g, index);
            int r = DoubleLoop.rank(f, f[index]);
            int s = DoubleLoop.rank(g, g[index]);
            double psi = statistic == Statistic.RANK ? -r * s : DoubleLoop.psi(statistic, f[index], g[index]);
            for (ShiftWindow window : windows) {
                window.add(fs[tick], gs[tick]);
                assertEquals(f.length, window.size(), where);
                assertEquals(f[index], window.f(age), where);
                assertEquals(g[index], window.g(age), where);
                assertEquals(psi, window.psi(age), where);
                assertEquals(r, window.rankX(age), where);
                assertEquals(s, window.rankY(age), where);
                assertEquals(count, window.count(age), where);
                assertEquals(count, window.countIfAtMost(age, count), where);
                assertEquals(-1, window.countIfAtMost(age, count - 1), where);
                assertEquals(-1, window.countIfAtMost(age, count / 3), where);
            }
        }
    }

    /** Large enough for long leaves, which are searched from a guess, and for a bound that is not the count. */
    @ParameterizedTest
    @EnumSource
    void theCountTheBoundAndThePlainWalkAgreeWithTheDoubleLoopInAWindowOfSeveralLeaves(Statistic statistic) {
        Random random = new Random(9);
        for (Noise noise : NOISES) {
            int size = 701 + random.nextInt(100);
            double[] fs = noise.take(random, size + 12);
            double[] gs = noise.take(random, fs.length);
            PlainWalk walk = new PlainWalk(statistic, Arrays.copyOf(fs, size), Arrays.copyOf(gs, size));
            List<ShiftWindow> windows = onBothPaths(statistic, size, 256, 200 + random.nextInt(400));
            windows.forEach(window -> window.load(fs, gs, size));
            for (int end = size + 1; end <= fs.length; end++) {
                double[] f = Arrays.copyOfRange(fs, end - size, end);
                double[] g = Arrays.copyOfRange(gs, end - size, end);
                long count = DoubleLoop.count(statistic, f, g, size - 1);
                assertEquals(count, walk.score(f[size - 1], g[size - 1]), noise.name());
                for (ShiftWindow window : windows) {
                    window.add(f[size - 1], g[size - 1]);
                    assertEquals(count, window.count(0), noise.name());
                    assertEquals(count, window.countIfAtMost(0, count), noise.name());
                    assertEquals(-1, window.countIfAtMost(0, count - 1), noise.name());
                    assertThat(window.upperBound(0, 0.4)).as(noise.name()).isBetween(count, (long) (1.4 * count));
                }
            }
        }
    }

    private static List<ShiftWindow> onBothPaths(Statistic statistic, int capacity, int leafSize, int tileSize) {
        return Stream.of(new Tile(tileSize), Tile.vector(tileSize).orElseThrow())
                .map(tile -> new ShiftWindow(statistic, capacity, leafSize, () -> tile))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"coincide.vector, false", "java.vm.info, interpreted mode", "java.vm.info, mixed mode emulated-client"})
    void takesTheScalarPathOnRequestAndWhereVectorsWouldBeEmulated(String property, String value) {
        Properties system = new Properties();
        system.setProperty(property, value);
        assertThat(Tile.fastest(system)).isExactlyInstanceOf(Tile.class);
    }

    @ParameterizedTest
    @EnumSource
    void equalsThePlainWalkWithFullSizedLeavesAndTiles(Statistic statistic) {
        Random random = new Random(2);
        int size = 2 * Tile.ofThread().size() + 1235;
        for (Noise noise : NOISES) {
            double[] fs = noise.take(random, size + 30);
            double[] gs = noise.take(random, fs.length);
            PlainWalk walk = new PlainWalk(statistic, Arrays.copyOf(fs, size), Arrays.copyOf(gs, size));
            Tile scalarTile = new Tile(Tile.ofThread().size());
            ShiftWindow scalar = new ShiftWindow(statistic, size, 512, () -> scalarTile);
            ShiftWindow window = new ShiftWindow(statistic, size);
            scalar.load(fs, gs, size);
            window.load(fs, gs, size);
            for (int tick = size; tick < fs.length; tick++) {
                long count = walk.score(fs[tick], gs[tick]);
                scalar.add(fs[tick], gs[tick]);
                window.add(fs[tick], gs[tick]);
                assertEquals(count, scalar.count(0), noise.name());
                assertEquals(count, window.count(0), noise.name());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theBoundIsWithinItsPrecisionAndTheSameAfterARestart(Statistic statistic) {
        Random random = new Random(3);
        int inexact = 0;
        for (Noise x : NOISES) {
            for (Noise y : List.of(x, Noise.GAUSSIAN)) {
                int capacity = 6000 + random.nextInt(1000);
                double[] fs = x.take(random, capacity + random.nextInt(3000) - 800);
                double[] gs = y.take(random, fs.length);
                Tile scalarTile = new Tile(100);
                ShiftWindow unbroken = new ShiftWindow(statistic, capacity, 37, () -> scalarTile);
                for (int tick = 0; tick < fs.length; tick++) {
                    unbroken.add(fs[tick], gs[tick]);
                }
                ShiftWindow restarted = new ShiftWindow(statistic, capacity);
                restarted.load(fs, gs, fs.length);
                for (int trial = 0; trial < 30; trial++) {
                    int age = random.nextInt(unbroken.size());
                    double epsilon = new double[] {0, 0.05, 0.3, 5}[trial % 4];
                    long count = unbroken.count(age);
                    long bound = unbroken.upperBound(age, epsilon);
                    long pairs = (long) unbroken.size() * unbroken.size();
                    assertThat(bound).isBetween(count, Math.min(pairs, count + (long) (epsilon * count)));
                    assertThat(restarted.upperBound(age, epsilon)).isEqualTo(bound);
                    assertThat(restarted.rankX(age)).isEqualTo(unbroken.rankX(age));
                    inexact += bound > count ? 1 : 0;
                }
            }
        }
        assertThat(inexact > 0).as("some bound is above its count").isEqualTo(statistic != Statistic.MIN);
    }

    @ParameterizedTest
    @EnumSource
    void aLoadedWindowGoesOnLikeOneThatWasFilledByAdding(Statistic statistic) {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            int capacity = 1 + random.nextInt(60);
            int length = random.nextInt(capacity + 5);
            double[] fs = NOISES[trial % NOISES.length].take(random, length + 2 * capacity);
            double[] gs = Noise.TENTHS.take(random, fs.length);
            ShiftWindow added = new ShiftWindow(statistic, capacity);
            ShiftWindow loaded = new ShiftWindow(statistic, capacity, 8, Tile::ofThread);
            int room = length + random.nextInt(3);
            loaded.load(Arrays.copyOf(fs, room), Arrays.copyOf(gs, room), length);
            for (int tick = 0; tick < fs.length; tick++) {
                added.add(fs[tick], gs[tick]);
                if (tick >= length) {
                    loaded.add(fs[tick], gs[tick]);
                    int age = random.nextInt(added.size());
                    assertEquals(added.f(age), loaded.f(age));
                    assertEquals(added.count(age), loaded.count(age));
                }
            }
        }
    }

    @Test
    void oneArrayCanBeLoadedAsBothSides() {
        ShiftWindow window = new ShiftWindow(Statistic.SUM, 2);
        double[] both = {1, 2};
        window.load(both, both, 2);
        window.add(3, 4);
        assertThat(new double[] {window.f(0), window.g(0)}).containsExactly(3, 4);
    }

    @ParameterizedTest
    @EnumSource
    void countsBeyondTheRangeOfAnInt(Statistic statistic) {
        int size = 100_000;
        ShiftWindow window = new ShiftWindow(statistic, size);
        double[] falling = new double[size];
        Arrays.setAll(falling, tick -> size - tick);
        window.load(falling, falling, size);
        assertThat(window.count(0)).isEqualTo(10_000_000_000L);
        assertThat(window.upperBound(0, 0.01)).isEqualTo(10_000_000_000L);
        assertThat(window.count(size - 1)).isEqualTo(1);
        assertThat(window.upperBound(size - 1, 0.01)).isEqualTo(1);
    }

    @Test
    void onlyQuadratureIsReportedAsARoot() {
        assertThat(Statistic.QUADRATURE.report(25)).isEqualTo(5);
        assertThat(Statistic.SUM.report(25)).isEqualTo(25);
    }

    @Test
    void refusesWhatWouldCorruptIt() {
        ShiftWindow window = new ShiftWindow(Statistic.SUM, 5);
        window.add(1, 2);
        assertThatIllegalArgumentException().isThrownBy(() -> new ShiftWindow(Statistic.SUM, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> window.add(Double.NaN, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> window.add(0, -1e151));
        assertThatIllegalArgumentException().isThrownBy(() -> window.upperBound(0, Double.NaN));
        assertThatIllegalStateException().isThrownBy(() -> window.load(new double[1], new double[1], 1));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> window.count(1));
        assertThat(window.size()).isEqualTo(1);
    }
}

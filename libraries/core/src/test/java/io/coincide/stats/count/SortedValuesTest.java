package io.coincide.stats.count;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.coincide.stats.Branchless;
import io.coincide.stats.Noise;
import io.coincide.stats.Statistic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SortedValuesTest {
    private static final int SIZE = 2048;

    @ParameterizedTest
    @EnumSource
    void equalsASortedListWhileItGrowsAndDrains(Noise noise) {
        Random random = new Random(6);
        for (int leafSize : new int[] {2, 5, 16, 100}) {
            SortedValues values = new SortedValues(leafSize, new ArrayDeque<>());
            List<Double> present = new ArrayList<>();
            for (int tick = 0; tick < 2000; tick++) {
                boolean growing = tick % 1000 < 450;
                if (present.isEmpty() || random.nextInt(8) < (growing ? 7 : 1)) {
                    present.add(noise.next(random, tick));
                    values.add(present.get(present.size() - 1));
                } else {
                    values.remove(present.remove(random.nextInt(present.size())));
                }
                if (!present.isEmpty()) {
                    compare(values, present.stream().mapToDouble(value -> value).toArray(), random);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void replacingEqualsRemovingAndAdding(Noise noise) {
        Random random = new Random(5);
        for (int size : new int[] {1, 2, 7, 64, 65}) {
            SortedValues values = new SortedValues(64, new ArrayDeque<>());
            double[] present = noise.take(random, size);
            DoubleStream.of(present).forEach(values::add);
            for (int tick = 0; tick < 300; tick++) {
                int place = random.nextInt(size);
                double old = present[place];
                present[place] = noise.next(random, tick);
                values.replace(old, present[place]);
                assertEquals(DoubleLoop.rank(present, present[place]), values.atLeast(present[place]));
                compare(values, present, random);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aBatchOfSearchesEqualsOneAtATime(Noise noise) {
        Random random = new Random(7);
        for (int leafSize : new int[] {3, 300, 3000}) {
            SortedValues rows = filled(noise, leafSize, random);
            SortedValues columns = filled(noise, leafSize, random);
            for (int trial = 0; trial < 20; trial++) {
                double bar = Branchless.bar(rows.get(random.nextInt(SIZE)) + columns.get(random.nextInt(SIZE)));
                int[] batch = random.ints(1 + random.nextInt(UpperBound.BATCH), 0, SIZE)
                        .toArray();
                int[] expected = IntStream.of(batch)
                        .map(row -> columns.countBelow(Statistic.SUM, rows.get(row), bar))
                        .toArray();
                BatchSearch.ofThread().countBelow(rows, columns, Statistic.SUM, bar, batch, batch.length);
                assertArrayEquals(expected, batch);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theMarkedStartsOfRunsAreThoseThatTheValuesShow(Noise noise) {
        Random random = new Random(8);
        SortedValues values = new SortedValues(16, new ArrayDeque<>());
        for (int tick = 0; tick < 1500; tick++) {
            if (values.size() == 0 || random.nextInt(8) < (tick % 750 < 350 ? 7 : 1)) {
                values.add(noise.next(random, tick));
            } else {
                values.remove(values.get(random.nextInt(values.size())));
            }
            // The pause lets them go stale.
            if (tick % 3 == 0 && (tick < 800 || tick > 1000)) {
                RunStarts starts = values.runStarts().refresh();
                for (int index = 0; index <= values.size(); index++) {
                    assertEquals(index == 0 ? 0 : values.runEnd(index - 1), starts.next(index));
                }
            }
        }
    }

    private static SortedValues filled(Noise noise, int leafSize, Random random) {
        SortedValues values = new SortedValues(leafSize, new ArrayDeque<>());
        DoubleStream.of(noise.take(random, SIZE)).forEach(values::add);
        return values;
    }

    private static void compare(SortedValues values, double[] present, Random random) {
        double[] sorted = withoutSignedZeros(present).sorted().toArray();
        double[] copy = new double[values.size()];
        values.copy(0, copy.length, copy, 0);
        assertArrayEquals(sorted, withoutSignedZeros(copy).toArray());
        int index = random.nextInt(sorted.length);
        int atLeast = DoubleLoop.rank(sorted, sorted[index]);
        int atMost = sorted.length - DoubleLoop.rank(sorted, Math.nextUp(sorted[index]));
        assertEquals(sorted[index], values.get(index) + 0.0);
        assertEquals(atLeast, values.atLeast(sorted[index]));
        assertEquals(atMost, values.atMost(sorted[index]));
        assertEquals(sorted.length - atLeast, values.runStart(index));
        assertEquals(atMost, values.runEnd(index));
        boolean ties = false;
        for (int i = 1; i < sorted.length; i++) {
            ties |= sorted[i] == sorted[i - 1];
        }
        assertEquals(ties, values.hasTies());
    }

    private static DoubleStream withoutSignedZeros(double[] values) {
        return DoubleStream.of(values).map(value -> value + 0.0);
    }
}

package io.coincide.stats.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import io.coincide.stats.Noise;
import io.coincide.stats.Statistic;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShiftWindowMemoryTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    @ParameterizedTest
    @EnumSource
    void aSteadyStreamAllocatesNothingOnTheScalarPath(Statistic statistic) {
        assertThat(bytesOfLastRound(statistic, new Tile(256), 8)).isZero();
    }

    /** Vectors are objects until the JVM has compiled their code, so this may take more rounds. */
    @ParameterizedTest
    @EnumSource
    void aSteadyStreamAllocatesNothingOnThePathThatThisMachineTakes(Statistic statistic) {
        assertThat(bytesOfLastRound(statistic, Tile.ofThread(), 2000)).isZero();
    }

    /** Repeats one stretch of ticks until it allocates nothing. */
    private static long bytesOfLastRound(Statistic statistic, Tile tile, int mostRounds) {
        Random random = new Random(7);
        ShiftWindow window = new ShiftWindow(statistic, 600, 16, () -> tile);
        double[] fs = Noise.SWINGING.take(random, 1500);
        double[] gs = Noise.ROUNDED.take(random, fs.length);
        long bytes = Long.MAX_VALUE;
        for (int round = 0; round < mostRounds && bytes > 0; round++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int tick = 0; tick < fs.length; tick++) {
                window.add(fs[tick], gs[tick]);
                window.rankX(0);
                window.count(0);
                window.countIfAtMost(0, 1000);
                window.upperBound(0, 0.5);
            }
            bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        }
        return bytes;
    }

    /** Quadrature keeps negative features twice, so a negative stream is its worst case. */
    @ParameterizedTest
    @EnumSource
    void takesAtMost45BytesATickOr70UnderQuadratureAndSaysHowMany(Statistic statistic) throws IllegalAccessException {
        Random random = new Random(8);
        long most = statistic == Statistic.QUADRATURE ? 70 : 45;
        for (int capacity : new int[] {1000, 10_000}) {
            for (Noise noise : Noise.values()) {
                ShiftWindow window = new ShiftWindow(statistic, capacity);
                for (int tick = 0; tick < 3 * capacity; tick++) {
                    window.add(noise.next(random, tick), noise.next(random, tick));
                }
                long bytes = heapOf(window);
                assertThat(bytes).as("%s in %d", noise, capacity).isLessThanOrEqualTo(most * capacity);
                assertThat(window.bytes()).isCloseTo(bytes, withinPercentage(3));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void takesNoMoreAfterTheStreamsHaveChangedTheirSign(Statistic statistic) throws IllegalAccessException {
        Random random = new Random(8);
        long most = statistic == Statistic.QUADRATURE ? 70 : 45;
        for (int capacity : new int[] {1000, 2000}) {
            ShiftWindow window = new ShiftWindow(statistic, capacity);
            for (int tick = 0; tick < 4 * capacity; tick++) {
                int sign = tick < 2 * capacity ? 1 : -1;
                window.add(sign * random.nextDouble(), sign * random.nextDouble());
            }
            assertThat(heapOf(window)).as("in %d", capacity).isLessThanOrEqualTo(most * capacity);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aHugeWindowWithFewPairsIsSmall(Statistic statistic) throws IllegalAccessException {
        ShiftWindow window = new ShiftWindow(statistic, 10_000_000);
        for (int tick = -1; tick <= 1; tick++) {
            window.add(tick, -tick);
        }
        assertThat(heapOf(window)).isLessThan(2000);
    }

    private static long heapOf(ShiftWindow window) throws IllegalAccessException {
        return heapOf(window, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    /** Everything that the object reaches, with 16 bytes for a header, 4 for an int or reference, 8 for the rest. */
    private static long heapOf(Object object, Set<Object> seen) throws IllegalAccessException {
        if (object == null || object instanceof Enum || !seen.add(object)) {
            return 0;
        }
        long bytes = 16;
        if (object instanceof double[] || object instanceof int[]) {
            return bytes + Array.getLength(object) * (object instanceof int[] ? 4L : 8L);
        }
        if (object instanceof Object[] || object instanceof Collection) {
            for (Object element : object instanceof Collection<?> many ? many.toArray() : (Object[]) object) {
                bytes += 4 + heapOf(element, seen);
            }
            return bytes;
        }
        for (Field field : object.getClass().getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                field.setAccessible(true);
                bytes += field.getType() == double.class || field.getType() == long.class ? 8 : 4;
                bytes += field.getType().isPrimitive() ? 0 : heapOf(field.get(object), seen);
            }
        }
        return bytes;
    }
}

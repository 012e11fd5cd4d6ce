package io.coincide.stats.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class UpperBoundTest {
    private static final class Widths implements UpperBound.Profile {
        private final int[] widths;
        private int samples;

        Widths(int[] widths) {
            this.widths = widths;
        }

        @Override
        public int rows() {
            return widths.length;
        }

        @Override
        public void widths(int[] rows, int length) {
            samples += length;
            for (int i = 0; i < length; i++) {
                rows[i] = widths[rows[i]];
            }
        }

        @Override
        public long count(long limit) {
            return Arrays.stream(widths).asLongStream().sum();
        }
    }

    @Test
    void holdsForCliffsAndSlopesOfEveryShape() {
        Random random = new Random(5);
        UpperBound bound = new UpperBound();
        for (int trial = 0; trial < 5000; trial++) {
            int[] widths = new int[random.nextInt(2000)];
            int ledge = 1 + random.nextInt(1 << random.nextInt(10));
            double kept = Math.pow(random.nextDouble(), Math.pow(10, -random.nextInt(3)));
            int width = random.nextInt(1 << random.nextInt(30));
            for (int row = 0; row < widths.length; row++) {
                widths[row] = width;
                width = random.nextInt(ledge) == 0 ? (int) (width * kept) : width;
            }
            Widths profile = new Widths(widths);
            double epsilon = Math.pow(10, 1 - 4 * random.nextDouble());
            long credit = random.nextBoolean() ? 0 : random.nextInt(1_000_000);
            long count = profile.count(Long.MAX_VALUE);
            assertThat(bound.of(profile, epsilon, credit))
                    .isBetween(count, count + (long) (epsilon * (count + credit)));
        }
    }

    @Test
    void samplesAFewHundredOfAMillionRows() {
        int[] widths = new int[1_000_000];
        Arrays.setAll(widths, row -> widths.length - row);
        Widths triangle = new Widths(widths);
        new UpperBound().of(triangle, 0.01, 0);
        assertThat(triangle.samples).isLessThan(300);
    }
}

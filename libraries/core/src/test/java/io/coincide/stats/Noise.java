package io.coincide.stats;

import java.util.Random;

/** Kinds of feature stream for the tests and benchmarks of the count. */
public enum Noise {
    GAUSSIAN,
    /** Cauchy. */
    HEAVY_TAILED,
    /** 1 in a tenth of the ticks, otherwise 0. */
    BINARY,
    /** Poisson with mean 5. */
    COUNTS,
    /** Gaussian to four decimals: ties, and sums that round. */
    ROUNDED,
    TENTHS,
    CONSTANT,
    SIGNED_ZEROS,
    SUBNORMAL,
    /** Products and squares underflow. */
    TINY,
    NEAR_1E15,
    ANY_MAGNITUDE,
    NEGATIVE,
    RISING,
    FALLING,
    /** Drifts from one sign to the other and back. */
    SWINGING;

    public double next(Random random, int tick) {
        return switch (this) {
            case GAUSSIAN -> random.nextGaussian();
            case HEAVY_TAILED -> Math.tan(Math.PI * (random.nextDouble() - 0.5));
            case BINARY -> random.nextInt(10) == 0 ? 1 : 0;
            case COUNTS -> poisson(random, 5);
            case ROUNDED -> Math.rint(random.nextGaussian() * 1e4) / 1e4;
            case TENTHS -> (random.nextInt(41) - 20) / 10.0;
            case CONSTANT -> 0.1;
            case SIGNED_ZEROS -> (random.nextBoolean() ? 1.0 : -1.0) * (random.nextInt(4) / 3);
            case SUBNORMAL -> (random.nextInt(21) - 10) * Double.MIN_VALUE;
            case TINY -> random.nextGaussian() * 3e-162;
            case NEAR_1E15 -> (random.nextInt(8) == 0 ? -1e15 : 1e15) + random.nextInt(200) / 8.0;
            case ANY_MAGNITUDE -> (2 * random.nextDouble() - 1) * Math.pow(10, 150 - random.nextInt(475));
            case NEGATIVE -> -random.nextDouble();
            case RISING -> tick;
            case FALLING -> 50 - tick;
            case SWINGING -> 5 * Math.sin(tick / 40.0) + random.nextGaussian();
        };
    }

    public double[] take(Random random, int length) {
        double[] values = new double[length];
        for (int tick = 0; tick < length; tick++) {
            values[tick] = next(random, tick);
        }
        return values;
    }

    private static int poisson(Random random, double mean) {
        int events = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            events++;
        }
        return events;
    }
}

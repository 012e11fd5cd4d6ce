package io.coincide.simulate;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Stationary streams that are hard on a rank in different ways. Each stream draws its own period and its place in it,
 * so streams are independent. The values have a standard deviation of about 1.
 */
public enum Background {
    WHITE_NOISE,

    /** Drawn back to 0 over ten windows. */
    RANDOM_WALK,

    /** A sine of 5 to 20 windows. */
    SMOOTH_DRIFT,

    /** Of 0.3 to 3 windows. */
    SAWTOOTH,

    /** White noise that is raised for 3 ticks in every 20 to 200. */
    PERIODIC_BURSTS;

    DoubleSupplier stream(long window, SplittableRandom random) {
        return switch (this) {
            case WHITE_NOISE -> random::nextGaussian;
            case RANDOM_WALK -> walk(1 - 0.1 / (double) window, random);
            case SMOOTH_DRIFT -> {
                DoubleSupplier turn = cycle(random.nextDouble(5, 20) * (double) window, random);
                yield () -> Math.sqrt(2) * Math.sin(2 * Math.PI * turn.getAsDouble());
            }
            case SAWTOOTH -> {
                DoubleSupplier turn = cycle(random.nextDouble(0.3, 3) * (double) window, random);
                yield () -> Math.sqrt(12) * turn.getAsDouble();
            }
            case PERIODIC_BURSTS -> {
                double period = random.nextDouble(20, 200);
                DoubleSupplier turn = cycle(period, random);
                yield () -> 0.7 * random.nextGaussian() + (turn.getAsDouble() * period < 3 ? 4 : 0);
            }
        };
    }

    private static DoubleSupplier walk(double memory, SplittableRandom random) {
        double step = Math.sqrt(1 - memory * memory);
        double[] level = {random.nextGaussian()};
        return () -> level[0] = memory * level[0] + step * random.nextGaussian();
    }

    /** The part of its period that a stream has been through, from 0 up to 1. */
    private static DoubleSupplier cycle(double period, SplittableRandom random) {
        double[] turn = {random.nextDouble()};
        return () -> {
            turn[0] += 1 / period;
            turn[0] -= Math.floor(turn[0]);
            return turn[0];
        };
    }
}

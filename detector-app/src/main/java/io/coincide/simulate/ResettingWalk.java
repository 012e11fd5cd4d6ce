package io.coincide.simulate;

import java.util.SplittableRandom;

/**
 * The paper's simulated stream (section 5.1): Gaussian noise around a mean that falls back to 0 with probability ρ at
 * each tick, and otherwise steps up with probability q or down. It is stationary from its first value. A small ρ mixes
 * slowly, and ρ = 1 is white noise. Not thread-safe.
 */
public final class ResettingWalk {
    /** Drawing the first mean takes about 1/ρ steps, which sets this floor. */
    public static final double MIN_RHO = 1e-6;

    /** The paper's q. Its noise has σ = 1. */
    private static final double Q = 0.75;

    private final double rho;

    private final SplittableRandom random;
    private long mean;

    public ResettingWalk(double rho, long seed) {
        if (!(rho >= MIN_RHO && rho <= 1)) {
            throw new IllegalArgumentException("No process has rho " + rho);
        }
        this.rho = rho;
        this.random = new SplittableRandom(seed);
        // The stationary law: a geometric number of steps since the last reset.
        while (random.nextDouble() >= rho) {
            mean += step();
        }
    }

    public double next() {
        double value = mean + random.nextGaussian();
        mean = random.nextDouble() < rho ? 0 : mean + step();
        return value;
    }

    /** The stationary standard deviation of the values. */
    double deviation() {
        double drift = 2 * Q - 1;
        double steps = (1 - rho) / rho;
        return Math.sqrt(1 + (1 - drift * drift) * steps + drift * drift * steps / rho);
    }

    private int step() {
        return random.nextDouble() < Q ? 1 : -1;
    }
}

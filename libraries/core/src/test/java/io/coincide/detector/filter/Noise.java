package io.coincide.detector.filter;

import java.util.SplittableRandom;

/** Noise as instruments have it. */
public final class Noise {
    private Noise() {}

    /** Red noise from innovations of size 1, with two strong lines and an offset. */
    public static double[] redWithLines(SplittableRandom random, int length) {
        double[] values = new double[length];
        double phase = random.nextDouble(7);
        double level = 7 * random.nextGaussian();
        for (int i = 0; i < length; i++) {
            level = 0.99 * level + random.nextGaussian();
            values[i] = 5000 + level + 30 * Math.sin(0.71 * i + phase) + 10 * Math.sin(1.9 * i + 3 * phase);
        }
        return values;
    }

    public static double power(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i] * values[i];
        }
        return sum / (to - from);
    }
}

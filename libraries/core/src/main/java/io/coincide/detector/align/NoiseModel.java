package io.coincide.detector.align;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An autoregressive model of a stream's latest samples, which makes up samples for a gap.
 *
 * <p>A held value or a straight line leaves a step or a kink that the stream never has, and a filter rings on it.
 * Streams that share the gap would then ring together. So the gap gets a draw from the model, given the samples on both
 * sides, and any filter goes on as it would have on real noise.
 */
final class NoiseModel {
    /** Each sample is predicted from so many before it. As many after a gap say all there is to know about it. */
    static final int ORDER = 12;

    /** Errors may have this many times the energy that the model expects of {@link #ORDER} of them. */
    private static final double SURPRISE = 4;

    private final double[] past;
    private final double mean;

    /** The filter that turns samples, less the mean, into independent errors. Its first coefficient is 1. */
    private final double[] whitener = new double[ORDER + 1];

    private final double deviation;

    /** Fits samples that are in order, and several times {@link #ORDER} in number. */
    NoiseModel(double[] past) {
        this.past = past;
        mean = Arrays.stream(past).sum() / past.length;
        double[] levels = Arrays.stream(past).map(value -> value - mean).toArray();
        double[] steps = new double[past.length - 1];
        Arrays.setAll(steps, i -> past[i + 1] - past[i]);
        // A stream that wanders does not come back to its recent mean, so there the steps are modelled.
        boolean wanders = dot(steps, steps) < dot(levels, levels);
        deviation = Math.sqrt(wanders ? burg(steps, ORDER - 1) : burg(levels, ORDER));
        for (int k = ORDER; wanders && k > 0; k--) {
            whitener[k] -= whitener[k - 1];
        }
    }

    /** Burg's method, whose model is always stable. Returns the variance of the errors. */
    private double burg(double[] forward, int order) {
        double[] backward = forward.clone();
        double variance = dot(forward, forward) / forward.length;
        whitener[0] = 1;
        for (int stage = 1; stage <= order; stage++) {
            double cross = 0;
            double energy = 0;
            for (int i = stage; i < forward.length; i++) {
                cross += forward[i] * backward[i - 1];
                energy += forward[i] * forward[i] + backward[i - 1] * backward[i - 1];
            }
            double reflection = energy > 0 ? -2 * cross / energy : 0;
            for (int i = forward.length - 1; i >= stage; i--) {
                backward[i] = backward[i - 1] + reflection * forward[i];
                forward[i] += reflection * backward[i - 1];
            }
            double[] before = whitener.clone();
            for (int k = 1; k <= stage; k++) {
                whitener[k] += reflection * before[stage - k];
            }
            variance *= 1 - reflection * reflection;
        }
        return variance;
    }

    /** Whether the stream might well have had these samples next. */
    boolean allows(double[] next) {
        double[] errors = errors(path(new double[0], next), next.length);
        return isPlausible(dot(errors, errors));
    }

    private boolean isPlausible(double energy) {
        return energy <= SURPRISE * ORDER * deviation * deviation;
    }

    /**
     * Samples for a gap, which depend on nothing but the samples around it.
     *
     * @param after the first samples after the gap, at most {@link #ORDER}
     * @return null if the model cannot lead to those, as when the level has shifted or an event has begun
     */
    double @Nullable [] fill(int gap, double[] after) {
        double[] errors = new double[gap];
        Random random = new Random(Arrays.hashCode(past));
        Arrays.setAll(errors, i -> deviation * random.nextGaussian());

        // The least change to the errors in the gap that also leaves small ones after it.
        double[][] effects = effects(gap, after.length);
        double[] misfit = errors(path(errors, after), after.length);
        double[] weights = solve(effects, misfit);
        if (!isPlausible(dot(weights, misfit))) {
            return null;
        }
        for (int j = 0; j < after.length; j++) {
            for (int i = 0; i < gap; i++) {
                errors[i] -= effects[j][i] * weights[j];
            }
        }
        return Arrays.stream(path(errors, after), ORDER, ORDER + gap)
                .map(level -> level + mean)
                .toArray();
    }

    /** The last samples before the gap, the gap as these errors make it, and what follows, all less the mean. */
    private double[] path(double[] errors, double[] after) {
        double[] path = new double[ORDER + errors.length + after.length];
        for (int i = 0; i < path.length; i++) {
            int inGap = i - ORDER;
            path[i] = inGap < 0
                    ? past[past.length + inGap] - mean
                    : inGap < errors.length ? predict(path, i) + errors[inGap] : after[inGap - errors.length] - mean;
        }
        return path;
    }

    /** The errors of a path's last samples. */
    private double[] errors(double[] path, int last) {
        return IntStream.range(path.length - last, path.length)
                .mapToDouble(i -> path[i] - predict(path, i))
                .toArray();
    }

    private double predict(double[] path, int at) {
        double sum = 0;
        for (int k = 1; k <= ORDER; k++) {
            sum -= whitener[k] * path[at - k];
        }
        return sum;
    }

    /** By how much each error in the gap changes each error after it. */
    private double[][] effects(int gap, int after) {
        double[] response = new double[ORDER + gap];
        response[ORDER] = 1;
        for (int i = ORDER + 1; i < response.length; i++) {
            response[i] = predict(response, i);
        }
        double[][] effects = new double[after][gap];
        for (int j = 0; j < after; j++) {
            for (int i = 0; i < gap; i++) {
                for (int k = j + 1; k <= ORDER; k++) {
                    effects[j][i] += whitener[k] * response[ORDER + gap + j - k - i];
                }
            }
        }
        return effects;
    }

    /** Solves (I + E Eᵀ) x = b. The matrix is positive definite, so elimination needs no pivots. */
    private static double[] solve(double[][] e, double[] b) {
        int n = b.length;
        double[][] rows = new double[n][n + 1];
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < n; column++) {
                rows[row][column] = dot(e[row], e[column]) + (row == column ? 1 : 0);
            }
            rows[row][n] = b[row];
        }
        for (int pivot = 0; pivot < n; pivot++) {
            for (int row = 0; row < n; row++) {
                double factor = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
                for (int column = pivot; column <= n; column++) {
                    rows[row][column] -= factor * rows[pivot][column];
                }
            }
        }
        double[] x = new double[n];
        Arrays.setAll(x, row -> rows[row][n] / rows[row][row]);
        return x;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}

package io.coincide.detector;

import io.coincide.detector.settings.Transform;
import java.util.Arrays;
import java.util.List;

/** Applies one side's transforms, and remembers each step's previous input. */
final class Transformer {
    private final Transform[] steps;
    private final double[] previous;

    Transformer(List<Transform> steps) {
        this.steps = steps.toArray(new Transform[0]);
        previous = new double[this.steps.length];
        Arrays.fill(previous, Double.NaN);
    }

    double apply(double value) {
        double result = value;
        for (int i = 0; i < steps.length; i++) {
            double input = result;
            result = steps[i].apply(input, previous[i]);
            previous[i] = input;
        }
        return result;
    }

    void save(StateWriter head) {
        head.integer(previous.length);
        for (double value : previous) {
            head.real(value);
        }
    }

    /** Reads past what was saved, and takes it up if it was saved by the same steps. */
    void restore(StateReader head, boolean sameSteps) {
        int saved = head.smallInteger();
        for (int i = 0; i < saved; i++) {
            double value = head.real();
            if (sameSteps) {
                previous[i] = value;
            }
        }
    }
}

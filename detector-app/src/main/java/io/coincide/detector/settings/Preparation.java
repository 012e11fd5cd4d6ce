package io.coincide.detector.settings;

import io.coincide.model.UsageException;
import java.util.List;

/**
 * What is done to joined ticks before they enter the window: each side's transforms, then the lag.
 *
 * @param lag X at position k meets Y at position k + lag
 */
public record Preparation(List<Transform> x, List<Transform> y, int lag) {
    public static final Preparation NONE = new Preparation(List.of(), List.of(), 0);
    public static final int MAX_LAG = 1_000_000;
    public static final int MAX_STEPS = 16;

    public Preparation {
        x = List.copyOf(x);
        y = List.copyOf(y);
        UsageException.requireRange("--lag", lag, -MAX_LAG, MAX_LAG);
        UsageException.requireRange("The number of steps in --transform", Math.max(x.size(), y.size()), 0, MAX_STEPS);
    }
}

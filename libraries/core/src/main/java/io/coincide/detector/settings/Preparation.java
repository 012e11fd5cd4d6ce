package io.coincide.detector.settings;

import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import java.util.List;

/**
 * What is done to joined ticks before they enter the window: each stream's transforms, then the lag.
 *
 * @param lag of two streams, the first at position k meets the second at position k + lag
 */
public record Preparation(PerStream<List<Transform>> transforms, int lag) {
    public static final Preparation NONE = new Preparation(PerStream.all(List.of()), 0);
    public static final int MAX_LAG = 1_000_000;
    public static final int MAX_STEPS = 16;

    public Preparation {
        UsageException.requireRange(Setting.LAG.toString(), lag, -MAX_LAG, MAX_LAG);
        transforms
                .items()
                .forEach(steps -> UsageException.requireRange(
                        "The number of steps in " + Setting.TRANSFORM, steps.size(), 0, MAX_STEPS));
    }

    public Preparation(List<Transform> x, List<Transform> y, int lag) {
        this(PerStream.pair(List.copyOf(x), List.copyOf(y)), lag);
    }

    public boolean transformsAny() {
        return !transforms.items().stream().allMatch(List::isEmpty);
    }
}

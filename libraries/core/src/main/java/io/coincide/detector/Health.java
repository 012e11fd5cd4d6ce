package io.coincide.detector;

import io.coincide.result.Status.Cause;
import io.coincide.result.Status.State;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The condition of a detector. Two are equal unless there is something new to report.
 *
 * @param cause the main reason for the state; null if that is {@code OK}
 * @param culprits the streams that it is about
 * @param absences the streams that do not contribute to the newest ticks, each with the reason
 * @param delaying the streams that hold up the alerts
 */
public record Health(
        State state,
        @Nullable Cause cause,
        List<Integer> culprits,
        Map<Integer, Cause> absences,
        List<Integer> delaying) {}

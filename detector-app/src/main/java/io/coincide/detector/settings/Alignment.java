package io.coincide.detector.settings;

import io.coincide.model.Grid;
import io.coincide.model.UsageException;

/**
 * The settings that turn two sequences of records into one sequence of joined ticks.
 *
 * @param grace ticks by which a sample may trail its side's newest
 * @param maxJump the largest step forward that is believed at once, or 0 to judge by the side's own steps
 * @param maxWaiting ticks of one side that may wait for the other
 */
public record Alignment(Grid grid, long grace, Missing missing, long maxJump, long maxWaiting) {
    public static final long DEFAULT_MAX_WAITING = 100_000_000;

    /** What becomes of a tick that a side lacks. */
    public enum Missing {
        SKIP,
        ZERO
    }

    public Alignment {
        UsageException.requireRange("--grace", grace, 0, Long.MAX_VALUE);
        UsageException.requireRange("--max-jump", maxJump, 0, Long.MAX_VALUE);
        UsageException.requireRange("--max-waiting", maxWaiting, 1, Long.MAX_VALUE);
    }

    public Alignment(Grid grid, long grace, Missing missing) {
        this(grid, grace, missing, 0, DEFAULT_MAX_WAITING);
    }
}

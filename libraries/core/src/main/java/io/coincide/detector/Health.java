package io.coincide.detector;

import io.coincide.result.Status.State;
import java.util.List;

/**
 * The condition of a detector. Two are equal unless there is something new to report.
 *
 * @param culprits the streams that cause it
 * @param lacking the streams that a network does without at present
 */
public record Health(Condition condition, List<Integer> culprits, List<Integer> lacking) {
    /** Where several apply, the first of these is reported. */
    public enum Condition {
        SILENT(State.WAITING),
        REJECTED(State.WAITING),
        NOT_REWOUND(State.WAITING),
        NO_MATCH(State.WAITING),
        NO_VALUES(State.WAITING),
        ENDED(State.WARMING),
        WARMING(State.WARMING),
        TIED(State.SUSPECT),
        DRIFTING(State.SUSPECT),
        OK(State.OK);

        private final State state;

        Condition(State state) {
            this.state = state;
        }
    }

    public State state() {
        return condition.state;
    }
}

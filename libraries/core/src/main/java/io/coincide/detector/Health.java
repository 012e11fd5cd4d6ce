package io.coincide.detector;

import io.coincide.schemas.State;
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
        SILENT(State.waiting),
        REJECTED(State.waiting),
        NOT_REWOUND(State.waiting),
        NO_MATCH(State.waiting),
        NO_VALUES(State.waiting),
        ENDED(State.warming),
        WARMING(State.warming),
        TIED(State.suspect),
        DRIFTING(State.suspect),
        OK(State.ok);

        private final State state;

        Condition(State state) {
            this.state = state;
        }
    }

    public State state() {
        return condition.state;
    }
}

package io.coincide.detector.align;

import io.coincide.detector.state.Jump;
import java.util.stream.Stream;

/**
 * How far the join may go: up to the last tick that every <i>awaited</i> stream has closed. A stream is awaited unless
 * it has been given up as absent, or its data has ended.
 *
 * <p>With a record for each sample, the question is asked K times for each tick. So the frontier remembers a stream
 * that holds it back, and looks at the others only once that one has moved.
 */
final class Frontier {
    private final StreamInput[] inputs;
    private boolean heedsJumps = true;
    private boolean stalled;
    private int laggard;
    private long limit;

    Frontier(StreamInput[] inputs) {
        this.inputs = inputs;
    }

    /** For recordings, which are in order and so never take a jump back. */
    void trustJumps() {
        heedsJumps = false;
    }

    /** Works out the {@link #limit}, and returns false if there is none, or it has not moved since a {@link #stall}. */
    boolean advances() {
        for (int tried = 0; stalled && tried < inputs.length; tried++) {
            StreamInput input = inputs[laggard];
            if (input.isAwaited() && (!hasClosed(input) || closed(input) <= limit)) {
                return false;
            }
            laggard = laggard + 1 == inputs.length ? 0 : laggard + 1;
        }
        stalled = false;
        limit = Long.MAX_VALUE;
        for (StreamInput input : inputs) {
            if (input.isAwaited()) {
                if (!hasClosed(input)) {
                    return false;
                }
                limit = Math.min(limit, closed(input));
            }
        }
        return true;
    }

    long limit() {
        return limit;
    }

    /** Nothing is left to do up to the limit. */
    void stall() {
        stalled = true;
    }

    /** Something may have become due without the limit moving. */
    void wake() {
        stalled = false;
    }

    private static boolean hasClosed(StreamInput input) {
        return input.queue().hasRewind() || input.ticks().hasClosed();
    }

    /**
     * Right after a jump, the ticks that were leapt over do not yet count as closed: the stream may come back, and the
     * others' ticks would be gone.
     */
    private long closed(StreamInput input) {
        if (input.queue().hasRewind()) {
            return Long.MAX_VALUE;
        }
        forgetJumpIfFollowed(input);
        Jump jump = input.guard().jump();
        return jump != null && heedsJumps && input.guard().isInBriefJump() && !othersHaveStopped(input)
                ? Math.min(jump.from(), input.ticks().closed())
                : input.ticks().closed();
    }

    /** A jump is real once most of the awaited streams have come more than half of the way. */
    void forgetJumpIfFollowed(StreamInput input) {
        Jump jump = input.guard().jump();
        if (jump == null) {
            return;
        }
        int lead = 0;
        for (StreamInput other : inputs) {
            Sequencer ticks = other.ticks();
            if (other.isAwaited()) {
                lead += ticks.hasBegun() && !JumpGuard.isNearer(ticks.newest(), jump.from(), jump.to()) ? 1 : -1;
            }
        }
        if (lead > 0) {
            input.guard().forgetJump();
        }
    }

    private boolean othersHaveStopped(StreamInput input) {
        return Stream.of(inputs)
                .filter(other -> other != input && other.isAwaited())
                .allMatch(other -> other.queue().hasRewind() || other.ticks().isSealed());
    }
}

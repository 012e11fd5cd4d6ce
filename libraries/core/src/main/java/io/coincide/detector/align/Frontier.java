package io.coincide.detector.align;

import io.coincide.detector.state.StreamState;
import io.coincide.detector.state.Watermark;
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

    static boolean isAwaited(StreamInput input) {
        return !input.state.absent && (!input.state.ended || input.hasTicks());
    }

    /** Works out the {@link #limit}, and returns false if there is none, or it has not moved since a {@link #stall}. */
    boolean advances() {
        for (int tried = 0; stalled && tried < inputs.length; tried++) {
            StreamInput input = inputs[laggard];
            if (isAwaited(input) && (!hasClosed(input) || closed(input) <= limit)) {
                return false;
            }
            laggard = laggard + 1 == inputs.length ? 0 : laggard + 1;
        }
        stalled = false;
        limit = Long.MAX_VALUE;
        for (StreamInput input : inputs) {
            if (isAwaited(input)) {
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
        return input.state.queuedRewinds > 0 || input.state.closed.isSet();
    }

    /**
     * Right after a jump, the ticks that were leapt over do not yet count as closed: the stream may come back, and the
     * others' ticks would be gone.
     */
    private long closed(StreamInput input) {
        if (input.state.queuedRewinds > 0) {
            return Long.MAX_VALUE;
        }
        forgetJumpIfFollowed(input);
        StreamState.Jump jump = input.state.jump;
        return jump != null && heedsJumps && input.isInBriefJump() && !othersHaveStopped(input)
                ? Math.min(jump.from(), input.state.closed.get())
                : input.state.closed.get();
    }

    /** A jump is real once another stream has come more than half of the way. */
    void forgetJumpIfFollowed(StreamInput input) {
        StreamState.Jump jump = input.state.jump;
        for (int other = 0; jump != null && other < inputs.length; other++) {
            Watermark newest = inputs[other].state.newest;
            if (inputs[other] != input && newest.isSet() && !JumpGuard.isNearer(newest.get(), jump.from(), jump.to())) {
                input.state.jump = null;
                return;
            }
        }
    }

    private boolean othersHaveStopped(StreamInput input) {
        return Stream.of(inputs)
                .filter(other -> other != input && isAwaited(other))
                .allMatch(
                        other -> other.state.queuedRewinds > 0 || other.state.sealed.covers(other.state.newest.get()));
    }
}

package io.coincide.detector.align;

import io.coincide.detector.state.Jump;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Time;
import io.coincide.result.Status.Cause;
import io.coincide.result.Status.StreamStatus;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** What a status may know of one stream's input. Times are the data's own, in seconds, and NaN where unknown. */
public final class StreamView {
    private final StreamInput input;
    private final Grid grid;
    private final Joiner joiner;
    private final Attendance attendance;
    private final Sequencer ticks;

    StreamView(StreamInput input, Grid grid, Joiner joiner) {
        this.input = input;
        this.grid = grid;
        this.joiner = joiner;
        attendance = input.attendance();
        ticks = input.ticks();
    }

    public boolean isGivenUp() {
        return attendance.isGivenUp();
    }

    /** Whether the join has passed the end of its data. */
    public boolean hasEnded() {
        return attendance.hasEnded();
    }

    /** Whether its last record was the end of a recording. */
    public boolean isFinished() {
        return attendance.isFinished();
    }

    public boolean owesRewind() {
        return attendance.owesRewind();
    }

    /** Whether its ticks have started again, and it waits for the others' to do so. */
    public boolean isRewound() {
        return input.queue().hasRewind();
    }

    /** Whether its clock is known to be far ahead of the others'. */
    public boolean isAhead() {
        return attendance.isAhead();
    }

    /** Whether it is meant to have a sample in every tick. */
    public boolean isRegular() {
        return input.isRegular();
    }

    public boolean isOnFirstRun() {
        return input.waveform().isOnFirstRun();
    }

    public OptionalDouble stuckAt() {
        return input.flatline().stuckAt();
    }

    public long records() {
        return input.records();
    }

    /** The samples that wait for the other streams. */
    public long waiting() {
        return input.queue().values();
    }

    /** The records that were of no use since a sample was last accepted. */
    public long uselessInARow() {
        return input.rejections().recordsInARow();
    }

    /** The samples that were rejected since then. */
    public long rejectedInARow() {
        return input.rejections().samplesInARow();
    }

    /** The word for the reason of the latest rejection. */
    public String lastReason() {
        return input.rejections().lastReason();
    }

    /** The share of its recent samples that were late. */
    public double lateShare() {
        return input.rejections().lateShare();
    }

    /** By how many ticks its last record trailed the join, since it was given up. */
    public double trailingTicks() {
        OptionalLong done = joiner.done();
        return done.isPresent() ? attendance.trails(done.getAsLong()) : 0;
    }

    /** By how many ticks its newest lies after the join. */
    public double leadingTicks() {
        OptionalLong done = joiner.done();
        return done.isPresent() && ticks.hasBegun() ? Watermark.distance(done.getAsLong(), ticks.newest()) : 0;
    }

    /** The length of a tick. Without a grid it is known only if the ticks are times. */
    public double tickSeconds() {
        Time time = ticks.newestTime();
        return grid.seconds().orElse(time != null && time.nanos() == ticks.newest() ? 1e-9 : Double.NaN);
    }

    /** The time from which it goes on, if the join waits for it. */
    public double newestSeconds() {
        return input.isAwaited() && ticks.hasBegun() && !isRewound()
                ? (double) ticks.reached() * tickSeconds()
                : Double.NaN;
    }

    /** The same without a jump that the network has not followed. The join waits where a brief one began. */
    public double trustedSeconds() {
        Jump jump = input.guard().jump();
        return jump == null
                ? newestSeconds()
                : newestSeconds()
                        - tickSeconds()
                                * Watermark.distance(
                                        jump.from(), input.guard().isInBriefJump() ? ticks.newest() : jump.to());
    }

    /** Its newest time or tick, for a message. */
    public String position() {
        Time time = ticks.newestTime();
        return time != null ? time.toString() : ticks.hasBegun() ? "tick " + ticks.newest() : "no tick";
    }

    public StreamStatus status(String name, @Nullable Cause absence, double tail) {
        return new StreamStatus(
                name,
                absence != null,
                absence,
                input.records(),
                ticks.accepted(),
                ticks.missing(),
                input.queue().unmatched(),
                waiting(),
                ticks.closedEarly(),
                input.rejections().byReason(),
                ticks.hasBegun() ? ticks.newest() : null,
                Objects.toString(ticks.newestTime(), null),
                tail);
    }
}

package io.coincide.detector;

import io.coincide.model.Durations;
import io.coincide.result.Status;
import io.coincide.result.Status.StreamStatus;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a network's status from flapping into a storm of pages.
 *
 * <p>Trouble, and its end, are reported at once. But once it has come back several times in a short while, the status
 * is <i>held</i> at the worst that it has lately been, until things are calm. Times are multiples of the silence.
 */
public final class Steadying {
    private static final int RELAPSES = 3;
    private static final int SHORT_WHILE = 20;
    private static final int CALM = 4;
    private static final long NEVER = Long.MIN_VALUE;

    /** What a person is paged for, in rising order. */
    private enum Trouble {
        NONE,
        ABSENCE,
        SUSPECT,
        WAITING;

        static Trouble of(Status status) {
            return switch (status.state()) {
                case WAITING -> WAITING;
                case SUSPECT -> SUSPECT;
                case OK, WARMING -> status.streams().stream().anyMatch(StreamStatus::absent) ? ABSENCE : NONE;
            };
        }
    }

    private final long silence;
    private final long[] relapses = new long[RELAPSES];
    private Trouble current = Trouble.NONE;
    private boolean eased;
    private long changedAt;

    /** While it is held: the latest status with the worst trouble, and when that trouble was last there. */
    private @Nullable Status worst;

    private long worstAt;

    public Steadying(Duration silence) {
        this.silence = silence.toMillis();
        Arrays.fill(relapses, NEVER);
    }

    /** Takes every change of status, and returns what to publish. */
    public Status steady(Status status, long now) {
        Trouble trouble = Trouble.of(status);
        if (worst != null && current == Trouble.of(worst)) {
            worstAt = now;
        }
        if (trouble != current) {
            changedAt = now;
            if (trouble.compareTo(current) > 0 && eased) {
                System.arraycopy(relapses, 1, relapses, 0, RELAPSES - 1);
                relapses[RELAPSES - 1] = now;
                worst = worst == null && relapses[0] >= now - SHORT_WHILE * silence ? status : worst;
            }
            eased = trouble.compareTo(current) < 0;
            current = trouble;
        }
        if (worst == null || now - changedAt >= calm()) {
            worst = null;
            return status;
        }
        if (trouble.compareTo(Trouble.of(worst)) >= 0 || (trouble != Trouble.NONE && now - worstAt >= calm())) {
            worst = status;
            worstAt = now;
            return status;
        }
        return held(status, worst);
    }

    /** Longer than the time between relapses, or the hold would end just before each. */
    private long calm() {
        long apart = Math.min(SHORT_WHILE * silence, relapses[RELAPSES - 1] - relapses[0]) / (RELAPSES - 1);
        return Math.max(CALM * silence, apart * 3 / 2);
    }

    /** The counters of the present, with the trouble of the past. */
    private Status held(Status now, Status then) {
        Set<Status.Cause> causes = EnumSet.of(Status.Cause.UNSTEADY);
        causes.addAll(then.causes());
        return new Status(
                now.key(),
                then.state(),
                causes,
                "The status keeps changing, so it is held until it has been steady for "
                        + Durations.describe((double) calm() / 1000) + ". At its worst: " + then.message()
                        + " Now: " + now.message(),
                now.scoredShare(),
                now.delay(),
                now.window(),
                now.filled(),
                now.alpha(),
                now.quorum(),
                now.joined(),
                now.undefined(),
                now.cut(),
                now.scored(),
                now.tested(),
                now.detections(),
                now.events(),
                now.confirmed(),
                now.retracted(),
                now.suspectTicks(),
                now.tailEstimate(),
                now.tailWarning(),
                IntStream.range(0, now.streams().size())
                        .mapToObj(stream ->
                                held(now.streams().get(stream), then.streams().get(stream)))
                        .toList());
    }

    private static StreamStatus held(StreamStatus now, StreamStatus then) {
        return now.absent()
                ? now
                : new StreamStatus(
                        now.name(),
                        then.absent(),
                        then.absence(),
                        now.records(),
                        now.accepted(),
                        now.missing(),
                        now.unmatched(),
                        now.waiting(),
                        now.closedEarly(),
                        now.rejected(),
                        now.newestTick(),
                        now.newestTime(),
                        now.tail());
    }

    /** Whether the status is held, so that its changes can wait for the next regular one. */
    public boolean isHolding() {
        return worst != null;
    }
}

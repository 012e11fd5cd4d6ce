package io.coincide.streams.task;

import io.coincide.detector.Silence;
import io.coincide.detector.settings.Settings;
import io.coincide.result.Status;
import io.coincide.streams.spec.Horizon;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * When each stream of a network was last heard, by the wall clock, and which of them the network may give up. These are
 * not stored, so a silence counts from the start of the task at the earliest.
 *
 * <p>A stream is <i>lost</i> when the {@link Horizon} shows that nothing of use has come from it for the limit, and it
 * has been left behind. A pause of all streams is no reason, though they never stop or resume at quite the same moment:
 *
 * <ul>
 *   <li>A stream is <i>missed</i> once a quorum has gone on sending for a quarter of the limit without it. It then has
 *       the other three quarters, however long it was silent before. The horizon has passed that moment by then, so it
 *       does not help the others that their backlog is read first.
 *   <li>Where no quorum sends any more, as after a burst, a stream must trail one by more than the limit in its ticks.
 * </ul>
 */
final class StreamClocks {
    /** Stands in for the limit where ticks have no duration. */
    private static final long TRAILING_TICKS = 100;

    private static final long NOT_MISSED = Long.MAX_VALUE;

    private final Settings settings;
    private final Duration limit;
    private final long[] heard;
    private final long[] used;
    private final long[] missedAt;

    /** When each stream was last found lost. It is looked at again only if a quorum has sent since. */
    private final long[] lostAt;

    /** The silent streams at the last look at a pause. None if a record of use has come since. */
    private final BitSet seenInPause = new BitSet();

    StreamClocks(Settings settings, Duration limit, long now) {
        this.settings = settings;
        this.limit = limit;
        heard = new long[settings.network().size()];
        Arrays.fill(heard, now);
        used = heard.clone();
        lostAt = heard.clone();
        missedAt = new long[heard.length];
        Arrays.fill(missedAt, NOT_MISSED);
    }

    /** A record has come, which was of some use or of none. */
    void heard(int stream, boolean ofUse, long now) {
        heard[stream] = now;
        if (ofUse) {
            used[stream] = now;
            missedAt[stream] = NOT_MISSED;
            seenInPause.clear();
        }
    }

    /** For the status, where any record counts. */
    Silence silence(long now) {
        return new Silence(stream -> now - heard[stream], limit);
    }

    int countSilent(long now) {
        long latest = now - limit.toMillis();
        int silent = 0;
        for (long time : heard) {
            silent += time <= latest ? 1 : 0;
        }
        return silent;
    }

    /** The streams that are found lost at this look. In a pause, the status is asked for only after a change. */
    BitSet findLost(Horizon horizon, long now, Supplier<Status> status) {
        long millis = limit.toMillis();
        long margin = Math.max(1, millis / 4);
        long quorumSent = ofQuorum(used.clone());
        BitSet silent = new BitSet();
        BitSet lost = new BitSet();
        for (int stream = 0; stream < used.length; stream++) {
            if (missedAt[stream] == NOT_MISSED && quorumSent - used[stream] >= margin && quorumSent > lostAt[stream]) {
                missedAt[stream] = now;
            }
            silent.set(stream, horizon.silenceAfter(used[stream]) >= millis);
            lost.set(stream, missedAt[stream] <= horizon.through() - (millis - margin));
        }
        if (!silent.equals(seenInPause) && horizon.silenceAfter(quorumSent) >= millis) {
            seenInPause.clear();
            seenInPause.or(silent);
            judgeByTicks(status.get(), lost);
        }
        lost.and(silent);
        lost.stream().forEach(stream -> {
            missedAt[stream] = NOT_MISSED;
            lostAt[stream] = now;
        });
        return lost;
    }

    /** As {@link io.coincide.detector.Detector#giveUp} takes them. */
    Silence silenceOf(BitSet lost) {
        return new Silence(stream -> lost.get(stream) ? limit.toMillis() : 0, limit);
    }

    /** One that is ahead is not lost, even if it was heard long before the others: the quorum may need its ticks. */
    private void judgeByTicks(Status status, BitSet lost) {
        long[] newest = status.streams().stream()
                .map(stream -> stream.newestTick())
                .mapToLong(tick -> tick == null ? Long.MIN_VALUE : tick)
                .toArray();
        OptionalDouble tick = settings.alignment().grid().seconds();
        double allowed = tick.isPresent() ? (double) limit.toMillis() / 1000 / tick.getAsDouble() : TRAILING_TICKS;
        long reached = ofQuorum(newest.clone());
        for (int stream = 0; stream < newest.length; stream++) {
            if (newest[stream] >= reached) {
                lost.clear(stream);
            } else if ((double) reached - (double) newest[stream] > allowed) {
                lost.set(stream);
            }
        }
    }

    /** The largest value that a quorum has reached. Sorts the array. */
    private long ofQuorum(long[] values) {
        Arrays.sort(values);
        return values[values.length - settings.network().quorum()];
    }
}

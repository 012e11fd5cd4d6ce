package io.coincide.detector;

import io.coincide.detector.settings.Settings;
import io.coincide.result.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * When each stream of a network was last heard, by the wall clock, and which of them the network may give up. These are
 * not stored, so a silence counts from the start of the task at the earliest.
 *
 * <p>Only the <i>horizon</i> counts: the time up to which all input has been read. A stream is <i>lost</i> when that
 * shows it to be too late (see {@link Delays}), or that nothing of use has come from it for the limit and it has been
 * left behind. A pause of all streams is no reason, though they never stop or resume at quite the same moment:
 *
 * <ul>
 *   <li>A stream is <i>missed</i> once a quorum has gone on sending for a quarter of the limit without it. It then has
 *       the other three quarters, however long it was silent before. The horizon has passed that moment by then, so it
 *       does not help the others that their backlog is read first.
 *   <li>Where no quorum sends any more, as after a burst, a stream must trail one by more than the limit in its ticks.
 * </ul>
 */
public final class StreamClocks {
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

    private final Delays delays;

    /** By how much a stream that was given up may trail, to be awaited again. */
    private final Duration near;

    private long usedLast;

    /** {@code maxDelay} is that for which a quorum waits; null for any. */
    public StreamClocks(Settings settings, Duration limit, @Nullable Duration maxDelay, long now) {
        delays = new Delays(settings.network(), limit, maxDelay);
        // Well inside the most, so that a stream at the edge does not come and go.
        near = maxDelay == null ? limit : maxDelay.dividedBy(4).multipliedBy(3).plusMillis(1);
        usedLast = now;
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
    public void heard(int stream, boolean ofUse, long now) {
        heard[stream] = now;
        if (ofUse) {
            used[stream] = now;
            usedLast = now;
            missedAt[stream] = NOT_MISSED;
            seenInPause.clear();
        }
    }

    /** For the status. */
    public Silence silence(long now) {
        return new Silence(stream -> now - heard[stream], stream -> now - used[stream], delays::of, limit);
    }

    public int countSilent(long now) {
        long latest = now - limit.toMillis();
        int silent = 0;
        for (long time : heard) {
            silent += time <= latest ? 1 : 0;
        }
        return silent;
    }

    /**
     * Measures the delays, and gives what to pass to {@link Detector#giveUp}, if that would do anything. The detector
     * is asked for seldom, since it may have to be loaded.
     *
     * @param since from when the input has been there to be written to
     * @param through the horizon
     */
    public Optional<Silence> look(long since, long through, long now, Supplier<Detector> detector) {
        if (delays.isDue(through, now, usedLast)) {
            delays.look(detector.get()::stream, stream -> now - heard[stream] < limit.toMillis(), since, now);
        }
        long[] faults = new long[heard.length];
        Arrays.setAll(faults, delays::takeFault);
        BitSet lost = settings.network().quorum() < heard.length
                ? findSilent(time -> through - Math.max(since, time), through, now, detector)
                : new BitSet();
        if (lost.isEmpty() && Arrays.stream(faults).allMatch(fault -> fault == 0)) {
            return Optional.empty();
        }
        IntToLongFunction silent = stream -> lost.get(stream) ? Long.MAX_VALUE : 0;
        return Optional.of(new Silence(silent, silent, stream -> faults[stream], near))
                .filter(detector.get()::isHeldBack);
    }

    /** The streams that are found lost to silence at this look. A pause is judged only after a change. */
    private BitSet findSilent(LongUnaryOperator silenceAfter, long through, long now, Supplier<Detector> detector) {
        long millis = limit.toMillis();
        long margin = Math.max(1, millis / 4);
        long quorumSent = settings.network().reachedByQuorum(stream -> used[stream]);
        BitSet silent = new BitSet();
        BitSet lost = new BitSet();
        for (int stream = 0; stream < used.length; stream++) {
            if (missedAt[stream] == NOT_MISSED && quorumSent - used[stream] >= margin && quorumSent > lostAt[stream]) {
                missedAt[stream] = now;
            }
            silent.set(stream, silenceAfter.applyAsLong(used[stream]) >= millis);
            lost.set(stream, missedAt[stream] <= through - (millis - margin));
        }
        if (!silent.equals(seenInPause) && silenceAfter.applyAsLong(quorumSent) >= millis) {
            seenInPause.clear();
            seenInPause.or(silent);
            judgeByTicks(detector.get().status(Silence.NONE), lost);
        }
        lost.and(silent);
        lost.stream().forEach(stream -> {
            missedAt[stream] = NOT_MISSED;
            lostAt[stream] = now;
        });
        return lost;
    }

    /** One that is ahead is not lost, even if it was heard long before the others: the quorum may need its ticks. */
    private void judgeByTicks(Status status, BitSet lost) {
        long[] newest = status.streams().stream()
                .map(stream -> stream.newestTick())
                .mapToLong(tick -> tick == null ? Long.MIN_VALUE : tick)
                .toArray();
        OptionalDouble tick = settings.alignment().grid().seconds();
        double allowed = tick.isPresent() ? (double) limit.toMillis() / 1000 / tick.getAsDouble() : TRAILING_TICKS;
        long reached = settings.network().reachedByQuorum(stream -> newest[stream]);
        for (int stream = 0; stream < newest.length; stream++) {
            if (newest[stream] >= reached) {
                lost.clear(stream);
            } else if ((double) reached - (double) newest[stream] > allowed) {
                lost.set(stream);
            }
        }
    }
}

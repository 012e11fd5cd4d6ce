package io.coincide.detector;

import io.coincide.detector.align.StreamView;
import io.coincide.detector.settings.Network;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * By how much each stream's data trails the others'. All times are milliseconds.
 *
 * <p>A stream that is merely unread looks just like one that is late. So a <i>probe</i> notes where the streams are,
 * and is judged only once all the input of that moment has been read. What a stream then still lacks, it had not sent.
 */
final class Delays {
    private static final long UNKNOWN = Long.MIN_VALUE;

    /** A stream is this far ahead, at least, before its clock is blamed rather than the others' links. */
    private static final Duration LEAD = Duration.ofMinutes(5);

    /** To be catching up, a stream must gain these shares of the time that passes, and of its delay. */
    private static final double OF_TIME = 0.1;

    private static final double OF_DELAY = 0.001;

    /**
     * Where the streams were at a moment.
     *
     * @param quorum the time that a quorum had reached
     * @param usual the same, or what half of the streams had reached if that is more
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Probe(long at, long[] newest, long[] trusted, long quorum, long usual) {}

    private final Network network;
    private final long limit;
    private final long most;
    private final long lead;
    private final long[] delays;

    /** Since when each stream has been over the most without catching up, and by how much it then trailed. */
    private final long[] overSince;

    private final long[] overBy;
    private final boolean[] lost;
    private @Nullable Probe probe;
    private long probedAt = UNKNOWN;

    /** {@code most} is the delay for which a quorum waits; null for any. */
    Delays(Network network, Duration limit, @Nullable Duration most) {
        this.network = network;
        this.limit = limit.toMillis();
        this.most = most == null ? Long.MAX_VALUE : most.toMillis();
        lead = Math.max(this.limit, Math.min(this.most, LEAD.toMillis()));
        delays = new long[network.size()];
        overBy = new long[network.size()];
        lost = new boolean[network.size()];
        overSince = new long[network.size()];
        Arrays.fill(overSince, UNKNOWN);
    }

    /** Whether a {@link #look} would judge a probe, or start one because the streams have moved. */
    boolean isDue(long through, long now, long movedAt) {
        return probe != null ? through >= probe.at : movedAt >= probedAt && now - limit / 4 >= probedAt;
    }

    /** Takes the next step. All input has been read from {@code since} to {@code through}. */
    void look(IntFunction<StreamView> streams, IntPredicate sending, long since, long now) {
        Probe before = probe;
        if (before == null) {
            probe = probe(streams, stream -> true, now);
            probedAt = now;
            return;
        }
        probe = null;
        Probe after = probe(streams, sending, now);
        for (int stream = 0; stream < delays.length; stream++) {
            // Streams pass into a new tick at slightly different moments.
            long tick = (long) (1000 * streams.apply(stream).tickSeconds());
            long ahead = after.quorum == UNKNOWN ? 0 : excess(before.newest[stream], after.usual, tick);
            long trails = excess(before.usual, after.trusted[stream], tick);
            delays[stream] = ahead > lead && after.newest[stream] >= before.newest[stream] ? -ahead : trails;
            long behind = delays[stream] < 0 ? 0 : excess(before.quorum, after.trusted[stream], tick);
            judge(stream, behind, before.at, since);
        }
    }

    /** By how much one time lies after another, or 0 if that is within a tick or is not known. */
    private static long excess(long later, long earlier, long tick) {
        double difference = (double) later - (double) earlier;
        return later == UNKNOWN || earlier == UNKNOWN || difference <= (double) tick ? 0 : (long) difference;
    }

    private void judge(int stream, long behind, long at, long since) {
        boolean over = behind > most;
        boolean lasted = overSince[stream] >= since && at - overSince[stream] >= limit;
        if (over && lasted) {
            double gain = (double) (overBy[stream] - behind);
            lost[stream] = gain < Math.max(OF_TIME * (double) (at - overSince[stream]), OF_DELAY * (double) behind);
        }
        if (!over || lasted || overSince[stream] < since) {
            overSince[stream] = over ? at : UNKNOWN;
            overBy[stream] = behind;
        }
    }

    private Probe probe(IntFunction<StreamView> streams, IntPredicate counted, long now) {
        long[] newest = new long[delays.length];
        long[] trusted = new long[delays.length];
        Arrays.setAll(newest, stream -> millis(streams.apply(stream).newestSeconds()));
        Arrays.setAll(trusted, stream -> millis(streams.apply(stream).trustedSeconds()));
        IntPredicate counts = stream -> trusted[stream] != UNKNOWN
                && counted.test(stream)
                && !streams.apply(stream).isAhead();
        long quorum = network.reachedByQuorum(stream -> counts.test(stream) ? trusted[stream] : UNKNOWN);
        long[] sorted = IntStream.range(0, trusted.length)
                .filter(counts)
                .mapToLong(stream -> trusted[stream])
                .sorted()
                .toArray();
        return new Probe(
                now,
                newest,
                trusted,
                quorum,
                sorted.length == 0 ? UNKNOWN : Math.max(quorum, sorted[sorted.length / 2]));
    }

    private static long millis(double seconds) {
        return Double.isNaN(seconds) ? UNKNOWN : Math.round(1000 * seconds);
    }

    /** Negative for a stream that is far ahead. */
    long of(int stream) {
        return delays[stream];
    }

    /** The delay of a stream that has just been found too far behind, or far ahead, and else 0. Says so once. */
    long takeFault(int stream) {
        long fault = lost[stream] || delays[stream] < 0 ? delays[stream] : 0;
        lost[stream] = false;
        delays[stream] = fault < 0 ? 0 : delays[stream];
        return fault;
    }
}

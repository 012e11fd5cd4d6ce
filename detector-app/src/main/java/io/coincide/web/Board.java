package io.coincide.web;

import io.coincide.schemas.Alert;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the live page shows: the status and recent scores of each pair, and the latest events.
 *
 * <p>Thread-safe. A reader holds the lock only to copy references to immutable values, never while it sorts or writes.
 *
 * <p>Memory is bounded. Pairs share {@value #SHARED_BUCKETS} buckets of history equally, and the few that were last
 * looked at get a full trace. Past {@value #PAIR_BYTES} bytes of keys and status, the pair that has been silent longest
 * is forgotten until it is heard again.
 */
public final class Board {
    static final int SHARED_BUCKETS = 160_000;
    static final int PAIR_BYTES = 22_000_000;
    private static final int WATCHED = 4;
    private static final long NEVER = Long.MIN_VALUE;

    /** All but the traces, at one moment. */
    record Snapshot(
            List<PairSnapshot> pairs,
            List<EventRow> events,
            boolean overflowed,
            @Nullable Long age) {}

    private static final class Pair {
        final Trace trace;

        @Nullable
        PairStatus status;

        long scoreAt = NEVER;
        long statusAt = NEVER;

        Pair(int capacity) {
            trace = new Trace(Trace.Keep.RECENT, capacity);
        }
    }

    private final LongSupplier nanoClock;
    private final Map<String, Pair> pairs = new LinkedHashMap<>(16, 0.75f, true);
    private final List<Pair> watched = new ArrayList<>();
    private final RecentEvents events = new RecentEvents();
    private int share = Trace.FULL;
    private long pairBytes;
    private boolean overflowed;
    private long heardAt = NEVER;

    public Board() {
        this(System::nanoTime);
    }

    Board(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    public synchronized void score(String key, Score score) {
        Pair pair = heardFrom(key);
        pair.trace.add(score);
        pair.scoreAt = heardAt;
    }

    public synchronized void alert(Alert alert) {
        heardFrom(alert.getKey());
        events.put(EventRow.of(alert));
    }

    public synchronized void status(Status status) {
        Pair pair = heardFrom(status.getKey());
        pairBytes -= bytes(status.getKey(), pair);
        pair.status = PairStatus.of(status);
        pair.statusAt = heardAt;
        pairBytes += bytes(status.getKey(), pair);
        forgetSilentPairs();
    }

    synchronized Snapshot snapshot() {
        long now = nanoClock.getAsLong();
        List<PairSnapshot> glances = new ArrayList<>(pairs.size());
        pairs.forEach((key, pair) ->
                glances.add(new PairSnapshot(key, pair.status, age(now, pair.scoreAt), age(now, pair.statusAt))));
        return new Snapshot(glances, events.newestFirst(), overflowed, age(now, heardAt));
    }

    /** A pair's trace, which from now on is kept in full. */
    synchronized List<Bucket> watch(String key) {
        Pair pair = pairs.get(key);
        if (pair == null) {
            return List.of();
        }
        watched.remove(pair);
        watched.add(pair);
        pair.trace.resize(Trace.FULL);
        if (watched.size() > WATCHED) {
            watched.remove(0).trace.resize(share);
        }
        return pair.trace.buckets();
    }

    private Pair heardFrom(String key) {
        heardAt = nanoClock.getAsLong();
        Pair pair = pairs.get(key);
        if (pair == null) {
            pair = new Pair(share);
            pairs.put(key, pair);
            pairBytes += bytes(key, pair);
            forgetSilentPairs();
            divideHistory();
        }
        return pair;
    }

    private void divideHistory() {
        if ((long) share * pairs.size() > SHARED_BUCKETS) {
            // In steps of a fifth, so that all traces are visited only a few dozen times in the board's life.
            share = Math.max(4, share * 4 / 5);
            pairs.values().stream().filter(p -> !watched.contains(p)).forEach(p -> p.trace.resize(share));
        }
    }

    private void forgetSilentPairs() {
        Iterator<Map.Entry<String, Pair>> silentFirst = pairs.entrySet().iterator();
        while (pairBytes > PAIR_BYTES) {
            Map.Entry<String, Pair> pair = silentFirst.next();
            pairBytes -= bytes(pair.getKey(), pair.getValue());
            watched.remove(pair.getValue());
            silentFirst.remove();
            overflowed = true;
        }
    }

    /** An upper estimate, without the buckets. */
    private static long bytes(String key, Pair pair) {
        PairStatus status = pair.status;
        return 800 + 2L * (key.length() + (status == null ? 0 : status.characters()));
    }

    private static @Nullable Long age(long now, long then) {
        return then == NEVER ? null : (now - then) / 1_000_000_000L;
    }
}

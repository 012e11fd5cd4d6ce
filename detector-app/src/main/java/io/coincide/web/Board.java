package io.coincide.web;

import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What the live page shows: the status and recent scores of each network, and the latest events. A pair is a network
 * of two.
 *
 * <p>Thread-safe. A reader holds the lock only to copy references to immutable values, never while it sorts or writes.
 *
 * <p>Memory is bounded. Networks share the room of {@value #SHARED_BUCKETS} buckets equally, and the few that were last
 * looked at get a full trace. Past {@value #NETWORK_BYTES} bytes of keys, names and status, the network that has been
 * silent longest is dropped until it is heard again.
 */
public final class Board {
    static final int SHARED_BUCKETS = 160_000;
    static final int NETWORK_BYTES = 22_000_000;
    private static final int WATCHED = 4;
    private static final long NEVER = Long.MIN_VALUE;
    private static final long LEAST_PATIENCE_SECONDS = 120;

    /**
     * All but the traces, at one moment.
     *
     * @param stale nothing has been heard for longer than a running detector stays silent
     * @param idle what a detector that has no key at all last said
     */
    record Snapshot(
            List<NetworkSnapshot> networks,
            List<EventRow> events,
            boolean overflowed,
            boolean stale,
            @Nullable String idle,
            @Nullable Long age) {}

    private static final class Entry {
        private final Trace trace;

        private @Nullable StatusRow status;

        /** Only a network's alerts tell it. */
        private @Nullable String filter;

        private long scoreAt = NEVER;
        private long statusAt = NEVER;
        private long patienceSeconds;
        private long bytes;

        /** Hidden until its next status. The topics are read in any order, so its last records may be yet to come. */
        private boolean ended;

        Entry(int room) {
            trace = new Trace(Trace.Keep.RECENT, room);
        }
    }

    private final LongSupplier nanoClock;
    private final Map<String, Entry> networks = new LinkedHashMap<>(16, 0.75f, true);
    private final List<Entry> watched = new ArrayList<>();
    private final RecentEvents events = new RecentEvents();
    private int share = Trace.FULL;
    private long bytes;
    private boolean overflowed;
    private long heardAt = NEVER;
    private long shownAt = NEVER;
    private long patienceSeconds = LEAST_PATIENCE_SECONDS;
    private @Nullable String idle;

    public Board() {
        this(System::nanoTime);
    }

    Board(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    public synchronized void score(String key, Score score) {
        Entry network = heardFrom(key);
        network.scoreAt = heardAt;
        if (network.trace.add(score)) {
            weigh(key, network);
        }
    }

    public synchronized void alert(Alert alert) {
        Entry network = heardFrom(alert.key());
        if (alert.detail() instanceof Alert.Vote) {
            network.filter = alert.settings().getOrDefault("filter", "");
            weigh(alert.key(), network);
        }
        events.put(EventRow.of(alert));
    }

    /** The next one is overdue after two intervals, or two minutes if that is longer. */
    public synchronized void status(Status status, Duration interval) {
        expect(interval);
        idle = null;
        Entry network = heardFrom(status.key());
        network.status = StatusRow.of(status);
        network.statusAt = heardAt;
        network.patienceSeconds = patienceSeconds;
        network.ended = false;
        weigh(status.key(), network);
    }

    /** An instance is alive, and has no key to report on. */
    public synchronized void idle(String message, Duration interval) {
        expect(interval);
        heardAt = nanoClock.getAsLong();
        idle = message;
    }

    private void expect(Duration interval) {
        patienceSeconds = Math.max(LEAST_PATIENCE_SECONDS, 2 * interval.toSeconds());
    }

    /** The detector has forgotten or retired this key. Its events stay listed. */
    public synchronized void remove(String key) {
        Entry network = heardFrom(key);
        network.ended = true;
        network.status = null;
        network.trace.clear();
        weigh(key, network);
    }

    /** Whether a browser has asked lately. One asks once a minute even from a tab in the background. */
    public synchronized boolean hasAudience() {
        return shownAt != NEVER && !isOver(age(nanoClock.getAsLong(), shownAt), LEAST_PATIENCE_SECONDS);
    }

    synchronized Snapshot snapshot() {
        long now = nanoClock.getAsLong();
        shownAt = now;
        List<NetworkSnapshot> shown = new ArrayList<>(networks.size());
        networks.forEach((key, network) -> {
            if (!network.ended) {
                Long statusAge = age(now, network.statusAt);
                shown.add(new NetworkSnapshot(
                        key,
                        state(network, statusAge),
                        network.status,
                        network.filter,
                        age(now, network.scoreAt),
                        statusAge));
            }
        });
        Long age = age(now, heardAt);
        return new Snapshot(shown, events.newestFirst(), overflowed, isOver(age, patienceSeconds), idle, age);
    }

    /** A network's own word, unless that is old: one whose instance has died must not stay "ok". */
    private static String state(Entry network, @Nullable Long age) {
        StatusRow status = network.status;
        if (status == null) {
            return "unknown";
        }
        return isOver(age, network.patienceSeconds) ? "overdue" : status.state().toString();
    }

    private static boolean isOver(@Nullable Long age, long seconds) {
        return age != null && age > seconds;
    }

    /** A network's trace, which from now on is kept in full. */
    synchronized Chart watch(String key) {
        Entry network = networks.get(key);
        if (network == null) {
            return Chart.EMPTY;
        }
        watched.remove(network);
        watched.add(network);
        network.trace.resize(Trace.FULL);
        if (watched.size() > WATCHED) {
            watched.remove(0).trace.resize(share);
        }
        return network.trace.chart();
    }

    private Entry heardFrom(String key) {
        heardAt = nanoClock.getAsLong();
        Entry network = networks.get(key);
        if (network == null) {
            network = new Entry(share);
            networks.put(key, network);
            weigh(key, network);
            divideHistory();
        }
        return network;
    }

    private void divideHistory() {
        if ((long) share * networks.size() > SHARED_BUCKETS) {
            // In steps of a fifth, so that all traces are visited only a few dozen times in the board's life.
            share = Math.max(Trace.FEWEST, share * 4 / 5);
            networks.values().stream().filter(n -> !watched.contains(n)).forEach(n -> n.trace.resize(share));
        }
    }

    /** Takes an upper estimate of a network without its share of the buckets, and makes room for it. */
    private void weigh(String key, Entry network) {
        StatusRow status = network.status;
        bytes -= network.bytes;
        network.bytes = 800
                + 2L * key.length()
                + (network.filter == null ? 0 : network.filter.length())
                + (status == null ? 0 : status.bytes())
                + network.trace.leastBytes();
        bytes += network.bytes;
        Iterator<Entry> silentFirst = networks.values().iterator();
        while (bytes > NETWORK_BYTES) {
            Entry silent = silentFirst.next();
            bytes -= silent.bytes;
            watched.remove(silent);
            silentFirst.remove();
            overflowed |= !silent.ended;
        }
    }

    private static @Nullable Long age(long now, long then) {
        return then == NEVER ? null : (now - then) / 1_000_000_000L;
    }
}

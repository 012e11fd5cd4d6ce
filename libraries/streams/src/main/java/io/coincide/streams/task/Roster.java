package io.coincide.streams.task;

import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.store.NetworkStore;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * The networks of one task: which there are, which have work left, and which must be saved.
 *
 * <p>One record can release millions of ticks, far more than a transaction has time for. A network that is not done
 * after its turn joins the {@link Backlog}, which is worked off between commits. That need not be stored: every network
 * starts in it.
 */
final class Roster {
    private static final long TURN_NANOS = 5_000_000;

    /** The {@link ThreadBudget} is asked only before work starts, so work in one piece must stay short. */
    private static final int MOST_TURNS_IN_A_ROW = 20;

    private final TaskContext task;

    /** The one that has waited longest for {@link #next} comes first. */
    private final Map<Bytes, NetworkRunner> networks = new LinkedHashMap<>();

    /** Stored networks that the options no longer name. They are kept, in case that is a mistake. */
    private final Set<Bytes> dormant = new HashSet<>();

    private final Set<NetworkRunner> busy = new LinkedHashSet<>();
    private final Backlog backlog;

    /** The records whose turns have been left to the next. */
    private int deferred;

    Roster(ProcessingContext context, TaskContext task, FaultGuard guard) {
        this.task = task;
        backlog = new Backlog(
                context,
                task.budget(),
                (network, now) -> guard.run(() -> {
                    open(network);
                    network.work(TURN_NANOS, now);
                }));
    }

    /** Takes up the networks that are stored, and the named ones that belong to this partition. */
    void start(int partition, long now) {
        NetworkStore.forEachNetwork(task.store(), key -> start(key, now));
        task.spec().networks().byName().keySet().stream()
                .map(name -> name.getBytes(StandardCharsets.UTF_8))
                .filter(key -> task.spec().partitions().applyAsInt(key) == partition && get(key) == null)
                .forEach(key -> start(key, now));
    }

    private void start(byte[] key, long now) {
        NetworkSpec spec = task.spec().networks().of(task.spec().name(key));
        if (spec != null) {
            backlog.add(add(key, spec, now));
        } else {
            dormant.add(Bytes.wrap(key));
            task.outlet().dormant(key);
        }
    }

    @Nullable
    NetworkRunner get(byte[] key) {
        return networks.get(Bytes.wrap(key));
    }

    NetworkRunner add(byte[] key, NetworkSpec spec, long now) {
        NetworkRunner network = new NetworkRunner(task, key, spec, now);
        networks.put(Bytes.wrap(key), network);
        return network;
    }

    int size() {
        return networks.size();
    }

    /** Each network in turn. There must be one. */
    NetworkRunner next() {
        NetworkRunner network = networks.values().iterator().next();
        Bytes key = Bytes.wrap(network.key());
        networks.remove(key);
        networks.put(key, network);
        return network;
    }

    /** Makes a network busy, so that it is saved at the next commit. */
    void open(NetworkRunner network) {
        if (!network.isBusy()) {
            busy.add(network);
            network.open();
        }
    }

    /**
     * Leaves a record's turn to the next, since ticks are scored faster in a row. Returns false for a network of the
     * backlog, whose input would otherwise run ahead of its scoring.
     */
    boolean defer(NetworkRunner network) {
        boolean may = !backlog.holds(network);
        deferred += may ? 1 : 0;
        return may;
    }

    /** Lets a busy network work off what it has just been given. */
    void work(NetworkRunner network, long now) {
        network.work(Math.min(1 + deferred, MOST_TURNS_IN_A_ROW) * turnAfterARecord(network), now);
        deferred = 0;
        if (network.isBehind()) {
            backlog.add(network);
            if (network.isCrowded()) {
                backlog.endRest();
            }
        }
    }

    private long turnAfterARecord(NetworkRunner network) {
        if (!task.spec().takesTurns()) {
            return task.spec().limits().work().toNanos();
        }
        // A network of the backlog gets one tick, so as not to hold up the records after its own.
        return backlog.holds(network) && !network.isCrowded() ? 0 : TURN_NANOS;
    }

    /** Erases what has this name, and returns whether there was anything. A named network starts afresh. */
    boolean forget(String name, long now) {
        List<Bytes> keys = new ArrayList<>(networks.keySet());
        keys.addAll(dormant);
        keys.removeIf(key -> !task.spec().name(key.get()).equals(name));
        for (Bytes key : keys) {
            NetworkRunner network = networks.get(key);
            if (network == null) {
                dormant.remove(key);
                task.storeOf(key.get()).clear();
                task.outlet().ended(key.get());
            } else {
                erase(network, now);
            }
        }
        return !keys.isEmpty();
    }

    /** For a network that has left no trace in the store or the status topic. */
    void discard(NetworkRunner network) {
        network.close();
        networks.remove(Bytes.wrap(network.key()));
        busy.remove(network);
        backlog.remove(network);
    }

    void erase(NetworkRunner network, long now) {
        network.open().erase();
        discard(network);
        if (task.spec().networks().areNamed()) {
            start(network.key(), now);
        } else {
            task.outlet().ended(network.key());
        }
    }

    void save() {
        busy.forEach(NetworkRunner::save);
        busy.clear();
    }

    void close() {
        backlog.stop();
        networks.values().forEach(NetworkRunner::close);
    }
}

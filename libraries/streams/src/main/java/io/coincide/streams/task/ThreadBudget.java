package io.coincide.streams.task;

import io.coincide.streams.spec.ResourceLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The time and the memory of one stream thread, which its tasks share. Both are renewed by a commit: it starts a new
 * transaction, and it saves every detector, after which any of them can be dropped and opened again from the store.
 */
final class ThreadBudget {
    /** However large one network is, the small ones keep this share of the memory. */
    private static final int RESERVED_PART = 8;

    private final ResourceLimits limits;

    /** In memory and saved. A network knows its place here, so that it can leave in O(1). */
    private final List<NetworkRunner> idle = new ArrayList<>();

    /** Victims are random: where networks take turns, the least recently used is always the next one needed. */
    private final SplittableRandom random = new SplittableRandom(0);

    private long bytes;
    private boolean begun;
    private boolean over;
    private long deadline;
    private long records;
    private int backlogs;

    ThreadBudget(ResourceLimits limits) {
        this.limits = limits;
    }

    /** The clock that times the work. */
    long nanos() {
        return limits.nanos().getAsLong();
    }

    /**
     * Asks leave for a detector to work, and drops idle ones to make room for it. After a refusal, a commit is due.
     *
     * @param now as {@link #nanos} gives it
     * @param has the bytes that the detector takes now
     * @param needs the bytes that it may grow to
     */
    boolean admits(long now, long has, long needs) {
        long forOthers = Math.max(limits.bytes() - Math.max(has, needs), limits.bytes() / RESERVED_PART);
        while (bytes - has > forOthers && !idle.isEmpty()) {
            idle.get(random.nextInt(idle.size())).drop();
        }
        if (!begun) {
            begun = true;
            deadline = now + limits.work().toNanos();
        }
        over = now - deadline > 0 || bytes - has > forOthers;
        return !over;
    }

    /** Whether work has to wait for a commit. */
    boolean isOver() {
        return over;
    }

    void committed() {
        begun = false;
        over = false;
    }

    void countRecord() {
        records++;
    }

    /** The input records that this thread has had. */
    long records() {
        return records;
    }

    void addBacklogs(int count) {
        backlogs += count;
    }

    /** The tasks of this thread that have a {@link Backlog} to work off. */
    int backlogs() {
        return backlogs;
    }

    void addBytes(long count) {
        bytes += count;
    }

    void addIdle(NetworkRunner network) {
        network.place = idle.size();
        idle.add(network);
    }

    void removeIdle(NetworkRunner network) {
        if (network.place >= 0) {
            NetworkRunner last = idle.remove(idle.size() - 1);
            if (network.place < idle.size()) {
                idle.set(network.place, last);
                last.place = network.place;
            }
            network.place = -1;
        }
    }
}

package io.coincide.streams.task;

import io.coincide.streams.spec.Horizon;
import java.time.Duration;

/** All that the wall clock alone does to a task's networks: statuses, absences and retirement. */
final class Sweep {
    private static final long LONGEST_PERIOD_MILLIS = 1000;

    private final TaskContext task;
    private final Roster roster;
    private final Duration period;

    Sweep(TaskContext task, Roster roster) {
        this.task = task;
        this.roster = roster;
        long shortest = task.spec().timing().shortestMillis();
        period = Duration.ofMillis(Math.max(1, Math.min(LONGEST_PERIOD_MILLIS, shortest / 4)));
    }

    Duration period() {
        return period;
    }

    /** Takes a fifth of the period at most, so as not to crowd out the input. The next sweep goes on from there. */
    void run(long now) {
        Horizon horizon = task.spec().horizon().get();
        long start = task.budget().nanos();
        for (int left = roster.size(); left > 0; left--) {
            NetworkRunner network = roster.next();
            visit(network, network.narrow(horizon), now);
            if (task.budget().nanos() - start >= period.toNanos() / 5) {
                break;
            }
        }
        task.outlet().swept(now);
    }

    private void visit(NetworkRunner network, Horizon horizon, long now) {
        if (!network.hasBeenOpened()) {
            roster.open(network);
        }
        if (!task.spec().networks().areNamed() && network.isRetired(horizon)) {
            task.outlet().retired(network.key());
            roster.erase(network, now);
            return;
        }
        network.findLost(horizon, now).ifPresent(silence -> {
            roster.open(network);
            network.open().giveUp(silence);
            roster.work(network, now);
        });
        network.reportIfDue(now);
    }
}

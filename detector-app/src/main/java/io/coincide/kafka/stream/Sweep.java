package io.coincide.kafka.stream;

import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.wire.Keys;
import io.coincide.model.Listener;
import io.coincide.model.Words;
import io.coincide.result.Status;
import java.time.Duration;

/** All that the wall clock alone does to a task's networks: statuses, absences and retirement. */
final class Sweep {
    private static final long LONGEST_PERIOD_MILLIS = 1000;
    private static final long FIRST_IDLE_MILLIS = 5000;

    private final TaskContext task;
    private final Roster roster;
    private final Duration period;

    /** One task speaks for a process that has no key: the one that would have the key of that status. */
    private final boolean reportsIdleness;

    /** 0 until the first sweep. The first such status waits a little, in case there is input to be read. */
    private long idleStatusDue;

    Sweep(TaskContext task, Roster roster, int partition) {
        this.task = task;
        this.roster = roster;
        long shortest = task.spec().timing().shortestMillis();
        period = Duration.ofMillis(Math.max(1, Math.min(LONGEST_PERIOD_MILLIS, shortest / 4)));
        reportsIdleness = task.cluster().partitionOf(Keys.pair(null)) == partition;
    }

    Duration period() {
        return period;
    }

    /** Takes a fifth of the period at most, so as not to crowd out the input. The next sweep goes on from there. */
    void run(long now) {
        Horizon horizon = task.cluster().horizon().get();
        long start = task.budget().nanos();
        for (int left = roster.size(); left > 0; left--) {
            visit(roster.next(), horizon, now);
            if (task.budget().nanos() - start >= period.toNanos() / 5) {
                break;
            }
        }
        if (idleStatusDue == 0) {
            idleStatusDue =
                    now + Math.min(FIRST_IDLE_MILLIS, task.spec().timing().shortestMillis());
        }
        NetworkSpec ofEachKey = task.spec().networks().ofEachKey();
        if (reportsIdleness
                && ofEachKey != null
                && now >= idleStatusDue
                && !task.meters().hasNetworks()) {
            reportIdleness(ofEachKey.settings());
            idleStatusDue = now + task.spec().timing().statusEvery().toMillis();
        }
    }

    private void visit(NetworkRunner network, Horizon horizon, long now) {
        if (!network.hasBeenOpened()) {
            roster.open(network);
        }
        if (!task.spec().networks().areNamed() && network.isRetired(horizon)) {
            task.publisher().notice(network.key(), "It has been silent for --retire-after, and is forgotten.");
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

    private void reportIdleness(Settings settings) {
        Status status = new Detector(Detector.DEFAULT_KEY, settings, new Listener() {}).status(Silence.NONE);
        long rejected = task.meters().rejectedRecords();
        task.publisher()
                .idleStatus(
                        status,
                        settings,
                        "The detector runs, and waits for a usable record from "
                                + Words.list(task.spec().formats().topics().inputs()) + "."
                                + (rejected == 0
                                        ? ""
                                        : " It has rejected " + Words.count(rejected, "record")
                                                + "; the rejected topic says why."));
    }
}

package io.coincide.streams.task;

import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import io.coincide.model.Words;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.task.Intake.Decoded;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Runs the detectors of one task, from the task's start to its close.
 *
 * <p>At every commit the store holds all that the committed input has led to, and nothing else. So a task that starts
 * from the store alone, after a crash, a rollback or a move, goes on exactly where the last commit left off.
 */
final class DetectorTask<K, V> {
    private final ProcessingContext context;
    private final TaskContext task;
    private final Intake<K, V> intake;
    private final FaultGuard guard = new FaultGuard();
    private final Roster roster;
    private final Predicate<String> forget;
    private final Sweep sweep;
    private final Cancellable sweeps;
    private boolean started;

    DetectorTask(ProcessingContext context, TaskContext task, Intake<K, V> intake) {
        this.context = context;
        this.task = task;
        this.intake = intake;
        roster = new Roster(context, task, guard);
        forget = name -> roster.forget(name, context.currentSystemTimeMs());
        sweep = new Sweep(task, roster);
        sweeps = context.schedule(
                sweep.period(),
                PunctuationType.WALL_CLOCK_TIME,
                now -> guard.run(() -> {
                    start(now);
                    sweep.run(now);
                }));
    }

    /** Streams tells the time only with a record or a punctuation, so the task starts at the first. */
    private void start(long now) {
        if (!started) {
            started = true;
            task.ledger().load();
            roster.start(context.taskId().partition(), now);
        }
    }

    /** Spells out {@link FaultGuard#run}, whose many callers would keep the compiler from inlining this. */
    void process(Record<K, V> record) {
        task.budget().countRecord();
        long now = context.currentSystemTimeMs();
        guard.requireNoFault();
        try {
            start(now);
            dispatch(record, now);
        } catch (RuntimeException e) {
            throw guard.record(e);
        }
    }

    private void dispatch(Record<K, V> record, long now) {
        if (!task.ledger().advance(intake.origin(record))) {
            intake.readAgain(record);
        } else if (!intake.intercept(record, forget)) {
            deliver(record, now);
        }
    }

    private void deliver(Record<K, V> record, long now) {
        NetworkRunner network = null;
        boolean isNew;
        List<Decoded> samples;
        try {
            byte[] key = intake.network(record);
            network = roster.get(key);
            if (network != null && !advance(network, record, now)) {
                intake.readAgain(record);
                return;
            }
            isNew = network == null;
            samples = intake.read(record);
            network = isNew ? create(key, record, now) : network;
        } catch (UnusableException e) {
            reject(network, record, e, now);
            return;
        }
        boolean used = accept(network, samples, record, now);
        if (network != null && isNew && !used) {
            roster.discard(network);
        } else if (network != null && !(intake.isFollowed(record) && roster.defer(network))) {
            roster.work(network, now);
        }
    }

    /** Returns whether any of the samples could be used. */
    private boolean accept(@Nullable NetworkRunner network, List<Decoded> samples, Record<K, V> record, long now) {
        boolean known = false;
        boolean used = false;
        for (int i = 0; i < samples.size(); i++) {
            Decoded one = samples.get(i);
            int stream = network == null ? -1 : network.spec().indexOf(one.stream());
            if (network != null && stream >= 0) {
                known = true;
                used |= network.accept(stream, one.sample(), () -> intake.receipt(record), now);
            }
        }
        if (!known) {
            intake.unknown(record, samples.get(0).stream());
        }
        return used;
    }

    private boolean advance(NetworkRunner network, Record<K, V> record, long now) {
        roster.open(network);
        return network.advance(intake.origin(record), now);
    }

    /** Null if there can be no network of this name. */
    private @Nullable NetworkRunner create(byte[] key, Record<K, V> record, long now) {
        NetworkSpec spec = task.spec().networks().of(task.spec().name(key));
        if (spec == null) {
            return null;
        }
        int most = task.spec().limits().networks();
        if (roster.size() >= most) {
            String limit = Words.count(most, spec.streams().size() == 2 ? "pair" : "network");
            throw new UnusableException(Rejection.LIMIT, "the partition is over the limit of " + limit);
        }
        NetworkRunner network = roster.add(key, spec, now);
        advance(network, record, now);
        return network;
    }

    private void reject(@Nullable NetworkRunner network, Record<K, V> record, UnusableException why, long now) {
        List<String> streams = intake.reject(record, why);
        if (network != null) {
            for (String name : streams) {
                int stream = network.spec().indexOf(name);
                if (stream >= 0) {
                    network.countRejected(stream, why.reason(), now);
                }
            }
            roster.work(network, now);
        }
    }

    void beforeCommit() {
        task.budget().committed();
        guard.run(() -> {
            task.outbox().awaitDelivery();
            roster.save();
            task.ledger().save();
        });
        intake.committing();
    }

    void close() {
        sweeps.cancel();
        roster.close();
        task.budget().committed();
    }
}

package io.coincide.kafka.stream;

import io.coincide.format.Limits;
import io.coincide.kafka.stream.InputReader.Reading;
import io.coincide.kafka.stream.InputReader.StreamName;
import io.coincide.kafka.wire.Keys;
import io.coincide.model.UnusableException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the detectors of one task, from the task's start to its close.
 *
 * <p>At every commit the store holds all that the committed input has led to, and nothing else. So a task that starts
 * from the store alone, after a crash, a rollback or a move, goes on exactly where the last commit left off.
 */
final class DetectorTask {
    private final ProcessingContext context;
    private final TaskContext task;
    private final int maxNetworks;
    private final int partition;
    private final InputReader reader;
    private final FaultGuard guard = new FaultGuard();
    private final Roster roster;
    private final Sweep sweep;
    private final Cancellable sweeps;
    private boolean started;
    private long oldestTimestamp = Long.MAX_VALUE;

    DetectorTask(ProcessingContext context, TaskContext task, int maxNetworks) {
        this.context = context;
        this.task = task;
        this.maxNetworks = maxNetworks;
        partition = context.taskId().partition();
        reader = new InputReader(task.spec());
        roster = new Roster(context, task, guard);
        sweep = new Sweep(task, roster, partition);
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
            roster.start(partition, now);
        }
    }

    /** Spells out {@link FaultGuard#run}, whose many callers would keep the compiler from inlining this. */
    void process(byte[] key, InputRecord record) {
        task.budget().countRecord();
        long now = context.currentSystemTimeMs();
        guard.requireNoFault();
        try {
            start(now);
            dispatch(key, record, now);
        } catch (RuntimeException e) {
            throw guard.record(e);
        }
    }

    private void dispatch(byte[] key, InputRecord record, long now) {
        if (!task.ledger().advance(record.origin())) {
            task.meters().readAgain(record.origin().topic());
            return;
        }
        switch (record.kind()) {
            case SAMPLES -> deliver(key, record, now);
            case UNKNOWN_STREAM ->
                task.ledger().countUnknown(new String(Objects.requireNonNull(record.value()), StandardCharsets.UTF_8));
            case COMMAND ->
                Commands.nameToForget(record.value())
                        .ifPresent(name ->
                                task.publisher().answer(record, Commands.answer(roster.forget(name, now), partition)));
        }
    }

    private void deliver(byte[] key, InputRecord record, long now) {
        if (record.timestamp() >= 0) {
            oldestTimestamp = Math.min(oldestTimestamp, record.timestamp());
        }
        NetworkRunner network = record.hasLegalKey() ? roster.get(key) : null;
        if (network != null && !advance(network, record, now)) {
            task.meters().readAgain(record.origin().topic());
            return;
        }
        boolean isNew = network == null;
        List<Reading> readings;
        try {
            readings = read(record);
            network = network != null ? network : create(key, record, now);
        } catch (UnusableException e) {
            reject(network, record, e, now);
            return;
        }
        boolean used = accept(network, readings, record, now);
        if (network != null && isNew && !used) {
            roster.discard(network);
        } else if (network != null) {
            roster.work(network, now);
        }
    }

    /** Returns whether any of the samples could be used. */
    private boolean accept(@Nullable NetworkRunner network, List<Reading> readings, InputRecord record, long now) {
        boolean known = false;
        boolean used = false;
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            int stream = network == null ? -1 : network.spec().indexOf(reading.stream());
            if (network != null && stream >= 0) {
                known = true;
                used |= network.accept(stream, reading.sample(), record, now);
            }
        }
        if (!known) {
            // It was routed with other options: before a restart, or by another instance.
            task.ledger().countUnknown(readings.get(0).stream());
        }
        return used;
    }

    private boolean advance(NetworkRunner network, InputRecord record, long now) {
        roster.open(network);
        return network.advance(record.origin(), now);
    }

    private List<Reading> read(InputRecord record) {
        if (!record.hasLegalKey()) {
            throw Limits.exceeded("the key", Limits.KEY_BYTES, "byte");
        }
        List<Reading> readings = reader.read(record);
        // A block that jumps ahead, or waits out its grace, is stored in one piece.
        int storable = (task.cluster().sizes().changelog() - InputRecord.OVERHEAD) / Double.BYTES;
        for (int i = 0; i < readings.size(); i++) {
            if (readings.get(i).sample().size() > storable) {
                throw Limits.exceeded("for the changelog topic's max.message.bytes, the block", storable, "sample");
            }
        }
        return readings;
    }

    /** Null if there can be no network of this name. */
    private @Nullable NetworkRunner create(byte[] key, InputRecord record, long now) {
        NetworkSpec spec = task.spec().networks().of(Keys.name(key));
        if (spec == null) {
            return null;
        }
        if (roster.size() >= maxNetworks) {
            throw Limits.exceeded("the partition", maxNetworks, spec.streams().size() == 2 ? "pair" : "network");
        }
        NetworkRunner network = roster.add(key, spec, now);
        advance(network, record, now);
        return network;
    }

    /** Each network counts a record that none can read, and the first publishes it. */
    private void reject(@Nullable NetworkRunner network, InputRecord record, UnusableException why, long now) {
        if (record.origin().copy() == 0) {
            task.publisher().reject(record, why.reason(), String.valueOf(why.getMessage()), List.of());
        }
        if (network != null) {
            for (StreamName name : reader.streams(record)) {
                int stream = network.spec().indexOf(name.name());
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
            task.publisher().awaitDelivery();
            roster.save();
            task.ledger().save();
        });
        if (oldestTimestamp != Long.MAX_VALUE) {
            task.meters().committing(oldestTimestamp);
            oldestTimestamp = Long.MAX_VALUE;
        }
    }

    void close() {
        sweeps.cancel();
        roster.close();
        task.budget().committed();
    }
}

package io.coincide.kafka.stream;

import io.coincide.detector.Detector;
import io.coincide.format.Limits;
import io.coincide.kafka.stream.Publisher.OutputRecord;
import io.coincide.kafka.wire.HeaderLookup;
import io.coincide.kafka.wire.SampleDecoder;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.model.UnusableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * Runs the detectors of one task, from the task's start to its close.
 *
 * <p>At every commit the store holds all that the committed input has led to, and nothing else. So a run that starts
 * from the store alone, after a crash, a rollback or a move, goes on exactly where the last commit left off.
 *
 * <p>One record can release millions of ticks, far more than a transaction has time for. A pair that is not done after
 * its turn joins the {@link Backlog}, which is worked off between commits. That need not be stored: every pair
 * starts in it.
 */
final class TaskRun {
    private static final long TURN_NANOS = 5_000_000;
    private static final long LONGEST_SWEEP_MILLIS = 1000;

    private final ProcessorContext<byte[], OutputRecord> context;
    private final Pair.Task task;
    private final int maxPairs;
    private final SampleDecoder xDecoder;
    private final SampleDecoder yDecoder;
    private final Map<Bytes, Pair> pairs = new HashMap<>();
    private final List<Pair> inOrder = new ArrayList<>();
    private final List<Pair> busy = new ArrayList<>();
    private final Backlog backlog;
    private final Cancellable sweeps;

    /** A fifth of the time between sweeps, so that statuses cannot crowd out the input. */
    private final long sweepNanos;

    private @Nullable RuntimeException fault;
    private int swept;
    private long oldestTimestamp = Long.MAX_VALUE;

    TaskRun(ProcessorContext<byte[], OutputRecord> context, Pair.Task task, int maxPairs) {
        this.context = context;
        this.task = task;
        this.maxPairs = maxPairs;
        TopologySpec spec = task.spec();
        xDecoder = new SampleDecoder(spec.fields(Side.X), spec.formats().schemas());
        yDecoder = new SampleDecoder(spec.fields(Side.Y), spec.formats().schemas());
        long shortest = Math.min(spec.silence().toMillis(), spec.statusEvery().toMillis());
        Duration period = Duration.ofMillis(Math.max(1, Math.min(LONGEST_SWEEP_MILLIS, shortest / 4)));
        sweepNanos = period.toNanos() / 5;
        sweeps = context.schedule(period, PunctuationType.WALL_CLOCK_TIME, now -> guard(() -> sweep(now)));
        backlog = new Backlog(context, task.budget(), this::takeTurn);
        PairStore.forEachPair(task.store(), key -> backlog.add(add(key)));
    }

    void process(byte[] key, InputRecord arrival) {
        task.budget().countRecord();
        guard(() -> {
            Pair pair = pairs.get(Bytes.wrap(key));
            if (!arrival.hasLegalKey()) {
                reject(arrival, Limits.exceeded("the key", Limits.KEY_BYTES, "byte"));
            } else if (pair == null && pairs.size() >= maxPairs) {
                reject(arrival, Limits.exceeded("the partition", maxPairs, "pair"));
            } else {
                accept(pair != null ? pair : add(key), arrival);
            }
        });
    }

    private Pair add(byte[] key) {
        Pair pair = new Pair(task, key, context.currentSystemTimeMs());
        pairs.put(Bytes.wrap(key), pair);
        inOrder.add(pair);
        return pair;
    }

    private void accept(Pair pair, InputRecord arrival) {
        long now = context.currentSystemTimeMs();
        Detector detector = open(pair);
        pair.heard(arrival.side(), now);
        if (arrival.timestamp() >= 0) {
            oldestTimestamp = Math.min(oldestTimestamp, arrival.timestamp());
        }
        try {
            Sample sample = decode(arrival);
            detector.accept(arrival.side().ordinal(), sample, arrival::toBytes);
            if (sample.closes()) {
                pair.reportWhenCaughtUp();
            }
        } catch (UnusableException e) {
            detector.count(arrival.side().ordinal(), e.reason());
            reject(arrival, e);
        }
        // A pair of the backlog gets one tick, so as not to hold up the records after its own.
        pair.work(backlog.holds(pair) && !pair.isCrowded() ? 0 : TURN_NANOS, now);
        if (pair.isBehind()) {
            backlog.add(pair);
            if (pair.isCrowded()) {
                backlog.endRest();
            }
        }
    }

    private Sample decode(InputRecord arrival) {
        if (arrival.cut() > 0) {
            throw Limits.exceeded("the record", Limits.RECORD_BYTES, "byte");
        }
        if (arrival.value() == null) {
            throw new UnusableException(Rejection.TOMBSTONE, "the record has no value at all");
        }
        return (arrival.side() == Side.X ? xDecoder : yDecoder)
                .decode(arrival.value(), arrival.timestamp(), HeaderLookup.NONE)
                .get(0)
                .sample();
    }

    private void reject(InputRecord arrival, UnusableException e) {
        task.publisher().reject(arrival, e.reason(), String.valueOf(e.getMessage()));
    }

    private Detector open(Pair pair) {
        if (!pair.isBusy()) {
            busy.add(pair);
        }
        return pair.open();
    }

    private void takeTurn(Pair pair, long now) {
        guard(() -> {
            open(pair);
            pair.work(TURN_NANOS, now);
        });
    }

    /** Sends the statuses that are due. If they are too many for one go, the next sweep goes on from there. */
    private void sweep(long now) {
        long start = System.nanoTime();
        for (int left = inOrder.size(); left > 0; left--) {
            swept = (swept + 1) % inOrder.size();
            Pair pair = inOrder.get(swept);
            if (pair.isDue(now)) {
                pair.report(now);
                if (System.nanoTime() - start >= sweepNanos) {
                    return;
                }
            }
        }
    }

    void beforeCommit() {
        task.budget().committed();
        guard(() -> {
            busy.forEach(Pair::save);
            busy.clear();
        });
        if (oldestTimestamp != Long.MAX_VALUE) {
            task.meters().committing(oldestTimestamp);
            oldestTimestamp = Long.MAX_VALUE;
        }
    }

    /**
     * After an exception a detector may be halfway through a tick. Streams would still flush it, and after some
     * timeouts hand it the same record again, so all later calls fail until the task is closed.
     */
    private void guard(Runnable action) {
        if (fault != null) {
            throw new IllegalStateException("the task must be started again from its store", fault);
        }
        try {
            action.run();
        } catch (RuntimeException e) {
            fault = e;
            throw e;
        }
    }

    void close() {
        sweeps.cancel();
        backlog.stop();
        inOrder.forEach(Pair::forget);
        task.budget().committed();
    }
}

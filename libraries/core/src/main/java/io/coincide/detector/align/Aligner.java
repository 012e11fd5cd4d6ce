package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.StreamState;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.result.Status.StreamStatus;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the streams' closed ticks into one sequence: the ticks at which a quorum of them has a value.
 *
 * <p>Each stream's queue is a function of that stream's records alone, and a step is taken only when no later record
 * could lead to a different one. The sequence is therefore the same however the streams interleave. The exceptions are
 * in {@link Absences}, and a jump that is taken back.
 *
 * <p>In the <i>opening</i>, a stream's first record may yet be rejected. Until it is over only ticks that head every
 * queue are joined, and nothing is dropped or filled in.
 */
public final class Aligner {
    /** No stretch without any value is cut to fewer ticks than this. */
    public static final long SHORTEST_CUT = 100_000;

    private final Network network;
    private final Head head;
    private final TickSink sink;
    private final Listener listener;
    private final StreamInput[] inputs;
    private final Frontier frontier;
    private final Absences absences;
    private final Joiner joiner;

    /** {@code longestEmpty} is the number of ticks to which a stretch without any value is cut when it is filled. */
    public Aligner(
            Network network,
            Alignment alignment,
            long longestEmpty,
            Head head,
            Store store,
            Listener listener,
            TickSink sink) {
        this.network = network;
        this.head = head;
        this.sink = sink;
        this.listener = listener;
        inputs = new StreamInput[network.size()];
        Arrays.setAll(inputs, stream -> new StreamInput(network, alignment, stream, head, store, listener));
        frontier = new Frontier(inputs);
        absences = new Absences(network, alignment.grid(), head, inputs, listener);
        joiner = new Joiner(network.quorum(), alignment, longestEmpty, head, inputs, sink);
    }

    /** Takes a stream's next record, and returns false if none of it could be used. */
    public boolean accept(int stream, Sample sample, Supplier<byte[]> receipt) {
        StreamInput input = inputs[stream];
        frontier.forgetJumpIfFollowed(input);
        boolean awaited = Frontier.isAwaited(input);
        if (!awaited || sample.closes() || input.state.holds) {
            frontier.wake();
        }
        return awaited ? input.accept(sample, receipt) : absences.accept(stream, sample, receipt);
    }

    /** Counts a record that could not even be read. */
    public void count(int stream, Rejection reason) {
        inputs[stream].count(reason);
    }

    /** The silent streams that {@link #giveUp} would let the network go on without. */
    public List<Integer> holdingBack(IntPredicate silent) {
        return absences.holdingBack(silent);
    }

    public void giveUp(IntPredicate silent, Duration silence) {
        holdingBack(silent).forEach(stream -> absences.giveUp(stream, silence));
        frontier.wake();
    }

    /** Deals with one tick or one run of empty ones, or returns false if that has to wait for more records. */
    public boolean step() {
        if (head.opening) {
            return stepOpening();
        }
        if (!frontier.advances()) {
            return false;
        }
        StreamInput first = null;
        int rewound = 0;
        for (StreamInput input : inputs) {
            TickQueue queue = input.queue();
            if (input.state.owesRewind || queue.isDisowned()) {
                if (queue.isEmpty() && Frontier.isAwaited(input)) {
                    return false;
                } else if (!queue.isEmpty()) {
                    input.state.owesRewind &= queue.signal() != TickQueue.Signal.REWIND;
                    queue.discard();
                    return true;
                }
            } else if (queue.signal() == TickQueue.Signal.REWIND) {
                rewound++;
            } else if (!queue.isEmpty() && (first == null || precedes(queue, first.queue()))) {
                first = input;
            }
        }
        if (rewound > 0 && (first == null || inputs.length - rewound < network.quorum()) && startTicksAgain(rewound)) {
            return true;
        }
        return step(first != null && first.queue().tick() <= frontier.limit() ? first : null);
    }

    private boolean step(@Nullable StreamInput due) {
        TickQueue.Signal signal = due == null ? null : due.queue().signal();
        // A signal comes after its tick, which may be one to fill.
        long emptyThrough = due == null ? frontier.limit() : due.queue().tick() - (signal == null ? 1 : 0);
        if (joiner.fill(emptyThrough)) {
            return true;
        }
        if (due == null) {
            frontier.stall();
        } else if (signal == null && head.done.covers(due.queue().tick())) {
            // A stream that came back from an absence with a false start can lie behind the join.
            due.queue().discard();
        } else if (signal == null) {
            joiner.join(due.queue().tick());
        } else {
            due.queue().take();
            obey(signal, due.state);
        }
        return due != null;
    }

    private static boolean precedes(TickQueue a, TickQueue b) {
        return a.tick() < b.tick() || (a.tick() == b.tick() && b.signal() != null);
    }

    private void obey(TickQueue.Signal signal, StreamState stream) {
        if (signal == TickQueue.Signal.NEW_FILTER) {
            sink.restart(false);
        } else if (signal == TickQueue.Signal.FINAL) {
            sink.closed();
        } else {
            // One that outlasts the network's data ends the same recording, and not the next.
            stream.ended = !head.over;
            stream.begun = false;
            if (head.streams.stream().filter(one -> !one.ended).count() < network.quorum()) {
                // All are awaited again, as at the start, so that a second recording is joined as the first was.
                head.over = true;
                head.streams.forEach(one -> one.ended = false);
                joiner.interrupt();
                sink.ended();
            }
        }
    }

    /** Once too few streams are left with the old ticks, all go over to the new ones. */
    private boolean startTicksAgain(int rewound) {
        long away = Stream.of(inputs)
                .filter(input -> !Frontier.isAwaited(input) && input.queue().signal() != TickQueue.Signal.REWIND)
                .count();
        if (inputs.length - rewound - away >= network.quorum()) {
            return false;
        }
        for (StreamInput input : inputs) {
            if (input.queue().signal() == TickQueue.Signal.REWIND) {
                input.queue().take();
            } else if (Frontier.isAwaited(input)) {
                input.state.owesRewind = true;
            } else {
                Absences.forget(input);
            }
        }
        head.done.clear();
        joiner.interrupt();
        sink.restart(true);
        listener.notice("The ticks have started again, so the window warms up afresh.");
        return true;
    }

    private boolean stepOpening() {
        List<StreamInput> awaited =
                Stream.of(inputs).filter(Frontier::isAwaited).toList();
        boolean allHaveHeads = awaited.stream().noneMatch(input -> input.queue().isEmpty());
        if (allHaveHeads && awaited.size() == inputs.length) {
            long tick = inputs[0].queue().tick();
            if (awaited.stream().allMatch(input -> input.queue().has(tick))
                    && (!head.done.isSet() || tick - 1 == head.done.get())) {
                joiner.join(tick);
                return true;
            }
        }
        // After a false start, the place where the opening ends matters, and only the heads can show it.
        boolean startedOver = head.streams.stream().anyMatch(stream -> stream.disownedBefore > 0);
        if (!awaited.stream().allMatch(StreamInput::isSettled) || (startedOver && !allHaveHeads)) {
            return false;
        }
        for (StreamInput input : inputs) {
            while (input.queue().isDisowned()) {
                input.queue().take();
            }
        }
        if (startedOver) {
            head.done.clear();
            joiner.interrupt();
        }
        head.opening = false;
        return true;
    }

    /**
     * Joins whole recordings. Each gives its samples in order, the last as {@code final}, and then null.
     *
     * @param work takes all the steps that can be taken
     */
    public void run(List<Supplier<@Nullable Sample>> recordings, Alignment alignment, Runnable work) {
        frontier.trustJumps();
        new ReadAhead(inputs, recordings, alignment.maxWaiting()).run(() -> {
            frontier.wake();
            work.run();
        });
    }

    public StreamStatus status(int stream, boolean absent, double tail) {
        StreamState state = head.streams.get(stream);
        return new StreamStatus(
                network.streams().get(stream),
                absent,
                state.records,
                state.accepted,
                state.missing,
                state.unmatched,
                state.queuedValues,
                state.closedEarly,
                new TreeMap<>(state.rejected),
                state.newest.isSet() ? state.newest.get() : null,
                Objects.toString(state.newestTime, null),
                tail);
    }

    public long bytes() {
        long bytes = 0;
        for (StreamInput input : inputs) {
            bytes += input.bytes();
        }
        return bytes;
    }

    public void save(Deletions deletions) {
        Stream.of(inputs).forEach(input -> input.save(deletions));
    }
}

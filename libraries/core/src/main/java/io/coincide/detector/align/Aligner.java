package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.result.Status.Cause;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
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
    private final Network network;
    private final TickSink sink;
    private final Listener listener;
    private final StreamInput[] inputs;
    private final Frontier frontier;
    private final Absences absences;
    private final Joiner joiner;
    private final List<StreamView> views;
    private boolean opening;

    /** {@code longestEmpty} is the number of ticks to which a stretch without any value is cut when it is filled. */
    public Aligner(
            Network network,
            Alignment alignment,
            long longestEmpty,
            Slots slots,
            Store store,
            Listener listener,
            TickSink sink) {
        this.network = network;
        this.sink = sink;
        opening = slots.get(HeadLayout.OPENING);
        this.listener = listener;
        inputs = new StreamInput[network.size()];
        joiner = new Joiner(network, alignment, longestEmpty, slots, inputs, sink);
        absences = new Absences(network, alignment, inputs, joiner, listener);
        Arrays.setAll(
                inputs,
                stream -> new StreamInput(network, alignment, stream, slots.of(stream), store, absences, listener));
        frontier = new Frontier(inputs);
        views = Stream.of(inputs)
                .map(input -> new StreamView(input, alignment.grid(), joiner))
                .toList();
        List<Integer> refiltered = new ArrayList<>();
        for (StreamInput input : inputs) {
            if (input.useFilter()) {
                refiltered.add(input.stream());
            }
        }
        if (!refiltered.isEmpty()) {
            listener.notice("The filter of " + network.names(refiltered) + " changed: it starts afresh, and the window"
                    + " warms up again.");
        }
    }

    /** Takes a stream's next record, and returns false if none of it could be used. */
    public boolean accept(int stream, Sample sample, Supplier<byte[]> receipt) {
        StreamInput input = inputs[stream];
        frontier.forgetJumpIfFollowed(input);
        boolean awaited = input.isAwaited();
        long waiting = input.queue().size();
        boolean held = input.guard().held() != null;
        boolean used = absences.accept(stream, sample, receipt);
        if (absences.makeRoom(stream, waiting) || !awaited || held || sample.closes()) {
            frontier.wake();
        }
        input.tellIfStuck();
        return used;
    }

    /** Counts a record that could not even be read. */
    public void count(int stream, Rejection reason) {
        inputs[stream].count(reason);
    }

    /** Whether {@link #giveUp} would do anything. */
    public boolean isHeldBack(IntFunction<@Nullable Cause> faults) {
        return absences.wouldChange(faults);
    }

    /**
     * Goes on without the streams that have a fault, if they hold back a quorum of the others.
     *
     * @param faults for each stream: silent, behind, ahead, or null
     * @param near by how much such a stream may trail, to be awaited again
     */
    public void giveUp(IntFunction<@Nullable Cause> faults, Duration near) {
        absences.giveUp(faults, near);
        frontier.wake();
    }

    /** Ends the data of every stream. */
    public void end() {
        Stream.of(inputs).forEach(StreamInput::end);
        if (Stream.of(inputs).noneMatch(input -> input.ticks().hasBegun())) {
            // No queue holds an end, after which all would be awaited again.
            Stream.of(inputs).forEach(input -> input.attendance().setEnded(false));
        }
        frontier.wake();
    }

    /** Deals with one tick or one run of empty ones, or returns false if that has to wait for more records. */
    public boolean step() {
        if (opening) {
            return stepOpening();
        }
        if (!frontier.advances()) {
            return false;
        }
        StreamInput first = null;
        boolean rewound = false;
        for (StreamInput input : inputs) {
            TickQueue queue = input.queue();
            if (input.attendance().owesRewind() || queue.isDisowned()) {
                if (queue.isEmpty() && input.isAwaited()) {
                    return false;
                } else if (!queue.isEmpty()) {
                    if (queue.signal() == TickQueue.Signal.REWIND) {
                        input.attendance().setOwesRewind(false);
                    }
                    queue.discard();
                    return true;
                }
            } else if (queue.signal() == TickQueue.Signal.REWIND) {
                rewound = true;
            } else if (!queue.isEmpty() && (first == null || precedes(queue, first.queue()))) {
                first = input;
            }
        }
        if (rewound && (first == null || !network.isQuorum(stream -> !isRewound(stream))) && startTicksAgain()) {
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
        } else if (signal == null && joiner.hasPassed(due.queue().tick())) {
            // A stream that came back from an absence with a false start can lie behind the join.
            due.queue().discard();
        } else if (signal == null) {
            joiner.join(due.queue().tick());
        } else {
            due.queue().take();
            obey(signal, due);
        }
        return due != null;
    }

    private static boolean precedes(TickQueue a, TickQueue b) {
        return a.tick() < b.tick() || (a.tick() == b.tick() && b.signal() != null);
    }

    private void obey(TickQueue.Signal signal, StreamInput input) {
        if (signal == TickQueue.Signal.NEW_FILTER) {
            sink.restart(false);
        } else if (signal == TickQueue.Signal.FINAL) {
            sink.closed();
        } else {
            // One that outlasts the network's data ends the same recording, and not the next.
            input.attendance().setEnded(!joiner.isOver());
            joiner.interrupt(input.stream());
            if (!network.isQuorum(stream -> !inputs[stream].attendance().hasEnded())) {
                // All are awaited again, as at the start, so that a second recording is joined as the first was.
                Stream.of(inputs).forEach(one -> one.attendance().setEnded(false));
                joiner.end();
            }
        }
    }

    private boolean isRewound(int stream) {
        return inputs[stream].queue().signal() == TickQueue.Signal.REWIND;
    }

    /** Once too few streams are left with the old ticks, all go over to the new ones. */
    private boolean startTicksAgain() {
        if (network.isQuorum(stream -> !isRewound(stream) && inputs[stream].isAwaited())) {
            return false;
        }
        for (StreamInput input : inputs) {
            if (input.queue().signal() == TickQueue.Signal.REWIND) {
                input.queue().take();
            } else if (input.isAwaited()) {
                input.attendance().setOwesRewind(true);
            } else {
                input.forget();
            }
        }
        joiner.startOver();
        sink.restart(true);
        listener.notice("The ticks have started again, so the window warms up afresh.");
        return true;
    }

    private boolean stepOpening() {
        List<StreamInput> awaited =
                Stream.of(inputs).filter(StreamInput::isAwaited).toList();
        boolean allHaveHeads = awaited.stream().noneMatch(input -> input.queue().isEmpty());
        if (allHaveHeads && awaited.size() == inputs.length) {
            long tick = inputs[0].queue().tick();
            if (awaited.stream().allMatch(input -> input.queue().has(tick))
                    && joiner.done().orElse(tick - 1) == tick - 1) {
                joiner.join(tick);
                return true;
            }
        }
        // After a false start, the place where the opening ends matters, and only the heads can show it.
        boolean startedOver = Stream.of(inputs).anyMatch(input -> input.queue().hasEverDisowned());
        if (!awaited.stream().allMatch(StreamInput::isSettled) || (startedOver && !allHaveHeads)) {
            return false;
        }
        for (StreamInput input : inputs) {
            while (input.queue().isDisowned()) {
                input.queue().take();
            }
        }
        if (startedOver) {
            joiner.startOver();
        }
        opening = false;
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
            Stream.of(inputs).forEach(StreamInput::tellIfStuck);
            frontier.wake();
            work.run();
        });
    }

    public StreamView stream(int stream) {
        return views.get(stream);
    }

    /** Whether the join has passed the end of any stream's data. */
    public boolean someHaveEnded() {
        return views.stream().anyMatch(StreamView::hasEnded);
    }

    public Coverage coverage() {
        return joiner.coverage();
    }

    /** Whether the data has ended, and no tick has been joined since. */
    public boolean isOver() {
        return joiner.isOver();
    }

    public long joined() {
        return joiner.joined();
    }

    public long cut() {
        return joiner.cut();
    }

    public long bytes() {
        long bytes = 0;
        for (StreamInput input : inputs) {
            bytes += input.bytes();
        }
        return bytes;
    }

    public void save(Slots slots, Deletions deletions) {
        slots.set(HeadLayout.OPENING, opening);
        joiner.save(slots);
        Stream.of(inputs).forEach(input -> input.save(slots.of(input.stream()), deletions));
    }
}

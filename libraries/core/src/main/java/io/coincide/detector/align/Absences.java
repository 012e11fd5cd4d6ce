package io.coincide.detector.align;

import io.coincide.detector.settings.Network;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.StreamState;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Lets a network go on without a silent stream, and takes it back when it returns. This is the one place where the
 * wall clock, which the caller has, bears on the results.
 */
final class Absences {
    /** How far an absent stream may trail where ticks have no duration. */
    private static final long TRAILING_TICKS = 100;

    private final Network network;
    private final Grid grid;
    private final Head head;
    private final StreamInput[] inputs;
    private final Listener listener;

    Absences(Network network, Grid grid, Head head, StreamInput[] inputs, Listener listener) {
        this.network = network;
        this.grid = grid;
        this.head = head;
        this.inputs = inputs;
        this.listener = listener;
    }

    /**
     * The silent streams that hold back ticks of a quorum of the others. Where all have paused together, there are
     * none, and a pause changes no result.
     */
    List<Integer> holdingBack(IntPredicate silent) {
        long[] reached = IntStream.range(0, inputs.length)
                .filter(stream -> !silent.test(stream) && Frontier.isAwaited(inputs[stream]))
                .mapToObj(stream -> inputs[stream].state.newest)
                .filter(Watermark::isSet)
                .mapToLong(Watermark::get)
                .sorted()
                .toArray();
        return IntStream.range(0, reached.length < network.quorum() ? 0 : inputs.length)
                .filter(stream -> silent.test(stream) && Frontier.isAwaited(inputs[stream]))
                .filter(stream -> {
                    StreamInput input = inputs[stream];
                    return !input.isSettled()
                            || input.state.owesRewind
                            || input.isInBriefJump()
                            || !input.state.newest.covers(reached[reached.length - network.quorum()]);
                })
                .boxed()
                .toList();
    }

    void giveUp(int stream, Duration silence) {
        StreamInput input = inputs[stream];
        input.closeAll();
        input.state.absent = true;
        input.state.begun = false;
        input.state.trailing.clear();
        input.state.mayTrail = grid.seconds().isPresent()
                ? (long) Math.ceil(
                        (double) silence.toNanos() / 1e9 / grid.seconds().getAsDouble())
                : TRAILING_TICKS;
        if (input.state.owesRewind) {
            forget(input);
        }
        listener.notice(network.name(stream) + " is silent, so the network goes on without it.");
    }

    /** For a stream that is away while the ticks start again: it may come back with any tick. */
    static void forget(StreamInput input) {
        input.startOver();
        while (!input.queue().isEmpty()) {
            input.queue().take();
        }
        input.state.owesRewind = false;
    }

    /**
     * Hands a record to a stream that is not awaited. The ticks that were joined without it are late. A stream with
     * more delay than the others would never catch up with those, so it is awaited again once it is gaining and near.
     */
    boolean accept(int stream, Sample sample, Supplier<byte[]> receipt) {
        StreamInput input = inputs[stream];
        StreamState state = input.state;
        if (head.done.isSet()) {
            input.seal(head.done.get());
        }
        long accepted = state.accepted;
        OptionalLong last = input.lastTick(sample);
        boolean used = input.accept(sample, receipt);
        boolean gaining = last.isPresent() && state.trailing.isSet() && !state.trailing.covers(last.getAsLong());
        boolean near = gaining && Watermark.distance(last.getAsLong(), head.done.get()) <= (double) state.mayTrail;
        last.ifPresent(state.trailing::raise);
        if (state.absent && (state.accepted > accepted || near)) {
            state.absent = false;
            listener.notice(network.name(stream) + " is back.");
            return true;
        }
        return used;
    }
}

package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.model.Setting;
import io.coincide.result.Status.Cause;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets a network go on without a stream that holds it back, and takes the stream back when it returns. This is the one
 * place where the wall clock, which the caller has, bears on the results.
 */
final class Absences implements Bearings.Others {
    /** How far an absent stream may trail where ticks have no duration. */
    private static final long TRAILING_TICKS = 100;

    private final Network network;
    private final Alignment alignment;
    private final StreamInput[] inputs;
    private final Joiner joiner;
    private final Listener listener;

    Absences(Network network, Alignment alignment, StreamInput[] inputs, Joiner joiner, Listener listener) {
        this.network = network;
        this.alignment = alignment;
        this.inputs = inputs;
        this.joiner = joiner;
        this.listener = listener;
    }

    boolean wouldChange(IntFunction<@Nullable Cause> faults) {
        IntPredicate faulty = stream -> faults.apply(stream) != null;
        return !holdingBack(faulty, reachedWithout(faulty)).isEmpty()
                || newlyAhead(faults).findAny().isPresent();
    }

    private Stream<StreamInput> newlyAhead(IntFunction<@Nullable Cause> faults) {
        return Stream.of(inputs)
                .filter(input -> faults.apply(input.stream()) == Cause.AHEAD
                        && !input.attendance().isAhead()
                        && input.bearings().isFarAhead());
    }

    void giveUp(IntFunction<@Nullable Cause> faults, Duration near) {
        OptionalDouble tick = alignment.grid().seconds();
        long mayTrail = tick.isPresent()
                ? (long) Math.ceil((double) near.toNanos() / 1e9 / tick.getAsDouble())
                : TRAILING_TICKS;
        IntPredicate faulty = stream -> faults.apply(stream) != null;
        long reached = reachedWithout(faulty);
        for (int stream : holdingBack(faulty, reached)) {
            Cause fault = faults.apply(stream);
            String idle = inputs[stream].rejections().recordsInARow() > 0 ? "sending nothing of use" : "silent";
            String what = fault == Cause.SILENT ? idle : fault == Cause.AHEAD ? "far ahead" : "too far behind";
            giveUp(stream, mayTrail, what);
            if (fault == Cause.BEHIND) {
                // It goes on sending, and would otherwise count as back until the join has got here.
                inputs[stream].ticks().seal(reached);
            }
        }
        newlyAhead(faults).forEach(input -> input.attendance().setAhead(true));
    }

    /**
     * Takes a stream that has just had a record, and the length of its queue before. If the next might not fit, and a
     * quorum is in much the same plight, gives up the streams that they wait for. Returns whether there were any.
     */
    boolean makeRoom(int stream, long before) {
        long now = inputs[stream].queue().size();
        long most = alignment.maxWaiting();
        if (now + 2 * (now - before) < most) {
            return false;
        }
        IntPredicate lags = other -> inputs[other].queue().size() <= most / 4;
        long reached = reachedWithout(lags);
        List<Integer> holding = holdingBack(lags, reached).stream()
                .filter(other -> inputs[other].queue().isEmpty())
                .toList();
        for (int other : holding) {
            giveUp(other, Math.min(TRAILING_TICKS, most / 8), "too far behind for " + Setting.MAX_WAITING);
            inputs[other].ticks().seal(reached);
        }
        return !holding.isEmpty();
    }

    /** The newest tick of a quorum of the other streams that count; the smallest tick if they make none. */
    private long reachedWithout(IntPredicate faulty) {
        return network.reachedByQuorum(stream -> {
            StreamInput input = inputs[stream];
            boolean counts = !faulty.test(stream)
                    && input.isAwaited()
                    && !input.attendance().isAhead();
            return counts && input.ticks().hasBegun() ? input.ticks().newest() : Long.MIN_VALUE;
        });
    }

    /** Where all have paused together, none holds back a tick, and a pause changes no result. */
    private List<Integer> holdingBack(IntPredicate faulty, long reached) {
        return IntStream.range(0, reached > Long.MIN_VALUE ? inputs.length : 0)
                .filter(stream -> faulty.test(stream) && inputs[stream].isAwaited())
                .filter(stream -> {
                    StreamInput input = inputs[stream];
                    return !input.isSettled()
                            || input.attendance().owesRewind()
                            || input.guard().isInBriefJump()
                            || input.ticks().newest() < reached;
                })
                .boxed()
                .toList();
    }

    private void giveUp(int stream, long mayTrail, String what) {
        StreamInput input = inputs[stream];
        input.closeAll();
        input.attendance().giveUp(mayTrail);
        joiner.interrupt(stream);
        if (input.attendance().owesRewind()) {
            input.forget();
        }
        listener.notice(network.name(stream) + " is " + what + ", so the network goes on without it.");
    }

    /**
     * Hands a record to its stream. If that is not awaited, the ticks that were joined without it are late. A stream
     * with more delay than the others would never catch up with those, so it is awaited again once it gains and is
     * near.
     */
    boolean accept(int stream, Sample sample, Supplier<byte[]> receipt) {
        StreamInput input = inputs[stream];
        Attendance attendance = input.attendance();
        if (attendance.isAhead() && !input.bearings().isFarAhead()) {
            attendance.setAhead(false);
        }
        if (input.isAwaited() && !attendance.isReturning()) {
            return input.accept(sample, receipt);
        }
        Sequencer ticks = input.ticks();
        if (!input.isAwaited()) {
            joiner.done().ifPresent(ticks::seal);
        }
        long accepted = ticks.accepted();
        OptionalLong last = input.lastTick(sample);
        boolean used = input.accept(sample, receipt);
        boolean inTime = ticks.accepted() > accepted;
        boolean near = attendance.isReturning()
                && last.isPresent()
                && ticks.hasClosed()
                && attendance.nears(last.getAsLong(), ticks.closed());
        if (!(inTime || near) || input.guard().isInBriefJump()) {
            return used;
        }
        if (attendance.isGivenUp()) {
            listener.notice(network.name(stream) + " is back.");
        }
        attendance.takeBack(inTime);
        return true;
    }

    @Override
    public OptionalLong done() {
        return joiner.done();
    }

    @Override
    public boolean anyBeside(int stream, LongPredicate newest) {
        for (StreamInput other : inputs) {
            if (other.stream() != stream
                    && other.isAwaited()
                    && other.ticks().hasBegun()
                    && !other.queue().hasRewind()
                    && newest.test(other.ticks().newest())) {
                return true;
            }
        }
        return false;
    }
}

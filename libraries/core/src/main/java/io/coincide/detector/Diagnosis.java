package io.coincide.detector;

import io.coincide.detector.align.Aligner;
import io.coincide.detector.align.Coverage;
import io.coincide.detector.align.StreamView;
import io.coincide.detector.score.Scorer;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.result.Status.Cause;
import io.coincide.result.Status.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out a detector's {@link Health}, by one rule: a stream either contributes to the newest ticks, or is absent
 * with a cause. Absences alone leave the state as it is, for as long as the others make a quorum.
 *
 * <p>It may be asked after every record, so a healthy network costs a few passes over its streams, and no more.
 */
final class Diagnosis {
    private static final int RUN = Coverage.RUN;

    /** A stream's order is to blame for a loss from this share of late samples on. */
    private static final double DISORDERED = 0.2;

    private final Settings settings;
    private final Network network;
    private final Aligner aligner;
    private final Coverage coverage;
    private final Scorer scorer;
    private final boolean unconfirmable;

    private record Finding(State state, @Nullable Cause cause, List<Integer> culprits) {
        Finding(State state, @Nullable Cause cause) {
            this(state, cause, List.of());
        }
    }

    Diagnosis(Settings settings, Aligner aligner, Scorer scorer) {
        this.settings = settings;
        this.aligner = aligner;
        this.scorer = scorer;
        network = settings.network();
        unconfirmable = !settings.method().unconfirmable(settings).isEmpty();
        coverage = aligner.coverage();
    }

    Health health(Silence silence) {
        if (isFinished()) {
            Finding found = aligner.joined() == 0 && isBlind() ? blindness(Map.of()) : ofWindow();
            return new Health(found.state, found.cause, found.culprits, Map.of(), List.of());
        }
        Map<Integer, Cause> absences = absences(silence);
        long limit = silence.limit().toMillis();
        List<Integer> delaying = where(stream -> silence.delay().applyAsLong(stream) > limit && isAwaited(stream));
        Finding found = find(silence, absences, delaying);
        return new Health(found.state, found.cause, found.culprits, absences, delaying);
    }

    /** After the end of a recording nothing more is due, so nothing is missed, unless records were of no use. */
    private boolean isFinished() {
        boolean any = false;
        for (int stream = 0; stream < network.size(); stream++) {
            StreamView view = aligner.stream(stream);
            if (!view.isFinished() && !(view.isGivenUp() && aligner.isOver())) {
                return false;
            }
            any |= view.isFinished();
        }
        return any && network.isQuorum(stream -> aligner.stream(stream).uselessInARow() < RUN);
    }

    private Map<Integer, Cause> absences(Silence silence) {
        Map<Integer, Cause> absences = Map.of();
        for (int stream = 0; stream < network.size(); stream++) {
            Cause cause = absence(stream, silence);
            if (cause != null) {
                absences = absences.isEmpty() ? new TreeMap<>() : absences;
                absences.put(stream, cause);
            }
        }
        return absences;
    }

    private @Nullable Cause absence(int stream, Silence silence) {
        StreamView view = aligner.stream(stream);
        if (view.hasEnded()) {
            return Cause.ENDED;
        }
        if (view.isAhead()) {
            return Cause.AHEAD;
        }
        if (view.isGivenUp()) {
            return silence.exceeded(stream)
                    ? Cause.SILENT
                    : view.trailingTicks() == 0 && view.uselessInARow() > 0 ? Cause.REJECTED : Cause.BEHIND;
        }
        if (stuckAt(stream).isPresent()) {
            return Cause.STUCK;
        }
        boolean gone = isLong((double) coverage.missedInARow(stream), view, silence);
        if (!gone && !coverage.isGappy(stream)) {
            return null;
        }
        if (view.isRewound()) {
            return Cause.BEHIND;
        }
        boolean leads = gone && isLong(view.leadingTicks(), view, silence);
        return leads ? Cause.AHEAD : isDisordered(stream) ? Cause.OUT_OF_ORDER : Cause.NO_VALUES;
    }

    /** Whether so many ticks are a run, and last for the silence if they have a duration. */
    private static boolean isLong(double ticks, StreamView view, Silence silence) {
        return ticks >= RUN
                && !(1000 * ticks * view.tickSeconds()
                        < (double) silence.limit().toMillis());
    }

    /** The value at which a stream is stuck, by its raw samples or else by a whole window of ticks. */
    OptionalDouble stuckAt(int stream) {
        OptionalDouble raw = aligner.stream(stream).stuckAt();
        return raw.isPresent() ? raw : scorer.ties().stuckAt(stream);
    }

    private boolean isDisordered(int stream) {
        return aligner.stream(stream).lateShare() > DISORDERED;
    }

    private Finding find(Silence silence, Map<Integer, Cause> absences, List<Integer> delaying) {
        List<Integer> silent = where(stream -> silence.exceeded(stream) && isAwaited(stream));
        if (!silent.isEmpty()) {
            return new Finding(State.WAITING, Cause.SILENT, silent);
        }
        List<Integer> rejected = where(stream -> isAllRejected(stream, silence) && isAwaited(stream));
        if (!rejected.isEmpty()) {
            return new Finding(State.WAITING, Cause.REJECTED, rejected);
        }
        List<Integer> owing = where(stream -> aligner.stream(stream).owesRewind());
        if (!owing.isEmpty()) {
            return new Finding(State.WAITING, Cause.NOT_REWOUND, owing);
        }
        if (isBlind()) {
            return blindness(absences);
        }
        if (!absences.isEmpty() && !network.isQuorum(stream -> !absences.containsKey(stream))) {
            // One that is stuck or gappy still lets ticks be scored.
            if (!network.isQuorum(this::isAwaited)) {
                return new Finding(State.WAITING, Cause.NO_QUORUM);
            }
            if (scorer.filled() >= settings.window() && !scorer.ties().hideAll()) {
                return new Finding(State.SUSPECT, Cause.NO_QUORUM);
            }
        }
        if (!delaying.isEmpty()) {
            return new Finding(State.SUSPECT, Cause.BEHIND);
        }
        if (coverage.isThin()) {
            List<Integer> disordered = where(stream -> isDisordered(stream) && isAwaited(stream));
            // Without a grid, late samples may be repeats, but then they are only half of all.
            if (!disordered.isEmpty() && (hasDuration() || scoredShare() < 0.4)) {
                return new Finding(State.SUSPECT, Cause.OUT_OF_ORDER, disordered);
            }
            if (network.isQuorum(stream -> aligner.stream(stream).isRegular())) {
                return new Finding(State.SUSPECT, Cause.GAPS);
            }
        }
        return ofWindow();
    }

    /** Whether the newest ticks wait for a stream. */
    private boolean isAwaited(int stream) {
        StreamView view = aligner.stream(stream);
        return !view.isGivenUp() && !view.hasEnded() && !view.isAhead();
    }

    /** A producer may send much twice and do no harm, so where there is a clock it decides. */
    private boolean isAllRejected(int stream, Silence silence) {
        long useless = aligner.stream(stream).uselessInARow();
        long unused = useless == 0 ? 0 : silence.unused().applyAsLong(stream);
        return unused < 0 ? useless >= RUN : unused >= silence.limit().toMillis();
    }

    private boolean isBlind() {
        return neverMatches() || (coverage.blankInARow() >= RUN && !settlesAtFirst());
    }

    private Finding blindness(Map<Integer, Cause> absences) {
        if (!network.isQuorum(stream -> !absences.containsKey(stream))) {
            return new Finding(State.WAITING, Cause.NO_QUORUM);
        }
        List<Integer> disordered = where(stream -> isDisordered(stream) && isAwaited(stream));
        if (!neverMatches()) {
            return new Finding(State.WAITING, disordered.isEmpty() ? Cause.NO_VALUES : Cause.OUT_OF_ORDER, disordered);
        }
        // If a quorum has lost no tick, it merely waits for streams whose ticks are all earlier.
        return network.isQuorum(stream -> coverage.unmatchedInARow(stream) == 0 && offers(stream))
                ? new Finding(State.WAITING, Cause.BEHIND, where(stream -> coverage.unmatchedInARow(stream) > 0))
                : new Finding(State.WAITING, Cause.NO_MATCH);
    }

    /** A quorum must have offered several ticks: a gap in one stream, or its slower rate, is no mismatch. */
    private boolean neverMatches() {
        long unmatched = 0;
        for (int stream = 0; stream < network.size(); stream++) {
            unmatched += coverage.unmatchedInARow(stream);
        }
        return unmatched >= RUN / 2 && network.isQuorum(this::offers);
    }

    private boolean offers(int stream) {
        return coverage.unmatchedInARow(stream) + aligner.stream(stream).waiting() >= RUN / 4;
    }

    private Finding ofWindow() {
        if (scorer.filled() < settings.window()) {
            return new Finding(State.WARMING, aligner.isOver() ? Cause.ENDED : Cause.WARMING);
        }
        if (scorer.ties().hideAll()) {
            return new Finding(State.SUSPECT, Cause.TIED);
        }
        if (unconfirmable) {
            return new Finding(State.SUSPECT, Cause.SHORT_WINDOW);
        }
        return scorer.tail().inExcess() ? new Finding(State.SUSPECT, Cause.DRIFTING) : new Finding(State.OK, null);
    }

    /** A filter gives no values at its start, which is part of warming up. After a gap it is a loss. */
    boolean settlesAtFirst() {
        return aligner.joined() == 0
                && network.isQuorum(stream -> aligner.stream(stream).isOnFirstRun()
                        || settings.alignment().filter(stream).isNone())
                && settings.alignment().sampling().isFiltered();
    }

    boolean hasDuration() {
        return settings.alignment().grid().seconds().isPresent();
    }

    /** The share of recent time that was scored. Without a grid, ticks that nobody sent are no loss. */
    double scoredShare() {
        if (aligner.joined() == 0 || hasDuration()) {
            return aligner.joined() == 0 ? 0 : coverage.share();
        }
        double late = 0;
        for (int stream = 0; stream < network.size(); stream++) {
            late = Math.max(late, isAwaited(stream) ? aligner.stream(stream).lateShare() : 0);
        }
        return Math.max(coverage.share(), 1 - late);
    }

    /** The most by which a stream that is awaited trails the others. */
    Duration delay(Silence silence) {
        return Duration.ofMillis(IntStream.range(0, isFinished() ? 0 : network.size())
                .filter(this::isAwaited)
                .mapToLong(silence.delay())
                .reduce(0, Math::max));
    }

    List<Integer> where(IntPredicate test) {
        List<Integer> found = List.of();
        for (int stream = 0; stream < network.size(); stream++) {
            if (test.test(stream)) {
                found = found.isEmpty() ? new ArrayList<>() : found;
                found.add(stream);
            }
        }
        return found;
    }
}

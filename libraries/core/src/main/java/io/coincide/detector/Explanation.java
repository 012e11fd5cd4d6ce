package io.coincide.detector;

import io.coincide.detector.align.Aligner;
import io.coincide.detector.align.StreamView;
import io.coincide.detector.event.TailEstimate;
import io.coincide.detector.score.Scorer;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.Rejection;
import io.coincide.model.Setting;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Status.Cause;
import io.coincide.result.Status.State;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a detector's {@link Health} in words, with the remedy where there is one. */
final class Explanation {
    /** A stream is named as a cause of the excess from this factor on. */
    private static final double CULPRIT = Math.sqrt(2);

    private static final int MANY_UNDEFINED = 20;

    /** A share of time above this is not worth a sentence. */
    private static final double NEARLY_ALL = 0.95;

    private final String key;
    private final Settings settings;
    private final Network network;
    private final Aligner aligner;
    private final Scorer scorer;
    private final Diagnosis diagnosis;

    Explanation(String key, Settings settings, Aligner aligner, Scorer scorer, Diagnosis diagnosis) {
        this.key = key;
        this.settings = settings;
        this.aligner = aligner;
        this.scorer = scorer;
        this.diagnosis = diagnosis;
        network = settings.network();
    }

    /** All that the words are about, for programs. */
    Set<Cause> causes(Health health) {
        Set<Cause> causes = EnumSet.noneOf(Cause.class);
        causes.addAll(health.absences().values());
        if (health.cause() != null) {
            causes.add(health.cause());
        }
        if (!health.delaying().isEmpty()) {
            causes.add(Cause.BEHIND);
        }
        if (!ties().isEmpty()) {
            causes.add(Cause.TIED);
        }
        if (!scorer.crowding().isEmpty()) {
            causes.add(Cause.CROWDED);
        }
        return causes;
    }

    /** The main cause, and then all else that a person should know. */
    String of(Health health, Silence silence) {
        long pending = scorer.pending();
        boolean tiesFirst = health.cause() == Cause.TIED || health.cause() == Cause.ENDED;
        return Stream.of(
                        tiesFirst ? ties() : "",
                        scorer.crowding(),
                        health.cause() == Cause.TIED ? "" : cause(health, silence),
                        tiesFirst ? "" : ties(),
                        health.cause() == Cause.SILENT ? "" : delays(health.delaying(), silence),
                        absences(health, silence),
                        health.state() == State.WAITING && health.cause() != Cause.OUT_OF_ORDER ? "" : share(health),
                        pending == 0
                                ? ""
                                : Words.count(pending, "event") + (pending == 1 ? " awaits" : " await") + " a verdict.")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** A sentence on equal values that keep streams from standing out; empty if there are none. */
    private String ties() {
        if (scorer.ties().hideAll()) {
            return scorer.ties().verdict();
        }
        List<Integer> stuck =
                diagnosis.where(stream -> diagnosis.stuckAt(stream).isPresent()
                        || scorer.ties().onlyValue(stream).isPresent());
        return stuck.isEmpty() ? "" : each(stuck, stream -> " is stuck at " + Words.exact(level(stream))) + ".";
    }

    private double level(int stream) {
        return diagnosis
                .stuckAt(stream)
                .orElseGet(() -> scorer.ties().onlyValue(stream).orElseThrow());
    }

    private String each(List<Integer> streams, IntFunction<String> after) {
        return Words.list(streams.stream()
                .map(stream -> network.name(stream) + after.apply(stream))
                .toList());
    }

    private String cause(Health health, Silence silence) {
        List<Integer> culprits = health.culprits();
        return switch (Objects.requireNonNullElse(health.cause(), Cause.WARMING)) {
            case SILENT -> silent(culprits, health, silence);
            case REJECTED -> rejected(culprits);
            case NOT_REWOUND ->
                "The ticks have started again, but not yet those of " + network.names(culprits)
                        + ", so nothing is scored.";
            case NO_QUORUM -> "Too few streams are left for the quorum of " + network.quorum() + ".";
            case BEHIND ->
                culprits.isEmpty()
                        ? window()
                        : "Waiting for "
                                + each(
                                        culprits,
                                        stream -> " (only at " + view(stream).position() + ")")
                                + ", far behind the others.";
            case NO_MATCH -> noMatch();
            case NO_VALUES ->
                "The last " + Words.count(aligner.coverage().blankInARow(), "tick") + " had a missing value "
                        + (network.size() == 2 ? "on one side or both" : "in too many streams")
                        + ", so nothing is scored."
                        + (settings.alignment().sampling().isFiltered() ? " A filter has none while it settles." : "");
            case OUT_OF_ORDER ->
                "Records of " + network.names(culprits) + " come out of order, and are lost as late; raise "
                        + Setting.GRACE + ".";
            case GAPS -> "The streams have so many gaps that too few of them are there at once.";
            case ENDED -> "The data has ended. Whatever comes next starts a new window.";
            case TIED -> ties();
            case SHORT_WINDOW -> settings.method().unconfirmable(settings);
            case DRIFTING -> tailWarning();
            default -> window();
        };
    }

    private StreamView view(int stream) {
        return aligner.stream(stream);
    }

    private String window() {
        if (scorer.filled() >= settings.window()) {
            return "Scoring on a full window of " + Words.count(settings.window(), "sample") + ".";
        }
        // Zeros under 'returns' can keep a window from ever filling.
        String undefined = scorer.undefined() < MANY_UNDEFINED
                ? ""
                : " The transforms had no value at " + Words.count(scorer.undefined(), "tick") + ".";
        return "Warming up: " + Words.count(scorer.filled()) + " of " + Words.count(settings.window(), "sample") + " ("
                + 100 * scorer.filled() / settings.window() + "%)."
                + (diagnosis.settlesAtFirst() ? " The filter is settling." : undefined);
    }

    private String share(Health health) {
        double share = diagnosis.scoredShare();
        if (aligner.joined() == 0 || share > NEARLY_ALL) {
            return "";
        }
        boolean sparse = diagnosis.hasDuration()
                && aligner.coverage().isThin()
                && health.cause() != Cause.GAPS
                && health.cause() != Cause.OUT_OF_ORDER;
        return Math.round(100 * share) + "% of recent time was scored." + (sparse ? " " + sparseRemedy() : "");
    }

    private String sparseRemedy() {
        return settings.alignment().grid() instanceof Grid.Bin
                ? "Lists of hits need " + Setting.MISSING.of("zero") + ", and slow samples a wider " + Setting.BIN + "."
                : "Lists of hits need " + Setting.BIN + " and " + Setting.MISSING.of("zero") + ", and regular samples "
                        + Setting.RATE + " or " + Setting.BIN + ".";
    }

    /** Streams that have all lost ticks cover the same time, so their clocks are not to blame. */
    private String noMatch() {
        boolean overlap = network.isQuorum(stream -> aligner.coverage().unmatchedInARow(stream) > 0);
        return (network.size() == 2 ? "Both sides send, but no tick matches: " : "No tick is shared by a quorum: ")
                + each(
                        diagnosis.where(stream -> true),
                        stream -> (stream == 0 ? " is at " : " at ")
                                + view(stream).position())
                + (overlap ? ". " + sparseRemedy() : ". Check their clocks, units and epochs.");
    }

    private String delays(List<Integer> delaying, Silence silence) {
        return delaying.isEmpty()
                ? ""
                : "Alerts are held up by "
                        + each(
                                delaying,
                                stream -> " (" + duration(silence.delay().applyAsLong(stream)) + " behind)") + ".";
    }

    /** Stuck streams have a sentence of their own. */
    private String absences(Health health, Silence silence) {
        List<Integer> named =
                diagnosis.where(stream -> health.absences().getOrDefault(stream, Cause.STUCK) != Cause.STUCK);
        return named.isEmpty()
                ? ""
                : (health.cause() == Cause.NO_QUORUM ? "It lacks " : "Going on without ")
                        + each(
                                named,
                                stream -> " ("
                                        + why(
                                                stream,
                                                Objects.requireNonNull(
                                                        health.absences().get(stream)),
                                                silence) + ")")
                        + ".";
    }

    private String why(int stream, Cause cause, Silence silence) {
        StreamView view = view(stream);
        long missed = aligner.coverage().missedInARow(stream);
        return switch (cause) {
            case SILENT -> silentFor(stream, silence);
            case REJECTED -> "its samples are rejected as '" + view.lastReason() + "'";
            case BEHIND ->
                view.isRewound()
                        ? "its ticks have started again"
                        : span(view.trailingTicks(), view) + " behind; check its clock and its link";
            case AHEAD -> span(view.leadingTicks(), view) + " ahead; check its clock";
            case ENDED -> "its data has ended";
            case OUT_OF_ORDER -> "its records come out of order; raise " + Setting.GRACE;
            default ->
                aligner.coverage().isGappy(stream) ? "too many gaps" : "no value in " + Words.count(missed, "tick");
        };
    }

    private static String span(double ticks, StreamView view) {
        double millis = 1000 * ticks * view.tickSeconds();
        return ticks == 0 ? "far" : Double.isNaN(millis) ? Words.count((long) ticks, "tick") : duration((long) millis);
    }

    private static String duration(long millis) {
        long seconds = Math.round((double) millis / 1000);
        return seconds < 120
                ? seconds + " s"
                : seconds < 7200 ? seconds / 60 + " min" : Durations.describe((double) seconds);
    }

    private static String silentFor(int stream, Silence silence) {
        return "silent for " + quiet(stream, silence);
    }

    private static String quiet(int stream, Silence silence) {
        return duration(silence.millis().applyAsLong(stream));
    }

    private String silent(List<Integer> silent, Health health, Silence silence) {
        if (network.size() > 2) {
            List<Integer> sending = diagnosis.where(
                    stream -> !silent.contains(stream) && !health.absences().containsKey(stream));
            return "Waiting for " + each(silent, stream -> " (" + silentFor(stream, silence) + ")")
                    + (network.isQuorum(sending::contains)
                            ? "."
                            : ": " + sending.size() + " of " + network.size() + " streams send, and the quorum is "
                                    + network.quorum() + ".");
        }
        int quiet = silent.stream()
                .filter(stream -> view(stream).records() == 0)
                .findFirst()
                .orElse(silent.get(0));
        String name = network.name(quiet);
        String other = network.name(1 - quiet);
        if (view(quiet).records() == 0 && view(1 - quiet).records() > 0) {
            return "This key has only been seen on " + other + ": nothing from " + name + " in "
                    + quiet(quiet, silence) + ". If " + name + " is sending, the producers use different keys, or"
                    + " different partitioners, which " + Setting.REPARTITION + " mends after " + Setting.RESET + ".";
        }
        if (silent.size() == 2) {
            return "Both sides are silent: " + network.name(0) + " for " + quiet(0, silence) + ", " + network.name(1)
                    + " for " + quiet(1, silence) + ".";
        }
        return name + " has been silent for " + quiet(quiet, silence) + "; " + other + " has "
                + Words.count(view(1 - quiet).waiting(), "sample") + " waiting.";
    }

    /**
     * A counter that starts again looks just like a re-send, so the choice is left to a person. Forgetting helps only
     * if a quorum has gone back: otherwise it costs the window, and leaves the streams as far apart as before.
     */
    private String rejected(List<Integer> culprits) {
        StreamView first = view(culprits.get(0));
        String late = Words.of(Rejection.LATE);
        boolean allBack = network.isQuorum(stream ->
                view(stream).uselessInARow() > 0 && view(stream).lastReason().equals(late));
        return "The last " + Words.count(first.rejectedInARow(), "sample") + " of " + network.name(culprits.get(0))
                + " were rejected, the latest as '" + first.lastReason() + "'; the rejected topic has the details."
                + (allBack
                        ? " If the counters or clocks have started again, run " + Setting.FORGET.of(Text.printable(key))
                                + "; if they do so routinely, give " + Setting.ON_REWIND.of("restart") + "."
                        : first.lastReason().equals(late) ? " Check its clock." : "");
    }

    String tailWarning() {
        TailEstimate tail = scorer.tail();
        List<Integer> worstFirst = IntStream.range(0, network.size())
                .boxed()
                .sorted(Comparator.comparingDouble(stream -> -tail.factor(stream)))
                .toList();
        List<Integer> culprits =
                diagnosis.where(stream -> stream == worstFirst.get(0) || tail.factor(stream) >= CULPRIT);
        List<String> factors = (network.size() == 2 ? List.of(0, 1) : worstFirst)
                .stream()
                        .limit(3)
                        .map(stream -> network.name(stream) + " " + Words.rounded(tail.factor(stream)))
                        .toList();
        return "Chance detections are about " + Words.rounded(tail.estimate()) + " times as frequent as alpha says. "
                + (culprits.size() == 2 && network.size() == 2 ? "Both " : "") + network.names(culprits)
                + (culprits.size() == 1 ? " reaches" : " reach") + " new highs too often (" + factors.get(0)
                + " times the expected rate, " + String.join(", ", factors.subList(1, factors.size()))
                + "), as drifting or slowly mixing data does. Try a longer " + Setting.WINDOW + ", or "
                + Setting.TRANSFORM.of("diff") + " or returns, and act on confirmed alerts only.";
    }
}

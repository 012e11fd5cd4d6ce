package io.coincide.detector;

import io.coincide.detector.event.TailEstimate;
import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.score.Scorer;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.StreamState;
import io.coincide.model.Rejection;
import io.coincide.model.Setting;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Status.Cause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out a detector's {@link Health}, and puts it in words. */
final class Diagnosis {
    /** So many samples in a row that came to nothing are a fault and no longer an accident. */
    private static final int RUN = 20;

    /** A stream is named as a cause of the excess from this factor on. */
    private static final double CULPRIT = Math.sqrt(2);

    private final String key;
    private final Settings settings;
    private final Network network;
    private final Head head;
    private final Scorer scorer;

    Diagnosis(String key, Settings settings, Head head, Scorer scorer) {
        this.key = key;
        this.settings = settings;
        this.head = head;
        this.scorer = scorer;
        network = settings.network();
    }

    Health health(Silence silence) {
        List<Integer> lacking = where(stream -> isAway(stream) || state(stream).missedInARow >= RUN);
        List<Integer> silent = where(stream -> !isAway(stream) && silence.exceeded(stream));
        if (!silent.isEmpty()) {
            return new Health(Health.Condition.SILENT, silent, lacking);
        }
        List<Integer> rejected = where(stream -> !isAway(stream) && state(stream).rejectedInARow >= RUN);
        if (!rejected.isEmpty()) {
            return new Health(Health.Condition.REJECTED, rejected, lacking);
        }
        List<Integer> owing = where(stream -> state(stream).owesRewind);
        return new Health(owing.isEmpty() ? condition() : Health.Condition.NOT_REWOUND, owing, lacking);
    }

    private Health.Condition condition() {
        if (neverMatches()) {
            return Health.Condition.NO_MATCH;
        }
        if (head.recentlyBlank >= RUN && !settlesAtFirst()) {
            return Health.Condition.NO_VALUES;
        }
        if (scorer.filled() < settings.window()) {
            return head.over ? Health.Condition.ENDED : Health.Condition.WARMING;
        }
        if (!scorer.ties().verdict().isEmpty()) {
            return Health.Condition.TIED;
        }
        return scorer.tail().inExcess() ? Health.Condition.DRIFTING : Health.Condition.OK;
    }

    /** A filter gives no values at its start, which is part of warming up. After a gap it is a loss. */
    private boolean settlesAtFirst() {
        return head.joined == 0
                && head.streams.stream().anyMatch(stream -> FilterChain.isSettling(stream.filterMemory));
    }

    private StreamState state(int stream) {
        return head.streams.get(stream);
    }

    boolean isAway(int stream) {
        return state(stream).absent || state(stream).ended;
    }

    private List<Integer> where(IntPredicate test) {
        List<Integer> found = List.of();
        for (int stream = 0; stream < network.size(); stream++) {
            if (test.test(stream)) {
                found = found.isEmpty() ? new ArrayList<>() : found;
                found.add(stream);
            }
        }
        return found;
    }

    /** A quorum must have offered several ticks: a gap in one stream, or its slower rate, is no mismatch. */
    private boolean neverMatches() {
        long unmatched = 0;
        int offering = 0;
        for (StreamState stream : head.streams) {
            unmatched += stream.recentlyUnmatched;
            offering += stream.recentlyUnmatched + stream.queuedValues >= RUN / 4 ? 1 : 0;
        }
        return unmatched >= RUN / 2 && offering >= network.quorum();
    }

    Set<Cause> causes(Health health) {
        Set<Cause> causes = EnumSet.noneOf(Cause.class);
        if (health.condition() != Health.Condition.OK) {
            causes.add(Cause.valueOf(health.condition().name()));
        }
        if (!ties().isEmpty()) {
            causes.add(Cause.TIED);
        }
        return causes;
    }

    /** The condition, and then all else that a person should know. */
    String explain(Health health, Silence silence) {
        long pending = scorer.pending();
        return Stream.of(
                        condition(health, silence),
                        health.condition() == Health.Condition.TIED ? "" : ties(),
                        lacking(health.lacking(), silence),
                        pending == 0
                                ? ""
                                : Words.count(pending, "event") + (pending == 1 ? " awaits" : " await") + " a verdict.")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String ties() {
        return scorer.ties().verdict().isEmpty()
                ? scorer.ties().describeStuck()
                : scorer.ties().verdict();
    }

    private String condition(Health health, Silence silence) {
        return switch (health.condition()) {
            case SILENT -> silent(health.culprits(), silence);
            case REJECTED -> rejected(health.culprits().get(0));
            case NOT_REWOUND ->
                "The ticks have started again, but not yet those of " + network.names(health.culprits())
                        + ", so nothing is scored.";
            case NO_MATCH ->
                (network.size() == 2 ? "Both sides send, but no tick matches: " : "No tick is shared by a quorum: ")
                        + Words.list(IntStream.range(0, network.size())
                                .mapToObj(i -> network.name(i) + (i == 0 ? " is at " : " at ") + position(state(i)))
                                .toList())
                        + ". Clocks that differ a little need " + Setting.RATE + " or " + Setting.BIN
                        + "; if they are far apart, check their units and epochs.";
            case NO_VALUES ->
                "The last " + Words.count(head.recentlyBlank, "tick") + " had a missing value "
                        + (network.size() == 2 ? "on one side or both" : "in too many streams")
                        + ", so nothing is scored."
                        + (settings.alignment().sampling().isFiltered() ? " A filter has none while it settles." : "");
            case ENDED -> "The data has ended. Whatever comes next starts a new window.";
            case WARMING ->
                "Warming up: " + Words.count(scorer.filled()) + " of " + Words.count(settings.window(), "sample") + " ("
                        + 100 * scorer.filled() / settings.window() + "%)."
                        + (settlesAtFirst() ? " The filter is settling." : undefined());
            case TIED -> scorer.ties().verdict();
            case DRIFTING -> tailWarning();
            case OK -> "Scoring on a full window of " + Words.count(settings.window(), "sample") + ".";
        };
    }

    /** Zeros under {@code returns} can keep a window from ever filling. */
    private String undefined() {
        return scorer.undefined() < RUN
                ? ""
                : " The transforms had no value at " + Words.count(scorer.undefined(), "tick") + ".";
    }

    private String lacking(List<Integer> streams, Silence silence) {
        return streams.isEmpty()
                ? ""
                : "Going on without "
                        + Words.list(streams.stream()
                                .map(stream -> network.name(stream) + " (" + whyLacking(stream, silence) + ")")
                                .toList())
                        + ".";
    }

    private String whyLacking(int stream, Silence silence) {
        StreamState state = state(stream);
        if (state.absent) {
            return state.rejectedInARow > 0 && !silence.exceeded(stream)
                    ? "its samples are rejected as '" + state.lastReason + "'"
                    : "silent for " + silence.describe(stream);
        }
        return state.ended ? "its data has ended" : "no value in " + Words.count(state.missedInARow, "tick");
    }

    private String silent(List<Integer> silent, Silence silence) {
        if (network.size() > 2) {
            int sending = network.size() - silent.size() - where(this::isAway).size();
            return "Waiting for "
                    + Words.list(silent.stream()
                            .map(stream -> network.name(stream) + " (silent for " + silence.describe(stream) + ")")
                            .toList())
                    + (sending < network.quorum()
                            ? ": " + sending + " of " + network.size() + " streams send, and the quorum is "
                                    + network.quorum() + "."
                            : ".");
        }
        int quiet = silent.stream()
                .filter(stream -> state(stream).records == 0)
                .findFirst()
                .orElse(silent.get(0));
        String name = network.name(quiet);
        String other = network.name(1 - quiet);
        if (state(quiet).records == 0 && state(1 - quiet).records > 0) {
            return "This key has only been seen on " + other + ": nothing from " + name + " in "
                    + silence.describe(quiet) + ". If " + name + " is sending, the producers use different keys, or"
                    + " different partitioners, which " + Setting.REPARTITION + " mends after 'coincide reset'.";
        }
        if (silent.size() == 2) {
            return "Both sides are silent: " + network.name(0) + " for " + silence.describe(0) + ", " + network.name(1)
                    + " for " + silence.describe(1) + ".";
        }
        return name + " has been silent for " + silence.describe(quiet) + "; " + other + " has "
                + Words.count(state(1 - quiet).queuedValues, "sample") + " waiting.";
    }

    /** A counter that starts again looks just like a re-send, so the choice is left to a person. */
    private String rejected(int stream) {
        StreamState state = state(stream);
        return "The last " + Words.count(state.rejectedInARow, "sample") + " of " + network.name(stream)
                + " were rejected, the latest as '" + state.lastReason + "'; the rejected topic has the details."
                + (state.lastReason.equals(Words.of(Rejection.LATE))
                        ? " If its counter or clock has started again, run 'coincide forget " + Text.printable(key)
                                + "'; if it does so routinely, give " + Setting.ON_REWIND.of("restart") + "."
                        : "");
    }

    private static String position(StreamState stream) {
        return stream.newestTime != null
                ? stream.newestTime.toString()
                : stream.newest.isSet() ? "tick " + stream.newest.get() : "no tick";
    }

    String tailWarning() {
        TailEstimate tail = scorer.tail();
        List<Integer> worstFirst = IntStream.range(0, network.size())
                .boxed()
                .sorted(Comparator.comparingDouble(stream -> -tail.factor(stream)))
                .toList();
        List<Integer> culprits = where(stream -> stream == worstFirst.get(0) || tail.factor(stream) >= CULPRIT);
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

package io.coincide.web;

import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import io.coincide.result.Status.StreamStatus;
import io.coincide.result.StreamRank;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Records as the detector publishes them, with the fields that are shown. */
final class Outputs {
    static final double ALPHA = 1e-4;
    static final String MARKUP = "</script><!--<img src=x onerror=\"document.title='ran'\"> $1 & %s";

    private Outputs() {}

    static Score.Pair score(long tick, String time, double x, double y, double p) {
        return new Score.Pair(tick, time, x, y, x + y, Math.round(p * 1e6), 1_000_000L, p, true, p <= ALPHA, true);
    }

    /** Never a detection. */
    static Score.Pair noise(long tick, String time, Random random) {
        return score(tick, time, random.nextGaussian(), random.nextGaussian(), random.nextDouble(0.001, 1));
    }

    static Alert alert(String key, long tick, String time, Stage stage, double p) {
        Alert.Detail detail = new Alert.Pair(0, 0, 0, null, 0, 0);
        return new Alert(
                key + "-" + tick,
                key,
                stage,
                tick,
                tick,
                tick,
                null,
                null,
                time,
                p,
                false,
                null,
                null,
                0,
                detail,
                Map.of());
    }

    static Status status(String key, State state, String message) {
        return status(key, state, message, List.of("X", "Y"), 0);
    }

    static Status status(String key, State state, String message, List<String> names, int absent) {
        List<StreamStatus> streams = IntStream.range(0, names.size())
                .mapToObj(i -> new StreamStatus(
                        names.get(i), i >= names.size() - absent, null, 0, 0, 0, 0, 0, 0, Map.of(), null, null, 0))
                .toList();
        int quorum = names.size() / 2 + 1;
        return new Status(
                key,
                state,
                Set.of(),
                message,
                1,
                Duration.ZERO,
                1000,
                1000,
                ALPHA,
                quorum,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                0,
                null,
                streams);
    }

    /** The same score from a window that is not full. */
    static Score warming(Score score) {
        return new Score.Vote(score.tick(), score.time(), score.p(), false, false, score.streams());
    }

    static Status counting(Status s, long tested, long events) {
        return new Status(
                s.key(),
                s.state(),
                s.causes(),
                s.message(),
                s.scoredShare(),
                s.delay(),
                s.window(),
                s.filled(),
                s.alpha(),
                s.quorum(),
                0,
                0,
                0,
                0,
                tested,
                0,
                events,
                0,
                0,
                0,
                0,
                null,
                s.streams());
    }

    static List<String> names(int streams) {
        return IntStream.range(0, streams).mapToObj(i -> "S" + i).toList();
    }

    /** A stream whose value is NaN is absent. */
    static Score vote(long tick, List<String> names, IntToDoubleFunction values, double p) {
        return new Score.Vote(tick, null, p, true, p <= ALPHA, ranks(names, values, 0));
    }

    /** An event that the second look alone found. The first streams agreed, and the last was absent. */
    static Alert confirmed(String key, long tick, List<String> names, int agreed, double p) {
        Alert.Detail detail =
                new Alert.Vote(ranks(names, stream -> stream == names.size() - 1 ? Double.NaN : 1, agreed));
        return new Alert(
                key + "-" + tick,
                key,
                Stage.CONFIRMED,
                tick,
                tick,
                tick,
                null,
                null,
                null,
                p,
                false,
                p,
                null,
                0,
                detail,
                Map.of("filter", "rms:2s"));
    }

    /** The last few streams are absent. */
    static Status status(String key, List<String> names, int absent) {
        return status(key, State.OK, "Scoring.", names, absent);
    }

    private static List<StreamRank> ranks(List<String> names, IntToDoubleFunction values, int agreed) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> {
                    double value = values.applyAsDouble(i);
                    return new StreamRank(
                            names.get(i), Double.isNaN(value) ? null : value, null, null, i < agreed, 1.0);
                })
                .toList();
    }
}

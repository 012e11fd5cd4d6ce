package io.coincide.web;

import io.coincide.model.AlertView;
import io.coincide.model.Statuses;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkSettings;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Score;
import io.coincide.schemas.SideStatus;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import io.coincide.schemas.Status;
import io.coincide.schemas.StreamRank;
import io.coincide.schemas.StreamStatus;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Records as the detector publishes them, with the fields that are shown. */
final class Outputs {
    static final double ALPHA = 1e-4;
    static final String MARKUP = "</script><!--<img src=x onerror=\"document.title='ran'\"> $1 & %s";

    private Outputs() {}

    static Score score(long tick, String time, double x, double y, double p) {
        return new Score(tick, time, x, y, x + y, Math.round(p * 1e6), 1_000_000L, p, true, p <= ALPHA, true);
    }

    /** Never a detection. */
    static Score noise(long tick, String time, Random random) {
        return score(tick, time, random.nextGaussian(), random.nextGaussian(), random.nextDouble(0.001, 1));
    }

    static AlertView alert(String key, long tick, String time, Stage stage, double p) {
        Alert alert = new Alert();
        alert.setId(key + "-" + tick);
        alert.setKey(key);
        alert.setStage(stage);
        alert.setFirstTick(tick);
        alert.setLastTick(tick);
        alert.setPeakTick(tick);
        alert.setPeakTime(time);
        alert.setP(p);
        return AlertView.of(alert);
    }

    static NetworkStatus status(String key, State state, String message) {
        SideStatus side = new SideStatus();
        side.setRejected(Map.of());
        Status status = new Status();
        status.setKey(key);
        status.setState(state);
        status.setMessage(message);
        status.setAlpha(ALPHA);
        status.setWindow(1000);
        status.setFilled(1000);
        status.setX(side);
        status.setY(side);
        return Statuses.ofPair(status);
    }

    static List<String> names(int streams) {
        return IntStream.range(0, streams).mapToObj(i -> "S" + i).toList();
    }

    /** A stream whose value is NaN is absent. */
    static NetworkScore vote(long tick, List<String> names, IntToDoubleFunction values, double p) {
        return new NetworkScore(tick, null, p, true, p <= ALPHA, ranks(names, values, 0));
    }

    /** An event that the second look alone found. The first streams agreed, and the last was absent. */
    static AlertView confirmed(String key, long tick, List<String> names, int agreed, double p) {
        NetworkAlert alert = new NetworkAlert();
        alert.setId(key + "-" + tick);
        alert.setKey(key);
        alert.setStage(Stage.confirmed);
        alert.setFirstTick(tick);
        alert.setLastTick(tick);
        alert.setPeakTick(tick);
        alert.setP(p);
        alert.setConfirmP(p);
        alert.setSettings(new NetworkSettings());
        alert.getSettings().setFilter("rms:2s");
        alert.setStreams(ranks(names, stream -> stream == names.size() - 1 ? Double.NaN : 1, agreed));
        return AlertView.of(alert);
    }

    /** The last few streams are absent. */
    static NetworkStatus status(String key, List<String> names, int absent) {
        NetworkStatus status = status(key, State.ok, "Scoring.");
        SideStatus counters = status.getStreams().get(0).getCounters();
        status.setQuorum(names.size() / 2 + 1);
        status.setStreams(IntStream.range(0, names.size())
                .mapToObj(i -> new StreamStatus(names.get(i), i >= names.size() - absent, counters))
                .toList());
        return status;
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

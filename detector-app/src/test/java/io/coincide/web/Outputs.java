package io.coincide.web;

import io.coincide.model.AlertView;
import io.coincide.model.Statuses;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Score;
import io.coincide.schemas.SideStatus;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import io.coincide.schemas.Status;
import java.util.Map;
import java.util.Random;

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
        status.setX(side);
        status.setY(side);
        return Statuses.ofPair(status);
    }
}

package io.coincide.detector;

import io.coincide.model.AlertView;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.schemas.Stage;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** All that a detector has told its listener. */
final class Heard implements Listener {
    record Refusal(Rejection reason, String detail, String receipt) {}

    final List<Score> scores = new ArrayList<>();
    final List<Alert> alerts = new ArrayList<>();
    final List<Twin.Alerted> stages = new ArrayList<>();
    final List<NetworkScore> networkScores = new ArrayList<>();
    final List<AlertView> views = new ArrayList<>();
    final List<String> notices = new ArrayList<>();
    final List<Refusal> refusedX = new ArrayList<>();
    final List<Refusal> refusedY = new ArrayList<>();

    @Override
    public void score(Score score) {
        scores.add(score);
    }

    @Override
    public void alert(Alert alert) {
        alerts.add(alert);
        views.add(AlertView.of(alert));
        stages.add(Twin.Alerted.of(scores.size(), alert));
    }

    @Override
    public void rejected(int stream, Rejection reason, String detail, byte[] receipt) {
        (stream == 0 ? refusedX : refusedY)
                .add(new Refusal(reason, detail, new String(receipt, StandardCharsets.UTF_8)));
    }

    @Override
    public void notice(String sentence) {
        notices.add(sentence);
    }

    @Override
    public void score(NetworkScore score) {
        networkScores.add(score);
    }

    @Override
    public void alert(NetworkAlert alert) {
        views.add(AlertView.of(alert));
    }

    boolean tookBackAJump() {
        return notices.stream().anyMatch(notice -> notice.contains("came back"));
    }

    List<Long> networkTicks() {
        return networkScores.stream().map(NetworkScore::getTick).toList();
    }

    List<AlertView> at(Stage stage) {
        return views.stream().filter(alert -> alert.stage() == stage).toList();
    }

    List<Long> ticks() {
        return scores.stream().map(Score::getTick).toList();
    }

    List<Twin.Scored> scored() {
        return scores.stream().map(Twin.Scored::of).toList();
    }
}

package io.coincide.detector;

import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** All that a detector has told its listener. */
final class Heard implements Listener {
    record Refusal(Rejection reason, String detail, String receipt) {}

    final List<Score.Pair> scores = new ArrayList<>();
    final List<Alert> alerts = new ArrayList<>();
    final List<Twin.Alerted> stages = new ArrayList<>();
    final List<Score> networkScores = new ArrayList<>();

    final List<String> notices = new ArrayList<>();
    final List<Refusal> refusedX = new ArrayList<>();
    final List<Refusal> refusedY = new ArrayList<>();

    @Override
    public void score(Score score) {
        if (score instanceof Score.Pair pair) {
            scores.add(pair);
        } else {
            networkScores.add(score);
        }
    }

    @Override
    public void alert(Alert alert) {
        alerts.add(alert);
        if (alert.detail() instanceof Alert.Pair pair) {
            stages.add(Twin.Alerted.of(scores.size(), alert, pair));
        }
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

    boolean tookBackAJump() {
        return notices.stream().anyMatch(notice -> notice.contains("came back"));
    }

    List<Long> networkTicks() {
        return networkScores.stream().map(Score::tick).toList();
    }

    List<Alert> at(Stage stage) {
        return alerts.stream().filter(alert -> alert.stage() == stage).toList();
    }

    List<Long> ticks() {
        return scores.stream().map(Score::tick).toList();
    }

    List<Twin.Scored> scored() {
        return scores.stream().map(Twin.Scored::of).toList();
    }
}

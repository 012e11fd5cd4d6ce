package io.coincide.detector.event;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.Mark;
import io.coincide.model.Listener;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Score;
import io.coincide.schemas.Stage;
import io.coincide.schemas.StreamRank;
import io.coincide.stats.Vote;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Puts scores and alerts into their schemas: a network's under the vote, and else a pair's. */
public final class OutputRecords {
    private final String key;
    private final Settings settings;
    private final Head head;
    private final TailEstimate tail;
    private final Listener listener;

    public OutputRecords(String key, Settings settings, Head head, TailEstimate tail, Listener listener) {
        this.key = key;
        this.settings = settings;
        this.head = head;
        this.tail = tail;
        this.listener = listener;
    }

    public void pairScore(Mark mark, double x, double y, Look look, boolean ready, boolean detection, boolean exact) {
        listener.score(new Score(
                mark.tick(),
                mark.timeText(),
                x,
                y,
                look.statistic(),
                look.count(),
                look.pairs(),
                look.p(),
                ready,
                detection,
                exact));
    }

    public void networkScore(Mark mark, Look look, boolean ready, boolean detection) {
        listener.score(new NetworkScore(mark.tick(), mark.timeText(), look.p(), ready, detection, streams(look)));
    }

    /** {@code second} is the look that decided a verdict, if there was one. */
    void alert(Event event, Stage stage, @Nullable Look second) {
        SpecificRecordBase alert = head.vote ? networkAlert(event.look(), second) : pairAlert(event.look(), second);
        alert.put("id", id(event.first().tick()));
        alert.put("key", key);
        alert.put("stage", stage);
        alert.put("firstTick", event.first().tick());
        alert.put("lastTick", event.last().tick());
        alert.put("peakTick", event.peak().tick());
        alert.put("firstTime", event.first().timeText());
        alert.put("lastTime", event.last().timeText());
        alert.put("peakTime", event.peak().timeText());
        alert.put("p", event.look().p());
        alert.put("confirmP", second == null ? null : second.p());
        alert.put("tailEstimate", tail.estimate());
        alert.put("settings", settings.describe());
        listener.publish(alert);
    }

    private Alert pairAlert(Look first, @Nullable Look second) {
        Alert alert = new Alert();
        alert.setStatistic(first.statistic());
        alert.setCount(first.count());
        alert.setPairs(first.pairs());
        alert.setSaturated(first.count() == 1);
        alert.setConfirmCount(second == null ? null : second.count());
        alert.setFalseAlarmRate(rate(first));
        alert.setXTail(tail.factor(0));
        alert.setYTail(tail.factor(1));
        return alert;
    }

    private NetworkAlert networkAlert(Look first, @Nullable Look second) {
        NetworkAlert alert = new NetworkAlert();
        alert.setSaturated(first.p() == Vote.FLOOR || first.ranks().stream().allMatch(rank -> rank.rank() <= 1));
        alert.setFalseAlarmRate(second == null ? null : rate(second));
        alert.setStreams(streams(second != null ? second : first));
        return alert;
    }

    private @Nullable Double rate(Look look) {
        OptionalDouble seconds = settings.alignment().grid().seconds();
        return seconds.isPresent() ? look.p() / seconds.getAsDouble() : null;
    }

    private List<StreamRank> streams(Look look) {
        List<StreamRank> streams = new ArrayList<>(look.ranks().size());
        for (Look.Rank rank : look.ranks()) {
            String name = head.names.get(streams.size());
            double factor = tail.factor(streams.size());
            streams.add(
                    Double.isNaN(rank.value())
                            ? new StreamRank(name, null, null, null, false, factor)
                            : new StreamRank(name, rank.value(), rank.rank(), rank.outOf(), rank.agreed(), factor));
        }
        return streams;
    }

    /** A hash, so that the id is safe in a URL, a header or a file name whatever the key holds. */
    private String id(long firstTick) {
        String name = key + "@" + firstTick + (head.rewinds == 0 ? "" : "#" + head.rewinds);
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }
}

package io.coincide.detector.event;

import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.Head;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.Mark;
import io.coincide.model.Listener;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.StreamRank;
import io.coincide.stats.Vote;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes the scores and alerts that the listener hears. */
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
        listener.score(new Score.Pair(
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
        listener.score(new Score.Vote(mark.tick(), mark.timeText(), look.p(), ready, detection, streams(look)));
    }

    /** {@code second} is the look that decided a verdict, if there was one. */
    void alert(Event event, Stage stage, @Nullable Look second) {
        Look first = event.look();
        boolean saturated = head.vote
                ? first.p() == Vote.FLOOR || first.ranks().stream().allMatch(rank -> rank.rank() <= 1)
                : first.count() == 1;
        Look rated = head.vote ? second : first;
        Alert.Detail detail = head.vote
                ? new Alert.Vote(streams(second != null ? second : first))
                : new Alert.Pair(
                        first.statistic(),
                        first.count(),
                        first.pairs(),
                        second == null ? null : second.count(),
                        tail.factor(0),
                        tail.factor(1));
        listener.alert(new Alert(
                id(event.first().tick()),
                key,
                stage,
                event.first().tick(),
                event.last().tick(),
                event.peak().tick(),
                event.first().timeText(),
                event.last().timeText(),
                event.peak().timeText(),
                first.p(),
                saturated,
                second == null ? null : second.p(),
                rated == null ? null : rate(rated),
                tail.estimate(),
                detail,
                Collections.unmodifiableMap(settings.byOption())));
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

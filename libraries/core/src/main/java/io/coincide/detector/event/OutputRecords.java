package io.coincide.detector.event;

import io.coincide.detector.filter.Likeness;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.state.Event;
import io.coincide.detector.state.Look;
import io.coincide.detector.state.Mark;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Match;
import io.coincide.result.Score;
import io.coincide.result.StreamRank;
import io.coincide.stats.vote.Vote;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Makes the scores and alerts that the listener hears. */
public final class OutputRecords {
    private final String key;
    private final Settings settings;

    private final TailEstimate tail;
    private final Listener listener;

    /** Made for the first alert, since most of the detectors that are opened send none. */
    private @Nullable Map<String, String> options;

    public OutputRecords(String key, Settings settings, TailEstimate tail, Listener listener) {
        this.key = key;
        this.settings = settings;

        this.tail = tail;
        this.listener = listener;
    }

    /** {@code x} and {@code y} are the newest values of the first two streams. */
    public void score(Mark mark, double x, double y, Look look, boolean ready, boolean detection, boolean exact) {
        listener.score(
                look instanceof Look.Count pair
                        ? new Score.Pair(
                                mark.tick(),
                                mark.timeText(),
                                x,
                                y,
                                pair.statistic(),
                                pair.count(),
                                pair.pairs(),
                                pair.p(),
                                ready,
                                detection,
                                exact)
                        : new Score.Vote(mark.tick(), mark.timeText(), look.p(), ready, detection, streams(look)));
    }

    /** {@code second} is the look that decided a verdict, if there was one. */
    void alert(long rewinds, Event event, Stage stage, @Nullable Look second) {
        Look first = event.look();
        boolean saturated;
        Look rated;
        Alert.Detail detail;
        if (first instanceof Look.Count pair) {
            saturated = pair.count() == 1;
            rated = first;
            Long again = second instanceof Look.Count known ? known.count() : null;
            detail =
                    new Alert.Pair(pair.statistic(), pair.count(), pair.pairs(), again, tail.factor(0), tail.factor(1));
        } else {
            saturated = first.p() == Vote.FLOOR || first.ranks().stream().allMatch(rank -> rank.rank() <= 1);
            rated = second;
            detail = new Alert.Vote(streams(second != null ? second : first));
        }
        listener.alert(new Alert(
                id(event.first().tick(), rewinds),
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
                described(event, second != null ? second : first)));
    }

    /** The settings, of which the filter ends with the template that matched. */
    private Map<String, String> described(Event event, Look look) {
        if (options == null) {
            options = Collections.unmodifiableMap(settings.byOption());
        }
        Templates templates = settings.alignment().sampling().templates();
        if (templates == null) {
            return options;
        }
        Grid grid = settings.alignment().grid();
        double[] values = look.ranks().stream().mapToDouble(Look.Rank::value).toArray();
        Match match = Likeness.match(
                templates,
                values,
                grid.nanos(event.first().tick()),
                grid.nanos(event.last().tick()));
        Map<String, String> own = new LinkedHashMap<>(options);
        own.computeIfPresent("filter", (name, steps) -> match == null ? steps : match.after(steps));
        return Collections.unmodifiableMap(own);
    }

    private @Nullable Double rate(Look look) {
        OptionalDouble seconds = settings.alignment().grid().seconds();
        return seconds.isPresent() ? look.p() / seconds.getAsDouble() : null;
    }

    private List<StreamRank> streams(Look look) {
        List<StreamRank> streams = new ArrayList<>(look.ranks().size());
        for (Look.Rank rank : look.ranks()) {
            String name = settings.network().streams().get(streams.size());
            double factor = tail.factor(streams.size());
            streams.add(
                    Double.isNaN(rank.value())
                            ? new StreamRank(name, null, null, null, false, factor)
                            : new StreamRank(name, rank.value(), rank.rank(), rank.outOf(), rank.agreed(), factor));
        }
        return streams;
    }

    /** A hash, so that the id is safe in a URL, a header or a file name whatever the key holds. */
    private String id(long firstTick, long rewinds) {
        String name = key + "@" + firstTick + (rewinds == 0 ? "" : "#" + rewinds);
        return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
    }
}

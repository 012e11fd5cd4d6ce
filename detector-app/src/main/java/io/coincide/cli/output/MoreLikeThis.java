package io.coincide.cli.output;

import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Settings;
import io.coincide.files.Recordings;
import io.coincide.files.source.Recording;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Match;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the summary says of templates: which events are no evidence, or else how to find more like the strongest. */
final class MoreLikeThis {
    // The bounds of a span that is suggested, in samples of the slowest stream.
    private static final int FEWEST = 100;
    private static final int MOST = 10_000;

    private final Settings settings;
    private final List<Recording> streams;
    private final List<SampleRate> rates;
    private long ownMatches;
    private double smallestP = Double.POSITIVE_INFINITY;
    private @Nullable String span;

    MoreLikeThis(Settings settings, Recordings recordings) {
        this.settings = settings;
        streams = recordings.streams();
        rates = streams.stream()
                .flatMap(stream -> Stream.of(
                                stream.first().rate(),
                                settings.alignment().sampling().rate())
                        .filter(Objects::nonNull)
                        .limit(1))
                .toList();
    }

    void alert(Alert alert) {
        Double p = alert.confirmP();
        if (alert.stage() != Alert.Stage.CONFIRMED || p == null) {
            return;
        }
        Match match = alert.match();
        ownMatches += match != null && match.itself() ? 1 : 0;
        boolean waveforms = rates.size() == streams.size();
        if (match == null && waveforms && p < smallestP) {
            String around = around(alert);
            smallestP = around == null ? smallestP : p;
            span = around == null ? span : around;
        }
    }

    /** A span from a stretch before the event to a stretch after it, or null if no template could be cut there. */
    private @Nullable String around(Alert alert) {
        Time shown = Objects.requireNonNullElse(streams.get(0).first().time(), new Time(0, Time.Notation.SECONDS, 0));
        SampleRate slowest = Templates.slowest(rates);
        Grid grid = settings.alignment().grid();
        long first = grid.nanos(alert.firstTick());
        long stretch =
                first - grid.nanos(alert.firstTick() - settings.evidence().delta());
        long lasted = grid.nanos(alert.lastTick()) - first + 2 * stretch;
        long length = Math.max(slowest.start(FEWEST), Math.min(lasted, slowest.start(MOST)));
        long from = first - Math.min(length / 2, Math.max(stretch, length / 5));
        int whole = 0;
        for (int i = 0; i < streams.size(); i++) {
            SampleRate rate = rates.get(i);
            long settling = new FilterChain(Templates.usualFilter(length, rates), rate).settlingSamples();
            if (rate.samplesIn(length) > Templates.MAX_SAMPLES) {
                return null;
            }
            boolean inside = from >= nanos(streams.get(i).first(), rate) + rate.start(settling)
                    && from + length <= nanos(streams.get(i).last(), rate);
            whole += inside ? 1 : 0;
        }
        return whole < settings.network().quorum()
                ? null
                : shown.withNanos(from) + ".." + shown.withNanos(from + length);
    }

    private static long nanos(Sample sample, SampleRate rate) {
        Time time = sample.time();
        return time != null ? time.nanos() : rate.start(Objects.requireNonNull(sample.tick()));
    }

    List<String> lines() {
        if (ownMatches > 0) {
            return List.of("Of the confirmed events, " + Words.count(ownMatches)
                    + (ownMatches == 1
                            ? " is a template that matched itself"
                            : " are templates that matched themselves")
                    + ", which is no evidence.");
        }
        return span == null
                ? List.of()
                : List.of("To find more events like the strongest, put this in place of --filter and --within: --like "
                        + span);
    }
}

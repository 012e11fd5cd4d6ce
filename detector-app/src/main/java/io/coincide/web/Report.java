package io.coincide.web;

import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Status.StreamStatus;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * One network's run as one HTML file that needs nothing else. Memory and the size of the file are bounded however long
 * the run: scores are thinned to their extremes, and of very many events the most significant are listed. Not
 * thread-safe.
 */
public final class Report {
    static final int EVENTS = 1000;
    private static final Comparator<EventRow> WEAKEST_LAST = Comparator.comparing(
                    (EventRow e) -> e.stage() != Stage.CONFIRMED)
            .thenComparing(e -> e.stage() == Stage.RETRACTED)
            .thenComparingDouble(EventRow::p)
            .thenComparing(EventRow::id);

    private final String title;
    private final List<List<String>> settings;
    private final double alpha;
    private final Trace trace = new Trace(Trace.Keep.WHOLE, Trace.FULL);
    private final Distribution distribution = new Distribution();
    private final Map<String, EventRow> eventsById = new HashMap<>();
    private final NavigableSet<EventRow> events = new TreeSet<>(WEAKEST_LAST);
    private boolean eventsLeftOut;

    /** What report.js reads. */
    record Content(
            String title,
            List<List<String>> settings,
            double alpha,
            StatusRow status,
            List<String> summary,
            Chart chart,
            List<EventRow> events,
            boolean eventsLeftOut,
            Distribution.Counts distribution,
            List<Gallery> galleries) {}

    /** The settings are shown as they are, in the map's order, so they must hold no secret. */
    public Report(String title, Map<String, String> settings, double alpha) {
        this.title = title;
        this.settings = settings.entrySet().stream()
                .map(setting -> List.of(setting.getKey(), setting.getValue()))
                .toList();
        this.alpha = alpha;
    }

    public void score(Score score) {
        trace.add(score);
        if (score.ready()) {
            distribution.add(score.p());
        }
    }

    public void alert(Alert alert) {
        EventRow event = EventRow.of(alert);
        EventRow earlier = eventsById.put(event.id(), event);
        if (earlier != null) {
            events.remove(earlier);
        }
        events.add(event);
        if (events.size() > EVENTS) {
            eventsById.remove(events.last().id());
            events.pollLast();
            eventsLeftOut = true;
        }
    }

    /** Writes the file and leaves {@code out}, which must encode UTF-8, open. Galleries show templates' matches. */
    public void write(Writer out, Status last, List<String> summary, List<Gallery> galleries) throws IOException {
        List<EventRow> inOrder = events.stream()
                .sorted(Comparator.comparingLong(e -> Long.parseLong(e.firstTick())))
                .toList();
        Chart chart = trace.chart();
        Content content = new Content(
                title,
                settings,
                alpha,
                StatusRow.of(last),
                summary,
                chart.rows().isEmpty() ? Chart.of(names(last), List.of()) : chart,
                inOrder,
                eventsLeftOut,
                distribution.counts(),
                galleries);
        out.write(Page.report(content).html());
        out.flush();
    }

    private static List<String> names(Status status) {
        return status.streams().stream().map(StreamStatus::name).toList();
    }
}

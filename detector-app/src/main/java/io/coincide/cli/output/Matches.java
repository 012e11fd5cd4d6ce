package io.coincide.cli.output;

import io.coincide.detector.align.Excerpts;
import io.coincide.detector.filter.Template;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Settings;
import io.coincide.files.Recordings;
import io.coincide.model.Grid;
import io.coincide.model.SampleRate;
import io.coincide.result.Alert;
import io.coincide.result.Match;
import io.coincide.web.Gallery;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Keeps the best confirmed matches, and reads their waveforms from the recordings again for the report. */
final class Matches {
    private static final int MOST = 60;
    private static final int STREAMS = 12;

    private record Found(Template template, String time, long tick, double correlation) {}

    private final Settings settings;
    private final Templates templates;
    private final List<Found> best = new ArrayList<>();

    Matches(Settings settings, Templates templates) {
        this.settings = settings;
        this.templates = templates;
    }

    void alert(Alert alert) {
        Match match = alert.match();
        if (match != null && !match.itself() && alert.stage() == Alert.Stage.CONFIRMED) {
            String time = Summary.when(alert.peakTime(), alert.peakTick());
            templates.all().stream()
                    .filter(template -> template.name().equals(match.template()))
                    .forEach(template -> best.add(new Found(template, time, alert.peakTick(), match.correlation())));
            best.sort(Comparator.comparingDouble(found -> -found.correlation));
            best.subList(Math.min(MOST, best.size()), best.size()).clear();
        }
    }

    /** One for each of the first streams and each template that has a match. */
    List<Gallery> galleries(Recordings recordings) {
        try (Recordings again = recordings.again()) {
            var samples = again.samples("Drawing the matches");
            return IntStream.range(0, Math.min(STREAMS, samples.size()))
                    .mapToObj(stream -> {
                        String name = recordings.names().get(stream);
                        SampleRate rate = templates.source(name).rate();
                        List<Excerpts.Span> spans =
                                best.stream().map(found -> around(found, rate)).toList();
                        return galleries(
                                name, Excerpts.of(settings.alignment(), stream, rate, samples.get(stream), spans));
                    })
                    .flatMap(List::stream)
                    .toList();
        }
    }

    /** A stream's own peak lies somewhere in the stretch that ends with the event's. */
    private Excerpts.Span around(Found found, SampleRate rate) {
        Grid grid = settings.alignment().grid();
        long from = grid.nanos(found.tick - settings.evidence().delta());
        long play = Math.min(grid.nanos(found.tick + 1) - from, found.template.nanos());
        return new Excerpts.Span(
                from + found.template.lead(), (int) (rate.samplesIn(found.template.nanos()) + rate.samplesIn(play)));
    }

    private List<Gallery> galleries(String stream, List<double[]> excerpts) {
        List<Gallery> galleries = new ArrayList<>();
        for (Template template : best.stream().map(Found::template).distinct().toList()) {
            double[] part = template.parts().get(stream);
            if (part != null) {
                Function<double[], String> tracer = Gallery.tracer(part);
                List<Gallery.Row> rows = IntStream.range(0, best.size())
                        .filter(i -> best.get(i).template.equals(template))
                        .mapToObj(i -> new Gallery.Row(
                                best.get(i).time, best.get(i).correlation, tracer.apply(excerpts.get(i))))
                        .toList();
                galleries.add(new Gallery(template.name(), stream, tracer.apply(part), rows));
            }
        }
        return galleries;
    }
}

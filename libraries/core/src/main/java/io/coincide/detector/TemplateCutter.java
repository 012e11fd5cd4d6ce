package io.coincide.detector;

import io.coincide.detector.align.Excerpts;
import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Template;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Alignment;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts templates from recordings.
 *
 * @param alignment with the filter of each stream
 */
public record TemplateCutter(List<String> names, Alignment alignment, List<SampleRate> rates) {
    /** Where a template is to be cut. */
    public record Span(Time from, Time to) {
        public long nanos() {
            return to.nanos() - from.nanos();
        }

        @Override
        public String toString() {
            return from + ".." + to;
        }
    }

    /**
     * Reads the recordings as far as the last span.
     *
     * @param earlier templates that the new ones join, or replace if they have the same span
     * @param notes hears of the streams that a template leaves out
     */
    public Templates cut(
            List<Supplier<@Nullable Sample>> recordings,
            List<Span> spans,
            @Nullable Templates earlier,
            Consumer<String> notes) {
        UsageException.requireRange("The number of templates", spans.size(), 1, Templates.MAX_TEMPLATES);
        Map<String, Templates.Source> sources = new HashMap<>();
        Map<String, Template> all = new LinkedHashMap<>();
        if (earlier != null) {
            sources.putAll(earlier.sources());
            earlier.all().forEach(template -> all.put(template.name(), template));
        }
        List<List<Excerpts.Span>> wanted = new ArrayList<>();
        for (int stream = 0; stream < names.size(); stream++) {
            String name = names.get(stream);
            Filter filter = new Filter(alignment.filter(stream).steps());
            SampleRate rate = sources.merge(name, new Templates.Source(rates.get(stream), filter), (old, own) -> old)
                    .rate();
            wanted.add(spans.stream()
                    .map(span -> new Excerpts.Span(
                            span.from.nanos(), Templates.length(span.toString(), span.nanos(), name, rate)))
                    .toList());
        }
        List<Supplier<@Nullable Sample>> checked = RecordedStreams.of(alignment, false, names, recordings);
        List<List<double[]>> cut = IntStream.range(0, names.size())
                .parallel()
                .mapToObj(i -> Excerpts.of(alignment, i, rates.get(i), checked.get(i), wanted.get(i)))
                .toList();
        for (int i = 0; i < spans.size(); i++) {
            int span = i;
            Template template = template(
                    spans.get(i), cut.stream().map(parts -> parts.get(span)).toList(), notes);
            all.put(template.name(), template);
        }
        return Templates.linedUp(sources, List.copyOf(all.values()));
    }

    private Template template(Span span, List<double[]> cut, Consumer<String> notes) {
        Map<String, double[]> parts = new HashMap<>();
        List<String> leftOut = new ArrayList<>();
        for (int stream = 0; stream < names.size(); stream++) {
            if (Template.isShape(cut.get(stream))) {
                parts.put(names.get(stream), cut.get(stream));
            } else {
                leftOut.add(Text.printable(names.get(stream)));
            }
        }
        if (parts.size() < 2) {
            throw new UsageException("The template " + span + " has a gap, or is stuck, in " + Words.list(leftOut)
                    + "; choose a span inside the recordings, and after the time that the filter takes to settle.");
        }
        if (!leftOut.isEmpty()) {
            notes.accept("The template " + span + " leaves out " + Words.list(leftOut)
                    + ", where it has a gap or is stuck.");
        }
        return new Template(span.from, span.to, 0, parts);
    }
}

package io.coincide.cli.option;

import io.coincide.detector.TemplateCutter;
import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Templates;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Within;
import io.coincide.files.Recordings;
import io.coincide.files.source.Recording;
import io.coincide.files.table.TableRecording;
import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code scan} and {@code replay} share: the recordings, the detector, and the templates to cut from them. */
@Heading(TemplateOptions.HEADING)
public final class SearchOptions {
    @Mixin
    public DetectorOptions detection;

    @Option(
            names = "--like",
            paramLabel = "FROM..TO",
            description = "Find more events like the one in this span of time. Repeat it for more templates.")
    private List<String> spans = List.of();

    @Mixin
    public FieldOptions fields;

    @Mixin
    private FileOptions files;

    public boolean cutsTemplates() {
        return !spans.isEmpty();
    }

    public FileOpener opener() {
        boolean templates = cutsTemplates() || detection.templates.file != null;
        return new FileOpener(files, fields, detection.align, detection.within != null, templates);
    }

    /** The detector's settings for these recordings, with the templates that are asked for. */
    public Settings settings(Recordings recordings, Consumer<String> notes) {
        if (cutsTemplates()) {
            detection.templates.use(cut(recordings, notes));
        }
        Settings settings = detection.settings(Streams.of(recordings), notes);
        if (detection.align.filters.isEmpty()
                && !settings.alignment().sampling().isFiltered()
                && !settings.preparation().transformsAny()
                && recordings.streams().stream().noneMatch(TableRecording.class::isInstance)) {
            notes.accept("Note: Raw waveforms hide weak events. Try --filter auto"
                    + (detection.within == null ? " with --within TIME." : "."));
        }
        return settings;
    }

    private Templates cut(Recordings recordings, Consumer<String> notes) {
        Streams streams = Streams.of(recordings);
        List<SampleRate> rates = recordings.streams().stream().map(this::rate).toList();
        Time shown = Objects.requireNonNullElse(
                recordings.streams().get(0).first().time(), new Time(0, Time.Notation.SECONDS, 0));
        List<TemplateCutter.Span> wanted =
                spans.stream().map(text -> span(text, shown)).toList();
        Within within = new Within(Objects.requireNonNullElse(detection.within, Templates.within(rates)));
        Templates earlier = detection.templates.get();
        Filter usual = Templates.usualFilter(
                wanted.stream().mapToLong(TemplateCutter.Span::nanos).max().orElseThrow(), rates);
        PerStream<Filter> filters = earlier != null
                ? Sampling.matching(earlier, streams.names())
                : detection.align.filters(streams, usual, filter -> filter.isAuto() ? usual : within.complete(filter));
        Alignment alignment = detection.align.alignment(streams, within, null, Alignment.OnRewind.REJECT, filters);
        try (Recordings again = recordings.again()) {
            return new TemplateCutter(streams.names(), alignment, rates)
                    .cut(again.samples("Cutting templates"), wanted, earlier, note -> notes.accept("Note: " + note));
        }
    }

    private SampleRate rate(Recording stream) {
        AlignOptions align = detection.align;
        SampleRate rate = stream.first().rate() != null ? stream.first().rate() : align.sampleRate;
        if (rate != null) {
            return rate;
        }
        if (align.rate == null) {
            throw new UsageException("--like needs evenly spaced samples, and the rate of " + stream.name()
                    + " is unknown; give --sample-rate HZ.");
        }
        return SampleRate.of(align.rate.doubleValue());
    }

    private TemplateCutter.Span span(String text, Time shown) {
        String[] ends = text.split("\\.\\.", -1);
        try {
            if (ends.length != 2) {
                throw new IllegalArgumentException("it needs two ends");
            }
            long from = ChosenTimes.nanos(ends[0], shown, files.zone);
            long to = ChosenTimes.nanos(ends[1], shown, files.zone);
            if (to <= from || to - from < 0) {
                throw new IllegalArgumentException("the earlier time must come first");
            }
            return new TemplateCutter.Span(shown.withNanos(from), shown.withNanos(to));
        } catch (IllegalArgumentException e) {
            throw new UsageException(
                    "--like " + Text.quote(text) + " is not a span FROM..TO: " + e.getMessage() + ".", e);
        }
    }
}

package io.coincide.detector.filter;

import io.coincide.model.SampleRate;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** The templates of one search, with the rate and the filter of each stream that they were cut from. Immutable. */
public final class Templates {
    public static final int MAX_TEMPLATES = 1000;
    public static final int MIN_SAMPLES = 10;
    public static final int MAX_SAMPLES = 1_000_000;

    /** Digitisers report their measured rate, which wanders. So small a change is the same rate. */
    private static final double SAME_RATE = 1e-4;

    /** What the templates assume of one stream. */
    public record Source(SampleRate rate, Filter filter) {}

    private final SortedMap<String, Source> sources;
    private final List<Template> all;
    private final long checksum;

    /** @throws UsageException if there are too many, or one does not fit these streams */
    public Templates(Map<String, Source> sources, List<Template> all) {
        this.sources = Collections.unmodifiableSortedMap(new TreeMap<>(sources));
        this.all = List.copyOf(all);
        UsageException.requireRange("The number of templates", all.size(), 1, MAX_TEMPLATES);
        all.forEach(this::check);
        checksum = checksum();
    }

    /** Templates that have just been cut, of which those that are alike are lined up with each other. */
    public static Templates linedUp(Map<String, Source> sources, List<Template> cut) {
        return new Templates(sources, LineUp.of(new Templates(sources, cut)));
    }

    /**
     * How many samples of a stream a span holds.
     *
     * @throws UsageException if those are too few or too many for a template
     */
    public static int length(String template, long nanos, String stream, SampleRate rate) {
        long samples = rate.samplesIn(nanos);
        UsageException.requireRange(
                "In the template " + template + ", the number of samples of " + Text.quote(stream),
                samples,
                MIN_SAMPLES,
                MAX_SAMPLES);
        return (int) samples;
    }

    private void check(Template template) {
        template.parts().forEach((stream, part) -> {
            Source source = sources.get(stream);
            if (source == null
                    || part.length != length(template.name(), template.nanos(), stream, source.rate)
                    || !Template.isShape(part)) {
                throw new UsageException("The template " + template.name() + " has a part for " + Text.quote(stream)
                        + " that does not fit that stream and its rate; cut it again.");
            }
        });
        UsageException.requireRange("The lead of the template " + template.name(), template.lead(), 0, longest());
    }

    public SortedMap<String, Source> sources() {
        return sources;
    }

    public List<Template> all() {
        return all;
    }

    /** The longest span, in nanoseconds. */
    public long longest() {
        return all.stream().mapToLong(Template::nanos).max().orElseThrow();
    }

    public static SampleRate slowest(Collection<SampleRate> rates) {
        return Collections.min(rates, Comparator.comparingDouble(SampleRate::hertz));
    }

    /** How far apart the streams may see one match, unless the user says: ten samples of the slowest. */
    public static Duration within(Collection<SampleRate> rates) {
        return Duration.ofNanos(slowest(rates).start(MIN_SAMPLES));
    }

    public Duration within() {
        return within(sources.values().stream().map(Source::rate).toList());
    }

    /** The filter for templates of a span, unless the user gives one: whitening, with a memory of 30 spans. */
    public static Filter usualFilter(long nanos, Collection<SampleRate> rates) {
        double order = Math.min(
                Filter.WHITENING_ORDER, Math.ceil((double) slowest(rates).samplesIn(nanos) / 8));
        double seconds = Math.ceil(30 * (double) nanos / 1e6) / 1e3;
        return new Filter(List.of(new Filter.Step(Filter.Kind.WHITEN, List.of(seconds, Math.max(1, order)))));
    }

    /** How far from a match its side lobes reach, in nanoseconds: a fifth of the longest span. */
    public long sideLobes() {
        return longest() / 5;
    }

    /**
     * The filter that turns a stream into its correlation with these templates.
     *
     * @throws UsageException if they were not cut from a stream of that name
     */
    public Filter filter(String stream) {
        return new Filter(source(stream).filter.steps(), new Correlator(this, stream));
    }

    /**
     * What they assume of a stream.
     *
     * @throws UsageException if they were not cut from a stream of that name
     */
    public Source source(String stream) {
        Source source = sources.get(stream);
        if (source == null) {
            throw new UsageException("The stream " + Text.quote(stream) + " is not in " + names() + ", cut from "
                    + Words.list(sources.keySet().stream().map(Text::printable).toList())
                    + "; leave that stream out, or cut templates that have it.");
        }
        return source;
    }

    /** @throws IllegalArgumentException with a message for a person, if they were cut at another rate */
    void requireRate(String stream, SampleRate rate) {
        SampleRate own = source(stream).rate;
        if (Math.abs(rate.hertz() / own.hertz() - 1) > SAME_RATE) {
            throw new IllegalArgumentException(
                    "its rate is " + rate + ", but " + own + " in " + names() + "; cut templates at its rate");
        }
    }

    private String names() {
        return (all.size() == 1 ? "the template " : "the templates ")
                + Words.list(all.stream().map(Template::name).toList());
    }

    long id() {
        return checksum;
    }

    private long checksum() {
        CRC32 sum = new CRC32();
        for (Template template : all) {
            sum.update((template.name() + " " + template.lead()).getBytes(StandardCharsets.UTF_8));
            new TreeMap<>(template.parts()).forEach((stream, part) -> {
                ByteBuffer samples = ByteBuffer.allocate(Double.BYTES * part.length);
                samples.asDoubleBuffer().put(part);
                sum.update((stream + " " + source(stream).rate).getBytes(StandardCharsets.UTF_8));
                sum.update(samples);
            });
        }
        return sum.getValue();
    }

    /** As a last filter step, with their number and a checksum, by which stored state tells them from others. */
    @Override
    public String toString() {
        return "like:" + all.size() + ":" + Long.toHexString(checksum);
    }
}

package io.coincide.detector.settings;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.filter.Templates;
import io.coincide.model.Durations;
import io.coincide.model.Grid;
import io.coincide.model.SampleRate;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The settings that turn the streams' sequences of records into one sequence of joined ticks.
 *
 * @param grace ticks by which a sample may trail its stream's newest
 * @param maxJump the largest step forward that is believed at once, or 0 to judge by the stream's own steps
 * @param maxWaiting ticks of one stream that may wait for the others
 * @param maxGap the most ticks without data after which the window goes on, or 0 for any number
 */
public record Alignment(
        Grid grid,
        long grace,
        Missing missing,
        long maxJump,
        long maxWaiting,
        long maxGap,
        OnRewind onRewind,
        Sampling sampling) {
    public static final long DEFAULT_MAX_WAITING = 100_000_000;

    /** What becomes of a tick that a stream lacks. */
    public enum Missing {
        SKIP,
        ZERO
    }

    /** What becomes of a stream whose ticks start again. */
    public enum OnRewind {
        REJECT,
        RESTART
    }

    public Alignment {
        UsageException.requireRange(Setting.GRACE.toString(), grace, 0, Long.MAX_VALUE);
        UsageException.requireRange(Setting.MAX_JUMP.toString(), maxJump, 0, Long.MAX_VALUE);
        UsageException.requireRange(Setting.MAX_WAITING.toString(), maxWaiting, 1, Long.MAX_VALUE);
        UsageException.requireRange(Setting.MAX_GAP.toString(), maxGap, 0, Long.MAX_VALUE);
    }

    public Alignment(Grid grid, long grace, Missing missing, long maxJump, long maxWaiting) {
        this(grid, grace, missing, maxJump, maxWaiting, 0, OnRewind.REJECT, Sampling.PLAIN);
    }

    public Alignment(Grid grid, long grace, Missing missing) {
        this(grid, grace, missing, 0, DEFAULT_MAX_WAITING);
    }

    public boolean fills() {
        return missing == Missing.ZERO;
    }

    /** The ticks that the side lobes of a template's match reach over; 0 without templates. */
    public int sideLobes() {
        Templates templates = sampling.templates();
        return templates == null ? 0 : (int) Math.ceil((double) templates.sideLobes() / (double) grid.nanos(1));
    }

    /** The same with the filters' steps alone. */
    public Alignment withoutTemplates() {
        List<Filter> steps = sampling.filters().items().stream()
                .map(filter -> new Filter(filter.steps()))
                .toList();
        return new Alignment(
                grid,
                grace,
                missing,
                maxJump,
                maxWaiting,
                maxGap,
                onRewind,
                new Sampling(sampling.rate(), new PerStream<>(steps)));
    }

    /**
     * A sentence if bins hold now more and now fewer of a stream's samples, and so few that it matters. Streams of one
     * rate then have their fuller bins together, which looks like agreement, and the more so the more streams there
     * are.
     */
    public Optional<String> unevenBins(@Nullable SampleRate rate, int streams) {
        double samples =
                rate == null || !(grid instanceof Grid.Bin bin) ? 0 : rate.hertz() * (double) bin.width() / 1e9;
        boolean matters =
                samples > 1 && samples < 2 * Math.sqrt(streams) && Math.abs(samples - Math.rint(samples)) > 0.01;
        return rate == null || !matters
                ? Optional.empty()
                : Optional.of("A bin holds " + Words.rounded(samples)
                        + " samples, so the streams have their fuller bins together, and false alarms"
                        + " can exceed the stated rate. Make " + Setting.WITHIN + " a multiple of "
                        + Durations.describe(2 / rate.hertz()) + ", or " + Setting.BIN + " of half that.");
    }

    public Filter filter(int stream) {
        return sampling.filters().of(stream);
    }

    /** The rate of a stream's records that have none. For a filter, regular ticks are as good as a given rate. */
    public @Nullable SampleRate rate(int stream) {
        return sampling.rate() == null && !filter(stream).isNone() && grid instanceof Grid.Rate ticks
                ? SampleRate.of(ticks.hertz().doubleValue())
                : sampling.rate();
    }

    /**
     * A stream's filter at the rate of one of its records.
     *
     * @throws IllegalArgumentException with a message for a person, if there is no rate, or it does not suit
     */
    public FilterChain filterChain(int stream, @Nullable SampleRate rate) {
        if (rate == null) {
            throw new IllegalArgumentException(
                    "a filter needs the sample rate, which is unknown; give " + Setting.SAMPLE_RATE.of("HZ"));
        }
        return new FilterChain(filter(stream), rate);
    }
}

package io.coincide.cli.option;

import io.coincide.detector.filter.Filter;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Sampling;
import io.coincide.detector.settings.Span;
import io.coincide.detector.settings.Within;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.SampleRate;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How samples become joined ticks. */
@Heading("Alignment (by default, equal ticks or equal times are joined)")
public final class AlignOptions {
    @Option(
            names = "--filter",
            paramLabel = "[NAME=]STEPS",
            description = "Filter each stream's own samples first; auto needs no tuning. Other steps, as in"
                    + " bandpass:2:20,stalta:0.3:5, are highpass:F, lowpass:F, bandpass:F1:F2 (in Hz, each with"
                    + " an optional :ORDER), notch:F, whiten:TIME, rms:TIME, stalta:SHORT:LONG, diff, abs,"
                    + " square and negate. Repeat it with NAME= for one stream.")
    List<String> filters = List.of();

    @Option(
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "Samples a second, for files and records that do not say. Sample i lies at i / HZ seconds.")
    @Nullable
    SampleRate sampleRate;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "Round times to this many ticks a second. A tick is one step of the clock that the"
                    + " streams share.")
    public @Nullable BigDecimal rate;

    @Option(names = "--bin", paramLabel = "WIDTH", description = "Gather samples into bins, such as 20ms or 5m.")
    public @Nullable Duration bin;

    @Option(
            names = "--aggregate",
            paramLabel = "HOW",
            description = "How the samples in a bin become one value: mean (default), sum, max or count.")
    @Nullable
    Aggregate aggregate;

    @Option(
            names = "--missing",
            paramLabel = "HOW",
            description = "Where a stream has no value: skip (default) leaves it out, zero counts it as 0.")
    Alignment.@Nullable Missing missing;

    @Option(
            names = "--grace",
            paramLabel = "TICKS",
            description = "Accept a sample that is out of order by up to this many ticks (default 0).")
    long grace;

    @Option(
            names = "--max-jump",
            paramLabel = "TICKS",
            description =
                    "Believe a longer jump ahead only if the next sample follows it (default: 100 typical" + " steps).")
    long maxJump;

    @Option(
            names = "--max-waiting",
            paramLabel = "TICKS",
            description = "How many ticks of a stream may wait for the others (default 100 million).")
    long maxWaiting = Alignment.DEFAULT_MAX_WAITING;

    /** For two recordings, with none of the detector's options. */
    public Alignment alignment(Streams streams) {
        return alignment(
                streams, Within.UNSAID, null, Alignment.OnRewind.REJECT, filters(streams, Filter.NONE, given -> given));
    }

    Alignment alignment(
            Streams streams,
            Within within,
            @Nullable Span maxGap,
            Alignment.OnRewind onRewind,
            PerStream<Filter> steps) {
        Grid grid = within.grid(rate, bin, aggregate, sampleRate);
        Alignment.Missing usual =
                within.time() != null && streams.areEventLists() ? Alignment.Missing.ZERO : Alignment.Missing.SKIP;
        // Times that are their own ticks count nanoseconds.
        long gap = maxGap == null
                ? 0
                : maxGap.ticks(Setting.MAX_GAP, grid instanceof Grid.Exact ? new Grid.Bin(1, Aggregate.MAX) : grid);
        return new Alignment(
                grid,
                grace,
                Objects.requireNonNullElse(missing, usual),
                maxJump,
                maxWaiting,
                gap,
                onRewind,
                new Sampling(sampleRate, steps));
    }

    /** The grid where no other option bears on it. */
    public Grid grid() {
        return Within.UNSAID.grid(rate, bin, aggregate, sampleRate);
    }

    /** A filter with a name wins over one without, and of two alike the later. Other streams get the usual one. */
    PerStream<Filter> filters(Streams streams, Filter usual, UnaryOperator<Filter> completed) {
        Filter shared = usual;
        Map<Integer, Filter> own = new HashMap<>();
        for (String given : filters) {
            int equals = given.lastIndexOf('=');
            Filter filter = completed.apply(filter(given.substring(equals + 1)));
            if (equals < 0) {
                shared = filter;
            } else {
                streams.named("--filter", given.substring(0, equals)).forEach(stream -> own.put(stream, filter));
            }
        }
        List<Filter> each = new ArrayList<>();
        for (int stream = 0; stream < (own.isEmpty() ? 1 : streams.names().size()); stream++) {
            each.add(own.getOrDefault(stream, shared));
        }
        return new PerStream<>(each);
    }

    private Filter filter(String steps) {
        try {
            return Filter.parse(steps);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--filter cannot be used: " + e.getMessage() + ".", e);
        }
    }
}

package io.coincide.detector.settings;

import io.coincide.detector.filter.Filter;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.SampleRate;
import io.coincide.model.Setting;
import io.coincide.model.UsageException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How far apart in time the streams may see one event, and the defaults that follow from it.
 *
 * @param time null if the user has not said
 */
public record Within(@Nullable Duration time) {
    public static final Within UNSAID = new Within(null);

    public Within {
        if (time != null && time.toNanos() < 2) {
            throw new UsageException(Setting.WITHIN + " must be at least 2ns.");
        }
    }

    /** Bins of half this time that keep their largest value, unless the user has said what a tick is. */
    public Grid grid(
            @Nullable BigDecimal rate,
            @Nullable Duration bin,
            @Nullable Aggregate aggregate,
            @Nullable SampleRate sampleRate) {
        if (rate != null && bin != null) {
            throw new UsageException(
                    Setting.RATE + " and " + Setting.BIN + " both say what a tick is; give one of them.");
        }
        Duration width = bin != null || rate != null || time == null ? bin : time.dividedBy(2);
        if (width != null) {
            Aggregate usual = time == null ? Aggregate.MEAN : Aggregate.MAX;
            return new Grid.Bin(width.toNanos(), Objects.requireNonNullElse(aggregate, usual));
        }
        if (aggregate != null) {
            throw new UsageException(
                    Setting.AGGREGATE + " combines the samples of a bin; give " + Setting.BIN + " as well.");
        }
        if (rate == null && sampleRate != null) {
            return new Grid.Rate(BigDecimal.valueOf(sampleRate.hertz()));
        }
        return rate != null ? new Grid.Rate(rate) : new Grid.Exact();
    }

    /** The stretch that spans this time: two bins of half its width, or else as many ticks as it takes. */
    public int delta(Grid grid) {
        if (time == null || grid instanceof Grid.Bin) {
            return time == null ? 0 : 2;
        }
        return (int) Math.min(Integer.MAX_VALUE, Span.of(time).ticks(Setting.WITHIN, grid));
    }

    /** The filter with the scales that it takes from this time. */
    public Filter complete(Filter filter) {
        return time == null ? filter : filter.within(time);
    }
}

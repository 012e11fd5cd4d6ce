package io.coincide.detector.settings;

import io.coincide.detector.filter.Filter;
import io.coincide.model.SampleRate;
import org.jspecify.annotations.Nullable;

/**
 * What happens to each stream's own samples before they become ticks.
 *
 * @param rate of the records that bring none of their own
 */
public record Sampling(@Nullable SampleRate rate, PerStream<Filter> filters) {
    public static final Sampling PLAIN = new Sampling(null, PerStream.all(Filter.NONE));

    public boolean isFiltered() {
        return !filters.items().stream().allMatch(Filter::isNone);
    }
}

package io.coincide.detector.settings;

import io.coincide.detector.filter.Correlator;
import io.coincide.detector.filter.Filter;
import io.coincide.detector.filter.Templates;
import io.coincide.model.SampleRate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What happens to each stream's own samples before they become ticks.
 *
 * @param rate of the records that bring none of their own
 */
public record Sampling(@Nullable SampleRate rate, PerStream<Filter> filters) {
    public static final Sampling PLAIN = new Sampling(null, PerStream.all(Filter.NONE));

    /** What the streams are searched for, if anything. */
    public @Nullable Templates templates() {
        Correlator correlator = filters.of(0).correlator();
        return correlator == null ? null : correlator.templates();
    }

    /** The filters that turn these streams into their correlations with templates. */
    public static PerStream<Filter> matching(Templates templates, List<String> streams) {
        return new PerStream<>(streams.stream().map(templates::filter).toList());
    }

    public boolean isFiltered() {
        return !filters.items().stream().allMatch(Filter::isNone);
    }
}

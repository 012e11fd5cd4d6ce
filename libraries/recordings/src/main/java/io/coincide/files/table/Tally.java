package io.coincide.files.table;

import io.coincide.files.table.cell.GapCodes;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The number, range, order and spacing of one stream's samples in one pass. */
final class Tally {
    private final GapCodes gapCodes = new GapCodes();
    private final Spacing spacing = new Spacing();
    private long size;
    private long repeats;
    private long previous;
    private boolean rises;
    private boolean falls;
    private long disorder;
    private boolean anyValue;
    private @Nullable Sample first;
    private @Nullable Sample last;

    void add(Sample sample, long line) {
        long key = ExternalSort.key(sample);
        if (size++ > 0) {
            rises |= key > previous;
            falls |= key < previous;
            repeats += key == previous ? 1 : 0;
            disorder = disorder == 0 && rises && falls ? line : disorder;
        }
        previous = key;
        anyValue |= !Double.isNaN(sample.value(0));
        gapCodes.add(sample.value(0));
        Time time = sample.time();
        if (time != null) {
            spacing.add(time.nanos());
        }
        first = first == null || key < ExternalSort.key(first) ? sample : first;
        last = last == null || key >= ExternalSort.key(last) ? sample : last;
    }

    long size() {
        return size;
    }

    /** The oldest sample; there must be one. */
    Sample first() {
        return Objects.requireNonNull(first);
    }

    Sample last() {
        return Objects.requireNonNull(last);
    }

    boolean isOldestFirst() {
        return !falls;
    }

    /** The first line at which the samples are neither oldest first nor newest first, or 0. */
    long disorder() {
        return disorder;
    }

    boolean anyValue() {
        return anyValue;
    }

    List<String> suspectedGapCodes() {
        return gapCodes.suspects();
    }

    /** Whether the same tick or time is met again all the time. Like the rate, it needs the samples in order. */
    boolean repeatsThroughout() {
        return repeats > 0 && repeats * 5 >= size;
    }

    Optional<SampleRate> rate() {
        return spacing.rate();
    }
}

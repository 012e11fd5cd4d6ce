package io.coincide.files.waveform;

import static java.util.Objects.requireNonNull;

import io.coincide.files.waveform.trace.Segment;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The segments of one channel in the order of time, with each time once. Where two overlap, the one that starts first
 * is kept, and the other goes on from its first sample that is at least half a sample later.
 *
 * <p>Only segments with times and a rate can be put in order; any other comes alone.
 */
final class Splice {
    private final List<Segment> segments = new ArrayList<>();
    private final Set<SampleRate> rates = new LinkedHashSet<>();
    private long size;
    private long repeated;

    private int opened;
    private Segment.Blocks blocks = () -> null;
    private boolean overlapping;

    Splice(List<Segment> unordered) {
        List<Segment> ordered = new ArrayList<>(unordered);
        ordered.sort(Comparator.comparingLong(segment -> time(segment.first()).nanos()));
        for (Segment segment : ordered) {
            long covered = segments.isEmpty() ? 0 : covered(segment, segments.get(segments.size() - 1));
            repeated += covered;
            size += segment.size() - covered;
            if (covered < segment.size()) {
                segments.add(segment);
                if (segment.first().rate() != null) {
                    rates.add(segment.first().rate());
                }
            }
        }
    }

    private static long covered(Segment segment, Segment before) {
        return covered(segment.last(), 1, before) == 1
                ? segment.size()
                : covered(segment.first(), segment.size() - 1, before);
    }

    /** How many of {@code size} samples from this one on come too early to follow a segment. */
    private static long covered(Sample from, long size, Segment before) {
        SampleRate rate = requireNonNull(from.rate());
        long end = time(before.last()).nanos();
        long start = time(from).nanos();
        long half = (rate.start(1) + 1) / 2;
        // Times that are centuries apart would overflow.
        if ((double) start - (double) end > 0x1p62) {
            return 0;
        }
        return Math.min(size, Math.max(0, rate.firstAtOrAfter(Math.max(0, end - start + half))));
    }

    private static Time time(Sample sample) {
        return requireNonNull(sample.time());
    }

    @Nullable
    Sample next() {
        while (true) {
            Sample block = blocks.next();
            if (block == null) {
                if (opened == segments.size()) {
                    blocks = () -> null;
                    return null;
                }
                overlapping = opened > 0;
                blocks = segments.get(opened++).blocks().get();
                continue;
            }
            int covered = overlapping ? (int) covered(block, block.size(), segments.get(opened - 2)) : 0;
            if (covered < block.size()) {
                overlapping = false;
                return covered == 0 ? block : from(block, covered);
            }
        }
    }

    private static Sample from(Sample block, int index) {
        SampleRate rate = requireNonNull(block.rate());
        Time start = time(block);
        return Sample.at(
                start.withNanos(start.nanos() + rate.start(index)),
                rate,
                Arrays.copyOfRange(block.values(), index, block.size()));
    }

    Sample first() {
        return segments.get(0).first();
    }

    Sample last() {
        return segments.get(segments.size() - 1).last();
    }

    /** The samples that are kept. A clock that drifts within an overlap can put this out by a few. */
    long size() {
        return size;
    }

    long repeated() {
        return repeated;
    }

    Set<SampleRate> rates() {
        return rates;
    }
}

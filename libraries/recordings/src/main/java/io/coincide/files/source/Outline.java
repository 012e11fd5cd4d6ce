package io.coincide.files.source;

import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a stream shows of it: its span, its gaps and the range of its values. A <i>gap</i> is a place
 * where samples are absent that a rate or the ticks would have; a sample that is there without a value is
 * <i>missing</i>.
 */
public final class Outline {
    private static final int LISTED_GAPS = 100;

    /**
     * The stretch that lies after one sample and before the next.
     *
     * @param samples how many would fit between them
     */
    public record Gap(Place after, Place before, long samples) {}

    /** A sample's time, or else its tick. */
    public record Place(@Nullable Time time, long tick) {
        public static Place of(Sample block, int index) {
            Time time = block.time();
            SampleRate rate = block.rate();
            Long tick = block.tick();
            if (tick != null) {
                return new Place(null, tick + index);
            }
            return new Place(
                    time == null || rate == null ? time : time.withNanos(time.nanos() + rate.offset(index)), 0);
        }

        @Override
        public String toString() {
            return time == null ? "tick " + tick : time.withUnit();
        }
    }

    private final List<Gap> gaps = new ArrayList<>();
    private final Place start;
    private @Nullable SampleRate rate;
    private Place end;
    private long samples;
    private long missing;
    private long gapCount;
    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private final boolean events;

    public Outline(Recording recording) {
        this.start = Place.of(recording.first(), 0);
        this.end = start;
        this.events = recording.isEventList();
    }

    public void add(Sample block) {
        Place next = Place.of(block, 0);
        long absent = samples == 0 || events ? 0 : absent(next, block.rate());
        if (absent > 0 && gapCount++ < LISTED_GAPS) {
            gaps.add(new Gap(end, next, absent));
        }
        for (double value : block.values()) {
            if (Sample.usable(value)) {
                least = Math.min(least, value);
                most = Math.max(most, value);
            } else {
                missing++;
            }
        }
        rate = rate == null ? block.rate() : rate;
        samples += block.size();
        end = Place.of(block, block.size() - 1);
    }

    /** Within half a sample of its time, a sample continues the stream. */
    private long absent(Place next, @Nullable SampleRate own) {
        if (next.time == null || end.time == null) {
            return next.tick - end.tick - 1;
        }
        return own == null ? 0 : own.samplesIn(next.time.nanos() - end.time.nanos() - 1) - 1;
    }

    /** The first rate that it had. */
    public @Nullable SampleRate rate() {
        return rate;
    }

    public Place start() {
        return start;
    }

    /** Where the last sample is. */
    public Place end() {
        return end;
    }

    public long samples() {
        return samples;
    }

    public long missing() {
        return missing;
    }

    public long gapCount() {
        return gapCount;
    }

    /** The first hundred. */
    public List<Gap> gaps() {
        return gaps;
    }

    public OptionalDouble least() {
        return least <= most ? OptionalDouble.of(least) : OptionalDouble.empty();
    }

    public OptionalDouble most() {
        return least <= most ? OptionalDouble.of(most) : OptionalDouble.empty();
    }
}

package io.coincide.detector.align;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Codec;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One stream's own samples on their way through its filter, which needs them in order and evenly spaced.
 *
 * <pre>
 * block ─ order ─ {@link Timeline} ─ {@link Flatline} ─ {@link FilterRun} ─ {@link Matching} ─ sink
 * </pre>
 *
 * <p>A block that leaves a gap waits out the grace, in case the gap is filled. What overlaps the samples before it is
 * left out.
 */
final class Waveform {
    /** The samples that may wait out the grace. Beyond this many, the oldest go on at once. */
    private static final int MAX_UNORDERED = 1_000_000;

    private static final int SCRATCH_SIZE = 8192;

    /** Blocks are filtered in one array for each thread, which therefore stays in the processor's cache. */
    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[SCRATCH_SIZE]);

    /** Takes results, in an array that it must not keep: value i lies {@code rate.offset(i)} after the time. */
    interface Sink {
        void samples(Time time, SampleRate rate, double[] values, int from, int to);

        /** The stream has got to this time, in nanoseconds, although the results up to there are yet to come. */
        default void reached(long nanos) {}

        /** So many samples from a time on had been passed already. They are {@code stale} if a later block has been. */
        void overlapped(Time time, int samples, boolean stale);
    }

    private final int stream;
    private final Timeline timeline;
    private final Flatline flatline;
    private final FilterRun run;
    private final Matching matching;
    private final Store store;
    private final Sink sink;
    private final double graceNanos;
    private final TreeMap<Long, Sample> unordered = new TreeMap<>();
    private final Set<Long> changedSinceSave = new TreeSet<>();
    private long unorderedSamples;

    Waveform(Alignment alignment, int stream, Slots slots, Store store, Flatline flatline, Sink sink) {
        this.stream = stream;
        this.flatline = flatline;
        timeline = new Timeline(alignment.grid(), slots);
        matching = new Matching(alignment.filter(stream).correlator(), stream, slots, store, sink);
        run = new FilterRun(alignment, stream, slots, store, matching);
        this.store = store;
        this.sink = sink;
        graceNanos = (double) alignment.grace() * alignment.grid().seconds().orElse(1e-9) * 1e9;
        if (slots.get(HeadLayout.HAS_UNORDERED)) {
            store.forEach(Part.unordered(stream), (entry, nanos) -> {
                Sample block = Codec.reader(entry).block(Codec.NO_BLOCK);
                unordered.put(nanos, block);
                unorderedSamples += block.size();
            });
        }
    }

    /**
     * Checks that a record can be filtered.
     *
     * @throws IllegalArgumentException with a message for a person
     */
    void requireSuited(@Nullable SampleRate rate) {
        run.requireSuited(rate);
    }

    /** Takes a block that has a time and a rate. */
    void accept(Sample block) {
        long nanos = Timeline.time(block).nanos();
        if (graceNanos == 0 || timeline.isNext(block)) {
            filter(block);
        } else if (unordered.putIfAbsent(nanos, block) == null) {
            unorderedSamples += block.size();
            changedSinceSave.add(nanos);
        } else {
            sink.overlapped(Timeline.time(block), block.size(), false);
        }
        while (!unordered.isEmpty() && isDue(unordered.firstEntry().getValue())) {
            filterOldest();
        }
    }

    private boolean isDue(Sample oldest) {
        return timeline.isNext(oldest)
                || Watermark.distance(Timeline.time(oldest).nanos(), unordered.lastKey()) > graceNanos
                || unorderedSamples > MAX_UNORDERED
                || unordered.size() > Sequencer.MAX_OPEN;
    }

    boolean hasBegun() {
        return timeline.hasBegun() || !unordered.isEmpty();
    }

    boolean isOnFirstRun() {
        return run.isOnFirstRun();
    }

    /** Lets through all that waits. */
    void flush() {
        while (!unordered.isEmpty()) {
            filterOldest();
        }
        run.flush();
        matching.flush();
    }

    private void filterOldest() {
        Sample block = unordered.pollFirstEntry().getValue();
        unorderedSamples -= block.size();
        changedSinceSave.add(Timeline.time(block).nanos());
        filter(block);
    }

    /** Forgets where the stream was, and all that waits, so that it can go on from any time. */
    void startOver() {
        changedSinceSave.addAll(unordered.keySet());
        unordered.clear();
        unorderedSamples = 0;
        timeline.startOver();
        run.stop();
        matching.startOver();
    }

    private void filter(Sample block) {
        boolean stale = timeline.isStale(block);
        Timeline.Place place = timeline.place(block, run::followsOn);
        int size = block.size();
        int from = (int) Math.min(size, Math.max(0, 1 - place.position()));
        if (from > 0) {
            sink.overlapped(place.time(), from, stale);
        }
        if (from < size) {
            double[] values = size <= SCRATCH_SIZE ? SCRATCH.get() : new double[size];
            System.arraycopy(flatline.screen(block.values(), from, size), 0, values, 0, size);
            run.accept(place.position() - 1, place.time(), Timeline.rate(block), values, from, size);
        }
    }

    long bytes() {
        return 8 * unorderedSamples + 150L * unordered.size() + run.bytes() + matching.bytes();
    }

    void save(Slots slots, Deletions deletions) {
        for (long nanos : changedSinceSave) {
            Sample block = unordered.get(nanos);
            if (block != null) {
                store.put(Part.unordered(stream), nanos, Codec.write(io -> io.block(block)));
            } else {
                deletions.add(Part.unordered(stream), nanos);
            }
        }
        changedSinceSave.clear();
        slots.set(HeadLayout.HAS_UNORDERED, !unordered.isEmpty());
        timeline.save(slots);
        matching.save(slots, deletions);
        run.save(slots);
    }
}

package io.coincide.detector.align;

import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.Codec;
import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Store;
import io.coincide.detector.state.StreamState;
import io.coincide.detector.state.Watermark;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One stream's own samples on their way through its filter, which needs them in order and evenly spaced.
 *
 * <p>A block that starts within half a sample of the expected time <i>continues</i> the stream. One that starts later
 * waits out the grace, in case the gap before it is filled. A gap of up to 5 samples is bridged with the last value;
 * after a longer one the filter starts afresh. What overlaps the samples before it is left out.
 */
final class Waveform {
    private static final int MAX_BRIDGED = 5;

    /** The samples that may wait out the grace. Beyond this many, the oldest go on at once. */
    private static final int MAX_UNORDERED = 1_000_000;

    /** Digitisers report their measured rate, which wanders. So small a change needs no new design. */
    private static final double SAME_RATE = 1e-4;

    private static final int SCRATCH_SIZE = 8192;

    /** Blocks are filtered in one array for each thread, which therefore stays in the processor's cache. */
    private static final ThreadLocal<double[]> SCRATCH = ThreadLocal.withInitial(() -> new double[SCRATCH_SIZE]);

    /** Takes results, in an array that it must not keep: value i lies {@code rate.offset(i)} after the time. */
    interface Sink {
        void samples(Time time, SampleRate rate, double[] values, int from, int to);

        /** So many samples from a time on had been passed already. */
        void overlapped(Time time, int samples);
    }

    private final Alignment alignment;
    private final int stream;
    private final StreamState state;
    private final Store store;
    private final Sink sink;
    private final double graceNanos;
    private final TreeMap<Long, Sample> unordered = new TreeMap<>();
    private final Set<Long> changedSinceSave = new TreeSet<>();
    private long unorderedSamples;
    private @Nullable FilterChain chain;

    Waveform(Alignment alignment, int stream, StreamState state, Store store, Sink sink) {
        this.alignment = alignment;
        this.stream = stream;
        this.state = state;
        this.store = store;
        this.sink = sink;
        graceNanos = (double) alignment.grace() * alignment.grid().seconds().orElse(1e-9) * 1e9;
        if (state.hasUnordered) {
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
        if (rate == null || !isDesignedFor(rate)) {
            alignment.filterChain(stream, rate);
        }
    }

    private boolean isDesignedFor(SampleRate rate) {
        return state.rate != null && Math.abs(rate.hertz() / state.rate.hertz() - 1) <= SAME_RATE && chain != null;
    }

    /** Takes a block that has a time and a rate. */
    void accept(Sample block) {
        long nanos = time(block).nanos();
        if (graceNanos == 0 || (state.filtered.isSet() && position(block) <= 1)) {
            filter(block);
        } else if (unordered.putIfAbsent(nanos, block) == null) {
            unorderedSamples += block.size();
            changedSinceSave.add(nanos);
        } else {
            sink.overlapped(time(block), block.size());
        }
        while (!unordered.isEmpty() && isDue(unordered.firstEntry().getValue())) {
            filterOldest();
        }
    }

    private boolean isDue(Sample oldest) {
        return (state.filtered.isSet() && position(oldest) <= 1)
                || Watermark.distance(time(oldest).nanos(), unordered.lastKey()) > graceNanos
                || unorderedSamples > MAX_UNORDERED
                || unordered.size() > Sequencer.MAX_OPEN;
    }

    boolean isWaiting() {
        return !unordered.isEmpty();
    }

    /** Lets through all that waits out its grace. */
    void flush() {
        while (!unordered.isEmpty()) {
            filterOldest();
        }
    }

    private void filterOldest() {
        Sample block = unordered.pollFirstEntry().getValue();
        unorderedSamples -= block.size();
        changedSinceSave.add(time(block).nanos());
        filter(block);
    }

    /** Forgets where the stream was, and all that waits, so that it can go on from any time. */
    void startOver() {
        changedSinceSave.addAll(unordered.keySet());
        unordered.clear();
        unorderedSamples = 0;
        state.filtered.clear();
        stop();
    }

    private void stop() {
        state.filterMemory = new double[0];
        state.gap = 0;
    }

    /** Where a block starts, in samples after the newest one: 1 if it continues the stream. */
    private long position(Sample block) {
        double nanos = (double) time(block).nanos() - (double) state.filtered.get();
        return Math.abs(nanos) > 0x1p62
                ? (long) Math.copySign(0x1p62, nanos)
                : rate(block).samplesIn(time(block).nanos() - state.filtered.get());
    }

    private void filter(Sample block) {
        long position = state.filtered.isSet() ? position(block) : 1;
        int from = (int) Math.min(block.size(), Math.max(0, 1 - position));
        if (from > 0) {
            sink.overlapped(time(block), from);
        }
        if (from == block.size()) {
            return;
        }
        FilterChain design = design(rate(block));
        miss(Math.max(0, position - 1));
        int size = block.size();
        double[] values = size <= SCRATCH_SIZE ? SCRATCH.get() : new double[size];
        System.arraycopy(block.values(), 0, values, 0, size);
        while (from < size) {
            int to = firstMissing(values, from, size);
            if (to > from) {
                filter(design, block, values, from, to);
            }
            from = to;
            while (to < size && !Sample.usable(values[to])) {
                to++;
            }
            // Missing values advance time, unless they may yet be bridged.
            if (to > from && !miss(to - from)) {
                sink.samples(time(block), rate(block), values, from, to);
            }
            from = to;
        }
        state.filtered.raise(time(block).nanos() + rate(block).offset(size - 1));
    }

    private static int firstMissing(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!Sample.usable(values[i])) {
                return i;
            }
        }
        return to;
    }

    /** The design follows from the stored rate, so that a restart gives the same bits. */
    private FilterChain design(SampleRate rate) {
        if (state.rate == null || Math.abs(rate.hertz() / state.rate.hertz() - 1) > SAME_RATE) {
            state.rate = rate;
            chain = null;
            stop();
        }
        if (chain == null) {
            chain = alignment.filterChain(stream, state.rate);
        }
        return chain;
    }

    /** Notes missing samples, and returns whether the gap can still be bridged. */
    private boolean miss(long samples) {
        if (state.filterMemory.length == 0 || state.gap + samples > MAX_BRIDGED) {
            stop();
            return false;
        }
        state.gap += (int) samples;
        return true;
    }

    private void filter(FilterChain design, Sample block, double[] values, int from, int to) {
        Time time = time(block);
        SampleRate rate = rate(block);
        if (state.filterMemory.length == 0) {
            state.filterMemory = design.start(values[from]);
        } else if (state.gap > 0) {
            double[] bridge = new double[state.gap];
            Arrays.fill(bridge, state.lastValue);
            design.apply(bridge, 0, bridge.length, state.filterMemory);
            sink.samples(time.withNanos(time.nanos() + rate.start(from - state.gap)), rate, bridge, 0, bridge.length);
        }
        state.gap = 0;
        state.lastValue = values[to - 1];
        design.apply(values, from, to, state.filterMemory);
        sink.samples(time, rate, values, from, to);
        // An overflow would stay in the filter for ever.
        for (double remembered : state.filterMemory) {
            if (!Double.isFinite(remembered)) {
                stop();
            }
        }
    }

    private static Time time(Sample block) {
        return Objects.requireNonNull(block.time());
    }

    private static SampleRate rate(Sample block) {
        return Objects.requireNonNull(block.rate());
    }

    long bytes() {
        return 8 * unorderedSamples + 150L * unordered.size() + (chain == null ? 0 : 1000);
    }

    void save(Deletions deletions) {
        for (long nanos : changedSinceSave) {
            Sample block = unordered.get(nanos);
            if (block != null) {
                store.put(Part.unordered(stream), nanos, Codec.write(io -> io.block(block)));
            } else {
                deletions.add(Part.unordered(stream), nanos);
            }
        }
        changedSinceSave.clear();
        state.hasUnordered = !unordered.isEmpty();
    }
}

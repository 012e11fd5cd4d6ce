package io.coincide.detector.align;

import io.coincide.detector.filter.FilterChain;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Revisions;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs one stream's filter over its samples, which come in order, and carries it across their gaps.
 *
 * <ul>
 *   <li>A gap of up to 5 samples is bridged with the last value, unless that leaves a step which the stream never has.
 *   <li>Any other gap that is shorter than the filter's settling is filled by a {@link NoiseModel}, which waits for a
 *       few samples after it. If it is longer than 5 samples it has no results.
 *   <li>After a longer gap, or one that the model cannot fill, the filter starts afresh.
 * </ul>
 */
final class FilterRun {
    private static final int MAX_BRIDGED = 5;

    /** Bounds the time and memory that one gap takes. */
    private static final int MAX_FILLED = 100_000;

    /** The samples that a model is fitted to. */
    private static final int REMEMBERED = 128;

    /** Digitisers report their measured rate, which wanders. So small a change needs no new design. */
    private static final double SAME_RATE = 1e-4;

    private static final double[] NONE = {};

    private final Alignment alignment;
    private final int stream;
    private final Waveform.Sink sink;
    private final Revisions stored;
    private @Nullable FilterChain chain;
    private boolean changed;

    private @Nullable SampleRate rate;

    /** Empty while the filter waits for a value to start from. */
    private double[] memory;

    private long starts;

    /** The filter's latest inputs, of which the last {@code known} are since its start. */
    private final double[] recent = new double[REMEMBERED];

    private int known;
    private double lastValue;

    /** The samples that are missing after those, and the first samples after them, which wait. */
    private int gap;

    private double[] after;
    private @Nullable Time afterTime;

    FilterRun(Alignment alignment, int stream, Slots slots, Store store, Waveform.Sink sink) {
        this.alignment = alignment;
        this.stream = stream;
        this.sink = sink;
        rate = slots.get(HeadLayout.RATE);
        starts = slots.get(HeadLayout.FILTER_STARTS);
        lastValue = slots.get(HeadLayout.LAST_VALUE);
        gap = slots.get(HeadLayout.GAP).intValue();
        after = slots.get(HeadLayout.AFTER_GAP);
        afterTime = slots.get(HeadLayout.AFTER_GAP_TIME);

        stored = new Revisions(store, Part.filter(stream));
        // Format 2 has the memory in the head, and no recent samples.
        List<double[]> arrays = stored.load(slots).orElse(List.of(slots.get(HeadLayout.FILTER_MEMORY), NONE));
        memory = arrays.get(0);
        known = arrays.get(1).length;
        System.arraycopy(arrays.get(1), 0, recent, REMEMBERED - known, known);
    }

    /**
     * Checks that a record can be filtered.
     *
     * @throws IllegalArgumentException with a message for a person
     */
    void requireSuited(@Nullable SampleRate given) {
        if (given == null || chain == null || !isDesignedFor(given)) {
            alignment.filterChain(stream, given);
        }
    }

    private boolean isDesignedFor(SampleRate given) {
        return rate != null && Math.abs(given.hertz() / rate.hertz() - 1) <= SAME_RATE;
    }

    /** The design follows from the stored rate, so that a restart gives the same bits. */
    private FilterChain chain() {
        if (chain == null) {
            chain = alignment.filterChain(stream, rate);
        }
        return chain;
    }

    /** Takes the next samples, which it overwrites, after so many that never came. */
    void accept(long skipped, Time time, SampleRate given, double[] values, int from, int to) {
        if (!isDesignedFor(given)) {
            flush();
            stop();
            chain = null;
            rate = given;
        }
        if (skipped > 0) {
            miss(skipped);
        }
        for (int start = from, end; start < to; start = end) {
            end = firstMissing(values, start, to);
            if (end > start) {
                take(time, given, values, start, end);
                continue;
            }
            while (end < to && !Sample.usable(values[end])) {
                end++;
            }
            // Missing values advance time, unless they may yet get results.
            if (!miss(end - start)) {
                sink.samples(time, given, values, start, end);
            }
        }
    }

    private static int firstMissing(double[] values, int from, int to) {
        for (int i = from; i < to; i++) {
            if (!Sample.usable(values[i])) {
                return i;
            }
        }
        return to;
    }

    /** Notes missing samples, and returns whether they may yet get results. */
    private boolean miss(long samples) {
        flush();
        if (memory.length == 0
                || gap + samples > Math.max(MAX_BRIDGED, Math.min(MAX_FILLED, chain().settlingSamples()))) {
            stop();
            return false;
        }
        gap += (int) samples;
        return gap <= MAX_BRIDGED;
    }

    private void take(Time time, SampleRate given, double[] values, int from, int to) {
        int next = from;
        if (gap > 0) {
            if (after.length == 0) {
                // Rounding twice must not push a sample on the edge of a bin into the one before.
                afterTime = time.withNanos(
                        time.nanos() + given.start(from) + (alignment.grid() instanceof Grid.Bin ? 1 : 0));
            }
            boolean held = after.length == 0 && mayHold(values[from]);
            int waiting = after.length;
            next = held ? from : Math.min(to, from + NoiseModel.ORDER - waiting);
            after = Arrays.copyOf(after, waiting + next - from);
            System.arraycopy(values, from, after, waiting, next - from);
            if (held || after.length == NoiseModel.ORDER) {
                cross();
            }
        }
        if (next < to) {
            filter(values, next, to);
            sink.samples(time, given, values, next, to);
        }
    }

    private boolean mayHold(double next) {
        NoiseModel model = gap <= MAX_BRIDGED ? model() : null;
        return gap <= MAX_BRIDGED && (model == null || model.allows(held(next)));
    }

    /** The last value throughout the gap, and then these. */
    private double[] held(double... next) {
        double[] held = new double[gap + next.length];
        Arrays.fill(held, lastValue);
        System.arraycopy(next, 0, held, gap, next.length);
        return held;
    }

    /** None soon after a start, and none of a stream that had frozen. */
    private @Nullable NoiseModel model() {
        boolean frozen = Arrays.stream(recent, REMEMBERED * 3 / 4, REMEMBERED).allMatch(value -> value == lastValue);
        return known < 4 * NoiseModel.ORDER || frozen
                ? null
                : new NoiseModel(Arrays.copyOfRange(recent, REMEMBERED - known, REMEMBERED));
    }

    /** Lets through the samples that wait after a gap. */
    void flush() {
        if (after.length > 0) {
            cross();
        }
    }

    /** Filters the gap, and what waits after it. If nothing does, the last value is held. */
    private void cross() {
        Time time = Objects.requireNonNull(afterTime);
        SampleRate given = Objects.requireNonNull(rate);
        double[] waiting = after;
        NoiseModel model = waiting.length == 0 ? null : model();
        double[] fill = model == null ? null : model.fill(gap, waiting);
        fill = fill == null && gap <= MAX_BRIDGED ? held() : fill;
        gap = 0;
        after = NONE;
        if (fill == null) {
            stop();
        } else {
            filter(fill, 0, fill.length);
            if (fill.length <= MAX_BRIDGED) {
                sink.samples(time.withNanos(time.nanos() + given.start(-fill.length)), given, fill, 0, fill.length);
            }
        }
        if (waiting.length > 0) {
            filter(waiting, 0, waiting.length);
            sink.samples(time, given, waiting, 0, waiting.length);
        }
    }

    private void filter(double[] values, int from, int to) {
        if (memory.length == 0) {
            memory = chain().start(values[from]);
            starts++;
        }
        int kept = Math.min(REMEMBERED, to - from);
        System.arraycopy(recent, kept, recent, 0, REMEMBERED - kept);
        System.arraycopy(values, to - kept, recent, REMEMBERED - kept, kept);
        known = Math.min(REMEMBERED, known + kept);
        lastValue = values[to - 1];
        changed = true;
        chain().apply(values, from, to, memory);
        // An overflow would stay in the filter for ever.
        for (double remembered : memory) {
            if (!Double.isFinite(remembered)) {
                stop();
            }
        }
    }

    /** Whether the stream could have this value straight after its last: it has lately taken as large a step. */
    boolean followsOn(double value) {
        double step = Math.abs(value - lastValue);
        for (int i = REMEMBERED - known + 1; gap == 0 && i < REMEMBERED; i++) {
            if (Math.abs(recent[i] - recent[i - 1]) >= step) {
                return true;
            }
        }
        return gap > 0 || known == 0 || !Sample.usable(value);
    }

    /** Whether the filter runs, and has never had to start afresh. */
    boolean isOnFirstRun() {
        return starts <= 1 && memory.length > 0;
    }

    /** The next value starts the filter afresh. */
    void stop() {
        changed |= memory.length > 0;
        memory = NONE;
        known = 0;
        gap = 0;
        after = NONE;
    }

    long bytes() {
        return 8L * (REMEMBERED + memory.length) + (chain == null ? 0 : 1000);
    }

    void save(Slots slots) {
        slots.set(HeadLayout.RATE, rate);
        slots.set(HeadLayout.FILTER_STARTS, starts);
        slots.set(HeadLayout.LAST_VALUE, lastValue);
        slots.set(HeadLayout.GAP, (long) gap);
        slots.set(HeadLayout.AFTER_GAP, after);
        slots.set(HeadLayout.AFTER_GAP_TIME, afterTime);

        if (changed) {
            stored.save(slots, memory, Arrays.copyOfRange(recent, REMEMBERED - known, REMEMBERED));
            slots.set(HeadLayout.FILTER_MEMORY, NONE);
        }
        changed = false;
    }
}

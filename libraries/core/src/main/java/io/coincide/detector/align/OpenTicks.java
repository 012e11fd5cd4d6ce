package io.coincide.detector.align;

import io.coincide.detector.state.Deletions;
import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.OpenTick;
import io.coincide.detector.state.Part;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Store;
import io.coincide.model.Aggregate;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The ticks of one stream that a later record could still change or precede. */
final class OpenTicks {
    private final Store store;
    private final Part part;
    private final Aggregate aggregate;
    private final TreeMap<Long, OpenTick> ticks = new TreeMap<>();
    private final Set<Long> changedSinceSave = new LinkedHashSet<>();
    private final List<Long> closedSinceSave = new ArrayList<>();

    /** Entries that the head does not count as open are left over from a save that was cut short. */
    OpenTicks(Store store, int stream, Slots slots, Aggregate aggregate, long records, LongPredicate isOpen) {
        this.store = store;
        this.part = Part.open(stream);
        this.aggregate = aggregate;
        if (slots.get(HeadLayout.HAS_OPEN)) {
            store.forEach(part, (entry, tick) -> {
                OpenTick open = OpenTick.read(entry, records);
                if (open != null && isOpen.test(tick)) {
                    ticks.put(tick, open);
                    if (open.wasAhead()) {
                        changedSinceSave.add(tick);
                    }
                } else {
                    closedSinceSave.add(tick);
                }
            });
        }
    }

    int size() {
        return ticks.size();
    }

    boolean contains(long tick) {
        return ticks.containsKey(tick);
    }

    long first() {
        return ticks.firstKey();
    }

    /** Opens the tick if need be, and folds in the usable values of a range. Returns how many those are. */
    int add(long tick, double[] values, int from, int to, @Nullable Time time) {
        OpenTick open = ticks.computeIfAbsent(tick, unused -> new OpenTick(time));
        long before = open.samples;
        int next = from;
        for (; next < to && open.samples == 0; next++) {
            if (Sample.usable(values[next])) {
                open.folded = values[next];
                open.samples = 1;
            }
        }
        fold(open, values, next, to);
        changedSinceSave.add(tick);
        return (int) (open.samples - before);
    }

    /** Few values raise a maximum. Passing over the others is far quicker than waiting for each result in turn. */
    private void fold(OpenTick open, double[] values, int from, int to) {
        boolean max = aggregate == Aggregate.MAX;
        double folded = open.folded;
        int missing = 0;
        for (int i = from; i < to; i++) {
            if (!Sample.usable(values[i])) {
                missing++;
            } else if (!max || values[i] >= folded) {
                folded = aggregate.fold(folded, values[i]);
            }
        }
        open.folded = folded;
        open.samples += to - from - missing;
    }

    /** Moves the ticks up to and including one to the queue. */
    void closeThrough(long tick, TickQueue queue) {
        while (!ticks.isEmpty() && first() <= tick) {
            Map.Entry<Long, OpenTick> entry = ticks.pollFirstEntry();
            OpenTick open = entry.getValue();
            double value = open.samples == 0 ? Double.NaN : aggregate.finish(open.folded, open.samples);
            queue.add(entry.getKey(), value, open.time);
            changedSinceSave.remove(entry.getKey());
            if (open.isStored()) {
                closedSinceSave.add(entry.getKey());
            }
        }
    }

    void save(Slots slots, long records, Deletions deletions) {
        changedSinceSave.forEach(tick ->
                store.put(part, tick, Objects.requireNonNull(ticks.get(tick)).write(records)));
        changedSinceSave.clear();
        closedSinceSave.stream().filter(tick -> !contains(tick)).forEach(tick -> deletions.add(part, tick));
        closedSinceSave.clear();
        slots.set(HeadLayout.HAS_OPEN, !ticks.isEmpty());
    }
}

package io.coincide.detector;

import io.coincide.detector.state.Store;
import io.coincide.model.Aggregate;
import io.coincide.model.Side;
import io.coincide.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The ticks of one side that a later record could still change or precede. Each is one entry in the store. */
final class OpenTicks {
    private final Store store;
    private final Store.Part part;
    private final Aggregate aggregate;
    private final TreeMap<Long, Slot> slots = new TreeMap<>();
    private final Map<Long, Slot> changedSinceSave = new TreeMap<>();
    private final List<Long> closedSinceSave = new ArrayList<>();

    private static final class Slot {
        final @Nullable Time time;
        double folded;
        long samples;
        boolean stored;

        Slot(@Nullable Time time) {
            this.time = time;
        }
    }

    OpenTicks(Store store, Side side, Aggregate aggregate) {
        this.store = store;
        this.part = side == Side.X ? Store.Part.OPEN_X : Store.Part.OPEN_Y;
        this.aggregate = aggregate;
    }

    int size() {
        return slots.size();
    }

    boolean contains(long tick) {
        return slots.containsKey(tick);
    }

    long first() {
        return slots.firstKey();
    }

    /** Opens the tick if need be, and folds in the value unless it is NaN. */
    void add(long tick, double value, @Nullable Time time) {
        Slot slot = slots.computeIfAbsent(tick, unused -> new Slot(time));
        if (!Double.isNaN(value)) {
            slot.folded = slot.samples++ == 0 ? value : aggregate.fold(slot.folded, value);
        }
        changedSinceSave.put(tick, slot);
    }

    /** Moves the ticks up to and including one to the queue. */
    void closeThrough(long tick, TickQueue queue) {
        while (!slots.isEmpty() && first() <= tick) {
            Map.Entry<Long, Slot> entry = slots.pollFirstEntry();
            Slot slot = entry.getValue();
            double value = slot.samples == 0 ? Double.NaN : aggregate.finish(slot.folded, slot.samples);
            queue.add(entry.getKey(), value, slot.time);
            changedSinceSave.remove(entry.getKey());
            if (slot.stored) {
                closedSinceSave.add(entry.getKey());
            }
        }
    }

    void save(StateWriter head) {
        changedSinceSave.forEach((tick, slot) -> {
            new StateWriter()
                    .time(slot.time)
                    .real(slot.folded)
                    .integer(slot.samples)
                    .writeTo(store, part, tick);
            slot.stored = true;
        });
        changedSinceSave.clear();
        closedSinceSave.stream().filter(tick -> !contains(tick)).forEach(tick -> head.thenDelete(store, part, tick));
        closedSinceSave.clear();
        head.flag(!slots.isEmpty());
    }

    /** Entries that the head does not count as open are left over from a save that was cut short. */
    void restore(StateReader head, LongPredicate open) {
        if (!head.flag()) {
            return;
        }
        store.forEach(part, (entry, tick) -> {
            if (open.test(tick)) {
                StateReader in = new StateReader(entry);
                Slot slot = new Slot(in.time());
                slot.folded = in.real();
                slot.samples = in.integer();
                slot.stored = true;
                slots.put(tick, slot);
            } else {
                closedSinceSave.add(tick);
            }
        });
    }
}

package io.coincide.detector.state;

import java.util.ArrayList;
import java.util.List;

/** The entries that a save makes needless. They go once the head that no longer refers to them is in the store. */
public final class Deletions {
    private record Entry(Part part, long index) {}

    private final List<Entry> entries = new ArrayList<>();

    public void add(Part part, long index) {
        entries.add(new Entry(part, index));
    }

    public void applyTo(Store store) {
        entries.forEach(entry -> store.put(entry.part, entry.index, null));
    }
}

package io.coincide.detector;

import io.coincide.detector.state.Part;
import io.coincide.detector.state.Store;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** A store in memory that counts what is written to it, and can lose all writes from some point on. */
final class MemoryStore implements Store {
    private record Key(Part part, long index) {}

    private final Map<Key, byte[]> entries = new HashMap<>();
    long bytesWritten;
    long writesLeft = Long.MAX_VALUE;

    @Override
    public byte @Nullable [] get(Part part, long index) {
        byte[] entry = entries.get(new Key(part, index));
        return entry == null ? null : entry.clone();
    }

    @Override
    public void put(Part part, long index, byte @Nullable [] value) {
        if (writesLeft-- <= 0) {
            return;
        }
        if (value == null) {
            entries.remove(new Key(part, index));
        } else {
            entries.put(new Key(part, index), value.clone());
            bytesWritten += value.length;
        }
    }

    @Override
    public void forEach(Part part, ObjLongConsumer<byte[]> action) {
        entries.forEach((key, value) -> {
            if (key.part().equals(part)) {
                action.accept(value.clone(), key.index());
            }
        });
    }

    long size() {
        return entries.values().stream().mapToLong(entry -> entry.length).sum();
    }
}

package io.coincide.detector.state;

import java.util.List;
import java.util.Optional;

/**
 * Arrays of one stream that change as a whole, and are too large to write with every head. Saves take turns at two
 * entries, and the head names the current one, so a save that is cut short leaves it as it was.
 */
public final class Revisions {
    private static final double[] BLANK = {};

    private final Store store;
    private final Part part;

    public Revisions(Store store, Part part) {
        this.store = store;
        this.part = part;
    }

    /** The arrays of the last save, if there has been one. */
    public Optional<List<double[]>> load(Slots stream) {
        long entry = stream.get(HeadLayout.REVISION);
        if (entry == 0) {
            return Optional.empty();
        }
        Codec io = Codec.reader(store.required(part, entry));
        return Optional.of(io.list(List.of(), BLANK, io::reals));
    }

    public void save(Slots stream, double[]... arrays) {
        long entry = stream.get(HeadLayout.REVISION) == 1 ? 2 : 1;
        store.put(part, entry, Codec.write(io -> io.list(List.of(arrays), BLANK, io::reals)));
        stream.set(HeadLayout.REVISION, entry);
    }
}

package io.coincide.detector.state;

import io.coincide.model.FailureException;
import io.coincide.model.Setting;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where one detector's state is kept: byte strings of at most about 1 MB, by {@link Part} and index.
 *
 * <p>A save puts the other parts, then the head, and deletes last. A store that keeps only a prefix of these writes,
 * as at-least-once processing may, therefore still holds all that its head refers to.
 */
public interface Store {
    /** For a detector that is never saved. */
    Store NONE = new Store() {
        @Override
        public byte @Nullable [] get(Part part, long index) {
            return null;
        }

        @Override
        public void put(Part part, long index, byte @Nullable [] value) {
            throw new IllegalStateException("this detector has no store");
        }

        @Override
        public void forEach(Part part, ObjLongConsumer<byte[]> action) {}
    };

    byte @Nullable [] get(Part part, long index);

    /** Sets an entry; null deletes it. */
    void put(Part part, long index, byte @Nullable [] value);

    /** Visits every entry of a part, in any order. */
    void forEach(Part part, ObjLongConsumer<byte[]> action);

    /** An entry that the head refers to. */
    default byte[] required(Part part, long index) {
        byte[] entry = get(part, index);
        if (entry == null) {
            throw new FailureException("The stored state lacks entry " + index + " of part " + part.code()
                    + "; if the changelog topic lost records, start afresh with " + Setting.RESET + ".");
        }
        return entry;
    }
}

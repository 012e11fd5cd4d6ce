package io.coincide.detector.state;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The stored values of a detector, or of one of its streams, on their way to and from the store. A stage takes its own
 * when it is built, keeps them in private fields, and sets them again at a save. One that is itself mutable, such as a
 * {@link Watermark}, is changed in place and need not be set.
 */
public final class Slots {
    private final List<String> names;
    private final boolean vote;
    private final List<Slots> streams;
    private final @Nullable Object[] values = new Object[HeadLayout.size()];

    /** Of a detector that has had no record. */
    public Slots(List<String> names, boolean vote) {
        this(List.copyOf(names), vote, names.size());
    }

    private Slots(List<String> names, boolean vote, int streams) {
        this.names = names;
        this.vote = vote;
        this.streams =
                Stream.generate(() -> new Slots(names, vote, 0)).limit(streams).toList();
    }

    public List<String> names() {
        return names;
    }

    /** Whether it is laid out as a vote's. */
    public boolean votes() {
        return vote;
    }

    /** The ranks that a stored look has: one for each stream under the vote, and else none. */
    public int ranks() {
        return vote ? names.size() : 0;
    }

    public Slots of(int stream) {
        return streams.get(stream);
    }

    /** The stored value, or the initial one if the stored format had none. */
    @SuppressWarnings({"unchecked", "NullAway"}) // Only a value of the slot's own type is ever set.
    public <T extends @Nullable Object> T get(Slot<T> slot) {
        if (values[slot.index] == null) {
            set(slot, slot.type.initial().of(this));
        }
        return (T) values[slot.index];
    }

    /** Null is for the slots that are declared nullable. */
    public <T extends @Nullable Object> void set(Slot<T> slot, @Nullable T value) {
        if (slot.perStream != streams.isEmpty()) {
            throw new IllegalArgumentException(
                    "slot " + slot.index + (slot.perStream ? " is" : " is not") + " a stream's");
        }
        values[slot.index] = value;
    }

    <T extends @Nullable Object> void layout(Codec io, Slot<T> slot) {
        set(slot, slot.type.encoding().apply(io, get(slot), this));
    }
}

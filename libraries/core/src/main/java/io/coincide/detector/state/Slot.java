package io.coincide.detector.state;

import org.jspecify.annotations.Nullable;

/** The name of one stored value. {@link HeadLayout} declares them all. */
public final class Slot<T extends @Nullable Object> {
    final int index;
    final boolean perStream;
    final SlotType<T> type;

    Slot(int index, boolean perStream, SlotType<T> type) {
        this.index = index;
        this.perStream = perStream;
        this.type = type;
    }
}

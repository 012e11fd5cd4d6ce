package io.coincide.detector.state;

import io.coincide.detector.Detector;
import io.coincide.detector.RowLog;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Where one pair's state is kept: byte strings of at most about 1 MB, by part and index.
 *
 * <p>Format 1. {@link Detector#save} gives the order of the head, and {@link RowLog} the layout of a chunk.
 *
 * <pre>
 * part             index        value
 * HEAD             0            format, settings, counters, and the bounds of every log
 * WAITING_X, _Y    chunk        rows of (tick, value, time, style): closed ticks that wait for the other side
 * OPEN_X, _Y       tick         a tick inside the grace, or an open bin
 * HELD_X, _Y       0, 1, 2      a jump that awaits agreement, its receipt, and the receipt of a first record
 * SAMPLES          chunk        rows of (x, y): the window's samples, after the transforms and before the lag
 * RAW              chunk        rows of (x, y) before the transforms, if there are any
 * VERDICTS         chunk        rows of one closed event each, awaiting the second look
 * </pre>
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

    /** The kinds of entry. The codes are part of the stored format. */
    enum Part {
        HEAD('H'),
        WAITING_X('X'),
        WAITING_Y('Y'),
        OPEN_X('x'),
        OPEN_Y('y'),
        HELD_X('J'),
        HELD_Y('K'),
        SAMPLES('S'),
        RAW('R'),
        VERDICTS('V');

        private final char code;

        Part(char code) {
            this.code = code;
        }

        public byte code() {
            return (byte) code;
        }
    }

    byte @Nullable [] get(Part part, long index);

    /** Sets an entry; null deletes it. */
    void put(Part part, long index, byte @Nullable [] value);

    /** Visits every entry of a part, in any order. */
    void forEach(Part part, ObjLongConsumer<byte[]> action);
}

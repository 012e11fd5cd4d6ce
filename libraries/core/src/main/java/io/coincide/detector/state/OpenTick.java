package io.coincide.detector.state;

import io.coincide.model.Time;
import org.jspecify.annotations.Nullable;

/**
 * A tick that a later record could still change or precede, which is one entry in the store.
 *
 * <p>It is the one kind of entry that is changed in place. A save that is cut short can leave it ahead of the head,
 * and the records in between are then read again, so it also keeps what it was at the save before.
 */
public final class OpenTick {
    public @Nullable Time time;
    public double folded;
    public long samples;

    /** The stream's records when this was saved, and what the save before knew: −1 samples if it had no such tick. */
    private long records;

    private double foldedBefore;
    private long samplesBefore = -1;
    private boolean ahead;

    public OpenTick(@Nullable Time time) {
        this.time = time;
    }

    /** The tick as it was after so many records, which the head counts; null if it was opened later. */
    public static @Nullable OpenTick read(byte[] entry, long records) {
        OpenTick tick = new OpenTick(null);
        tick.layout(Codec.reader(entry));
        tick.ahead = tick.records > records;
        if (tick.ahead) {
            tick.folded = tick.foldedBefore;
            tick.samples = tick.samplesBefore;
        }
        tick.saved();
        return tick.samples < 0 ? null : tick;
    }

    public byte[] write(long recordsNow) {
        records = recordsNow;
        byte[] entry = Codec.write(this::layout);
        saved();
        return entry;
    }

    /** Whether the entry that this was read from is ahead of the head, and so must be written again. */
    public boolean wasAhead() {
        return ahead;
    }

    public boolean isStored() {
        return samplesBefore >= 0;
    }

    private void saved() {
        foldedBefore = folded;
        samplesBefore = samples;
    }

    private void layout(Codec io) {
        time = io.time(time);
        folded = io.real(folded);
        samples = io.integer(samples);
        if (io.goesOn()) {
            records = io.integer(records);
            foldedBefore = io.real(foldedBefore);
            samplesBefore = io.integer(samplesBefore);
        }
    }
}

package io.coincide.detector.state;

import io.coincide.model.SampleRate;
import io.coincide.model.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the {@link Head} holds of one stream. The stages work on these fields directly. */
public final class StreamState {
    public static final int TAIL_BATCHES = 40;

    /** The rows of the queue from {@code start} up to {@code end}, as far as their ticks are above one. */
    public record Revoked(long start, long end, long above) {}

    /**
     * A large step that no other stream has followed yet.
     *
     * @param row the end of the queue at that moment
     * @param typicalStep as it was before
     */
    public record Jump(long from, long to, long row, double typicalStep) {}

    // What became of its records.
    public long records;
    public long accepted;
    public long missing;
    public long rejectedInARow;
    public String lastReason = "";
    public final Map<String, Long> rejected = new TreeMap<>();

    // The guard against stray ticks.
    /** A running mean of the steps between records; 0 before the first. */
    public double typicalStep;

    public long firstTick;
    public boolean holds;
    public boolean inDoubt;
    public @Nullable Jump jump;
    /** The newest tick that came from before the jump, and how many such have come in a row. */
    public long returnedTo;

    public long returned;

    // The filter.
    public String filter = "";
    public @Nullable SampleRate rate;
    /** In nanoseconds, the newest sample that has entered the filter, whether or not it had a value. */
    public final Watermark filtered = new Watermark();
    /** The samples that have been missing since the last value, and may yet be bridged. */
    public int gap;

    public double lastValue;
    /** Empty while the filter waits for a value to start from. */
    public double[] filterMemory = {};

    public boolean hasUnordered;

    // The order of ticks.
    public final Watermark newest = new Watermark();
    public final Watermark closed = new Watermark();
    public final Watermark sealed = new Watermark();
    public @Nullable Time newestTime;
    public long closedEarly;
    public boolean hasOpen;

    // The queue before the join.
    public final RowLog.Bounds queue = new RowLog.Bounds();
    public long queuedValues;
    public long disownedBefore;
    public List<Revoked> revoked = new ArrayList<>();
    public long queuedRewinds;

    // The join.
    public long unmatched;
    public long recentlyUnmatched;
    /** The network's ticks in a row at which it had no value. */
    public long missedInARow;

    public boolean begun;
    public boolean ended;
    public boolean absent;
    /** While it is absent: by how many ticks it may trail the network and be waited for again. */
    public long mayTrail;
    /** The newest tick that it has sent while absent. */
    public final Watermark trailing = new Watermark();
    /** The others have started their ticks again, and it has not. */
    public boolean owesRewind;

    // Scoring.
    /** Each transform's previous input. */
    public double[] previous = {};

    public long tailHits;
    public final long[] tailBatches = new long[TAIL_BATCHES];
    /** Its newest value, and for how many ticks it has had that. */
    public double level;

    public long levelFor;
    public long values;
    public long nonZeroValues;
    /** The most extreme feature that it is known to have had. */
    public double ceiling = Double.NEGATIVE_INFINITY;
}

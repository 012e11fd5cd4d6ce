package io.coincide.detector.state;

import io.coincide.model.Time;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All of a detector's state that is not a row of a log. The stages work on these fields directly, so there is nothing
 * to gather at a save. {@link HeadLayout} turns it into bytes.
 */
public final class Head {
    /** Whether the window is being emptied, its last ticks getting their second look. */
    public enum Closing {
        NO,
        BEFORE_LATER_TICKS,
        BEFORE_THE_SAME_TICKS
    }

    public final List<String> names;
    public final boolean vote;
    public final List<StreamState> streams;

    // The settings under which it was saved.
    public String grid = "";
    public String transforms = "";
    public String scoring = "";

    /** The caller's own note of how far the input has been read. */
    public byte[] bookmark = {};

    // The join.
    public long joined;
    public long cut;
    public long recentlyBlank;
    /** The last tick dealt with, from the moment that a quorum has begun. */
    public final Watermark done = new Watermark();
    /** The last tick before a gap would begin. */
    public final Watermark lastSeen = new Watermark();

    public boolean opening = true;
    /** The data has ended, and no tick has been joined since. */
    public boolean over;

    public long emptyInARow;
    /** The latest time that followed from its tick, which shows how to write the times of filled ticks. */
    public @Nullable Time example;

    // Scoring.
    public long undefined;
    public long scored;
    public long tested;
    public long detections;
    public long suspectTicks;
    public boolean hasRaw;
    public final TickLog.Bounds samples = new TickLog.Bounds();
    public final TickLog.Bounds raw = new TickLog.Bounds();
    public long tailTicks;
    public boolean tailInExcess;
    /** Why ties keep p from reaching alpha, if they do, and the position at which to look again. */
    public String ties = "";

    public long tiesDue;

    // The second look at every tick.
    /** The position of the last tick that has had it, and of the last one that was scored without the prospect. */
    public long judged;

    public long unjudged;
    public final RowLog.Bounds marks = new RowLog.Bounds();
    public Closing closing = Closing.NO;

    // Events.
    public long events;
    public long confirmed;
    public long retracted;
    /** How often the ticks have started again, which keeps the ids of events apart. */
    public long rewinds;

    public final RowLog.Bounds verdicts = new RowLog.Bounds();
    public @Nullable Event open;
    public boolean updateSent;
    /** The open event was scored under other settings, so new detections cannot be compared with it. */
    public boolean foreign;
    /** The best second look so far of the oldest event that awaits its verdict. */
    public @Nullable Look support;
    /** The run of passing ticks, and whether one of them belongs to an announced event. */
    public @Nullable Event run;

    public boolean runAnnounced;

    public Head(List<String> names, boolean vote) {
        this.names = List.copyOf(names);
        this.vote = vote;
        streams = Stream.generate(StreamState::new).limit(names.size()).toList();
    }
}

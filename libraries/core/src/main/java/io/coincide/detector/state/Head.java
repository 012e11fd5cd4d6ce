package io.coincide.detector.state;

import io.coincide.model.Time;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The state of the join. */
public final class Head {
    public final List<StreamState> streams;

    public long joined;
    public long cut;
    public long recentlyBlank;
    /** The last tick dealt with, from the moment that a quorum has begun. */
    public final Watermark done;
    /** The last tick before a gap would begin. */
    public final Watermark lastSeen;

    public boolean opening;
    /** The data has ended, and no tick has been joined since. */
    public boolean over;

    public long emptyInARow;
    /** The latest time that followed from its tick, which shows how to write the times of filled ticks. */
    public @Nullable Time example;

    public Head(Slots slots) {
        streams = IntStream.range(0, slots.names().size())
                .mapToObj(stream -> new StreamState(slots.of(stream)))
                .toList();
        joined = slots.get(HeadLayout.JOINED);
        cut = slots.get(HeadLayout.CUT);
        recentlyBlank = slots.get(HeadLayout.RECENTLY_BLANK);
        done = slots.get(HeadLayout.DONE);
        lastSeen = slots.get(HeadLayout.LAST_SEEN);
        opening = slots.get(HeadLayout.OPENING);
        over = slots.get(HeadLayout.OVER);
        emptyInARow = slots.get(HeadLayout.EMPTY_IN_A_ROW);
        example = slots.get(HeadLayout.EXAMPLE);
    }

    public void save(Slots slots) {
        for (int stream = 0; stream < streams.size(); stream++) {
            streams.get(stream).save(slots.of(stream));
        }
        slots.set(HeadLayout.JOINED, joined);
        slots.set(HeadLayout.CUT, cut);
        slots.set(HeadLayout.RECENTLY_BLANK, recentlyBlank);
        slots.set(HeadLayout.OPENING, opening);
        slots.set(HeadLayout.OVER, over);
        slots.set(HeadLayout.EMPTY_IN_A_ROW, emptyInARow);
        slots.set(HeadLayout.EXAMPLE, example);
    }
}

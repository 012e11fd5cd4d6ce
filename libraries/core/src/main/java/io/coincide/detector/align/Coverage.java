package io.coincide.detector.align;

import io.coincide.detector.state.HeadLayout;
import io.coincide.detector.state.Slots;
import io.coincide.detector.state.Watermark;
import java.util.Arrays;

/** How much of recent time has been joined, and how much of that each stream had a value for. */
public final class Coverage {
    /** So many ticks in a row that came to nothing are a fault and no longer an accident. */
    public static final int RUN = 20;

    /** The ticks that count as recent, for the network and for one stream. */
    private static final double RECENT = 300;

    private static final double RECENT_FOR_STREAM = 100;

    /** A share is low from the first of these down, and until it has risen to the second. */
    private static final double LOW = 0.6;

    private static final double RECOVERED = 0.75;

    /** A share of recent ticks that is low only if they are lost again and again. One outage is over when it ends. */
    private static final class Steady {
        private final double recent;
        private double share;
        private boolean low;

        Steady(double recent, double share, boolean low) {
            this.share = share;
            this.low = low;
            this.recent = recent;
        }

        /** A tick is had, after so many that were not. */
        void add(double missed) {
            if (missed > 0 || share < 1) {
                share = next(share, Math.min(missed, recent / 4), recent);
                low = share < (low ? RECOVERED : LOW);
            }
        }
    }

    private static final class OfStream {
        private final Steady present;
        private long missedInARow;
        private long unmatchedInARow;

        OfStream(Slots slots) {
            present = new Steady(RECENT_FOR_STREAM, slots.get(HeadLayout.PRESENT_SHARE), slots.get(HeadLayout.GAPPY));
            missedInARow = slots.get(HeadLayout.MISSED_IN_A_ROW);
            unmatchedInARow = slots.get(HeadLayout.RECENTLY_UNMATCHED);
        }

        void save(Slots slots) {
            slots.set(HeadLayout.MISSED_IN_A_ROW, missedInARow);
            slots.set(HeadLayout.RECENTLY_UNMATCHED, unmatchedInARow);
            slots.set(HeadLayout.PRESENT_SHARE, present.share);
            slots.set(HeadLayout.GAPPY, present.low);
        }
    }

    private final boolean filtered;
    private final OfStream[] streams;
    private final Watermark last;
    private final Steady steady;
    private double share;

    /** Since the last joined tick, those that a stream sent without a value, and all that were dropped. */
    private long blankInARow;

    private double droppedInARow;

    Coverage(Slots slots, boolean filtered) {
        this.filtered = filtered;
        streams = new OfStream[slots.names().size()];
        Arrays.setAll(streams, stream -> new OfStream(slots.of(stream)));
        steady = new Steady(RECENT, slots.get(HeadLayout.STEADY_SHARE), slots.get(HeadLayout.THIN));
        last = slots.get(HeadLayout.LAST_JOINED);
        share = slots.get(HeadLayout.JOINED_SHARE);
        blankInARow = slots.get(HeadLayout.RECENTLY_BLANK);
        droppedInARow = slots.get(HeadLayout.DROPPED_IN_A_ROW);
    }

    private static double next(double share, double missed, double recent) {
        double faded = missed > 0 ? share * StrictMath.exp(-missed / recent) : share;
        return faded > 0.9999 ? 1 : faded + (1 - faded) / recent;
    }

    /** So many ticks up to this one have been joined, with these values. */
    void joined(long tick, long ticks, double[] values, boolean filled) {
        double missed = filled ? 0 : missedBefore(tick);
        last.raise(tick);
        share = next(share, missed, RECENT);
        steady.add(missed);
        blankInARow = 0;
        droppedInARow = 0;
        for (int i = 0; i < streams.length; i++) {
            OfStream stream = streams[i];
            stream.unmatchedInARow = 0;
            if (Double.isNaN(values[i])) {
                stream.missedInARow += ticks;
            } else {
                stream.present.add((double) stream.missedInARow);
                stream.missedInARow = 0;
            }
        }
    }

    private double missedBefore(long tick) {
        return last.isSet() ? Math.max(0, Watermark.distance(last.get(), tick) - 1) : 0;
    }

    /** A tick had too few values. It is {@code blank} if a stream sent it without one. */
    void dropped(long tick, double[] values, boolean blank) {
        droppedInARow = missedBefore(tick);
        // A filter gives no tick at all for a gap.
        blankInARow += blank || filtered ? 1 : 0;
        for (int i = 0; i < streams.length; i++) {
            streams[i].unmatchedInARow += blank || Double.isNaN(values[i]) ? 0 : 1;
        }
    }

    /** What follows does not go on from the last tick. */
    void interrupt() {
        last.clear();
        for (OfStream stream : streams) {
            stream.missedInARow = 0;
        }
    }

    /** The share of the recent ticks, joined or not, that were joined. */
    public double share() {
        return droppedInARow > 0 ? share * StrictMath.exp(-droppedInARow / RECENT) : share;
    }

    /** Whether ticks keep being lost. */
    public boolean isThin() {
        return steady.low;
    }

    public long blankInARow() {
        return blankInARow;
    }

    /** Whether a stream has lacked a value again and again. */
    public boolean isGappy(int stream) {
        return streams[stream].present.low;
    }

    public long missedInARow(int stream) {
        return streams[stream].missedInARow;
    }

    /** The stream's values that found too few others, since the last joined tick. */
    public long unmatchedInARow(int stream) {
        return streams[stream].unmatchedInARow;
    }

    void save(Slots slots) {
        slots.set(HeadLayout.JOINED_SHARE, share);
        slots.set(HeadLayout.RECENTLY_BLANK, blankInARow);
        slots.set(HeadLayout.DROPPED_IN_A_ROW, droppedInARow);
        slots.set(HeadLayout.STEADY_SHARE, steady.share);
        slots.set(HeadLayout.THIN, steady.low);
        for (int stream = 0; stream < streams.length; stream++) {
            streams[stream].save(slots.of(stream));
        }
    }
}

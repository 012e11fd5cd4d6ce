package io.coincide.result;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whether a detector could find an event at present, and what it has done so far. A pair is a network of two.
 *
 * @param causes all that keeps it from working as it should, for programs
 * @param message the same for a person
 * @param scoredShare how much of recent time was scored, from 0 to 1; NaN if that is not known
 * @param delay by how much the slowest stream that is awaited holds up the alerts, as far as that is certain
 * @param filled the ticks that the window holds
 * @param joined the ticks at which enough streams had a value
 * @param undefined those of them at which a transform had none
 * @param cut the ticks left out of long empty stretches
 * @param tested the scored ticks that had a full window
 * @param suspectTicks the ticks at which the tail estimate was clearly above 2
 * @param tailEstimate how many times too often first looks pass by chance; 1 is ideal
 * @param tailWarning a sentence, if that is clearly above 2 now
 */
public record Status(
        String key,
        State state,
        Set<Cause> causes,
        String message,
        double scoredShare,
        Duration delay,
        long window,
        long filled,
        double alpha,
        int quorum,
        long joined,
        long undefined,
        long cut,
        long scored,
        long tested,
        long detections,
        long events,
        long confirmed,
        long retracted,
        long suspectTicks,
        double tailEstimate,
        @Nullable String tailWarning,
        List<StreamStatus> streams)
        implements Result {

    /** The condition in a word. */
    public enum State {
        /** The window is not full yet. */
        WARMING,
        /** An event would be found. */
        OK,
        /** Nothing is being scored. */
        WAITING,
        /** Ticks are scored, but events may be missed, or first looks may mislead. */
        SUSPECT;

        /** In lower case, as topics and files have it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Why a detector is not simply working, or a stream is absent. Later releases may add causes. */
    public enum Cause {
        /** A stream sends nothing. */
        SILENT,
        /** Its samples are being rejected. */
        REJECTED,
        /** Its data trails the others': its link is slow, or its clock. */
        BEHIND,
        /** Its clock is far ahead of the others'. */
        AHEAD,
        /** Its sensor repeats one value. */
        STUCK,
        /** Its records come out of order by more than the grace. */
        OUT_OF_ORDER,
        /** The other streams' ticks have started again, and its have not. */
        NOT_REWOUND,
        /** So many streams are absent that the others make no quorum. */
        NO_QUORUM,
        /** The streams send, but share no tick. */
        NO_MATCH,
        /** Too many of the values are missing. */
        NO_VALUES,
        /** Much time goes unscored, because the streams have gaps. */
        GAPS,
        /** The data has ended. */
        ENDED,
        /** The window is not full yet. */
        WARMING,
        /** Equal values keep streams from standing out. */
        TIED,
        /** Events are so frequent that they hide each other. */
        CROWDED,
        /** No second look can reach alpha. */
        SHORT_WINDOW,
        /** Streams reach new highs so often that first looks mislead. */
        DRIFTING,
        /** Input is there, but cannot be read yet. */
        HELD_UP,
        /** The status keeps changing, and is held at its worst. */
        UNSTEADY
    }

    /**
     * What has become of one stream's samples.
     *
     * @param absent whether it has no say in the newest ticks
     * @param absence why not, if that is known
     * @param unmatched the samples at ticks that too few other streams had
     * @param waiting the samples that wait for the other streams
     * @param closedEarly the ticks that could not wait out their grace, because too many were open
     * @param rejected the samples that were not used, by the reason
     * @param tail how many times too often it reaches new highs; 1 is ideal
     */
    public record StreamStatus(
            String name,
            boolean absent,
            @Nullable Cause absence,
            long records,
            long accepted,
            long missing,
            long unmatched,
            long waiting,
            long closedEarly,
            Map<String, Long> rejected,
            @Nullable Long newestTick,
            @Nullable String newestTime,
            double tail) {}

    /** The events that await their verdict. */
    public long pending() {
        return events - confirmed - retracted;
    }
}

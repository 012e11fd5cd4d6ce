package io.coincide.result;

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
        List<StreamStatus> streams) {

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

    /** Why a detector is not simply working. Later releases may add causes. */
    public enum Cause {
        /** A stream that is needed sends nothing. */
        SILENT,
        /** Its samples are being rejected. */
        REJECTED,
        /** The other streams' ticks have started again, and its have not. */
        NOT_REWOUND,
        /** The streams send, but share no tick. */
        NO_MATCH,
        /** Too many of the values are missing. */
        NO_VALUES,
        /** The data has ended. */
        ENDED,
        /** The window is not full yet. */
        WARMING,
        /** Equal values keep streams from standing out. */
        TIED,
        /** Streams reach new highs so often that first looks mislead. */
        DRIFTING
    }

    /**
     * What has become of one stream's samples.
     *
     * @param absent whether the network goes on without it
     * @param unmatched the samples at ticks that too few other streams had
     * @param waiting the samples that wait for the other streams
     * @param closedEarly the ticks that could not wait out their grace, because too many were open
     * @param rejected the samples that were not used, by the reason
     * @param tail how many times too often it reaches new highs; 1 is ideal
     */
    public record StreamStatus(
            String name,
            boolean absent,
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

package io.coincide.result;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * News of an event, which is a run of ticks at which the streams jumped together. Times are written as the input's
 * were, and are null if it had none.
 *
 * @param id the same in every alert about one event, and in every run on the same input
 * @param key the name of the pair or network
 * @param p of the first look at the peak
 * @param saturated whether the window can show no smaller p
 * @param confirmP of the second look, in a verdict
 * @param falseAlarmRate in hertz, where ticks have a duration
 * @param tailEstimate how many times too often first looks pass by chance; 1 is ideal
 * @param settings those that led to it, by their names in the manual
 */
public record Alert(
        String id,
        String key,
        Stage stage,
        long firstTick,
        long lastTick,
        long peakTick,
        @Nullable String firstTime,
        @Nullable String lastTime,
        @Nullable String peakTime,
        double p,
        boolean saturated,
        @Nullable Double confirmP,
        @Nullable Double falseAlarmRate,
        double tailEstimate,
        Detail detail,
        Map<String, String> settings)
        implements Result {

    /** The false-alarm rate is a promise about {@link #CONFIRMED} alone. */
    public enum Stage {
        /** The first detection of an event, sent at once. */
        PRELIMINARY,
        /** The event is over, and awaits its second look. */
        UPDATE,
        /** It passed the second look. */
        CONFIRMED,
        /** It did not. */
        RETRACTED;

        /** In lower case, as topics and files have it. */
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What p was made of. */
    public sealed interface Detail {}

    /** The paper's count at the peak, with that of the second look, and each side's part in the tail estimate. */
    public record Pair(
            double statistic,
            long count,
            long pairs,
            @Nullable Long confirmCount,
            double xTail,
            double yTail) implements Detail {}

    /** The ranks at the second look if there has been one, and else at the first. */
    public record Vote(List<StreamRank> streams) implements Detail {}

    /** Whether this is the last word on its event. */
    public boolean isVerdict() {
        return stage == Stage.CONFIRMED || stage == Stage.RETRACTED;
    }

    /** Each stream's part in the vote; empty under the paper's statistics. */
    public List<StreamRank> streams() {
        return detail instanceof Vote vote ? vote.streams() : List.of();
    }

    /** Which template the event is like, and how much; null without templates. */
    public @Nullable Match match() {
        return Match.in(settings.getOrDefault("filter", ""));
    }

    /** The names of the streams that agreed in the vote. */
    public List<String> agreed() {
        return streams().stream()
                .filter(StreamRank::agreed)
                .map(StreamRank::name)
                .toList();
    }
}

package io.coincide.web;

import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Match;
import io.coincide.result.StreamRank;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is shown of an event's latest alert. Ticks are text because JavaScript's numbers hold only 53 bits.
 *
 * @param statistic null under the vote
 * @param unflagged the event may have no detection, because the second look alone can have found it
 * @param votes for each stream, + if it agreed, - if it did not, and ? if it was absent; empty for a pair
 * @param agreed the names of the first few streams that agreed
 */
record EventRow(
        String id,
        String key,
        Stage stage,
        String firstTick,
        String lastTick,
        String peakTick,
        @Nullable String peakTime,
        @Nullable Double statistic,
        double p,
        boolean saturated,
        @Nullable Double confirmP,
        @Nullable Double falseAlarmRate,
        boolean unflagged,
        String votes,
        List<String> agreed,
        @Nullable Match match) {

    private static final int NAMED = 8;

    static EventRow of(Alert alert) {
        Double confirmP = alert.confirmP();
        return new EventRow(
                alert.id(),
                alert.key(),
                alert.stage(),
                Long.toString(alert.firstTick()),
                Long.toString(alert.lastTick()),
                Long.toString(alert.peakTick()),
                alert.peakTime(),
                alert.detail() instanceof Alert.Pair pair ? pair.statistic() : null,
                alert.p(),
                alert.saturated(),
                confirmP,
                alert.falseAlarmRate(),
                alert.stage() == Stage.CONFIRMED && confirmP != null && confirmP == alert.p(),
                alert.streams().stream().map(EventRow::vote).collect(Collectors.joining()),
                alert.agreed().stream().limit(NAMED).toList(),
                alert.match());
    }

    private static String vote(StreamRank stream) {
        return stream.agreed() ? "+" : stream.value() == null ? "?" : "-";
    }
}

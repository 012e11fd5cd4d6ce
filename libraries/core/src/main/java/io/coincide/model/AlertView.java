package io.coincide.model;

import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.Stage;
import io.coincide.schemas.StreamRank;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * What a pair's and a network's alerts have in common, for all that shows or forwards them.
 *
 * @param streams empty for a pair
 * @param source the alert itself
 */
public record AlertView(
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
        List<StreamRank> streams,
        SpecificRecord source) {

    /** Empty unless the record is an alert. */
    public static Optional<AlertView> from(SpecificRecord record) {
        if (record instanceof NetworkAlert alert) {
            return Optional.of(of(alert));
        }
        return record instanceof Alert alert ? Optional.of(of(alert)) : Optional.empty();
    }

    public static AlertView of(Alert alert) {
        return of(alert, List.of());
    }

    public static AlertView of(NetworkAlert alert) {
        return of(alert, alert.getStreams());
    }

    /** The two schemas give the same names to the same things. */
    private static AlertView of(SpecificRecordBase alert, List<StreamRank> streams) {
        return new AlertView(
                (String) alert.get("id"),
                (String) alert.get("key"),
                (Stage) alert.get("stage"),
                (Long) alert.get("firstTick"),
                (Long) alert.get("lastTick"),
                (Long) alert.get("peakTick"),
                (String) alert.get("firstTime"),
                (String) alert.get("lastTime"),
                (String) alert.get("peakTime"),
                (Double) alert.get("p"),
                (Boolean) alert.get("saturated"),
                (Double) alert.get("confirmP"),
                (Double) alert.get("falseAlarmRate"),
                streams,
                alert);
    }

    /** Whether this is the last word on its event. */
    public boolean isVerdict() {
        return stage == Stage.confirmed || stage == Stage.retracted;
    }

    /** The names of the streams that agreed. */
    public List<String> agreed() {
        return streams.stream()
                .filter(StreamRank::getAgreed)
                .map(StreamRank::getName)
                .toList();
    }
}

package io.coincide.streams.avro;

import io.coincide.detector.settings.Settings;
import io.coincide.model.Listener;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Status.StreamStatus;
import io.coincide.result.StreamRank;
import io.coincide.result.Sync;
import io.coincide.schemas.AlertSettings;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkSettings;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.SideStatus;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Writes results as the released Avro records, and reads them back. The paper's statistics have one set of schemas and
 * the vote another; nothing outside this class needs to know that.
 */
public final class AvroResults {
    private AvroResults() {}

    public static SpecificRecord of(Score score) {
        return score instanceof Score.Pair s
                ? new io.coincide.schemas.Score(
                        s.tick(),
                        s.time(),
                        s.x(),
                        s.y(),
                        s.statistic(),
                        s.count(),
                        s.pairs(),
                        s.p(),
                        s.ready(),
                        s.detection(),
                        s.exact())
                : new NetworkScore(
                        score.tick(), score.time(), score.p(), score.ready(), score.detection(), of(score.streams()));
    }

    /** Empty unless the record is a score. */
    public static Optional<Score> score(SpecificRecord record) {
        if (record instanceof io.coincide.schemas.Score s) {
            return Optional.of(new Score.Pair(
                    s.getTick(),
                    s.getTime(),
                    s.getX(),
                    s.getY(),
                    s.getStatistic(),
                    s.getCount(),
                    s.getPairs(),
                    s.getP(),
                    s.getReady(),
                    s.getDetection(),
                    s.getExact()));
        }
        return record instanceof NetworkScore s
                ? Optional.of(new Score.Vote(
                        s.getTick(), s.getTime(), s.getP(), s.getReady(), s.getDetection(), ranks(s.getStreams())))
                : Optional.empty();
    }

    private static List<io.coincide.schemas.StreamRank> of(List<StreamRank> ranks) {
        return ranks.stream()
                .map(r -> new io.coincide.schemas.StreamRank(
                        r.name(), r.value(), r.rank(), r.outOf(), r.agreed(), r.tail()))
                .toList();
    }

    private static List<StreamRank> ranks(List<io.coincide.schemas.StreamRank> ranks) {
        return ranks.stream()
                .map(r -> new StreamRank(
                        r.getName(), r.getValue(), r.getRank(), r.getOutOf(), r.getAgreed(), r.getTail()))
                .toList();
    }

    public static SpecificRecord of(Alert a) {
        Stage stage = Stage.valueOf(a.stage().toString());
        return a.detail() instanceof Alert.Pair pair
                ? new io.coincide.schemas.Alert(
                        a.id(),
                        a.key(),
                        stage,
                        a.firstTick(),
                        a.lastTick(),
                        a.peakTick(),
                        a.firstTime(),
                        a.lastTime(),
                        a.peakTime(),
                        pair.statistic(),
                        pair.count(),
                        pair.pairs(),
                        a.p(),
                        a.saturated(),
                        pair.confirmCount(),
                        a.confirmP(),
                        a.falseAlarmRate(),
                        a.tailEstimate(),
                        pair.xTail(),
                        pair.yTail(),
                        fill(new AlertSettings(), a.settings()))
                : new NetworkAlert(
                        a.id(),
                        a.key(),
                        stage,
                        a.firstTick(),
                        a.lastTick(),
                        a.peakTick(),
                        a.firstTime(),
                        a.lastTime(),
                        a.peakTime(),
                        a.p(),
                        a.saturated(),
                        a.confirmP(),
                        a.falseAlarmRate(),
                        a.tailEstimate(),
                        of(a.streams()),
                        fill(new NetworkSettings(), a.settings()));
    }

    /** Empty unless the record is an alert. */
    public static Optional<Alert> alert(SpecificRecord record) {
        if (record instanceof io.coincide.schemas.Alert a) {
            return Optional.of(alert(
                    a,
                    new Alert.Pair(
                            a.getStatistic(),
                            a.getCount(),
                            a.getPairs(),
                            a.getConfirmCount(),
                            a.getXTail(),
                            a.getYTail())));
        }
        return record instanceof NetworkAlert a
                ? Optional.of(alert(a, new Alert.Vote(ranks(a.getStreams()))))
                : Optional.empty();
    }

    /** The two schemas give the same names to the same things. */
    private static Alert alert(SpecificRecordBase a, Alert.Detail detail) {
        return new Alert(
                (String) a.get("id"),
                (String) a.get("key"),
                constant(Alert.Stage.class, a.get("stage")),
                (Long) a.get("firstTick"),
                (Long) a.get("lastTick"),
                (Long) a.get("peakTick"),
                (String) a.get("firstTime"),
                (String) a.get("lastTime"),
                (String) a.get("peakTime"),
                (Double) a.get("p"),
                (Boolean) a.get("saturated"),
                (Double) a.get("confirmP"),
                (Double) a.get("falseAlarmRate"),
                (Double) a.get("tailEstimate"),
                detail,
                settings((SpecificRecord) a.get("settings")));
    }

    /** A setting that is left out is empty, and one that the schema has no field for is dropped. */
    private static <T extends SpecificRecord> T fill(T record, Map<String, String> settings) {
        for (Schema.Field field : record.getSchema().getFields()) {
            String text = settings.getOrDefault(option(field), "");
            record.put(
                    field.pos(),
                    switch (field.schema().getType()) {
                        case INT -> Integer.valueOf(text);
                        case LONG -> Long.valueOf(text);
                        case DOUBLE -> Double.valueOf(text);
                        case STRING -> text;
                        default ->
                            text.isEmpty()
                                    ? null
                                    : text.substring(
                                            0, text.length() - unit(field).length());
                    });
        }
        return record;
    }

    private static Map<String, String> settings(SpecificRecord record) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (Schema.Field field : record.getSchema().getFields()) {
            Object value = record.get(field.pos());
            if (value != null && !value.equals("")) {
                settings.put(
                        option(field),
                        value instanceof Double real && Double.isFinite(real)
                                ? Words.exact(real)
                                : value + unit(field));
            }
        }
        return settings;
    }

    private static String option(Schema.Field field) {
        return field.name().replace("Feature", "-feature").replace("Transform", "-transform");
    }

    private static String unit(Schema.Field field) {
        return field.name().equals("bin") ? "s" : "";
    }

    public static SpecificRecord of(Sync s) {
        return new io.coincide.schemas.Sync(
                s.tick(), s.time(), s.name(), s.statistic(), s.count(), s.pairs(), s.p(), s.message());
    }

    /** Empty unless the record is a test of synchronicity. */
    public static Optional<Sync> sync(SpecificRecord record) {
        return record instanceof io.coincide.schemas.Sync s
                ? Optional.of(new Sync(
                        s.getTick(),
                        s.getTime(),
                        s.getName(),
                        s.getStatistic(),
                        s.getCount(),
                        s.getPairs(),
                        s.getP(),
                        s.getMessage()))
                : Optional.empty();
    }

    /** Hands a score, an alert or a test of synchronicity to a listener, and passes over any other record. */
    public static void publish(SpecificRecord record, Listener listener) {
        score(record).ifPresent(listener::score);
        alert(record).ifPresent(listener::alert);
        sync(record).ifPresent(listener::sync);
    }

    /** The status in the schema that these settings write. Whoever feeds the detector fills in {@code behind}. */
    public static SpecificRecordBase of(Status status, Settings settings) {
        return settings.method().votes() ? ofNetwork(status) : ofPair(status);
    }

    public static io.coincide.schemas.Status ofPair(Status s) {
        return new io.coincide.schemas.Status(
                s.key(),
                State.valueOf(s.state().toString()),
                s.message(),
                Math.toIntExact(s.window()),
                Math.toIntExact(s.filled()),
                s.alpha(),
                s.joined(),
                s.undefined(),
                s.cut(),
                s.scored(),
                s.tested(),
                s.detections(),
                s.events(),
                s.confirmed(),
                s.retracted(),
                s.suspectTicks(),
                s.tailEstimate(),
                s.tailWarning(),
                false,
                of(s.streams().get(0)),
                of(s.streams().get(1)));
    }

    public static NetworkStatus ofNetwork(Status s) {
        return new NetworkStatus(
                s.key(),
                State.valueOf(s.state().toString()),
                s.message(),
                s.window(),
                s.filled(),
                s.alpha(),
                s.quorum(),
                s.joined(),
                s.undefined(),
                s.cut(),
                s.scored(),
                s.tested(),
                s.detections(),
                s.events(),
                s.confirmed(),
                s.retracted(),
                s.suspectTicks(),
                s.tailEstimate(),
                s.tailWarning(),
                false,
                0L,
                s.streams().stream()
                        .map(one -> new io.coincide.schemas.StreamStatus(one.name(), one.absent(), of(one)))
                        .toList());
    }

    private static SideStatus of(StreamStatus s) {
        return new SideStatus(
                s.records(),
                s.accepted(),
                s.missing(),
                s.unmatched(),
                s.waiting(),
                s.closedEarly(),
                s.rejected(),
                s.newestTick(),
                s.newestTime(),
                s.tail());
    }

    /** Empty unless the record is a status. The schemas have no place for its causes. */
    public static Optional<Status> status(SpecificRecord record) {
        return status(record, Set.of());
    }

    /** The same, with the causes that came beside the record. */
    public static Optional<Status> status(SpecificRecord record, Set<Status.Cause> causes) {
        if (record instanceof io.coincide.schemas.Status s) {
            return Optional.of(
                    status(s, causes, 2, List.of(stream("X", false, s.getX()), stream("Y", false, s.getY()))));
        }
        return record instanceof NetworkStatus s
                ? Optional.of(status(
                        s,
                        causes,
                        s.getQuorum(),
                        s.getStreams().stream()
                                .map(one -> stream(one.getName(), one.getAbsent(), one.getCounters()))
                                .toList()))
                : Optional.empty();
    }

    private static Status status(
            SpecificRecordBase s, Set<Status.Cause> causes, int quorum, List<StreamStatus> streams) {
        return new Status(
                (String) s.get("key"),
                constant(Status.State.class, s.get("state")),
                causes,
                (String) s.get("message"),
                Double.NaN,
                Duration.ZERO,
                count(s, "window"),
                count(s, "filled"),
                (Double) s.get("alpha"),
                quorum,
                count(s, "joined"),
                count(s, "undefined"),
                count(s, "cut"),
                count(s, "scored"),
                count(s, "tested"),
                count(s, "detections"),
                count(s, "events"),
                count(s, "confirmed"),
                count(s, "retracted"),
                count(s, "suspectTicks"),
                (Double) s.get("tailEstimate"),
                (String) s.get("tailWarning"),
                streams);
    }

    private static StreamStatus stream(String name, boolean absent, SideStatus s) {
        return new StreamStatus(
                name,
                absent,
                null,
                s.getRecords(),
                s.getAccepted(),
                s.getMissing(),
                s.getUnmatched(),
                s.getWaiting(),
                s.getClosedEarly(),
                s.getRejected(),
                s.getNewestTick(),
                s.getNewestTime(),
                s.getTail());
    }

    /** Whether the record is a status whose detector had samples left to score. */
    public static boolean isBehind(@Nullable SpecificRecord record) {
        return record instanceof NetworkStatus network
                ? network.getBehind()
                : record instanceof io.coincide.schemas.Status pair && pair.getBehind();
    }

    private static long count(SpecificRecordBase record, String field) {
        return ((Number) record.get(field)).longValue();
    }

    private static <T extends Enum<T>> T constant(Class<T> type, Object symbol) {
        return Enum.valueOf(type, symbol.toString().toUpperCase(Locale.ROOT));
    }
}

package io.coincide.kafka.wire;

import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.SideStatus;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import io.coincide.schemas.StreamRank;
import io.coincide.schemas.StreamStatus;
import io.coincide.streams.avro.AvroResults;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** Records for tests of what reads them. Fields that a test does not set are arbitrary. */
public final class Examples {
    private Examples() {}

    public static Alert alert(String key, String id, Stage stage) {
        Alert alert = (Alert) random(Alert.getClassSchema(), new Random(1));
        fill(alert, key, id, stage);
        return alert;
    }

    public static io.coincide.result.Alert plain(SpecificRecord alert) {
        return AvroResults.alert(alert).orElseThrow();
    }

    /** Of streams S1, S2 and so on, the first {@code agreed} agreed. */
    public static NetworkAlert networkAlert(String key, String id, Stage stage, int agreed, int streams) {
        NetworkAlert alert = (NetworkAlert) random(NetworkAlert.getClassSchema(), new Random(1));
        fill(alert, key, id, stage);
        alert.setStreams(ranks(agreed, streams));
        return alert;
    }

    public static List<StreamRank> ranks(int agreed, int streams) {
        return IntStream.rangeClosed(1, streams)
                .mapToObj(i -> new StreamRank("S" + i, 1.0, (long) i, 1000L, i <= agreed, 1.0))
                .toList();
    }

    private static void fill(SpecificRecordBase alert, String key, String id, Stage stage) {
        Map.of("key", key, "id", id, "stage", stage, "peakTime", "2024-05-01T12:00:00Z", "p", 2e-6, "saturated", false)
                .forEach(alert::put);
        alert.put("confirmP", stage == Stage.confirmed ? 1e-6 : null);
    }

    /** Of streams S1, S2 and so on, the first {@code absent} are absent. */
    public static NetworkStatus status(String key, State state, String message, int absent, int streams) {
        NetworkStatus status = (NetworkStatus) random(NetworkStatus.getClassSchema(), new Random(1));
        SideStatus counters = (SideStatus) random(SideStatus.getClassSchema(), new Random(1));
        status.setKey(key);
        status.setState(state);
        status.setMessage(message);
        status.setWindow(1000);
        status.setFilled(1000);
        status.setStreams(IntStream.rangeClosed(1, streams)
                .mapToObj(i -> new StreamStatus("S" + i, i <= absent, counters))
                .toList());
        return status;
    }

    /** An instance of the schema's generated class. */
    static Object random(Schema type, Random random) {
        return switch (type.getType()) {
            case RECORD -> {
                SpecificRecord record = (SpecificRecord) SpecificData.get().newRecord(null, type);
                type.getFields().forEach(field -> record.put(field.pos(), random(field.schema(), random)));
                yield record;
            }
            case UNION -> random(type.getTypes().get(random.nextInt(2)), random);
            case ARRAY ->
                Stream.generate(() -> random(type.getElementType(), random))
                        .limit(random.nextInt(4))
                        .toList();
            case MAP -> Map.of("late", random(type.getValueType(), random));
            case ENUM -> SpecificData.get().createEnum(type.getEnumSymbols().get(random.nextInt(4)), type);
            case STRING -> "é\"" + random.nextInt(1000);
            case INT -> random.nextInt();
            case LONG -> random.nextLong() >> random.nextInt(64);
            case DOUBLE -> random.nextInt(20) == 0 ? Double.NEGATIVE_INFINITY : random.nextGaussian();
            case BOOLEAN -> random.nextBoolean();
            default -> null;
        };
    }
}

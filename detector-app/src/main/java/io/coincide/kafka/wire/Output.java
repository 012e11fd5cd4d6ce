package io.coincide.kafka.wire;

import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import org.apache.avro.Schema;

/** The output topics. Each is named by the prefix and its name here. */
public enum Output {
    ALERTS,
    SCORES,
    STATUS,
    SYNC,
    /** Holds input records as they came, so it has no schema. */
    REJECTED;

    /** Of a pair's records. */
    public Schema schema() {
        return switch (this) {
            case ALERTS -> Alert.getClassSchema();
            case SCORES -> Score.getClassSchema();
            case STATUS -> Status.getClassSchema();
            case SYNC -> Sync.getClassSchema();
            case REJECTED -> throw new IllegalStateException("rejected records have no schema");
        };
    }

    /** Of a network's records, which share the topic. */
    public Schema networkSchema() {
        return switch (this) {
            case ALERTS -> NetworkAlert.getClassSchema();
            case SCORES -> NetworkScore.getClassSchema();
            case STATUS -> NetworkStatus.getClassSchema();
            case SYNC, REJECTED -> schema();
        };
    }
}

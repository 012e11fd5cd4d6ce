package io.coincide.model;

import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Status;
import io.coincide.schemas.StreamStatus;
import java.util.List;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** A pair is a network of two, so the code knows one kind of status. These convert to and from a pair's record. */
public final class Statuses {
    private static final List<String> SHARED_FIELDS = Status.getClassSchema().getFields().stream()
            .filter(field -> {
                var twin = NetworkStatus.getClassSchema().getField(field.name());
                return twin != null && twin.schema().equals(field.schema());
            })
            .map(field -> field.name())
            .toList();

    private Statuses() {}

    /** Empty unless the record is a status. */
    public static Optional<NetworkStatus> from(SpecificRecord record) {
        if (record instanceof Status pair) {
            return Optional.of(ofPair(pair));
        }
        return record instanceof NetworkStatus status ? Optional.of(status) : Optional.empty();
    }

    public static NetworkStatus ofPair(Status pair) {
        NetworkStatus status = copy(pair, new NetworkStatus());
        status.setWindow(pair.getWindow());
        status.setFilled(pair.getFilled());
        status.setQuorum(2);
        status.setStreams(
                List.of(new StreamStatus("X", false, pair.getX()), new StreamStatus("Y", false, pair.getY())));
        return status;
    }

    public static Status toPair(NetworkStatus status) {
        Status pair = copy(status, new Status());
        pair.setWindow(Math.toIntExact(status.getWindow()));
        pair.setFilled(Math.toIntExact(status.getFilled()));
        pair.setX(status.getStreams().get(0).getCounters());
        pair.setY(status.getStreams().get(1).getCounters());
        return pair;
    }

    private static <T extends SpecificRecordBase> T copy(SpecificRecordBase from, T to) {
        SHARED_FIELDS.forEach(name -> to.put(name, from.get(name)));
        return to;
    }
}

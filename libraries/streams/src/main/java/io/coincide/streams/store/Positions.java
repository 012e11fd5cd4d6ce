package io.coincide.streams.store;

import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** The newest record that has been used from each input partition. A partition's records come in order. */
final class Positions {
    private final Map<TopicPartition, Origin> newest = new LinkedHashMap<>();

    boolean covers(Origin origin) {
        Origin last = newest.get(origin.place());
        return last != null && origin.isAtOrBefore(last);
    }

    /** Moves on to a record, or returns false if that has been used already. */
    boolean advance(Origin origin) {
        Origin last = newest.put(origin.place(), origin);
        if (last != null && origin.isAtOrBefore(last)) {
            newest.put(last.place(), last);
            return false;
        }
        return true;
    }

    void removeCoveredBy(Positions others) {
        newest.values().removeIf(others::covers);
    }

    Collection<Origin> all() {
        return newest.values();
    }

    void clear() {
        newest.clear();
    }

    int size() {
        return all().stream().mapToInt(Origin::size).sum();
    }

    void write(ByteBuffer out) {
        all().forEach(origin -> origin.write(out));
    }

    /** Takes all that is left in the buffer, in place of what it has of the same partitions. */
    void read(ByteBuffer in) {
        while (in.hasRemaining()) {
            Origin origin = Origin.read(in);
            newest.put(origin.place(), origin);
        }
    }
}

package io.coincide.streams.task;

import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.Horizon.Blockage;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * The input partitions that a network's streams come from. A stream that has been heard in just one is taken to stay
 * there, as its key keeps it. Any other may be in every partition of a topic that can carry it. This is not stored.
 */
final class Sources {
    private static final TopicPartition SEVERAL = new TopicPartition("", -1);

    private final List<String> names;

    /** Null for a stream that has not been heard. */
    private final @Nullable TopicPartition[] places;

    private List<TopicPartition> heldUp = List.of();

    Sources(List<String> names) {
        this.names = names;
        places = new TopicPartition[names.size()];
    }

    void heard(int stream, TopicPartition place) {
        TopicPartition known = places[stream];
        if (!place.equals(known)) {
            places[stream] = known == null ? place : SEVERAL;
        }
    }

    /** What is certain for this network: nothing, if its records may be in a partition that the horizon leaves out. */
    Horizon narrow(Horizon horizon) {
        if (horizon.except().isEmpty()) {
            heldUp = List.of();
            return horizon;
        }
        List<Blockage> own = horizon.except().stream().filter(this::include).toList();
        heldUp = own.stream().filter(Blockage::lasts).map(Blockage::place).toList();
        return own.isEmpty() ? horizon : Horizon.NONE;
    }

    /** Those in which a transaction was still open at the last {@link #narrow}. */
    List<TopicPartition> heldUp() {
        return heldUp;
    }

    private boolean include(Blockage blockage) {
        String only = blockage.onlyStream();
        IntStream streams = only == null ? IntStream.range(0, places.length) : IntStream.of(names.indexOf(only));
        return streams.filter(stream -> stream >= 0)
                .mapToObj(stream -> places[stream])
                .anyMatch(place -> place == null || place.equals(SEVERAL) || place.equals(blockage.place()));
    }
}

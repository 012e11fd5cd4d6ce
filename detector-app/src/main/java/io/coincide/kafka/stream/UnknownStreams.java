package io.coincide.kafka.stream;

import io.coincide.streams.store.Origin;
import io.coincide.streams.store.TaskLedger;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Counts one input partition's records of streams that are in no network, until the count is sent on. Every task is to
 * hear of them for its statuses, and a topic may well hold far more of these than of ours. What has not been sent when
 * the task stops is left out of the statuses' count.
 */
final class UnknownStreams {
    /** The most recent last. */
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    void count(String stream) {
        int count = 1 + Objects.requireNonNullElse(counts.remove(stream), 0);
        if (counts.size() == TaskLedger.NAMES_KEPT) {
            count += Objects.requireNonNull(
                    counts.remove(counts.keySet().iterator().next()));
        }
        counts.put(stream, count);
    }

    /**
     * Gives a record for each of the latest names. They count as the last copies of the partition's newest record, so
     * that the tasks see them in order, and pass over them when the input is read again.
     */
    void drain(Origin newest, Consumer<InputRecord> send) {
        int copy = Integer.MAX_VALUE - counts.size();
        for (Map.Entry<String, Integer> stream : counts.entrySet()) {
            send.accept(InputRecord.unknown(newest, stream.getKey(), stream.getValue())
                    .asCopy(++copy));
        }
        counts.clear();
    }
}

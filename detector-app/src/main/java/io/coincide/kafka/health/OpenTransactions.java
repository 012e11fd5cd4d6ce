package io.coincide.kafka.health;

import io.coincide.kafka.stream.Partitions;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds the input partitions that are <i>held up</i>: some producer has left a transaction open there, which hides its
 * own records and all later ones from the detector. One thread calls {@link #look}; any may call the rest.
 */
public final class OpenTransactions {
    /** The offset at which an open transaction begins, and when it was first seen. */
    private record Opening(long offset, long since) {}

    private final Duration allowed;
    private final LongSupplier nanos;
    private final Consumer<String> notes;
    private Map<TopicPartition, Opening> open = Map.of();
    private volatile Set<TopicPartition> heldUp = Set.of();

    /** A transaction may take half of the silence, so that it is named before the streams behind it seem silent. */
    public OpenTransactions(Duration silence, LongSupplier nanos, Consumer<String> notes) {
        allowed = silence.dividedBy(2);
        this.nanos = nanos;
        this.notes = notes;
    }

    /** Takes the ends of all input partitions, with and without what open transactions hide. */
    void look(Map<TopicPartition, Long> written, Map<TopicPartition, Long> readable) {
        long now = nanos.getAsLong();
        Map<TopicPartition, Opening> next = new HashMap<>();
        readable.forEach((partition, offset) -> {
            Opening old = open.get(partition);
            if (offset < written.getOrDefault(partition, 0L)) {
                next.put(partition, old != null && old.offset == offset ? old : new Opening(offset, now));
            }
        });
        open = next;
        Set<TopicPartition> before = heldUp;
        heldUp = next.entrySet().stream()
                .filter(one -> Duration.ofNanos(now - one.getValue().since).compareTo(allowed) >= 0)
                .map(Map.Entry::getKey)
                .collect(Collectors.toUnmodifiableSet());
        if (!heldUp.equals(before)) {
            notes.accept(obstacle().orElse("No open transaction holds up the input any more."));
        }
    }

    public Set<TopicPartition> heldUp() {
        return heldUp;
    }

    /** As a sentence. */
    public Optional<String> obstacle() {
        return Optional.of(heldUp).filter(partitions -> !partitions.isEmpty()).map(Partitions::heldUp);
    }
}

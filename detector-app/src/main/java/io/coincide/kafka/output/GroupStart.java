package io.coincide.kafka.output;

import io.coincide.kafka.client.GroupOffsets;
import io.coincide.model.FailureException;
import io.coincide.model.Text;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

/** Decides where a group starts to read. In doubt it repeats records, and where it cannot help a skip it says so. */
final class GroupStart {
    private final Consumer<byte[], byte[]> consumer;
    private final String group;
    private final KnownGroups knownGroups;
    private final List<String> notes;
    private final Map<String, Instant> since = new HashMap<>();

    GroupStart(Consumer<byte[], byte[]> consumer, String group, KnownGroups knownGroups, List<String> notes) {
        this.consumer = consumer;
        this.group = group;
        this.knownGroups = knownGroups;
        this.notes = notes;
    }

    /** About {@code history} offsets before the end, of all the partitions together. */
    static Map<TopicPartition, Long> beforeEnd(
            Consumer<byte[], byte[]> consumer, Set<TopicPartition> partitions, long history) {
        long each = history / Math.max(1, partitions.size());
        Map<TopicPartition, Long> places = new HashMap<>(consumer.beginningOffsets(partitions));
        consumer.endOffsets(partitions).forEach((partition, end) -> places.merge(partition, end - each, Math::max));
        return places;
    }

    /** Finds and saves the place in each partition of a topic, of which there are none if it does not exist. */
    Map<TopicPartition, Long> places(String topic, Set<TopicPartition> partitions, long history) {
        Map<TopicPartition, Long> saved = GroupOffsets.fromKafka(consumer.committed(partitions));
        // The end is found first, so that what comes while the group is enrolled is not passed over.
        Map<TopicPartition, Long> ifNew = beforeEnd(consumer, partitions, history);
        boolean known = enrol(topic, saved.isEmpty()) || !saved.isEmpty();
        Map<TopicPartition, Long> starts = beforeEnd(consumer, partitions, OutputReader.ALL);
        Map<TopicPartition, Long> places = new HashMap<>(known ? starts : ifNew);
        if (saved.isEmpty() && !partitions.isEmpty()) {
            notes.add("The group " + Text.quote(group) + " has no place in " + topic
                    + plan(known, places.equals(starts)));
        }
        saved.forEach((partition, place) -> {
            // A place that was up to date lies before the marker that ends the last transaction.
            if (places.merge(partition, place, Math::max) > place + 1) {
                notes.add("Warning: Kafka has deleted records of " + partition + " that the group had not read.");
            }
        });
        // Or a restart before the first delivery would skip what came in between.
        consumer.commitSync(GroupOffsets.toKafka(places));
        return places;
    }

    /** When the group first watched a topic, if it has watched it before. */
    Optional<Instant> since(String topic) {
        return Optional.ofNullable(since.get(topic));
    }

    private static String plan(boolean known, boolean fromStart) {
        if (known) {
            return ", but has watched it before. It starts with the oldest record, and may repeat some.";
        }
        return fromStart
                ? " yet, and starts with the oldest record."
                : " yet, and starts at the end. To see earlier records, use --from-beginning without this group.";
    }

    /** A user who may only read can watch all the same, and is told once what is missing. */
    private boolean enrol(String topic, boolean tell) {
        try {
            knownGroups.enrol(group, topic).ifPresent(time -> since.put(topic, time));
            return since.containsKey(topic);
        } catch (FailureException e) {
            if (tell) {
                notes.add("Warning: if this group is ever without a place, it will skip to the end. " + e.getMessage());
            }
            return false;
        }
    }
}

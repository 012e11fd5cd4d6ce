package io.coincide.kafka.health;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.stream.Partitions;
import io.coincide.model.FailureException;
import io.coincide.model.Words;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/**
 * Measures the input that awaits a commit. It asks the brokers, since a consumer that is stuck keeps its last figure.
 *
 * <p>Not every offset is a record: transaction markers, aborted records and expired ones lie between a group's offset
 * and the end, and may never be committed. So where an offset stands still, the log is read there. Not thread-safe.
 */
public final class InputLag implements HorizonWatch.Brokers {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final int POLLS = 10;

    /** So many offsets of a partition wait, from the first on. */
    public record Waiting(long first, long count) {}

    private final Cluster cluster;
    private final GroupOffsets offsets;
    private final boolean fromStart;

    /** Below these offsets there is nothing for the group to read. */
    private final Map<TopicPartition, Long> emptyUntil = new HashMap<>();

    /** Where a record has been found, so that a stall is not looked into again and again. */
    private final Map<TopicPartition, Long> recordAt = new HashMap<>();

    private Map<TopicPartition, Waiting> last = Map.of();

    /** With {@code fromStart}, the group reads a partition without an offset from its start. */
    public InputLag(Cluster cluster, String group, boolean fromStart) {
        this.cluster = cluster;
        this.fromStart = fromStart;
        offsets = new GroupOffsets(cluster, group, Cluster.PROMPT_MILLIS);
    }

    /**
     * Whether a commit between two measurements got through only a part of what waited at the first. That holds neither
     * for an instance that keeps up, at any rate and commit interval, nor for one that stands still.
     */
    static boolean isBacklog(Map<TopicPartition, Waiting> before, Map<TopicPartition, Waiting> after) {
        return after.entrySet().stream().anyMatch(now -> {
            Waiting then = before.getOrDefault(now.getKey(), now.getValue());
            long done = now.getValue().first() - then.first();
            return done > 0 && done < then.count();
        });
    }

    /** What {@link #measure} gave last. */
    Map<TopicPartition, Waiting> last() {
        return last;
    }

    /** Partitions in which nothing waits are left out. */
    public Map<TopicPartition, Waiting> measure(Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> committed = offsets.committed();
        Map<TopicPartition, Long> ends = offsets.ends(partitions);
        // A log that has lost its tail is filled again.
        emptyUntil.entrySet().removeIf(known -> known.getValue() > ends.getOrDefault(known.getKey(), Long.MAX_VALUE));
        if (!fromStart) {
            ends.forEach((partition, end) -> emptyUntil.putIfAbsent(partition, committed.getOrDefault(partition, end)));
        }
        Map<TopicPartition, Waiting> still = waiting(committed, ends);
        still.entrySet().removeIf(now -> {
            Waiting before = last.get(now.getKey());
            long first = now.getValue().first();
            return before == null || before.first() != first || Objects.equals(recordAt.get(now.getKey()), first);
        });
        if (!still.isEmpty()) {
            findRecords(still);
        }
        last = waiting(committed, ends);
        return last;
    }

    @Override
    public Map<TopicPartition, Long> ends(List<String> topics) {
        Map<String, TopicDescription> found = cluster.describe(topics, Cluster.PROMPT_MILLIS);
        if (found.size() < topics.size()) {
            throw new FailureException("One of the topics " + Words.list(topics) + " has been deleted.");
        }
        return offsets.written(Partitions.of(found.values()));
    }

    /**
     * An open transaction hides all that follows it, other producers' records too, so it must end first. Records that a
     * log has lost meanwhile are not waited for.
     */
    @Override
    public Set<TopicPartition> behind(Map<TopicPartition, Long> ends) {
        return Cluster.call("measure the lag", () -> {
            Map<TopicPartition, Long> read = new HashMap<>(offsets.ends(ends.keySet()));
            measure(ends.keySet()).forEach((partition, waiting) -> read.put(partition, waiting.first()));
            read.entrySet().removeIf(one -> one.getValue() >= ends.getOrDefault(one.getKey(), 0L));
            if (!read.isEmpty()) {
                offsets.written(read.keySet()).forEach(read::remove);
            }
            return read.keySet();
        });
    }

    private Map<TopicPartition, Waiting> waiting(Map<TopicPartition, Long> committed, Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Waiting> waiting = new HashMap<>();
        ends.forEach((partition, end) -> {
            long first = Math.max(committed.getOrDefault(partition, 0L), emptyUntil.getOrDefault(partition, 0L));
            if (first < end) {
                waiting.put(partition, new Waiting(first, end - first));
            }
        });
        return waiting;
    }

    private void findRecords(Map<TopicPartition, Waiting> still) {
        try (var consumer = cluster.consumer(null)) {
            consumer.assign(still.keySet());
            still.forEach((partition, waiting) -> consumer.seek(partition, waiting.first()));
            Set<TopicPartition> settled = new HashSet<>();
            for (int poll = 0; poll < POLLS && settled.size() < still.size(); poll++) {
                var records = consumer.poll(POLL);
                for (TopicPartition partition : records.partitions()) {
                    long offset = records.records(partition).get(0).offset();
                    recordAt.put(partition, offset);
                    emptyUntil.put(partition, offset);
                    settled.add(partition);
                }
                still.forEach((partition, waiting) -> {
                    if (!settled.contains(partition)) {
                        long position = consumer.position(partition, POLL.multipliedBy(POLLS));
                        emptyUntil.put(partition, position);
                        if (position >= waiting.first() + waiting.count()) {
                            settled.add(partition);
                        }
                    }
                });
                consumer.pause(settled);
            }
        }
    }
}

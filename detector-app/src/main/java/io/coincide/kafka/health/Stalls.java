package io.coincide.kafka.health;

import io.coincide.kafka.health.InputLag.Waiting;
import io.coincide.kafka.stream.Partitions;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;

/** Tells, from successive looks at the brokers, what keeps the detector from working. Not thread-safe. */
final class Stalls {
    /** A commit may be this late. With the time between two looks, a stall shows well within a minute. */
    static final Duration GRACE = Duration.ofSeconds(30);

    /** A leader's election, or the news of a topic, takes less. */
    static final Duration SETTLING = Duration.ofSeconds(5);

    /** Handing a partition from one instance to another takes less. */
    private static final Duration HANDOVER = Duration.ofSeconds(10);

    /** The first offset that waits, and since when; and an end that the partition had, and when, until that is read. */
    private record Standing(long offset, long since, long end, long endSeen) {
        static Standing of(Waiting records, long now) {
            return new Standing(records.first(), now, records.first() + records.count(), now);
        }

        Standing next(Waiting records, long now) {
            return records.first() >= end
                    ? of(records, now)
                    : new Standing(records.first(), records.first() == offset ? since : now, end, endSeen);
        }

        boolean isCatchingUp(long now) {
            return since == now && now - endSeen >= SETTLING.toNanos();
        }

        Standing excused(long now) {
            return new Standing(offset, now, end, endSeen);
        }
    }

    private final Duration overdue;
    private final LongSupplier nanos;
    private final Set<String> seen = new TreeSet<>();
    private Map<TopicPartition, Standing> standing = Map.of();
    private Set<TopicPartition> assignedBefore = Set.of();
    private Map<TopicPartition, Long> unreadSince = Map.of();
    private boolean troubled;
    private long troubledSince;

    Stalls(Duration commitInterval, LongSupplier nanos) {
        overdue = commitInterval.plus(GRACE);
        this.nanos = nanos;
    }

    /** A topic that has gone since an earlier look, or lacks a leader. */
    Optional<String> inTopics(Map<String, TopicDescription> topics) {
        seen.addAll(topics.keySet());
        String gone = seen.stream().filter(name -> !topics.containsKey(name)).collect(Collectors.joining(", "));
        if (!gone.isEmpty()) {
            return Optional.of("Kafka no longer has " + gone + "; a restart creates what is missing.");
        }
        String leaderless = having(topics.values(), Stalls::leaderless);
        return leaderless.isEmpty()
                ? Optional.empty()
                : Optional.of("No broker leads a partition of " + leaderless + "; start the broker that holds it.");
    }

    /** Passes on the trouble of this look, once all looks have had some for {@link #SETTLING}. */
    Optional<String> lasting(Optional<String> trouble) {
        long now = nanos.getAsLong();
        troubledSince = troubled ? troubledSince : now;
        troubled = trouble.isPresent();
        return trouble.filter(unused -> now - troubledSince >= SETTLING.toNanos());
    }

    /**
     * A record that has waited for its commit for too long. A task reads its partitions, which have one number, in the
     * order of their timestamps. So while one works off an older backlog, the others rightly stand still.
     */
    Optional<String> inCommits(Map<TopicPartition, Waiting> waiting, Collection<TopicDescription> topics) {
        long now = nanos.getAsLong();
        Map<TopicPartition, Standing> next = new HashMap<>();
        waiting.forEach((partition, records) -> {
            Standing old = standing.get(partition);
            next.put(partition, old == null ? Standing.of(records, now) : old.next(records, now));
        });
        Set<Integer> catchingUp = next.entrySet().stream()
                .filter(one -> one.getValue().isCatchingUp(now))
                .map(one -> one.getKey().partition())
                .collect(Collectors.toSet());
        next.replaceAll((partition, one) -> catchingUp.contains(partition.partition()) ? one.excused(now) : one);
        standing = next;
        List<TopicPartition> stalled = next.entrySet().stream()
                .filter(one -> now - one.getValue().since >= overdue.toNanos())
                .map(Map.Entry::getKey)
                .toList();
        if (stalled.isEmpty()) {
            return Optional.empty();
        }
        String weak = having(topics, one -> one.isr().size() < one.replicas().size());
        return Optional.of("Input from " + Partitions.topics(stalled) + " has waited over " + overdue.toSeconds()
                + " s for a commit; "
                + (weak.isEmpty()
                        ? "check the brokers, and see --verbose."
                        : "copies of " + weak + " are out of sync, so check their brokers."));
    }

    /**
     * Those of the partitions that no instance has held for a while. One counts as held if it is assigned at two looks
     * in a row, since an instance that cannot read its partitions is given them again and again, for a moment.
     */
    List<TopicPartition> unread(Collection<TopicPartition> partitions, Set<TopicPartition> assigned) {
        long now = nanos.getAsLong();
        unreadSince = partitions.stream()
                .filter(one -> !assigned.contains(one) || !assignedBefore.contains(one))
                .collect(Collectors.toMap(one -> one, one -> unreadSince.getOrDefault(one, now)));
        assignedBefore = assigned;
        return unreadSince.entrySet().stream()
                .filter(one -> now - one.getValue() >= HANDOVER.toNanos())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whether a broker can be asked about each of these partitions. */
    static boolean allLed(Collection<TopicPartition> partitions, Map<String, TopicDescription> topics) {
        return partitions.stream().allMatch(partition -> {
            TopicDescription topic = topics.get(partition.topic());
            return topic != null && topic.partitions().stream().noneMatch(Stalls::leaderless);
        });
    }

    private static boolean leaderless(TopicPartitionInfo partition) {
        return partition.leader() == null || partition.leader().isEmpty();
    }

    private static String having(Collection<TopicDescription> topics, Predicate<TopicPartitionInfo> fault) {
        return topics.stream()
                .filter(topic -> topic.partitions().stream().anyMatch(fault))
                .map(TopicDescription::name)
                .sorted()
                .collect(Collectors.joining(", "));
    }
}

package io.coincide.kafka.client;

import static java.util.stream.Collectors.toMap;

import io.coincide.kafka.stream.Partitions;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/** An application's places in its input, as the brokers know them. */
public final class GroupOffsets {
    private final Cluster cluster;
    private final String group;
    private final int timeoutMillis;

    public GroupOffsets(Cluster cluster, String group, int timeoutMillis) {
        this.cluster = cluster;
        this.group = group;
        this.timeoutMillis = timeoutMillis;
    }

    /** A partition without a committed offset is left out. */
    public Map<TopicPartition, Long> committed() {
        var options = new ListConsumerGroupOffsetsOptions().timeoutMs(timeoutMillis);
        var answer = cluster.admin().listConsumerGroupOffsets(group, options).partitionsToOffsetAndMetadata();
        return fromKafka(Cluster.await("look up the offsets of the group " + group, answer));
    }

    /** Leaves out the partitions without an offset, for which Kafka gives null. */
    public static Map<TopicPartition, Long> fromKafka(Map<TopicPartition, OffsetAndMetadata> committed) {
        return committed.entrySet().stream()
                .filter(one -> one.getValue() != null)
                .collect(toMap(Map.Entry::getKey, one -> one.getValue().offset()));
    }

    public static Map<TopicPartition, OffsetAndMetadata> toKafka(Map<TopicPartition, Long> offsets) {
        return offsets.entrySet().stream()
                .collect(toMap(Map.Entry::getKey, one -> new OffsetAndMetadata(one.getValue())));
    }

    /** How far a reader of committed records can get. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return cluster.ends(partitions, IsolationLevel.READ_COMMITTED, timeoutMillis);
    }

    /** The ends with what open transactions have written, and what follows that. */
    public Map<TopicPartition, Long> written(Collection<TopicPartition> partitions) {
        return cluster.ends(partitions, IsolationLevel.READ_UNCOMMITTED, timeoutMillis);
    }

    /**
     * Passes over what the topics hold. The ends are committed at once: with {@code auto.offset.reset}, a partition
     * that is idle until a restart would lose what came meanwhile.
     */
    public void skip(Collection<TopicDescription> topics) {
        commit(ends(Partitions.of(topics)));
    }

    public void rewind(Collection<TopicDescription> topics) {
        commit(Partitions.of(topics).stream().collect(toMap(one -> one, one -> 0L)));
    }

    /** Kafka refuses while an instance runs. That one has come the same way, or will. */
    private void commit(Map<TopicPartition, Long> offsets) {
        var answer = cluster.admin().alterConsumerGroupOffsets(group, toKafka(offsets));
        Cluster.awaitUnless(UnknownMemberIdException.class, "set the offsets of the group " + group, answer.all());
    }
}

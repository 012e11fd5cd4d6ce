package io.coincide.kafka.client;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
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

    public static List<TopicPartition> partitions(Collection<TopicDescription> topics) {
        return topics.stream()
                .flatMap(topic -> topic.partitions().stream()
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
    }

    /** A partition without a committed offset is left out. */
    public Map<TopicPartition, Long> committed() {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Cluster.await(
                        "look up the offsets of the group " + group,
                        cluster.admin()
                                .listConsumerGroupOffsets(
                                        group, new ListConsumerGroupOffsetsOptions().timeoutMs(timeoutMillis))
                                .partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        offsets.put(partition, offset.offset());
                    }
                });
        return offsets;
    }

    /** How far a reader of committed records can get. */
    public Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions) {
        return ends(partitions, IsolationLevel.READ_COMMITTED);
    }

    /** The ends with what open transactions have written, and what follows that. */
    public Map<TopicPartition, Long> written(Collection<TopicPartition> partitions) {
        return ends(partitions, IsolationLevel.READ_UNCOMMITTED);
    }

    private Map<TopicPartition, Long> ends(Collection<TopicPartition> partitions, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> latest =
                partitions.stream().collect(Collectors.toMap(one -> one, one -> OffsetSpec.latest()));
        ListOffsetsOptions options = new ListOffsetsOptions(isolation).timeoutMs(timeoutMillis);
        Map<TopicPartition, Long> offsets = new HashMap<>();
        Cluster.await(
                        "find the end of " + topics(partitions),
                        cluster.admin().listOffsets(latest, options).all())
                .forEach((partition, end) -> offsets.put(partition, end.offset()));
        return offsets;
    }

    public static String topics(Collection<TopicPartition> partitions) {
        return partitions.stream()
                .map(TopicPartition::topic)
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
    }

    /**
     * Passes over what the topics hold. The ends are committed at once: with {@code
     * auto.offset.reset}, a partition that is idle until a restart would lose what came meanwhile.
     */
    public void skip(Collection<TopicDescription> topics) {
        commit(ends(partitions(topics)));
    }

    public void rewind(Collection<TopicDescription> topics) {
        commit(partitions(topics).stream().collect(Collectors.toMap(one -> one, one -> 0L)));
    }

    /** Kafka refuses while an instance runs. That one has come the same way, or will. */
    private void commit(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, OffsetAndMetadata> wanted = new HashMap<>();
        offsets.forEach((partition, offset) -> wanted.put(partition, new OffsetAndMetadata(offset)));
        Cluster.await(
                "set the offsets of the group " + group,
                cluster.admin().alterConsumerGroupOffsets(group, wanted).all().thenApply(done -> true),
                UnknownMemberIdException.class,
                false);
    }
}

package io.coincide.kafka.health;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.model.FailureException;
import io.coincide.model.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** How far an application has read its topics. Not thread-safe. */
public final class GroupProgress implements HorizonWatch.Brokers {
    private final Cluster cluster;
    private final GroupOffsets offsets;
    private final InputLag lag;

    /** With {@code fromStart}, the group reads a partition without an offset from its start. */
    public GroupProgress(Cluster cluster, String group, boolean fromStart) {
        this.cluster = cluster;
        offsets = new GroupOffsets(cluster, group, Cluster.PROMPT_MILLIS);
        lag = new InputLag(cluster, offsets, fromStart);
    }

    @Override
    public Map<TopicPartition, Long> ends(List<String> topics) {
        Map<String, TopicDescription> found = cluster.describe(topics, Cluster.PROMPT_MILLIS);
        if (found.size() < topics.size()) {
            throw new FailureException("One of the topics " + Words.list(topics) + " has been deleted.");
        }
        return offsets.written(GroupOffsets.partitions(found.values()));
    }

    /**
     * An open transaction hides all that follows it, other producers' records too, so it must end first. Records that a
     * log has lost meanwhile are not waited for.
     */
    @Override
    public Set<TopicPartition> behind(Map<TopicPartition, Long> ends) {
        return Cluster.call("measure the lag", () -> {
            Map<TopicPartition, Long> read = new HashMap<>(offsets.ends(ends.keySet()));
            lag.measure(ends.keySet()).forEach((partition, waiting) -> read.put(partition, waiting.first()));
            read.entrySet().removeIf(one -> one.getValue() >= ends.getOrDefault(one.getKey(), 0L));
            if (!read.isEmpty()) {
                offsets.written(read.keySet()).forEach(read::remove);
            }
            return read.keySet();
        });
    }
}

package io.coincide.kafka.health;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.health.InputLag.Waiting;
import io.coincide.model.FailureException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** Answers the questions of a {@link HorizonWatch} from a real cluster. Not thread-safe. */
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
            throw new FailureException("A topic is missing.");
        }
        Map<TopicPartition, OffsetSpec> latest = GroupOffsets.partitions(found.values()).stream()
                .collect(Collectors.toMap(one -> one, one -> OffsetSpec.latest()));
        ListOffsetsOptions options = new ListOffsetsOptions().timeoutMs(Cluster.PROMPT_MILLIS);
        Map<TopicPartition, Long> ends = new HashMap<>();
        Cluster.await(
                        "find the end of the input",
                        cluster.admin().listOffsets(latest, options).all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** An open transaction hides all that follows it, other producers' records too, so it must end first. */
    @Override
    public boolean hasRead(Map<TopicPartition, Long> ends) {
        return Cluster.call("measure the lag", () -> {
            Map<TopicPartition, Long> readable = offsets.ends(ends.keySet());
            Map<TopicPartition, Waiting> waiting = lag.measure(ends.keySet());
            return ends.entrySet().stream().allMatch(end -> {
                Waiting left = waiting.get(end.getKey());
                return (left != null ? left.first() : readable.getOrDefault(end.getKey(), 0L)) >= end.getValue();
            });
        });
    }
}

package io.coincide.kafka.health;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.stream.Commands;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.model.RetryPolicy;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.DescribeConsumerGroupsOptions;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;

/**
 * The stream threads of all instances of an application, as the brokers know them.
 *
 * @param settled false while the partitions are being dealt out anew
 * @param assigned the partitions that they were last given
 */
public record GroupMembers(String application, int count, boolean settled, Set<TopicPartition> assigned) {
    /** A killed instance stays in the group until its session runs out. */
    private static final int SECONDS_TO_LEAVE = 8;

    public static GroupMembers of(Cluster cluster, String group, int timeoutMillis) {
        var options = new DescribeConsumerGroupsOptions().timeoutMs(timeoutMillis);
        var answer = cluster.admin().describeConsumerGroups(List.of(group), options);
        return Cluster.awaitUnless(GroupIdNotFoundException.class, "look up the group " + group, answer.all())
                .map(groups -> groups.get(group))
                .map(GroupMembers::of)
                .orElse(new GroupMembers(group, 0, false, Set.of()));
    }

    private static GroupMembers of(ConsumerGroupDescription group) {
        return new GroupMembers(
                group.groupId(),
                group.members().size(),
                group.groupState() == GroupState.STABLE,
                group.members().stream()
                        .flatMap(member -> member.assignment().topicPartitions().stream())
                        .collect(Collectors.toSet()));
    }

    /** Looks until there are none, or they are as wanted, or those that were killed have had time to drop out. */
    public static GroupMembers await(
            Cluster cluster, String group, Predicate<GroupMembers> wanted, RetryPolicy retries) {
        for (int waited = 0; ; waited++) {
            GroupMembers members = of(cluster, group, Cluster.PATIENT_MILLIS);
            if (members.count == 0 || wanted.test(members) || waited == SECONDS_TO_LEAVE) {
                return members;
            }
            retries.pause(Duration.ofSeconds(1));
        }
    }

    /** Whether no instance runs, once those that were killed have dropped out. */
    public static boolean areGone(Cluster cluster, String group, RetryPolicy retries) {
        return await(cluster, group, members -> false, retries).count == 0;
    }

    /** The topics that they read, less the application's own, in order. */
    public List<String> inputs() {
        List<String> own = List.of(Commands.topic(application), DetectorTopology.repartitionTopic(application));
        return assigned.stream()
                .map(TopicPartition::topic)
                .distinct()
                .filter(topic -> !own.contains(topic))
                .sorted()
                .toList();
    }
}

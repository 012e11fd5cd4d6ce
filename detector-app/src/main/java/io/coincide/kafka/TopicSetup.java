package io.coincide.kafka;

import io.coincide.kafka.wire.Topics;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Side;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing, with the user's replication factor. Those that exist are left as they are. */
final class TopicSetup {
    private TopicSetup() {}

    /** The partitions of the two input topics. */
    record Inputs(int x, int y) {
        int most() {
            return Math.max(x, y);
        }
    }

    /** A missing input topic gets as many partitions as the other one has, so that the two can be joined. */
    static Inputs inputs(Cluster cluster, Topics topics, int partitions) {
        int y = cluster.partitions(topics.input(Side.Y));
        int x = create(cluster, topics.input(Side.X), y > 0 ? y : partitions, Map.of());
        return new Inputs(x, y > 0 ? y : create(cluster, topics.input(Side.Y), x, Map.of()));
    }

    /** Returns the partitions that the topic has. Another process may be creating it at the same moment. */
    static int create(Cluster cluster, String topic, int partitions, Map<String, String> config) {
        int existing = cluster.partitions(topic);
        if (existing > 0) {
            return existing;
        }
        NewTopic wanted = new NewTopic(topic, Optional.of(partitions), cluster.replicationFactor()).configs(config);
        boolean ours = Cluster.await(
                "create the topic " + topic,
                cluster.admin().createTopics(List.of(wanted)).all().thenApply(done -> true),
                TopicExistsException.class,
                false);
        // The brokers hear of a new topic a moment after the controller.
        int known = ours ? partitions : cluster.partitions(topic);
        return known > 0 ? known : partitions;
    }

    /** On one broker a single copy is all there can be. On more, it is an oversight. */
    static void warnOfSingleCopies(Cluster cluster, Collection<String> topics, RetryPolicy retries) {
        if (cluster.brokers() == 1) {
            return;
        }
        String single = cluster.describeAll(topics, retries).values().stream()
                .filter(topic -> topic.partitions().stream()
                        .anyMatch(partition -> partition.replicas().size() == 1))
                .map(TopicDescription::name)
                .collect(Collectors.joining(", "));
        if (!single.isEmpty()) {
            retries.note("Warning: Kafka keeps one copy of " + single + ", so the loss of one broker can stop the"
                    + " detector and lose alerts. Add replicas to these; replication.factor in --kafka-config sets"
                    + " those of new topics.");
        }
    }
}

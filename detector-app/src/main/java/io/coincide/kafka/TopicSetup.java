package io.coincide.kafka;

import io.coincide.kafka.wire.Topics;
import io.coincide.model.Side;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing, with the broker's replication factor. Those that exist are left as they are. */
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
        NewTopic wanted = new NewTopic(topic, Optional.of(partitions), Optional.empty()).configs(config);
        boolean ours = Cluster.await(
                "create the topic " + topic,
                cluster.admin().createTopics(List.of(wanted)).all().thenApply(done -> true),
                TopicExistsException.class,
                false);
        // The brokers hear of a new topic a moment after the controller.
        int known = ours ? partitions : cluster.partitions(topic);
        return known > 0 ? known : partitions;
    }
}

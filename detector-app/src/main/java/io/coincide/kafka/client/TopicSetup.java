package io.coincide.kafka.client;

import io.coincide.kafka.stream.Partitions;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing, with the user's replication factor. Those that exist are left as they are. */
public final class TopicSetup {
    private TopicSetup() {}

    /** Returns the partitions of each. A missing one gets as many as the others have, so that they can be joined. */
    public static List<Integer> inputs(Cluster cluster, Topics topics, int partitions) {
        Map<String, TopicDescription> found = cluster.describe(topics.inputs(), Cluster.PATIENT_MILLIS);
        int wanted = found.values().stream()
                .mapToInt(topic -> topic.partitions().size())
                .max()
                .orElse(partitions);
        return topics.inputs().stream()
                .map(name -> {
                    TopicDescription topic = found.get(name);
                    return topic != null ? topic.partitions().size() : create(cluster, name, wanted, Map.of());
                })
                .toList();
    }

    public static Optional<Integer> maxRecordBytes(Cluster cluster, String topic) {
        return setting(cluster, topic, TopicConfig.MAX_MESSAGE_BYTES_CONFIG).map(Integer::valueOf);
    }

    /** Empty if there is no such topic, or we lack the right to ask. */
    public static Optional<String> setting(Cluster cluster, String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        var answer = cluster.admin().describeConfigs(List.of(resource)).all();
        return Cluster.awaitUnless(ApiException.class, "look up the settings of " + topic, answer)
                .map(found -> found.get(resource))
                .map(config -> config.get(name))
                .map(ConfigEntry::value);
    }

    /** With one partition, for records that must never expire. */
    public static void createCompacted(Cluster cluster, String topic) {
        create(cluster, topic, 1, Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
    }

    /** Returns the partitions that the topic has. Another process may be creating it at the same moment. */
    public static int create(Cluster cluster, String topic, int partitions, Map<String, String> config) {
        int existing = cluster.partitions(topic);
        if (existing > 0) {
            return existing;
        }
        NewTopic wanted = new NewTopic(topic, Optional.of(partitions), cluster.replicationFactor()).configs(config);
        var answer = cluster.admin().createTopics(List.of(wanted)).all().thenApply(done -> partitions);
        if (Cluster.awaitUnless(TopicExistsException.class, "create the topic " + topic, answer)
                .isPresent()) {
            awaitLeaders(cluster, topic, partitions);
            return partitions;
        }
        // The brokers hear of a new topic a moment after the controller.
        int known = cluster.partitions(topic);
        return known > 0 ? known : partitions;
    }

    /** On one broker a single copy is all there can be. On more, it is an oversight. */
    public static void warnOfSingleCopies(Cluster cluster, Collection<String> topics, RetryPolicy retries) {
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

    /**
     * A producer's first batch is refused by a leader that is not ready, and its second may then be taken, after which
     * the first never is. So a new topic is handed over once each leader has answered, or failed to in time.
     */
    private static void awaitLeaders(Cluster cluster, String topic, int partitions) {
        try {
            cluster.ends(Partitions.of(topic, partitions), IsolationLevel.READ_UNCOMMITTED, Cluster.PROMPT_MILLIS);
        } catch (FailureException late) {
            return;
        }
    }
}

package io.coincide.kafka.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.OffsetRange;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Which groups have ever watched which topic, kept in a compacted topic. Kafka's own offsets cannot tell: a group has
 * none for a topic that does not exist yet, and loses all after a week's absence. It then looks like a new group, which
 * starts at the end.
 */
final class KnownGroups {
    private final Cluster cluster;
    private final String topic;

    KnownGroups(Cluster cluster, Topics topics) {
        this.cluster = cluster;
        topic = topics.output(Output.ALERTS).replaceFirst("alerts$", "watchers");
    }

    /** Notes that a group watches a topic, and returns since when that has been known, if it has. */
    Optional<Instant> enrol(String group, String watched) {
        // A topic's name has no space, so no two keys are alike.
        byte[] key = (watched + " " + group).getBytes(UTF_8);
        Instant known = null;
        if (cluster.partitions(topic) > 0) {
            for (var record : OffsetRange.whole(cluster, topic)) {
                known = Arrays.equals(record.key(), key) ? Instant.ofEpochMilli(record.timestamp()) : known;
            }
        }
        if (known == null) {
            TopicSetup.createCompacted(cluster, topic);
            cluster.write(topic, List.of(new ProducerRecord<>(topic, 0, key, new byte[0])));
        }
        return Optional.ofNullable(known);
    }
}

package io.coincide.kafka.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.client.OffsetRange;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;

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
        Map<String, Instant> noted = new HashMap<>();
        if (cluster.partitions(topic) > 0) {
            OffsetRange.before(
                    cluster,
                    Map.of(new TopicPartition(topic, 0), Long.MAX_VALUE),
                    Long.MAX_VALUE,
                    record -> noted.put(Keys.name(record.key()), Instant.ofEpochMilli(record.timestamp())));
        }
        Optional<Instant> known = Optional.ofNullable(noted.get(Keys.name(key)));
        if (known.isEmpty()) {
            write(key);
        }
        return known;
    }

    private void write(byte[] key) {
        TopicSetup.create(
                cluster, topic, 1, Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            producer.send(new ProducerRecord<>(topic, 0, key, new byte[0])).get();
        } catch (ExecutionException | KafkaException e) {
            throw KafkaErrors.explain("write to " + topic, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }
}

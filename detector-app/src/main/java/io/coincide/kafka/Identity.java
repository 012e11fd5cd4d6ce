package io.coincide.kafka;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * What an application's stored state and offsets take for granted. It is the first record, in JSON, of the topic
 * {@code <application>-identity}, so that every instance checks it before it joins the group, with or without a disk.
 *
 * @param epoch new after each reset, and the name of the folder with the local state, so that an instance which missed
 *     the reset cannot take its old files for current ones
 * @param grid the options that make ticks
 * @param partitions of the store
 */
record Identity(int format, String epoch, String grid, String x, String y, int partitions, boolean repartition) {
    private static final int FORMAT = 1;
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    static Identity fresh(String grid, String x, String y, int partitions, boolean repartition) {
        return new Identity(FORMAT, UUID.randomUUID().toString(), grid, x, y, partitions, repartition);
    }

    static String topic(String application) {
        return application + "-identity";
    }

    /** Refuses to go on with other ticks or other topics. */
    void requireSameTicks(String newGrid, String newX, String newY) {
        if (format != FORMAT) {
            throw refusal("is in format " + format + ", which a later release wrote");
        }
        if (!grid.equals(newGrid)) {
            throw refusal("was made with " + grid + ", and its ticks mean nothing with " + newGrid);
        }
        if (!x.equals(newX) || !y.equals(newY)) {
            throw refusal("comes from the topics " + x + " and " + y + ", not " + newX + " and " + newY);
        }
    }

    /** Refuses to go on where pairs would come to other partitions than their state is in. */
    void requireSamePlaces(int inputPartitions, boolean newRepartition) {
        if (repartition != newRepartition) {
            throw refusal("was made " + (repartition ? "with" : "without") + " --repartition, which moves the pairs");
        }
        if (!repartition && partitions != inputPartitions) {
            throw refusal("was made when the input had " + partitions + " partitions, and with " + inputPartitions
                    + " the pairs have moved");
        }
    }

    private static UsageException refusal(String why) {
        return new UsageException("The stored state " + why + "; go back, choose another --application-id, or start"
                + " afresh with 'coincide reset'.");
    }

    static Optional<Identity> read(Cluster cluster, String application) {
        return cluster.partitions(topic(application)) == 0 ? Optional.empty() : first(cluster, application);
    }

    /** Offers this identity, and returns the one that stands. Of instances that start together, the first one wins. */
    Identity establish(Cluster cluster, String application) {
        String topic = topic(application);
        TopicSetup.create(
                cluster, topic, 1, Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            // A key of its own, or compaction would let a later offer replace the first.
            producer.send(new ProducerRecord<>(topic, 0, epoch.getBytes(StandardCharsets.UTF_8), toBytes()))
                    .get();
        } catch (Exception e) {
            throw KafkaErrors.explain("write to " + topic, e);
        }
        return first(cluster, application).orElse(this);
    }

    private static Optional<Identity> first(Cluster cluster, String application) {
        TopicPartition partition = new TopicPartition(topic(application), 0);
        Consumer<byte[], byte[]> consumer = cluster.consumer(null);
        try {
            consumer.assign(List.of(partition));
            if (consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L) == 0) {
                return Optional.empty();
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(PATIENCE)) {
                return Optional.of(of(record.value()));
            }
            throw new TimeoutException("its record did not come");
        } catch (RuntimeException | IOException e) {
            throw KafkaErrors.explain("read " + partition.topic(), e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    byte[] toBytes() throws IOException {
        return JSON.writeValueAsBytes(this);
    }

    static Identity of(byte[] bytes) throws IOException {
        Identity identity = JSON.readValue(bytes, Identity.class);
        // It names a folder that a reset deletes.
        if (!String.valueOf(identity.epoch).matches("[0-9a-f-]{36}")) {
            throw new IOException("the record is not Coincide's");
        }
        return identity;
    }
}

package io.coincide.kafka.upkeep;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.stream.TopologySpec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * The topic {@code <application>-identity}, which every instance checks before it joins the group, with or without a
 * disk. Its first record is the {@link Identity}, and each named network adds a {@link Identity.Claim} when it is
 * first run, which stands until an {@link Identity.Release}. Of instances that start together, the one whose record
 * comes first wins.
 */
public final class IdentityTopic {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final String topic;
    private final Map<String, Identity.Claim> claims = new HashMap<>();
    private Optional<Identity> identity = Optional.empty();

    public IdentityTopic(Cluster cluster, String application) {
        this.cluster = cluster;
        topic = Identity.topic(application);
        if (cluster.partitions(topic) > 0) {
            read();
        }
    }

    Optional<Identity> identity() {
        return identity;
    }

    /** Refuses options with which the stored ticks would mean something else. */
    public void requireSameTicks(TopologySpec spec) {
        identity.ifPresent(stored -> stored.requireSameTicks(spec));
        for (Identity.Claim wanted : Identity.claims(spec)) {
            claims.getOrDefault(wanted.network(), wanted).requireSameAs(wanted);
        }
    }

    /** Offers what the topic lacks, and returns the identity that stands, which these options fit. */
    public Identity establish(TopologySpec spec, Identity offer) {
        if (identity.isEmpty()) {
            TopicSetup.create(
                    cluster, topic, 1, Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT));
            append(List.of(offer));
            requireSameTicks(spec);
        }
        append(Identity.claims(spec).stream()
                .filter(claim -> !claims.containsKey(claim.network()))
                .toList());
        requireSameTicks(spec);
        return identity.orElse(offer);
    }

    boolean hasClaim(String network) {
        return claims.containsKey(network);
    }

    void release(String network) {
        append(List.of(new Identity.Release(network)));
    }

    private void append(List<? extends Record> records) {
        if (records.isEmpty()) {
            return;
        }
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            List<Future<RecordMetadata>> sent = new ArrayList<>();
            for (Record record : records) {
                // A key of its own, or compaction would let a later offer replace the first.
                byte[] key = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
                sent.add(producer.send(new ProducerRecord<>(topic, 0, key, Identity.toBytes(record))));
            }
            for (Future<RecordMetadata> one : sent) {
                one.get();
            }
        } catch (Exception e) {
            throw KafkaErrors.explain("write to " + topic, e);
        }
        read();
    }

    private void read() {
        claims.clear();
        TopicPartition partition = new TopicPartition(topic, 0);
        Consumer<byte[], byte[]> consumer = cluster.consumer(null);
        try {
            consumer.assign(List.of(partition));
            long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
            while (end > 0 && consumer.position(partition) < end) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(PATIENCE);
                if (records.isEmpty()) {
                    throw new TimeoutException("its records did not come");
                }
                for (var record : records) {
                    if (identity.isEmpty()) {
                        identity = Optional.of(Identity.of(record.value()));
                    }
                    Identity.Claim.of(record.value()).ifPresent(claim -> claims.putIfAbsent(claim.network(), claim));
                    Identity.Release.of(record.value()).ifPresent(release -> claims.remove(release.released()));
                }
            }
        } catch (RuntimeException | IOException e) {
            throw KafkaErrors.explain("read " + topic, e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}

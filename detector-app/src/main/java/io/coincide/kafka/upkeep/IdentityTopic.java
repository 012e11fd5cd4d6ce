package io.coincide.kafka.upkeep;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.client.OffsetRange;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.stream.TopologySpec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The topic {@code <application>-identity}, which every instance checks before it joins the group, with or without a
 * disk. Its first record is the {@link Identity}, and each named network adds a {@link Identity.Claim} when it is
 * first run, which stands until an {@link Identity.Release}. Of instances that start together, the one whose record
 * comes first wins.
 */
public final class IdentityTopic {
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
            TopicSetup.createCompacted(cluster, topic);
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
        List<ProducerRecord<byte[], byte[]>> entries = new ArrayList<>();
        for (Record record : records) {
            // A key of its own, or compaction would let a later offer replace the first.
            byte[] key = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
            entries.add(new ProducerRecord<>(topic, 0, key, Identity.toBytes(record)));
        }
        cluster.write(topic, entries);
        read();
    }

    private void read() {
        claims.clear();
        try {
            for (var record : OffsetRange.whole(cluster, topic)) {
                if (identity.isEmpty()) {
                    identity = Optional.of(Identity.of(record.value()));
                }
                Identity.Claim.of(record.value()).ifPresent(claim -> claims.putIfAbsent(claim.network(), claim));
                Identity.Release.of(record.value()).ifPresent(release -> claims.remove(release.released()));
            }
        } catch (RuntimeException | IOException e) {
            throw KafkaErrors.explain("read " + topic, e);
        }
    }
}

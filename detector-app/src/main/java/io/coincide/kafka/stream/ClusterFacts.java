package io.coincide.kafka.stream;

import io.coincide.streams.spec.Horizon;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;

/**
 * What the topology must know of the cluster, since it cannot ask.
 *
 * @param partitions of the store
 * @param repartition whether the input first passes through a topic that is keyed by network
 * @param unwrapsKeys whether a key loses the quotes and the envelope of Kafka Connect before it names a pair
 * @param fromStart whether the consumer reads a partition without an offset from its start
 * @param topicIds of the topics that are read
 * @param horizon is asked by every stream thread
 */
public record ClusterFacts(
        String application,
        int partitions,
        boolean repartition,
        boolean unwrapsKeys,
        boolean fromStart,
        Map<String, Uuid> topicIds,
        RecordSizes sizes,
        Supplier<Horizon> horizon) {
    /**
     * The most bytes that a record may have in each topic that takes copies of the input, which may have been
     * compressed where it came from.
     */
    public record RecordSizes(int repartition, int changelog, int rejected) {}

    /** As Java's producer chooses it. A named network's state is there, so this must not change. */
    int partitionOf(byte[] key) {
        return Utils.toPositive(Utils.murmur2(key)) % partitions;
    }
}

package io.coincide.kafka.application;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.stream.Bundler;
import io.coincide.kafka.stream.ClusterFacts.RecordSizes;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.streams.spec.ResourceLimits;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Fits Kafka Streams to the heap, the topics and the windows. */
final class Tuning {
    private Tuning() {}

    /** Half of the heap goes to the detectors; the rest is for Kafka's buffers, the page and the collector. */
    static ResourceLimits limits(StreamsConfig config) {
        return ResourceLimits.of(
                Runtime.getRuntime().maxMemory() / 2 / config.getInt(StreamsConfig.NUM_STREAM_THREADS_CONFIG));
    }

    static StreamsConfig config(
            Cluster cluster,
            TopologySpec spec,
            Deployment deployment,
            LocalState localState,
            RecordSizes sizes,
            int partitions,
            Consumer<String> notes) {
        Map<String, Object> properties =
                cluster.config("", Map.of(StreamsConfig.STATE_CLEANUP_DELAY_MS_CONFIG, localState.cleanupMillis()));
        // A topic's limit is on a batch of records.
        int smallest = Math.min(sizes.rejected(), Math.min(sizes.repartition(), sizes.changelog()));
        if (smallest < Deployment.BATCH_BYTES) {
            properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, smallest);
        }
        // A window takes as long to build as that of a pair with as many values.
        long window = spec.settings()
                .mapToLong(
                        one -> one.method().held(one.window()) * one.network().size() / 2)
                .max()
                .orElse(0);
        if (spec.hasPairInput() && window > 0) {
            properties.putIfAbsent(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, recordsInAPoll(window, partitions));
        }
        Bundler.install(properties, spec);
        return Cluster.call(
                "set up Kafka Streams",
                () -> new StreamsConfig(
                        deployment.streamsConfig(properties, localState.folder(), window, spec.describe(), notes)));
    }

    /**
     * A poll hands over all that was fetched of X before any of Y. If it is too short for both, a backlog's ticks wait
     * across commits, and go through the store and its changelog. Streams heeds no rebalance until it has worked off a
     * poll, so that is as long as the window leaves time for, and never shorter than Streams' own.
     */
    private static int recordsInAPoll(long window, int partitions) {
        return (int) Math.max(1000, Math.min(100_000, 100_000_000 / window / partitions));
    }
}

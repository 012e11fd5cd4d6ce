package io.coincide.kafka.application;

import io.coincide.detector.settings.Settings;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.health.PeerOptions;
import io.coincide.model.Words;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * How one instance of the application runs. None of this changes a score. An option that is given beats the user's
 * property for the same thing, which beats our default; null stands for one that is not given.
 *
 * @param partitions of the topics that have to be created
 */
public record Deployment(
        String application,
        Path stateDir,
        int partitions,
        boolean repartition,
        @Nullable Integer threads,
        @Nullable Integer standbys,
        @Nullable Guarantee guarantee,
        @Nullable Start start) {

    static final int BATCH_BYTES = 128 << 10;

    /** For how long a new changelog keeps the mark of a deletion. */
    static final Duration DELETIONS_KEPT = Duration.ofHours(1);

    /** The least that some hosted clusters allow. */
    private static final int SEGMENT_BYTES = 50 << 20;

    /** What a {@code read_committed} consumer sees after a crash. */
    public enum Guarantee {
        EXACTLY_ONCE,
        AT_LEAST_ONCE
    }

    /** Where an application begins to read at its first start. */
    public enum Start {
        EARLIEST,
        LATEST
    }

    /** An instance that a command runs for itself. */
    public static Deployment single(String application, Path stateDir, int partitions, @Nullable Guarantee guarantee) {
        return new Deployment(application, stateDir, partitions, false, null, null, guarantee, null);
    }

    /**
     * The Streams properties.
     *
     * @param properties the user's
     * @param options the detector's, as text for {@link PeerOptions}
     * @param notes hears of each property that an option overrides
     */
    public Map<String, Object> streamsConfig(
            Map<String, Object> properties, Path localState, long window, String options, Consumer<String> notes) {
        Map<String, Object> config = new HashMap<>(properties);
        Overrides given = new Overrides(config, notes);
        given.set("--threads", StreamsConfig.NUM_STREAM_THREADS_CONFIG, threads);
        given.set("--standby-replicas", StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, standbys);
        if (guarantee != null) {
            String value =
                    guarantee == Guarantee.EXACTLY_ONCE ? StreamsConfig.EXACTLY_ONCE_V2 : StreamsConfig.AT_LEAST_ONCE;
            given.set("--guarantee", StreamsConfig.PROCESSING_GUARANTEE_CONFIG, value);
        }
        if (start != null) {
            for (String prefix : List.of("", StreamsConfig.CONSUMER_PREFIX, StreamsConfig.MAIN_CONSUMER_PREFIX)) {
                given.drop("--start", prefix + ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, Words.of(start));
            }
        }
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
        config.put(StreamsConfig.STATE_DIR_CONFIG, localState.toString());
        config.putIfAbsent(StreamsConfig.APPLICATION_SERVER_CONFIG, PeerOptions.address(options));
        config.putIfAbsent(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        boolean exactlyOnce =
                StreamsConfig.EXACTLY_ONCE_V2.equals(config.get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG));
        defaults(exactlyOnce, window).forEach(config::putIfAbsent);
        return config;
    }

    private record Overrides(Map<String, Object> config, Consumer<String> notes) {
        void set(String option, String property, @Nullable Object value) {
            if (value != null) {
                drop(option, property, value.toString());
                config.put(property, value);
            }
        }

        void drop(String option, String property, String meant) {
            Object old = config.remove(property);
            if (old != null && !old.equals(meant)) {
                notes.accept(Cluster.overridden(property, option));
            }
        }
    }

    /** docs/performance.md says how the times trade delay for throughput. */
    private static Map<String, Object> defaults(boolean exactlyOnce, long window) {
        Map<String, Object> defaults = new HashMap<>();
        // An instance that joins gets work at once unless the state is large, and then within a minute of catching up.
        defaults.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, 100_000);
        defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // Without transactions, results are visible before the commit, which then only bounds what is done twice.
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, exactlyOnce ? 100 : 1000);
        defaults.put(StreamsConfig.POLL_MS_CONFIG, 20);
        defaults.put(ProducerConfig.LINGER_MS_CONFIG, exactlyOnce ? 100 : 2);
        defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, BATCH_BYTES);
        // No result depends on how the topics interleave, and waiting for one would pile up the other in memory.
        defaults.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        defaults.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        // An input partition that is added would otherwise go unread for five minutes.
        defaults.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);
        // A crashed instance holds its partitions, and its open transaction blocks readers, until these run out.
        defaults.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 6000);
        defaults.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        // Building a window from the store cannot be split over transactions.
        defaults.put(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) (8000 + Math.min(window, Settings.MAX_WINDOW) / 100));
        // A restore reads all of the changelog's active segment, which is never compacted and might reach 1 GB.
        long hour = Duration.ofHours(1).toMillis();
        defaults.put(StreamsConfig.topicPrefix(TopicConfig.SEGMENT_BYTES_CONFIG), SEGMENT_BYTES);
        defaults.put(StreamsConfig.topicPrefix(TopicConfig.SEGMENT_MS_CONFIG), hour);
        defaults.put(StreamsConfig.topicPrefix(TopicConfig.DELETE_RETENTION_MS_CONFIG), DELETIONS_KEPT.toMillis());
        return defaults;
    }
}

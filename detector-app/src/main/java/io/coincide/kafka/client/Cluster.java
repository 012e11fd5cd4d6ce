package io.coincide.kafka.client;

import io.coincide.kafka.stream.Partitions;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka cluster that has answered. Every client is made here, so each gets the user's security settings. As in
 * Streams, a property applies to all clients unless it starts with {@code consumer.}, {@code producer.} or {@code
 * admin.}.
 */
public final class Cluster implements AutoCloseable {
    /** Matches the start of a property that is for one kind of client. */
    public static final String CLIENT_PREFIX = "^((main|restore|global)\\.)?(consumer|producer|admin)\\.";

    /** For a question whose answer tells whether Kafka is there. */
    public static final int PROMPT_MILLIS = 6000;

    private static final int FIRST_CONTACT_MILLIS = 15_000;

    public static final int PATIENT_MILLIS = 30_000;

    private static final int LOOKS_FOR_NEW_TOPICS = 8;

    private final String servers;
    private final Map<String, String> properties;
    private final Admin admin;

    private Cluster(String servers, Map<String, String> properties) {
        this.servers = servers;
        this.properties = Map.copyOf(properties);
        admin = Admin.create(config("admin.", Map.of(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, PATIENT_MILLIS)));
    }

    /** Connects, or says within seconds why it cannot. */
    public static Cluster connect(String servers, Map<String, String> properties) {
        requireClassicGroups(properties);
        Cluster cluster;
        try {
            cluster = new Cluster(servers, properties);
        } catch (KafkaException e) {
            if (KafkaErrors.find(e, ConfigException.class)
                    .filter(fault -> String.valueOf(fault.getMessage()).contains("bootstrap"))
                    .isPresent()) {
                throw new UsageException(
                        "No broker can be found at " + Text.quote(servers)
                                + "; give --bootstrap-servers as host:port, with a host that exists.",
                        e);
            }
            throw KafkaErrors.explain("set up the Kafka client", e);
        }
        // The first call also loads the client, which takes seconds on a busy machine.
        Throwable fault = cluster.ping(FIRST_CONTACT_MILLIS);
        if (fault == null) {
            return cluster;
        }
        cluster.close();
        throw fault instanceof TimeoutException
                ? new FailureException(
                        "No Kafka broker answers at " + servers + "; start one ('coincide broker'), or check"
                                + " --bootstrap-servers and the security.protocol in --kafka-config.",
                        fault)
                : KafkaErrors.explain("connect to " + servers, fault);
    }

    /** The newer protocol takes sessions and standbys from the brokers, and does not show its members as consumers. */
    private static void requireClassicGroups(Map<String, String> properties) {
        properties.forEach((name, value) -> {
            if (name.replaceFirst(CLIENT_PREFIX, "").equals(StreamsConfig.GROUP_PROTOCOL_CONFIG)
                    && value.strip().equalsIgnoreCase("streams")) {
                throw new UsageException(name + "=streams in --kafka-config is not supported; leave it out, as Coincide"
                        + " uses Kafka's classic group protocol.");
            }
        });
    }

    /** The names of all properties that Kafka's clients and Streams know. */
    public static Set<String> knownProperties() {
        return Stream.of(
                        AdminClientConfig.configNames(),
                        ConsumerConfig.configNames(),
                        ProducerConfig.configNames(),
                        StreamsConfig.configDef().names())
                .flatMap(Collection::stream)
                .collect(Collectors.toSet());
    }

    public String servers() {
        return servers;
    }

    public boolean answers() {
        return ping(PROMPT_MILLIS) == null;
    }

    private @Nullable Throwable ping(int millis) {
        try {
            get(admin.describeCluster(new DescribeClusterOptions().timeoutMs(millis))
                    .nodes());
            return null;
        } catch (ExecutionException e) {
            return e.getCause();
        }
    }

    public Admin admin() {
        return admin;
    }

    public int brokers() {
        return await("count the brokers", admin.describeCluster().nodes()).size();
    }

    /** The partitions of a topic, or 0 if there is no such topic. */
    public int partitions(String topic) {
        TopicDescription found = describe(List.of(topic), PATIENT_MILLIS).get(topic);
        return found == null ? 0 : found.partitions().size();
    }

    /** Those of the topics that exist, by name. */
    public Map<String, TopicDescription> describe(Collection<String> topics, int timeoutMillis) {
        Map<String, TopicDescription> found = new TreeMap<>();
        var options = new DescribeTopicsOptions().timeoutMs(timeoutMillis);
        admin.describeTopics(Set.copyOf(topics), options)
                .topicNameValues()
                .forEach((topic, answer) -> awaitUnless(
                                UnknownTopicOrPartitionException.class, "look up the topic " + topic, answer)
                        .ifPresent(description -> found.put(topic, description)));
        return found;
    }

    /** Topics that must exist. The brokers hear of a new one a moment after the controller, so this waits a little. */
    public Map<String, TopicDescription> describeAll(Collection<String> topics, RetryPolicy retries) {
        for (int look = 1; ; look++) {
            Map<String, TopicDescription> found = describe(topics, PATIENT_MILLIS);
            Optional<String> missing =
                    topics.stream().filter(topic -> !found.containsKey(topic)).findFirst();
            if (missing.isEmpty()) {
                return found;
            }
            if (look == LOOKS_FOR_NEW_TOPICS) {
                throw new FailureException("The topic " + missing.get() + " has been deleted; start again.");
            }
            retries.backOff(look);
        }
    }

    /** A topic that is deleted and made again has a new id, which tells it from one that is read again. */
    public Map<String, Uuid> topicIds(Collection<String> topics, RetryPolicy retries) {
        return describeAll(topics, retries).values().stream()
                .collect(Collectors.toMap(TopicDescription::name, TopicDescription::topicId));
    }

    /** The end of each partition, for a reader of this kind. */
    public Map<TopicPartition, Long> ends(
            Collection<TopicPartition> partitions, IsolationLevel reader, int timeoutMillis) {
        var latest = partitions.stream().collect(Collectors.toMap(one -> one, one -> OffsetSpec.latest()));
        var answer = admin.listOffsets(latest, new ListOffsetsOptions(reader).timeoutMs(timeoutMillis));
        Map<TopicPartition, Long> ends = new HashMap<>();
        await("find the end of " + Partitions.topics(partitions), answer.all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** The user's {@code replication.factor}. Without one, or with Streams' -1, the brokers choose. */
    Optional<Short> replicationFactor() {
        String factor = properties.getOrDefault(StreamsConfig.REPLICATION_FACTOR_CONFIG, "-1");
        if (!factor.matches("-1|[1-9]\\d{0,3}")) {
            throw new UsageException("replication.factor in --kafka-config must be a number of copies, such as 3, not "
                    + Text.quote(factor) + ".");
        }
        return Optional.of(Short.valueOf(factor)).filter(copies -> copies > 0);
    }

    /** The warning for a property whose option says otherwise. */
    public static String overridden(String property, String option) {
        return "Warning: " + property + " in --kafka-config is ignored, because " + option + " decides that.";
    }

    /** Waits for an answer. Empty after one harmless kind of failure, or if the answer has no content. */
    public static <T> Optional<T> awaitUnless(
            Class<? extends KafkaException> harmless, String doing, Future<T> answer) {
        try {
            return Optional.ofNullable(get(answer));
        } catch (ExecutionException e) {
            if (KafkaErrors.find(e, harmless).isPresent()) {
                return Optional.empty();
            }
            throw KafkaErrors.explain(doing, e);
        }
    }

    public static <T> T await(String doing, Future<T> answer) {
        try {
            return get(answer);
        } catch (ExecutionException e) {
            throw KafkaErrors.explain(doing, e);
        }
    }

    private static <T> T get(Future<T> answer) throws ExecutionException {
        try {
            return answer.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
        }
    }

    /** Makes a call of a client, and explains its failure. */
    public static <T> T call(String doing, Supplier<T> call) {
        try {
            return call.get();
        } catch (KafkaException e) {
            throw KafkaErrors.explain(doing, e);
        }
    }

    /**
     * A consumer of committed records that commits nothing by itself, whatever the user's properties say. So it has
     * nothing to finish, and closes at once even if Kafka is away.
     */
    public Consumer<byte[], byte[]> consumer(@Nullable String group) {
        Map<String, Object> config = config("consumer.", Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000));
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.compute(ConsumerConfig.GROUP_ID_CONFIG, (name, old) -> group);
        var bytes = new ByteArrayDeserializer();
        return call("set up a consumer", () -> new KafkaConsumer<>(config, bytes, bytes) {
            @Override
            public void close() {
                close(CloseOptions.timeout(Duration.ZERO));
            }
        });
    }

    public Producer<byte[], byte[]> producer() {
        Map<String, Object> config = config("producer.", Map.of(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10));
        return call(
                "set up a producer",
                () -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** Writes a few records to a topic, and returns once Kafka has them all. */
    public void write(String topic, List<ProducerRecord<byte[], byte[]>> records) {
        try (var producer = producer()) {
            records.stream().map(producer::send).toList().forEach(sent -> await("write to " + topic, sent));
        } catch (KafkaException e) {
            throw KafkaErrors.explain("write to " + topic, e);
        }
    }

    /** Our defaults, then the user's properties, then those of them with the prefix. */
    public Map<String, Object> config(String prefix, Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(properties);
        properties.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                config.put(name.substring(prefix.length()), value);
            }
        });
        // Streams would let one with a prefix beat the option.
        config.keySet().removeIf(name -> name.matches(CLIENT_PREFIX + "bootstrap\\.servers"));
        config.put(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        return config;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}

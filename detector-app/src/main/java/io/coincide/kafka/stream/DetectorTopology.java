package io.coincide.kafka.stream;

import io.coincide.kafka.stream.Publisher.OutputRecord;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TopicNameExtractor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology. The names of the store and of the repartition topic are part of what users have stored.
 *
 * <pre>
 * the input topics -- reception -- (repartition) --+-- detector -- the output topics
 *                                                  |       |
 *                       the topic of commands -----+  store "pairs"
 * </pre>
 */
public final class DetectorTopology {
    static final String STORE = "pairs";
    private static final String REPARTITION = "arrivals";
    private static final String AFTER_REPARTITION = REPARTITION + "-repartition-source";
    private static final String RECEPTION = "reception";
    private static final String COMMAND_RECEPTION = "command-reception";
    private static final String DETECTOR = "detector";

    /** The broker stamps the entries, since the timestamps of the input may be any. This beats the user's topic.*. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");

    private static final Serde<InputRecord> ARRIVALS =
            Serdes.serdeFrom((topic, arrival) -> arrival.toBytes(), (topic, bytes) -> InputRecord.of(bytes));
    private static final Serializer<OutputRecord> OUTPUTS = (topic, output) -> output.value();

    private DetectorTopology() {}

    public static Topology build(TopologySpec spec, ClusterFacts cluster, ResourceLimits limits, Meters meters) {
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray())
                        .withLoggingEnabled(CHANGELOG))
                .addStateStore(new CommitHook.Builder());
        ProcessorSupplier<byte[], byte[], byte[], InputRecord> routers = () -> new InputRouter(spec, cluster, meters);
        KStream<byte[], InputRecord> arrivals = builder.stream(
                        spec.formats().topics().inputs(), consumed("inputs"))
                .process(routers, Named.as(RECEPTION));
        if (cluster.repartition()) {
            arrivals.repartition(Repartitioned.with(Serdes.ByteArray(), ARRIVALS)
                    .withName(REPARTITION)
                    .withNumberOfPartitions(cluster.partitions())
                    .withStreamPartitioner(partitioner(spec, cluster)));
        }
        builder.stream(
                        Commands.topic(cluster.application()),
                        consumed("commands").withOffsetResetPolicy(AutoOffsetReset.earliest()))
                .process(routers, Named.as(COMMAND_RECEPTION));
        ThreadLocal<ThreadBudget> budgets = ThreadLocal.withInitial(() -> new ThreadBudget(limits));
        ProcessorSupplier<byte[], InputRecord, byte[], OutputRecord> detectors =
                () -> new DetectorProcessor(spec, cluster, limits.networks(), budgets::get, meters);
        TopicNameExtractor<byte[], OutputRecord> topics = (key, output, context) -> output.topic();
        // The DSL would join the two ways in with one more node, which every record pays for.
        return builder.build()
                .addProcessor(
                        DETECTOR, detectors, cluster.repartition() ? AFTER_REPARTITION : RECEPTION, COMMAND_RECEPTION)
                .connectProcessorAndStateStores(DETECTOR, STORE, CommitHook.NAME)
                .addSink("outputs", topics, new ByteArraySerializer(), OUTPUTS, DETECTOR);
    }

    private static Consumed<byte[], byte[]> consumed(String name) {
        return Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor(InputRouter::shiftedTimestamp)
                .withName(name);
    }

    /** Every task hears of unknown streams, for its statuses. Keys from the input are left to the producer. */
    @SuppressWarnings("removal") // The interface has no other abstract method yet.
    private static StreamPartitioner<byte[], InputRecord> partitioner(TopologySpec spec, ClusterFacts cluster) {
        return (topic, key, record, partitions) -> {
            if (record.kind() == InputRecord.Kind.UNKNOWN_STREAM) {
                return Optional.of(IntStream.range(0, partitions).boxed().collect(Collectors.toSet()));
            }
            return spec.networks().areNamed() ? Optional.of(Set.of(cluster.partitionOf(key))) : Optional.empty();
        };
    }

    public static String changelog(String application) {
        return application + "-" + STORE + "-changelog";
    }

    public static String repartitionTopic(String application) {
        return application + "-" + REPARTITION + "-repartition";
    }
}

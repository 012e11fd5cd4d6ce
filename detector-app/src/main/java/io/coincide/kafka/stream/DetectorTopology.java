package io.coincide.kafka.stream;

import io.coincide.kafka.stream.Publisher.OutputRecord;
import io.coincide.kafka.wire.Topics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology. The names of the store and of the repartition topic are part of what users have stored.
 *
 * <pre>
 * X --+
 *     +-- reception -- (repartition) -- detector -- the output topics
 * Y --+                                    |
 *                                     store "pairs"
 * </pre>
 */
public final class DetectorTopology {
    static final String STORE = "pairs";
    private static final String REPARTITION = "arrivals";

    /** The broker stamps the entries, since the timestamps of the input may be any. This beats the user's topic.*. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");

    private static final Serde<InputRecord> ARRIVALS =
            Serdes.serdeFrom((topic, arrival) -> arrival.toBytes(), (topic, bytes) -> InputRecord.of(bytes));
    private static final Serde<OutputRecord> OUTPUTS =
            Serdes.serdeFrom((topic, output) -> output.value(), OutputRecord::new);

    private DetectorTopology() {}

    /** With {@code repartition}, both sides first pass through one topic of that many partitions, keyed by pair. */
    public static Topology build(TopologySpec spec, OptionalInt repartition, ResourceLimits limits, Meters meters) {
        StreamsBuilder builder = new StreamsBuilder()
                .addStateStore(Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(STORE), Serdes.Bytes(), Serdes.ByteArray())
                        .withLoggingEnabled(CHANGELOG))
                .addStateStore(new CommitHook.Builder());
        Topics topics = spec.formats().topics();
        KStream<byte[], InputRecord> arrivals = builder.stream(
                        List.of(topics.x(), topics.y()),
                        Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                                .withTimestampExtractor(InputRouter::shiftedTimestamp)
                                .withName("inputs"))
                .process(() -> new InputRouter(topics.x(), meters), Named.as("reception"));
        if (repartition.isPresent()) {
            arrivals = arrivals.repartition(Repartitioned.with(Serdes.ByteArray(), ARRIVALS)
                    .withName(REPARTITION)
                    .withNumberOfPartitions(repartition.getAsInt()));
        }
        ThreadLocal<ThreadBudget> budgets = ThreadLocal.withInitial(() -> new ThreadBudget(limits));
        arrivals.process(
                        () -> new DetectorProcessor(spec, limits.pairs(), budgets::get, meters),
                        Named.as("detector"),
                        STORE,
                        CommitHook.NAME)
                .to(
                        (key, output, context) -> output.topic(),
                        Produced.with(Serdes.ByteArray(), OUTPUTS).withName("outputs"));
        return builder.build();
    }

    public static String changelog(String application) {
        return application + "-" + STORE + "-changelog";
    }

    public static String repartitionTopic(String application) {
        return application + "-" + REPARTITION + "-repartition";
    }
}

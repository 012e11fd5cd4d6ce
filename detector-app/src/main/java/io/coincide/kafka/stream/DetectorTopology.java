package io.coincide.kafka.stream;

import io.coincide.kafka.stream.Publisher.OutputRecord;
import io.coincide.kafka.wire.Keys;
import io.coincide.streams.spec.ProcessorSpec;
import io.coincide.streams.spec.ResourceLimits;
import io.coincide.streams.task.DetectorProcessors;
import io.coincide.streams.task.Wiring;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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

    private static final Serde<InputRecord> RECORDS =
            Serdes.serdeFrom((topic, record) -> record.toBytes(), (topic, bytes) -> InputRecord.of(bytes));
    private static final Serializer<OutputRecord> OUTPUTS = (topic, output) -> output.value();

    private DetectorTopology() {}

    public static Topology build(TopologySpec spec, ClusterFacts cluster, ResourceLimits limits, Meters meters) {
        StreamsBuilder builder = new StreamsBuilder();
        ProcessorSupplier<byte[], Arrival, byte[], InputRecord> routers = () -> new InputRouter(spec, cluster, meters);
        KStream<byte[], InputRecord> arrivals = builder.stream(
                        spec.formats().topics().inputs(), consumed("inputs"))
                .process(routers, Named.as(RECEPTION));
        if (cluster.repartition()) {
            arrivals.repartition(Repartitioned.with(Serdes.ByteArray(), RECORDS)
                    .withName(REPARTITION)
                    .withNumberOfPartitions(cluster.partitions())
                    .withStreamPartitioner(partitioner(spec, cluster)));
        }
        // Any policy for one topic takes the consumer's own away, with which it goes on where a log lost its tail.
        Consumed<byte[], Arrival> commands = cluster.fromStart()
                ? consumed("commands")
                : consumed("commands").withOffsetResetPolicy(AutoOffsetReset.earliest());
        builder.stream(Commands.topic(cluster.application()), commands).process(routers, Named.as(COMMAND_RECEPTION));
        TopicNameExtractor<byte[], OutputRecord> topics = (key, output, context) -> output.topic();
        // The DSL would join the two ways in with one more node, which every record pays for.
        return builder.build()
                .addProcessor(
                        DETECTOR,
                        detectors(spec, cluster, limits, meters),
                        cluster.repartition() ? AFTER_REPARTITION : RECEPTION,
                        COMMAND_RECEPTION)
                .addSink("outputs", topics, new ByteArraySerializer(), OUTPUTS, DETECTOR);
    }

    private static ProcessorSupplier<byte[], InputRecord, byte[], OutputRecord> detectors(
            TopologySpec spec, ClusterFacts cluster, ResourceLimits limits, Meters meters) {
        ProcessorSpec processor = new ProcessorSpec(
                STORE,
                spec.networks(),
                spec.timing(),
                limits,
                /* takesTurns= */ true,
                cluster.sizes().changelog(),
                Keys::name,
                cluster::partitionOf,
                cluster.horizon());
        return new DetectorProcessors<>(processor, (context, outbox, ledger) -> {
            Publisher publisher = new Publisher(spec, cluster, context, outbox, ledger, meters);
            return new Wiring.Ends<>(new TopicIntake(spec, cluster, ledger, publisher, meters), publisher);
        });
    }

    private static Consumed<byte[], Arrival> consumed(String name) {
        return Consumed.with(Serdes.ByteArray(), Arrival.SERDE)
                .withTimestampExtractor(Arrival::extract)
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

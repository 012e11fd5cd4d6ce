package org.example;

import io.coincide.api.DetectorConfig;
import io.coincide.api.Reading;
import io.coincide.result.Alert;
import io.coincide.result.Result;
import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Sample;
import io.coincide.streams.Detections;
import io.coincide.streams.DetectorSerdes;
import io.coincide.streams.DetectorSupplier;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;

/** Two detectors in a Streams application of its own. Its argument names the brokers. */
public final class OwnTopology {
    private OwnTopology() {}

    static Topology topology() {
        StreamsBuilder builder = new StreamsBuilder();
        pair(read(builder, "detector-x"), read(builder, "detector-y"));
        network(builder.stream("stations", Consumed.with(Serdes.String(), RecordSerde.of(Sample.class))));
        return builder.build();
    }

    private static KStream<String, Reading> read(StreamsBuilder builder, String topic) {
        return builder.stream(topic, Consumed.with(Serdes.String(), RecordSerde.of(Sample.class)))
                .mapValues(sample -> Reading.at(topic, sample.getTick(), sample.getValue()));
    }

    /** Each key is a pair of its own. */
    private static void pair(KStream<String, Reading> x, KStream<String, Reading> y) {
        DetectorConfig config = DetectorConfig.pair().window(1000).alpha(1e-5).build();
        Detections found = Detections.between(x, y, new DetectorSupplier("pairs", config));
        found.alerts()
                .filter((key, alert) -> alert.stage() == Alert.Stage.CONFIRMED)
                .peek((key, alert) -> System.out.println(key + ": an event at tick " + alert.peakTick()))
                .to("pair-events", Produced.with(Serdes.String(), DetectorSerdes.alerts()));
    }

    /** Each key is a station, and three of those are one network. */
    private static void network(KStream<String, Sample> samples) {
        DetectorConfig config = DetectorConfig.network("A", "B", "C").window(1000).build();
        KStream<String, Result> results = samples
                .mapValues((station, sample) -> Reading.at(station, sample.getTick(), sample.getValue()))
                .selectKey((station, reading) -> "valley")
                .repartition(Repartitioned.with(Serdes.String(), DetectorSerdes.readings()).withName("valley"))
                .process(new DetectorSupplier("quakes", config));
        Detections.of(results).alerts().to("quakes", Produced.with(Serdes.String(), DetectorSerdes.alerts()));
    }

    public static void main(String[] arguments) {
        // Streams does not start while a topic that it reads is missing.
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", arguments[0]))) {
            admin.createTopics(Stream.of("detector-x", "detector-y", "stations", "pair-events", "quakes")
                    .map(topic -> new NewTopic(topic, Optional.empty(), Optional.empty()))
                    .toList());
        }
        StreamsConfig config = new StreamsConfig(Map.of(
                "application.id", "own-topology",
                "bootstrap.servers", arguments[0],
                "processing.guarantee", "exactly_once_v2"));
        KafkaStreams streams = new KafkaStreams(topology(), config);
        Runtime.getRuntime().addShutdownHook(new Thread(streams::close));
        streams.start();
    }
}

package org.example;

import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.RecordSerde;
import io.coincide.schemas.Stage;
import io.coincide.schemas.StreamRank;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** Prints a line for each confirmed event, and writes it to a topic. Its argument names the brokers. */
public final class ConfirmedEvents {
    private ConfirmedEvents() {}

    static Topology topology() {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("coincidence-alerts", Consumed.with(Serdes.String(), RecordSerde.alerts()))
                .flatMapValues(ConfirmedEvents::describe)
                .peek((key, line) -> System.out.println(key + ": " + line))
                .to("confirmed-events", Produced.with(Serdes.String(), Serdes.String()));
        return builder.build();
    }

    /** The topic holds an {@link Alert} for a pair, and a {@link NetworkAlert} for a network. */
    private static List<String> describe(SpecificRecord record) {
        if (record instanceof Alert alert && alert.getStage() == Stage.confirmed) {
            return List.of("an event at tick " + alert.getPeakTick());
        }
        if (record instanceof NetworkAlert alert && alert.getStage() == Stage.confirmed) {
            List<String> agreed = alert.getStreams().stream()
                    .filter(StreamRank::getAgreed)
                    .map(StreamRank::getName)
                    .toList();
            return List.of("an event at tick " + alert.getPeakTick() + ", seen by " + agreed);
        }
        return List.of();
    }

    public static void main(String[] arguments) {
        StreamsConfig config = new StreamsConfig(Map.of(
                "application.id", "confirmed-events",
                "bootstrap.servers", arguments[0],
                // Or it would also see the alerts of transactions that a crash aborted.
                "isolation.level", "read_committed"));
        KafkaStreams streams = new KafkaStreams(topology(), config);
        Runtime.getRuntime().addShutdownHook(new Thread(streams::close));
        streams.start();
    }
}

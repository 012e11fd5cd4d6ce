package io.coincide.kafka;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The benchmarks' baseline: it reads both topics, and forwards Y's bytes. It decodes nothing and stores nothing. */
public final class Forwarder {
    private Forwarder() {}

    /** Takes a file of Streams properties, and the topics X, Y and output. */
    public static void main(String[] arguments) throws IOException {
        Properties properties = new Properties();
        try (var reader = Files.newBufferedReader(Path.of(arguments[0]))) {
            properties.load(reader);
        }
        StreamsBuilder builder = new StreamsBuilder();
        Consumed<byte[], byte[]> bytes = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray());
        builder.stream(arguments[1], bytes)
                .filter((key, value) -> false)
                .merge(builder.stream(arguments[2], bytes))
                .to(arguments[3], Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        new KafkaStreams(builder.build(), new StreamsConfig(properties)).start();
    }

    /** Starts it as a process of its own, with the Streams properties that the detector would have. */
    static Program start(Lab lab, Deployment.Guarantee guarantee, Map<String, String> changes, String output)
            throws IOException {
        Path state = lab.folder.resolve("state");
        Map<String, Object> config = Deployment.single(lab.name, state, 1, guarantee)
                .streamsConfig(lab.cluster.config("", Map.of()), state, 0, "", lab.notes::add);
        config.putAll(changes);
        TopicSetup.create(lab.cluster, output, 1, Map.of());
        return lab.own(new Program(
                lab.folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx" + KafkaBenchmark.HEAP,
                "-cp",
                System.getProperty("java.class.path"),
                Forwarder.class.getName(),
                KafkaBenchmark.write(lab, config),
                lab.topics.x(),
                lab.topics.y(),
                output));
    }
}

package io.coincide.kafka;

import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.wire.Output;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The benchmarks' baseline: it reads topics, and passes the bytes of some on. It decodes and stores nothing. */
public final class Forwarder {
    private Forwarder() {}

    /** Takes a file of Streams properties, the output topic, how many of the inputs to drop, and the inputs. */
    public static void main(String[] arguments) throws IOException {
        Properties properties = new Properties();
        try (var reader = Files.newBufferedReader(Path.of(arguments[0]))) {
            properties.load(reader);
        }
        StreamsBuilder builder = new StreamsBuilder();
        Consumed<byte[], byte[]> bytes = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray());
        List<String> inputs = List.of(arguments).subList(3, arguments.length);
        int dropped = Integer.parseInt(arguments[2]);
        if (dropped > 0) {
            builder.stream(inputs.subList(0, dropped), bytes).filter((key, value) -> false);
        }
        builder.stream(inputs.subList(dropped, inputs.size()), bytes)
                .to(arguments[1], Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        new KafkaStreams(builder.build(), new StreamsConfig(properties)).start();
    }

    /** Starts it as a process of its own, with the Streams properties that the detector would have. */
    static Program start(Lab lab, Deployment.Guarantee guarantee, boolean all) throws IOException {
        String output = lab.topics.output(Output.SCORES);
        Path state = lab.folder.resolve("state");
        Map<String, Object> config = Deployment.single(lab.name, state, 1, guarantee)
                .streamsConfig(lab.cluster.config("", Map.of()), state, 0, "", lab.notes::add);
        TopicSetup.create(lab.cluster, output, 1, Map.of());
        return lab.own(new Program(
                lab.folder,
                Map.of(),
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx" + KafkaBenchmark.HEAP,
                KafkaBenchmark.LAUNCHER_OPTIONS,
                "-cp",
                System.getProperty("java.class.path"),
                Forwarder.class.getName(),
                Files.write(lab.folder.resolve("kafka.properties"), Program.flat(config.entrySet())),
                output,
                all ? 0 : lab.topics.inputs().size() - 1,
                lab.topics.inputs()));
    }
}

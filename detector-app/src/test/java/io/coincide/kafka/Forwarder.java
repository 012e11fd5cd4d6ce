package io.coincide.kafka;

import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.wire.Output;
import io.coincide.stats.Noise;
import io.coincide.stats.Statistic;
import io.coincide.stats.count.ShiftWindow;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Predicate;
import org.apache.kafka.streams.kstream.Produced;

/** The benchmarks' baseline: it reads topics, and passes the bytes of some on. It decodes and stores nothing. */
public final class Forwarder {
    private Forwarder() {}

    /**
     * Takes a file of Streams properties, the output topic, how many of the inputs to drop, the window to count in
     * (0 for none), and the inputs.
     */
    public static void main(String[] arguments) throws IOException {
        Properties properties = new Properties();
        try (var reader = Files.newBufferedReader(Path.of(arguments[0]))) {
            properties.load(reader);
        }
        StreamsBuilder builder = new StreamsBuilder();
        Consumed<byte[], byte[]> bytes = Consumed.with(Serdes.ByteArray(), Serdes.ByteArray());
        List<String> inputs = List.of(arguments).subList(4, arguments.length);
        int dropped = Integer.parseInt(arguments[2]);
        if (dropped > 0) {
            builder.stream(inputs.subList(0, dropped), bytes).filter((key, value) -> false);
        }
        KStream<byte[], byte[]> passed = builder.stream(inputs.subList(dropped, inputs.size()), bytes);
        int window = Integer.parseInt(arguments[3]);
        (window == 0 ? passed : passed.filter(counting(window)))
                .to(arguments[1], Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        new KafkaStreams(builder.build(), new StreamsConfig(properties)).start();
    }

    /** The mathematics of one tick, on noise that is ready made. Every record passes, since a tick counts itself. */
    private static Predicate<byte[], byte[]> counting(int window) {
        ShiftWindow shifts = new ShiftWindow(Statistic.SUM, window);
        double[] noise = Noise.GAUSSIAN.take(new Random(1), 16 * window);
        int[] next = {0};
        return (key, value) -> {
            shifts.add(noise[next[0]], noise[next[0] + 1]);
            next[0] = (next[0] + 2) % noise.length;
            return shifts.count(0) > 0;
        };
    }

    /** Starts it as a process of its own, with the Streams properties that the detector would have. */
    static Program start(Lab lab, Deployment.Guarantee guarantee, boolean all, int window) throws IOException {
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
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                Forwarder.class.getName(),
                Files.write(lab.folder.resolve("kafka.properties"), Program.flat(config.entrySet())),
                output,
                all ? 0 : lab.topics.inputs().size() - 1,
                window,
                lab.topics.inputs()));
    }
}

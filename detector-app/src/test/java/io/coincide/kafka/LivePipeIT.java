package io.coincide.kafka;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coincide.cli.Cli;
import io.coincide.files.waveform.Seismic;
import io.coincide.format.Fields;
import io.coincide.format.NamedSample;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.wire.HeaderLookup;
import io.coincide.kafka.wire.SampleDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.testing.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code replay} of a named pipe, which stays open until the test has seen its samples in Kafka. */
@Tag("slow")
class LivePipeIT {
    private static final Path MOSQUITTO = Path.of("/usr/sbin/mosquitto");

    @AutoClose
    final Lab lab = new Lab();

    @AutoClose
    final Consumer<byte[], byte[]> consumer = lab.cluster.consumer(null);

    private final SampleDecoder decoder = new SampleDecoder(Fields.DEFAULT.forWaveforms(), Schemas.OWN);
    private final List<String> arrived = new ArrayList<>();
    private final List<OutputStream> pipes = new ArrayList<>();
    private CompletableFuture<Cli> replay;

    /** The topics are the lab's two, or the first of them for all. */
    private void start(int count, boolean oneTopic, Object... options) throws IOException {
        List<Path> paths = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            paths.add(lab.folder.resolve("pipe" + i));
            assumeTrue(Program.works("mkfifo", paths.get(i).toString()));
        }
        lab.createInputs(1, 1);
        consumer.assign(lab.topics.inputs().stream()
                .map(topic -> new TopicPartition(topic, 0))
                .toList());
        consumer.seekToBeginning(consumer.assignment());
        List<String> topics = oneTopic ? List.of("--topics", lab.topics.x()) : lab.topicOptions();
        replay = CompletableFuture.supplyAsync(
                () -> Lab.command("replay", paths, lab.kafkaOptions(), topics, List.of(options)),
                task -> new Thread(task).start());
        for (Path path : paths) {
            pipes.add(lab.own(Files.newOutputStream(path)));
        }
    }

    private void write(String text) throws IOException {
        pipes.get(0).write(text.replace('\'', '"').getBytes(UTF_8));
    }

    /** Waits for exactly these records since the last call, each as its topic's letter, stream, place and values. */
    private void await(String... expected) {
        lab.repeatUntil(
                () -> arrived.size() >= expected.length,
                () -> consumer.poll(Duration.ofMillis(50)).forEach(record -> {
                    NamedSample named =
                            decoder.decode(record.value(), 0, HeaderLookup.NONE).get(0);
                    Sample sample = named.sample();
                    arrived.add(record.topic().substring(lab.name.length() + 1)
                            + (named.stream() == null ? "" : " " + named.stream()) + " "
                            + (sample.tick() == null ? sample.time() : sample.tick()) + " "
                            + Arrays.toString(sample.values())
                            + (sample.ends() ? " end" : sample.closes() ? " final" : ""));
                }));
        assertThat(arrived).containsExactlyInAnyOrder(expected);
        arrived.clear();
    }

    private Cli end(int status) throws IOException {
        for (OutputStream pipe : pipes) {
            pipe.close();
        }
        Cli run = replay.join();
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        return run;
    }

    @Test
    void rowsAreSentAsTheyComeAndAGarbledLineCostsNoOther() throws IOException {
        start(1, false, "--x-field", "b", "--y-field", "a");
        pipes.get(0).write("Logger 7\r\ntime;a;b\r\n10;1,5;2\r\n11;3;".getBytes(UTF_16));
        await("x 10 [2.0]", "y 10 [1.5]");
        byte[] more = "4\r\n\"12;5\r\n# a remark\r\ntime;a;b\r\n13;oops;8\r\n".getBytes(UTF_16);
        pipes.get(0).write(more, 2, more.length - 2);
        await("x 11 [4.0]", "y 11 [3.0]", "x 13 [8.0]");

        assertThat(end(2).err()).contains("line 5", "line 8", "'oops'", "had to be skipped");
        await("x 15 [NaN] final", "y 12 [NaN] final");
    }

    @Test
    void jsonLinesMayBringNewStreams() throws IOException {
        start(1, true);
        write("{'stream': 'A', 'tick': 1, 'value': 1}\n{'stream': 'A', 'tick': 2, 'v\n");
        await("x A 1 [1.0]");
        write("{'stream': 'B', 'tick': 5, 'value': 2}\n{'stream': 'B', 'tick': 4, 'value': 3}\n");
        await("x B 5 [2.0]", "x B 4 [3.0]");

        assertThat(end(2).err()).contains("line 2: this is not valid JSON", "'B' is out of order");
        await("x A 2 [NaN] end", "x B 6 [NaN] end");
    }

    @Test
    void miniSeedWaitsForBothSidesOfAPairAndGoesOnAfterDamage() throws IOException {
        start(1, false, "--channels", "*Z");
        pipes.get(0).write(Seismic.record2("B", "HHZ", 0, 1, 2).array());
        pipes.get(0).write(Seismic.record2("B", "HHN", 0, 1, 2).array());
        pipes.get(0).write("noise on the line".getBytes(UTF_8));
        pipes.get(0).write(Seismic.record2("A", "HHZ", 0, 5, 2).array());
        await("x 2020-02-01T00:00:00Z [5.0, 6.0]", "y 2020-02-01T00:00:00Z [1.0, 2.0]");
        pipes.get(0).write(Seismic.record2("C", "HHZ", 0, 1, 1).array());
        pipes.get(0).write(Seismic.record2("A", "HHZ", 1000, 7, 1).array());
        await("x 2020-02-01T00:00:01Z [7.0]");

        assertThat(end(2).err()).contains("damaged at byte 512", "'XX.C..HHZ' has no topic");
    }

    @Test
    void eachOfTwoPipesIsASide() throws IOException {
        start(2, false);
        pipes.get(0).write("tick,value\n1,1\n".getBytes(UTF_8));
        pipes.get(1).write("{\"tick\": 1, \"value\": 2}\n".getBytes(UTF_8));
        await("x 1 [1.0]", "y 1 [2.0]");

        assertThat(end(0).out()).contains("Sent 2 samples");
    }

    @Test
    void aLoneStreamIsLeftToItsTopicOrKeyToName() throws IOException {
        start(1, true);
        write("tick,value\n1,1\n2,3\n");
        end(0);
        await("x 1 [1.0]", "x 2 [3.0] end");
    }

    @Test
    void anInstrumentWhosePipeBreaksHasNotEndedItsData() throws IOException {
        long now = System.currentTimeMillis() / 1000;
        start(1, true);
        write("time,value\n" + now + ",1\n");
        end(0);
        await("x " + now + " [1.0] final");
    }

    @Test
    void whatCannotBeReadAsItComesIsStillSortedAndSentAtItsEnd() throws IOException {
        start(1, false);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write("tick,a,b\n2,3,4\n1,1,2\n".getBytes(UTF_8));
        }
        pipes.get(0).write(packed.toByteArray());
        end(0);
        await("x 1 [1.0]", "y 1 [2.0]", "x 2 [3.0] final", "y 2 [4.0] final");
    }

    @Test
    void theManualsLineConnectsMosquittoToADetector() throws IOException {
        assumeTrue(Files.isExecutable(MOSQUITTO));
        int port = EmbeddedBroker.freePort(0);
        List<Object> address = List.of("-h", "127.0.0.1", "-p", port);
        Path config = Files.writeString(lab.folder.resolve("mosquitto.conf").toAbsolutePath(), """
                listener %d 127.0.0.1
                allow_anonymous true
                log_type information
                log_type subscribe
                """.formatted(port));
        Program broker = lab.own(new Program(lab.folder, Map.of(), MOSQUITTO, "-c", config));
        broker.awaitOutput("running");
        String line = Files.readAllLines(Path.of("../docs/feeds.md")).stream()
                .filter(text -> text.startsWith("mosquitto_sub"))
                .findFirst()
                .orElseThrow()
                .replace("mosquitto_sub", String.join(" ", Program.flat("mosquitto_sub", address)))
                .replace("coincide", Program.COINCIDE.toString())
                .replace("127.0.0.1:9092", lab.cluster.servers());
        var detector = lab.start(Feeds.SETTINGS);
        lab.own(new Program(lab.folder, Map.of(), "bash", "-c", line + " " + String.join(" ", lab.topicOptions())));
        broker.awaitOutput("lab/#");

        Path messages = Files.write(
                lab.folder.resolve("messages").toAbsolutePath(),
                IntStream.range(0, 600)
                        .mapToObj(i -> "{\"sensor\": \"%s\", \"tick\": %d, \"value\": %s}"
                                .formatted(
                                        "ab".charAt(i % 2), i / 2, Feeds.value("default", Side.values()[i % 2], i / 2)))
                        .toList());
        String publish = String.join(" ", Program.flat("mosquitto_pub", address, "-t lab/bench -q 1 -l <", messages));
        lab.own(new Program(lab.folder, Map.of(), "bash", "-c", publish)).assertEndsWith(0);

        lab.awaitScores(300);
        detector.close();
        lab.assertUnbroken(List.of("default"), 300);
    }
}

package io.coincide.kafka;

import static io.coincide.kafka.wire.StandInRegistry.BASE;
import static io.coincide.kafka.wire.StandInRegistry.LOGIN;
import static io.coincide.kafka.wire.StandInRegistry.PASSWORD;
import static io.coincide.kafka.wire.StandInRegistry.USER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.cli.Cli;
import io.coincide.format.PlainJson;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StandIn;
import io.coincide.kafka.wire.StandInRegistry;
import io.coincide.model.Side;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Avro in and out of a running detector, with Python's Avro at the other end. */
@Tag("slow")
class RegistryIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Path CLIENT = Path.of("src/test/resources/io/coincide/kafka/avro_client.py");
    private static final String PAIR = "a";
    private static final int TICKS = 300;
    private static final Feeds.Results EXPECTED = Feeds.expected(Feeds.SETTINGS, List.of(PAIR), TICKS);

    /** A user's own layout, in which "value" is not the value. A later version has a field more. */
    private static final String READING = """
            {"type": "record", "name": "Reading", "namespace": "org.example", "fields": [%s
              {"name": "value", "type": "string"},
              {"name": "clock", "type": {"type": "record", "name": "Clock", "fields": [
                {"name": "locked", "type": "boolean"}, {"name": "count", "type": "long"}]}},
              {"name": "strain", "type": ["null", "double"]}]}
            """;

    private static final String FIRST = READING.formatted("");
    private static final String SECOND =
            READING.formatted("{\"name\": \"flags\", \"type\": {\"type\": \"array\", \"items\": \"int\"}},");

    private final String python = Tools.pythonWith("avro");
    private final StandInRegistry registry = new StandInRegistry();

    @AutoClose
    final Lab lab = new Lab();

    @AutoClose
    final StandIn server = new StandIn(registry);

    private List<String> python(String action, List<String> lines, Object... arguments) throws IOException {
        Path file = Files.write(lab.folder.resolve("lines").toAbsolutePath(), lines);
        return lab.own(new Program(
                        lab.folder, Map.of(), python, CLIENT.toAbsolutePath(), action, file, List.of(arguments)))
                .assertEndsWith(0)
                .lines();
    }

    private List<String> send(Side side, String schema, int id, int from, int to) throws IOException {
        List<String> readings = IntStream.range(from, to)
                .mapToObj(tick -> "{%s\"value\": \"µ\", \"clock\": {\"locked\": true, \"count\": %s}, \"strain\": %s}"
                        .formatted(
                                schema.equals(SECOND) ? "\"flags\": [1, 2], " : "",
                                tick,
                                Feeds.value(PAIR, side, tick)))
                .toList();
        List<String> records = python("frame", readings, schema, id);
        records.forEach(record -> lab.send(side, PAIR, HexFormat.of().parseHex(record)));
        lab.flush();
        return records;
    }

    private List<JsonNode> read(Output output, int count, String action, Object... arguments) throws IOException {
        List<String> records = lab.await(output, count).stream()
                .map(delivery -> HexFormat.of().formatHex(delivery.bytes()))
                .toList();
        return trees(python(action, records, arguments));
    }

    private static List<JsonNode> trees(List<String> lines) throws IOException {
        return JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(String.join("\n", lines))
                .readAll();
    }

    private void assertPythonReadsAnUnbrokenRun(String action, Object... arguments) throws IOException {
        for (Output output : List.of(Output.SCORES, Output.ALERTS)) {
            List<SpecificRecord> expected = (output == Output.SCORES ? EXPECTED.scores() : EXPECTED.alerts()).get(PAIR);
            assertThat(read(output, expected.size(), action, arguments))
                    .isEqualTo(trees(expected.stream().map(PlainJson::text).toList()));
        }
        assertThat(read(Output.STATUS, 1, action, arguments)
                        .get(0)
                        .at("/y/records")
                        .isIntegralNumber())
                .isTrue();
    }

    private static void assertNoPassword(String text) {
        assertThat(text)
                .isNotEmpty()
                .doesNotContain(PASSWORD, Base64.getEncoder().encodeToString(LOGIN.getBytes(UTF_8)));
    }

    @Test
    void aUsersRegisteredRecordsAreScoredThroughAnOutageAndOnlyAnUnknownIdIsRejected() throws IOException {
        List<String> fields = List.of("--tick-field", "clock.count", "--value-field", "strain");
        Program detector = lab.run("state", "--schema-registry", server.url(USER, BASE), fields, "--verbose")
                .awaitOutput("Coincide is ready");
        List<String> unknown = send(Side.X, FIRST, 9999, 0, 1);
        for (Side side : Side.values()) {
            send(side, FIRST, registry.register(FIRST), 0, TICKS / 2);
        }
        lab.await(Output.SCORES, TICKS / 2);

        server.down();
        for (Side side : Side.values()) {
            send(side, SECOND, registry.register(SECOND), TICKS / 2, TICKS);
        }
        detector.awaitOutput("Waiting for the schema registry at " + server.url("", ""));
        assertThat(detector.get("health/ready").statusCode()).isEqualTo(503);
        assertThat(detector.get("health/live").statusCode()).isEqualTo(200);
        server.up();

        assertPythonReadsAnUnbrokenRun("registry", server.url("", BASE), LOGIN);
        assertThat(lab.await(Output.REJECTED, 1)).singleElement().satisfies(rejected -> {
            assertThat(rejected.header("reason")).isEqualTo("unknown-schema");
            assertThat(rejected.header("detail")).contains("9999").doesNotContain(PASSWORD);
            assertThat(rejected.bytes()).asHexString().isEqualToIgnoringCase(unknown.get(0));
        });
        assertThat(server.requests())
                .filteredOn(request -> request.path().endsWith("/ids/" + registry.register(FIRST)))
                .as("a schema is fetched once")
                .hasSize(1);

        lab.repeatUntil(() -> detector.get("view").body().contains("\"stage\":\"confirmed\""), Thread::yield);
        List.of("", "view", "metrics")
                .forEach(path -> assertNoPassword(detector.get(path).body()));
        assertThat(detector.stop().output()).contains("The schema registry answers again.", "StreamsConfig values");
        assertNoPassword(detector.output());
        assertWatchReadsWithThePasswordInAFile();
    }

    private void assertWatchReadsWithThePasswordInAFile() throws IOException {
        Path file = Files.writeString(lab.folder.resolve("client.properties"), "basic.auth.user.info=" + LOGIN);
        Program watch = lab.program(
                List.of("watch", "--from-beginning", "--exit-at-end", "--json", "--verbose"),
                List.of("--output-prefix", lab.topics.prefix(), "--schema-registry", server.url("", BASE)),
                List.of("--kafka-config", file.toAbsolutePath(), lab.kafkaOptions()));
        assertThat(watch.assertEndsWith(0).output())
                .contains(PlainJson.text(EXPECTED.alerts().get(PAIR).get(0)), "ConsumerConfig values");
        assertNoPassword(watch.output());
    }

    @Test
    void aWrongPasswordStopsTheStartAndIsNotShown() {
        Cli run = Lab.command(
                lab.runArguments("state", "--schema-registry", server.url("stranger:" + PASSWORD + "@", BASE)));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).hasLineCount(1).contains("HTTP 401", "basic.auth.user.info");
        assertNoPassword(run.err());
    }

    @Test
    void singleObjectOutputIsFoundByItsFingerprintAndRead() throws IOException {
        lab.start(Feeds.SETTINGS);
        lab.feed(List.of(PAIR), 0, TICKS, Side.values());
        assertPythonReadsAnUnbrokenRun(
                "single", Path.of("../schemas/src/main/avro").toAbsolutePath());
    }
}

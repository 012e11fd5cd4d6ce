package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coincide.testing.Program;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real Apicurio registry, in memory and on loopback, and its own serializer. The profile slow fetches both. */
final class Apicurio implements AutoCloseable {
    private static final Path HOME = Path.of("target/apicurio").toAbsolutePath();
    private static final Path SERIALIZER = Path.of("src/test/resources/io/coincide/kafka/ApicurioSerializer.java")
            .toAbsolutePath();
    private static final List<Object> JAVA = List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-Xmx512m",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC");

    private final Path folder;
    private final Program server;
    private final String origin;

    /** What to serialize: the settings, without their prefix {@code apicurio.registry.}, and Avro's JSON. */
    record Order(String topic, String settings, String schema, String record) {}

    /** What the serializer wrote. */
    record Written(byte[] value, Map<String, byte[]> headers) {}

    Apicurio(Path folder) throws IOException {
        assumeTrue(Files.isDirectory(HOME), "Apicurio is fetched by mvn -Pslow");
        this.folder = folder;
        Path jar;
        try (Stream<Path> files = Files.list(HOME)) {
            jar = files.filter(file -> file.toString().endsWith("-runner.jar"))
                    .findFirst()
                    .orElseThrow();
        }
        server = new Program(
                folder, Map.of(), JAVA, "-Dquarkus.http.host=127.0.0.1", "-Dquarkus.http.port=0", "-jar", jar);
        origin = server.awaitOutput("Installed features").find("Listening on: (\\S+)");
    }

    /** Of its copy of Confluent's API. */
    String url() {
        return origin + "/apis/ccompat/v6";
    }

    /** Runs the serializer, which registers each schema. */
    List<Written> serialize(List<Order> orders) throws IOException {
        Path file = Files.write(
                Files.createTempFile(folder, "orders", ".tsv"),
                orders.stream()
                        .map(one -> String.join("\t", one.topic, one.settings, one.schema, one.record)
                                .replace('\n', ' '))
                        .toList());
        String classes = HOME + "/serializer/*:" + HOME + "/lib/*";
        try (Program run =
                new Program(folder, Map.of(), JAVA, "-cp", classes, SERIALIZER, origin + "/apis/registry/v2", file)) {
            return run.assertEndsWith(0).lines().stream()
                    .filter(line -> line.startsWith("record "))
                    .map(line -> written(line.split(" ")))
                    .toList();
        }
    }

    private static Written written(String[] words) {
        HexFormat hex = HexFormat.of();
        return new Written(
                hex.parseHex(words[1]),
                Arrays.stream(words, 2, words.length)
                        .map(header -> header.split("="))
                        .collect(Collectors.toMap(header -> header[0], header -> hex.parseHex(header[1]))));
    }

    /** Calls its own API, with headers as names and values in turn, and returns the answer. */
    String call(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + "/apis/registry/v2" + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        for (int i = 0; i < headers.length; i += 2) {
            request.header(headers[i], headers[i + 1]);
        }
        HttpResponse<String> answer = HttpClient.newHttpClient()
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        assertThat(answer.statusCode()).as(answer.body()).isBetween(200, 299);
        return answer.body();
    }

    @Override
    public void close() {
        server.close();
    }
}

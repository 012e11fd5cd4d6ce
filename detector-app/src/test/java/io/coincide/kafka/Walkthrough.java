package io.coincide.kafka;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/**
 * A reader who types what the manual shows. Only the addresses differ: Kafka's usual port becomes a free one, in the
 * text and as the commands' default. All that was started ends when this is closed.
 */
final class Walkthrough implements AutoCloseable {
    private static final Pattern FENCE = Pattern.compile("(?ms)^```(\\w+)\\n(.*?)^```$");
    private static final String USUAL = "127.0.0.1:9092";

    private final Path folder;
    private final int port = EmbeddedBroker.freePort(0);
    private final String address = "127.0.0.1:" + port;
    private final List<Program> started = new ArrayList<>();
    private final Map<String, String> exported = new HashMap<>();
    private String python = "python3";

    /** A command of a console block, and the lines shown after it. A line of three dots stands for any lines. */
    record Step(String command, List<String> output) {
        void assertShows(List<String> printed) {
            String shown = output.stream()
                    .map(line -> line.equals("...") ? "(?s:.*\n)?" : Pattern.quote(line + "\n"))
                    .collect(joining());
            assertThat(printed.stream().map(line -> line + "\n").collect(joining()))
                    .as(command)
                    .matches(shown);
        }
    }

    Walkthrough(Path folder) throws IOException {
        this.folder = folder;
        Files.createSymbolicLink(folder.resolve("coincide"), Program.COINCIDE);
    }

    /** The fenced blocks of one language, from a page that is named from the project's root. */
    List<String> blocks(String page, String language) throws IOException {
        return FENCE.matcher(Files.readString(Path.of("..", page)))
                .results()
                .filter(block -> block.group(1).equals(language))
                .map(block -> block.group(2).replace(USUAL, address))
                .toList();
    }

    List<Step> steps(String page) throws IOException {
        List<Step> steps = new ArrayList<>();
        for (String line : String.join("", blocks(page, "console")).lines().toList()) {
            if (line.startsWith("$ ")) {
                steps.add(new Step(line.substring(2), new ArrayList<>()));
            } else {
                steps.get(steps.size() - 1).output.add(line);
            }
        }
        assertThat(steps).as("the commands of %s", page).isNotEmpty();
        return steps;
    }

    /** Saves each Python block under the name in its first line. */
    void saveScripts(String page, String interpreter) throws IOException {
        python = interpreter;
        for (String script : blocks(page, "python")) {
            Files.writeString(folder.resolve(script.substring("# ".length(), script.indexOf('\n'))), script);
        }
    }

    /** Sets a variable for the commands that follow. */
    void export(String name, String value) {
        exported.put(name, value);
    }

    Program start(String command) {
        Map<String, String> environment = new HashMap<>(exported);
        environment.putAll(
                Map.of("PATH", folder + ":" + System.getenv("PATH"), "COINCIDE_HTTP_PORT", "0", "COINCIDE_PORT", "0"));
        environment.put("XDG_STATE_HOME", folder.resolve("state").toString());
        if (command.contains("coincide run")) {
            environment.put("COINCIDE_PORT", String.valueOf(port));
        } else if (command.contains("coincide watch")) {
            environment.put("COINCIDE_BOOTSTRAP_SERVERS", address);
        }
        // Bash gives its process to a lone command, so that a signal reaches the command.
        Program program = new Program(folder, environment, "bash", "-c", command.replaceFirst("^python3", python));
        started.add(program);
        return program;
    }

    /** The command must succeed, and print what the page shows. */
    void follow(Step step) {
        step.assertShows(start(step.command).assertEndsWith(0).lines());
    }

    /** The same for a command that goes on until it is interrupted. */
    void followEndless(Step step) {
        try (Program program = start(step.command)) {
            step.assertShows(
                    program.awaitOutput(step.output.get(step.output.size() - 1)).lines());
        }
    }

    /** The values in a topic's first partition, as text. */
    List<String> valuesOn(String topic) {
        List<TopicPartition> first = List.of(new TopicPartition(topic, 0));
        try (var consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", address, "auto.offset.reset", "earliest"),
                new StringDeserializer(),
                new StringDeserializer())) {
            consumer.assign(first);
            long end = Collections.max(consumer.endOffsets(first).values());
            List<String> values = new ArrayList<>();
            await().atMost(Program.PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofSeconds(1)).forEach(record -> values.add(record.value()));
                return consumer.position(first.get(0)) >= end;
            });
            return values;
        }
    }

    @Override
    public void close() throws IOException {
        started.forEach(Program::close);
        // JUnit warns of a link that leads out of its folder.
        Files.delete(folder.resolve("coincide"));
    }
}

package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.Walkthrough.Step;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands and scripts of the README and the manual, taken from the pages themselves. */
@Tag("slow")
class ManualIT {
    private static final String README = "README.md";

    @TempDir
    Path folder;

    @AutoClose
    Walkthrough reader;

    @BeforeEach
    void open() throws IOException {
        reader = new Walkthrough(folder);
    }

    /** The README's commands that are shown without their output, by their second word. */
    private String command(String name) throws IOException {
        Map<String, String> commands = String.join("", reader.blocks(README, "sh"))
                .lines()
                .collect(Collectors.toMap(line -> line.split(" ")[1], line -> line));
        // 'mvn verify' is what runs this test. Any other new command needs a place in one.
        assertThat(commands).containsOnlyKeys("demo", "verify", "run");
        return commands.get(name);
    }

    @Test
    void theReadmesDemoFlagsAnEvent() throws IOException {
        assertThat(reader.start(command("demo"))
                        .awaitOutput("preliminary")
                        .stop()
                        .output())
                .containsPattern("Coincident events: [1-9]\\d* planted, [1-9]");
    }

    @Test
    void theReadmesPairIsFlaggedLiveAndInItsRecording() throws IOException {
        List<Step> steps = reader.steps(README);
        // A command that is added to the page needs its place below.
        assertThat(steps).hasSize(4);
        Program detector = reader.start(command("run")).awaitReady();
        reader.follow(steps.get(0));
        reader.follow(steps.get(1));

        assertThat(reader.blocks(README, "text").get(0).lines())
                .hasSize(2)
                .allSatisfy(shown ->
                        assertThat(reader.valuesOn(shown.split(" +")[0])).contains(shown.split(" +")[1]));
        // The detector needs a moment, which a person gives it while typing.
        reader.start("./coincide watch --from-beginning --stage confirmed")
                .awaitOutput("tick 1500")
                .stop();
        reader.follow(steps.get(2));
        detector.stop();

        reader.follow(steps.get(3));
        assertThat(folder.resolve("report.html")).content().contains("1500");
    }

    @Test
    void theReadmesJavaPrintsTheFirstScore() throws IOException {
        Files.writeString(folder.resolve("Main.java"), """
                import io.coincide.api.*;
                class Main { public static void main(String[] args) { %s } }
                """.formatted(
                        reader.blocks(README, "java").get(0)));
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        try (Program main =
                new Program(folder, Map.of(), java, "-cp", System.getProperty("java.class.path"), "Main.java")) {
            assertThat(main.assertEndsWith(0).lines()).containsExactly("1.0");
        }
    }

    @Test
    void thePythonProducerAndConsumerWorkAsTheManualShows() throws IOException {
        Tools.kcat();
        String python = Tools.pythonWith("confluent_kafka");
        Program detector = reader.start(
                        reader.blocks("docs/feeds.md", "sh").get(0).strip())
                .awaitReady();
        for (String page : List.of("docs/feeds.md", "docs/alerts.md", "docs/topics.md")) {
            reader.saveScripts(page, python);
            for (Step step : reader.steps(page)) {
                if (step.command().endsWith("consumer.py")) {
                    reader.followEndless(step);
                } else {
                    reader.follow(step);
                }
            }
        }
        detector.stop();
    }
}

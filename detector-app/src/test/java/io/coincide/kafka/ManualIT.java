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
        assertThat(commands).containsOnlyKeys("demo", "verify", "run", "replay", "watch");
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
    void theReadmesLiveFeedShowsTheEventsOfItsRecording() throws IOException {
        List<Step> steps = reader.steps(README);
        reader.follow(steps.get(0));
        Program detector = reader.start(command("run")).awaitReady();
        reader.start(command("replay")).assertEndsWith(0);
        List<String> scanned = steps.get(1).output().stream()
                .filter(line -> line.contains("confirmed"))
                // A record does not say in what unit its time is.
                .map(line -> line.replace(" s ", " "))
                .map(line -> "confirmed "
                        + String.join(" ", List.of(line.split(" +")).subList(0, 3)))
                .toList();
        assertThat(scanned).hasSize(2);
        String lastTime = scanned.get(1).split(" ")[1];
        assertThat(reader.start(command("watch")).awaitOutput(lastTime).stop().lines())
                .filteredOn(line -> line.contains("confirmed"))
                .map(line -> String.join(" ", List.of(line.split(" +")).subList(2, 6)))
                .isEqualTo(scanned);
        detector.stop();
    }

    @Test
    void theReadmesRecordingIsScannedAndReplayedToTheSameResult() throws IOException {
        List<Step> steps = reader.steps(README);
        steps.forEach(reader::follow);
        assertThat(folder.resolve("report.html")).content().contains("2137.5");
        Step scan = steps.get(steps.size() - 1);
        reader.follow(new Step(scan.command().replace(" scan ", " replay ") + " --scores scores.csv", scan.output()));
        // A heading, and a score for each of the 7,200 ticks from the first whole stretch on.
        assertThat(Files.readAllLines(folder.resolve("scores.csv"))).hasSize(1 + 7_198);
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

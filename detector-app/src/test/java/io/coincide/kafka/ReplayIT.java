package io.coincide.kafka;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Side;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that run a broker and a detector of their own. One replay is part of every build. */
class ReplayIT {
    @TempDir
    Path folder;

    private List<String> results(String command, String options) throws IOException {
        List<Path> outputs = Stream.of("scores", "alerts", "syncs")
                .map(name -> folder.resolve(command + "." + name))
                .toList();
        Cli run = Lab.command(
                List.of(command, folder.resolve("x.csv"), folder.resolve("y.csv"), "--key", "night 1"),
                List.of("--scores", outputs.get(0), "--alerts", outputs.get(1), "--syncs", outputs.get(2)),
                Feeds.OPTIONS,
                List.of(options.split(" ")));
        assertThat(run.status()).as(run.err()).isZero();
        return List.of(
                run.out(),
                Files.readString(outputs.get(0)),
                Files.readString(outputs.get(1)),
                Files.readString(outputs.get(2)));
    }

    @Test
    void aReplayOfANetworkReportsWhatAScanDoes() throws IOException {
        Stream<String> rows = IntStream.range(0, 600)
                .mapToObj(i -> Stream.of("A", "B", "C")
                        .map(station -> station.equals("C") && i / 100 == 3
                                ? ""
                                : "" + Stations.values(station, i / 10)[i % 10])
                        .collect(Collectors.joining(",")));
        Path file = Files.write(
                folder.resolve("all.csv"),
                Stream.concat(Stream.of("A,B,C"), rows).toList());
        List<Object> options = List.of(
                file, "--value-field", "A,B,C", "--sample-rate", 10, "--json", List.of(Stations.OPTIONS.split(" ")));
        Cli scan = Lab.command("scan", options);
        assertThat(scan.out()).as(scan.err()).contains("confirmed");
        Cli replay = Lab.command("replay", options, "--block", 7, "--partitions", 2);
        assertThat(replay.out()).as(replay.err()).isEqualTo(scan.out());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "--sync-every 100, --block 64",
        "--missing zero --lag -2 --rate 1 --sync-every 1000, --format json --guarantee at-least-once --speed 9e3"
    })
    void aReplayReportsWhatAScanDoes(String settings, String transport) throws IOException {
        List<Path> files = Feeds.writeCsv(folder, "a", 500);
        // A repeated tick, a missing value, a gap, and an end that the other side does not reach.
        Files.writeString(files.get(0), "499,1\n500,NA\n9000,9\n9001,1\n", APPEND);
        Files.writeString(files.get(1), "500,1\n9000,9\n", APPEND);
        List<String> scan = results("scan", settings);
        assertThat(scan.get(0)).contains("1 duplicate");
        assertThat(results("replay", settings + " " + transport + " --state-dir " + folder.resolve("state")))
                .isEqualTo(scan);
        assertThat(folder.resolve("state")).isEmptyDirectory();
    }

    @Tag("slow")
    @Test
    void theDemoFindsWhatItPlantsAndSumsUpAtASignal() {
        try (Program demo = Program.coincide(folder, "demo", "--port", 0, "--http-port", 0, "--rate", 400)) {
            demo.awaitOutput("confirmed");
            assertThat(demo.get("view").body()).contains("\"demo\"");
            assertThat(demo.stop().output())
                    .containsPattern("Coincident events: ([1-9]\\d*) planted, \\1 flagged, [1-9]")
                    .containsPattern("One-sided glitches: [1-9]\\d* planted, \\d+ flagged")
                    .contains("Chance alone would give")
                    .doesNotContain("INFO", "Exception");
        }
    }

    @Tag("slow")
    @Test
    void runKeepsItsEmbeddedBrokersTopicsAcrossAKillAndResetFindsThem() {
        List<String> place = List.of("--port", "" + EmbeddedBroker.freePort(0), "--state-dir", "state");
        List<String> pairs = List.of("a");
        for (int start = 0; start < 2; start++) {
            try (Program run = Program.coincide(folder, "run", place, Feeds.OPTIONS, "--http-port", 0)
                            .awaitReady();
                    Lab lab = new Lab("127.0.0.1:" + place.get(1), Map.of(), Topics.DEFAULT)) {
                lab.feed(pairs, 150 * start, 150 * start + 150, Side.values());
                lab.awaitScores(150 * start + 150);
                if (start == 1) {
                    lab.assertUnbroken(pairs, 300);
                    run.stop();
                }
            }
        }
        Cli reset = Lab.command("reset", place.subList(0, 3), folder.resolve("state"), "--yes");
        assertThat(reset.out()).as(reset.err()).contains("is reset");
    }
}

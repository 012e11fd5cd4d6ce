package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private Cli run(String command, String options) {
        return Cli.run(Stream.concat(
                        Stream.of(command, folder.resolve("x.csv"), folder.resolve("y.csv")),
                        Arrays.stream(options.split(" ", -1)))
                .toArray());
    }

    private String written(String options) throws IOException {
        assertThat(run("simulate", options).status()).isZero();
        return Files.readString(folder.resolve("x.csv"));
    }

    @Test
    void thePlantedEventsAreFoundAndTheGlitchesAreNot() {
        assertThat(run("simulate", "--ticks 4000 --events 2 --glitches 2").out().replaceAll(" +", " "))
                .contains("875 event\n1625 x-glitch\n2375 event\n3125 y-glitch\n");
        assertThat(run("events", "--statistic min --alpha 0.005 --json").out().lines())
                .map(line -> line.substring(0, line.indexOf(',')))
                .containsExactly("{\"tick\":875", "{\"tick\":2375");
    }

    @Test
    void aNetworkHasItsEventsInEveryFileAndItsGlitchesInEachInTurn() {
        Path z = folder.resolve("z.csv");
        assertThat(run("simulate", z + " --ticks 6000 --events 3 --glitches 3")
                        .out()
                        .replaceAll(" +", " "))
                .contains("1125 event\n", "4875 glitch in " + z + "\n", "each of 3 files");
        assertThat(run("scan", z + " --quorum 3 --alpha 1e-7 --confirm any")
                        .out()
                        .lines())
                .filteredOn(line -> line.contains("all 3"))
                .map(line -> line.split(" +", -1)[1])
                .containsExactly("1125", "2625", "4125");
    }

    @Test
    void furtherFilesLeaveTheNoiseOfTheFirstAsItWas() throws IOException {
        assertThat(written(folder.resolve("z.csv") + " --ticks 50")).isEqualTo(written("--ticks 50"));
    }

    @Test
    void theSeedDecidesTheFiles() throws IOException {
        String first = written("--ticks 50 --seed 7");
        assertThat(first).hasLineCount(51).isEqualTo(written("--ticks 50 --seed 7"));
        assertThat(written("--ticks 50 --seed 8")).isNotEqualTo(first);
    }

    @Test
    void timesAtAnAwkwardRateReadBackAsTheSameTicks() throws IOException {
        assertThat(written("--ticks 900 --events 1 --rate 30000")).startsWith("time,value\n");
        assertThat(run("events", "--rate 30000 --statistic min --alpha 0.005 --json")
                        .out())
                .startsWith("{\"tick\":450,\"time\":\"0.015\",");
    }

    @ParameterizedTest
    @CsvSource({
        "--ticks 0, --ticks must be at least 1",
        "--rho 0, --rho must be between",
        "--ticks 8 --events 7, together at most 6",
        "--size 1e13, --size must be at most",
        "--rate 1e-7, 292 years"
    })
    void wrongUsageWritesNothing(String options, String message) {
        Cli cli = run("simulate", options);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void bothStreamsCannotGoToOneFile() {
        assertThat(Cli.run("simulate", folder.resolve("x.csv"), folder.resolve("./x.csv"))
                        .status())
                .isEqualTo(2);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aDashIsStandardOutputWhichThenHoldsTheDataAlone() throws IOException {
        Cli cli = Cli.run("simulate", "-", folder.resolve("y.csv"), "--ticks=50", "--events=1");
        assertThat(cli.out()).isEqualTo(written("--ticks 50 --events 1"));
        assertThat(cli.err()).contains("event", "Wrote 50 ticks");
        assertThat(Cli.run("simulate", "-", "-").err()).contains("Only one result");
        assertThat(Cli.run("experiments", "--svg=-").err()).contains("--svg needs a file");
    }
}

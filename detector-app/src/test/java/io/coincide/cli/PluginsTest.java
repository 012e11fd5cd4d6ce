package io.coincide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.coincide.PluginJar;
import io.coincide.cli.command.SeriesFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
    @TempDir
    static Path plugins;

    @TempDir
    Path folder;

    private final Random random = new Random(4);

    /** The sound ones write on their arguments, which must do no harm. The others fail on the value 99. */
    @BeforeAll
    static void build() throws IOException {
        new PluginJar()
                .feature("rise", "return stretch[2] -= stretch[0];")
                .stretchStatistic("dot", "double s = 0; for (int i = 0; i < 3; i++) s += x[i] *= y[i]; return s;")
                .seriesStatistic("seam", "return x[0] *= y[y.length - 1];")
                .feature("nan", "return stretch[0] == 99 ? Double.NaN : 0;")
                .feature("throws", "if (stretch[0] == 99) throw new IllegalStateException(\"boom\"); return 0;")
                .stretchStatistic("nan", "return x[0] == 99 ? Double.NaN : 0;")
                .stretchStatistic("throws", "return x[x[0] == 99 ? 7 : 0];")
                .seriesStatistic("nan", "return x[0] == 99 ? Double.NaN : 0;")
                .seriesStatistic("throws", "if (x[0] == 99) throw new AssertionError(\"boom\"); return 0;")
                .writeTo(plugins);
    }

    private SeriesFiles noise(int length) throws IOException {
        return new SeriesFiles(folder, length, i -> random.nextInt(9) - 4, i -> random.nextInt(9) - 4);
    }

    private static List<Long> counts(List<JsonNode> lines) {
        return lines.stream().map(line -> line.get("count").asLong()).toList();
    }

    /** With Δ = 2, in {@code events} and in a window of 12 that slides. */
    private void checkEvents(String options, ToDoubleBiFunction<double[], double[]> psi) throws IOException {
        SeriesFiles files = noise(32);
        assertThat(counts(files.json("events --all --json --delta 2 " + options, "--plugins", plugins)))
                .isEqualTo(IntStream.range(0, 30)
                        .mapToObj(t -> files.eventCount(psi, 2, t, 0, 30, -1))
                        .toList());

        List<String> rows = files.run("scan --scores - --window 12 --delta 2 " + options, "--plugins", plugins)
                .out()
                .lines()
                .toList();
        int column = List.of(rows.get(0).split(",", -1)).indexOf("count");
        assertThat(rows.stream().skip(1).map(row -> Long.parseLong(row.split(",", -1)[column])))
                .isEqualTo(IntStream.range(0, 30)
                        .mapToObj(t -> files.eventCount(psi, 2, t, Math.max(0, t - 9), t + 1, -1))
                        .toList());
    }

    @Test
    void aFeatureEqualsTheDoubleLoop() throws IOException {
        checkEvents("--x-feature rise --y-feature first --statistic min", (x, y) -> Math.min(x[2] - x[0], y[0]));
    }

    @Test
    void aStatisticOfStretchesEqualsTheDoubleLoop() throws IOException {
        checkEvents("--statistic dot", SeriesFiles::dot);
    }

    @Test
    void aStatisticOfSeriesIsEvaluatedOnAllPairsOfShifts() throws IOException {
        SeriesFiles files = noise(30);
        ToDoubleBiFunction<double[], double[]> seam = (x, y) -> x[0] * y[y.length - 1];
        assertThat(counts(files.json("sync --json --statistic seam --epsilon 1", "--plugins", plugins)))
                .containsExactly(files.syncCount(seam, 1, 0, 30));
        assertThat(counts(files.json(
                        "scan --window 20 --sync-every 10 --sync-statistic seam --syncs -", "--plugins", plugins)))
                .containsExactly(files.syncCount(seam, 0, 0, 20), files.syncCount(seam, 0, 10, 30));
    }

    /** A test of synchronicity goes by the last tick of its series. */
    @ParameterizedTest
    @CsvSource({
        "events --feature, 1017",
        "events --statistic, 1017",
        "scan --window 10 --feature, 1017",
        "scan --window 10 --statistic, 1017",
        "sync --statistic, 1029",
        "scan --window 10 --sync-every 10 --sync-statistic, 1019"
    })
    void oneThatThrowsOrReturnsNanStopsTheRunWithItsNameAndTheTick(String words, int tick) throws IOException {
        SeriesFiles files = new SeriesFiles(folder, 30, i -> i == 17 ? 99 : i, i -> i);
        Cli nan = files.run(words + " nan", "--plugins", plugins);
        assertThat(nan.status()).isEqualTo(1);
        assertThat(nan.err()).contains("The plug-in 'nan' returned NaN at tick " + tick + ";");
        Cli thrown = files.run(words + " throws", "--plugins", plugins);
        assertThat(thrown.status()).isEqualTo(1);
        assertThat(thrown.err()).contains("The plug-in 'throws' threw java.lang.", " at tick " + tick + ";");
    }

    @ParameterizedTest
    @CsvSource({
        "50001, events --statistic dot, 'at most 50,000 ticks'",
        "5001, sync --statistic seam, 'at most 5,000 ticks'",
        "9, scan --window 2001 --statistic dot, between 2 and 2000",
        "9, scan --window 1001 --sync-every 1 --sync-statistic seam, between 2 and 1000",
        "9, sync --statistic dot, 'is not one of coincidences, correlation, nan, seam, throws'"
    })
    void limitsAndWrongKindsAreRefused(int length, String words, String message) throws IOException {
        Cli cli = noise(length).run(words, "--plugins", plugins);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
    }

    @Test
    void aFolderThatGivesNoUsablePluginIsRefused() throws IOException {
        SeriesFiles files = noise(9);
        Path other = folder.resolve("other");
        assertThat(files.run("events --plugins", other).err()).contains("is not a folder that can be read");
        Files.writeString(Files.createDirectory(other).resolve("plugins.jar"), "no jar");
        assertThat(files.run("events --plugins", other).err()).contains("META-INF/services/io.coincide.plugin.Plugin");
        new PluginJar().feature("max", "return 0;").writeTo(other);
        assertThat(files.run("events --plugins", other).err()).contains("The name 'max'", "is taken");
    }
}

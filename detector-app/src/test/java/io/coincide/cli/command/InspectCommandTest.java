package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
    private static final String WAVEFORM = """
            TIMESERIES XX_A__BHZ_D, 3 samples, 2 sps, 2020-02-01T00:00:00, SLIST, FLOAT,
            -1.2345678901234e-21 nan 1200000
            TIMESERIES XX_A__BHZ_D, 1 samples, 2 sps, 2020-02-01T00:00:01.7, SLIST, FLOAT,
            1
            TIMESERIES XX_A__BHZ_D, 1 samples, 2 sps, 2020-02-01T00:00:04.2, SLIST, FLOAT,
            1
            """;

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text, StandardCharsets.ISO_8859_1);
    }

    @Test
    void oneStreamIsListedWithItsGapsAndItsExactRange() throws IOException {
        Cli cli = Cli.run("inspect", file("a", WAVEFORM));
        assertThat(cli.status()).as(cli.err()).isZero();
        assertThat(cli.out().lines().map(line -> line.replaceAll(" +", " ")))
                .containsExactly(
                        "stream rate from to samples missing gaps min max",
                        "XX.A..BHZ 2 Hz 2020-02-01T00:00:00Z 2020-02-01T00:00:04.2Z 5 1 1 -1.2345678901234e-21 1200000",
                        "",
                        "XX.A..BHZ:",
                        " SLIST.",
                        "XX.A..BHZ has 1 gap:",
                        " 4 samples between 2020-02-01T00:00:01.7Z and 2020-02-01T00:00:04.2Z");
    }

    @Test
    void jsonHasALineForEachStreamOfTablesAndWaveforms() throws IOException {
        Cli cli = Cli.run("inspect", "--json", file("a", WAVEFORM), file("b.csv", "tick,level\n1,5\n2,7\n6,3\n"));
        assertThat(cli.out().lines()).as(cli.err()).hasSize(2);
        JsonNode waveform =
                new ObjectMapper().readTree(cli.out().lines().toList().get(0));
        JsonNode table = new ObjectMapper().readTree(cli.out().lines().toList().get(1));
        assertThat(waveform.get("rate").doubleValue()).isEqualTo(2);
        assertThat(waveform.get("min").doubleValue()).isEqualTo(-1.2345678901234e-21);
        assertThat(table.get("rate").isNull()).isTrue();
        assertThat(table.get("firstGaps")).hasToString("[{\"samples\":3,\"after\":2,\"before\":6}]");
        assertThat(table.get("description").toString()).contains("level");
    }

    @ParameterizedTest
    @CsvSource({
        "IGWD~, a GWF frame",
        "root~, a ROOT file",
        "fLaC~, FLAC audio",
        "%PDF-1.7, a PDF",
        "MATLAB 5.0 MAT, -v7.3"
    })
    void aFormatThatIsNotReadIsNamed(String start, String words) throws IOException {
        Cli cli = Cli.run("inspect", file("a.dat", start.replace('~', '\0') + "\33[2J secret"));
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("a.dat is ", words).doesNotContain("secret");
    }

    @ParameterizedTest
    @CsvSource({"root", "CDF", "ID3", "GRIB", "BZh1", "PAR1", "MS", "TIMESERIES A"})
    void aHeadingThatBeginsLikeAFormatIsStillATable(String heading) throws IOException {
        Cli cli = Cli.run("inspect", file("a.csv", heading + "\n1\n5\n2\n"));
        assertThat(cli.status()).as(cli.err()).isZero();
    }
}

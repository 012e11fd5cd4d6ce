package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ExperimentsCommandTest {
    @TempDir
    Path folder;

    /** Both stocks have the same prices. */
    private SeriesFiles stocks(int days) throws IOException {
        double[] prices = new Random(5).doubles(days, 50, 60).toArray();
        return new SeriesFiles(folder, days, i -> prices[i], i -> prices[i])
                .label("date", i -> LocalDate.of(2020, 1, 1).plusDays(i));
    }

    @Test
    void itPrintsEveryRowAndDrawsEveryCurve() throws Exception {
        Path svg = folder.resolve("curves.svg");
        assertThat(stocks(300)
                        .run("experiments --trials 20 --value-field value --svg", svg)
                        .out())
                .containsPattern("ρ = 0.05( +\\d\\.\\d{3}){6}\n")
                .containsPattern("volatility, null( +0\\.\\d{3}){3}\n")
                .containsPattern("returns, aligned .* 1\\.000\n")
                .containsPattern("1e-4 +4e-4 +4 +4e-4\n");
        Document picture =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
        assertThat(picture.getElementsByTagName("polyline").getLength()).isEqualTo(4 * 2 + 2 * 4 + 6 * 3);
    }

    @Test
    void pricesThatCannotFillATrialAreRefusedBeforeAnythingIsWritten() throws IOException {
        Path svg = folder.resolve("curves.svg");
        assertThat(stocks(99).run("experiments --value-field value --svg", svg).err())
                .contains("A trial takes 100 days, but the files give 99");
        assertThat(Cli.run("experiments", folder.resolve("x.csv"), "--svg", svg).err())
                .contains("give both, or none");
        assertThat(svg).doesNotExist();
    }

    @Test
    void streamingPrintsFalseAlarmsAndVerdicts() {
        assertThat(Cli.run("experiments", "--streaming", "--ticks", 2000, "--trials", 2)
                        .out())
                .containsPattern("\n0.01 +1e-5 .*%\n")
                .containsPattern("\n0.5 +min .* 2 / 0 +0 / 0\n")
                .containsPattern("\n5e-4( +\\S+ \\(\\S+\\)){3}\n")
                .containsPattern("\nvote +7( +2 \\(0\\)){2}\n")
                .containsPattern("\nsawtooth +500( +\\S+){4}\n");
    }
}

package io.coincide.web;

import static io.coincide.web.Outputs.ALPHA;
import static io.coincide.web.Outputs.MARKUP;
import static io.coincide.web.Outputs.alert;
import static io.coincide.web.Outputs.confirmed;
import static io.coincide.web.Outputs.names;
import static io.coincide.web.Outputs.noise;
import static io.coincide.web.Outputs.score;
import static io.coincide.web.Outputs.status;
import static io.coincide.web.Outputs.vote;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.model.Time;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ReportIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private final Report report = new Report(MARKUP, Map.of("--window", MARKUP), ALPHA);
    private List<Gallery> galleries = List.of();
    private Status status = status("default", State.OK, "Scoring.");
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @Test
    void aMillionTicksShowTheirOneEventInFullAndLoadNothing() throws IOException {
        for (long tick = 0; tick < 1_000_000; tick++) {
            report.score(tick == 333_333 ? score(tick, null, 9, 9, 1e-8) : noise(tick, null, random));
        }
        report.alert(alert("default", 333_333, null, Stage.CONFIRMED, 1e-8));
        open();
        BROWSER.awaitLabels("#chart-p", "●", "8", "500000");
        assertThat(BROWSER.text("main")).contains("1,000,000 scores", "All 1,000,000 ticks");
        assertThat(BROWSER.find("#histogram canvas").isDisplayed()).isTrue();
        assertThat(BROWSER.run("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);

        BROWSER.find("#events button").click();
        assertThat(BROWSER.text("#extent")).isEqualTo("401 scores.");
    }

    @ParameterizedTest
    @CsvSource({
        "1126259462, 1126259463, 1126259462.6, 'Time, as given'",
        "-1, 1, -0.4, 'Time, as given'",
        "1700000000.000000001, 1700000000.000000101, 1700000000.00000004, 'Time, as given'",
        "2010-05-27T16:24:00+05:30, 2010-05-27T16:28:00+05:30, 16:26:00, 'Time, UTC+05:30'",
        "2010-05-27T23:59:59.5-08:00, 2010-05-28T00:00:00.5-08:00, 2010-05-28, 'Time, UTC-08:00'",
        "1969-12-31T23:59:59Z, 1970-01-01T00:00:00Z, 23:59:59.6, 'Time, UTC'",
        "2001-01-01, 2001-04-11, 2001-02-15, Date",
        "1900-01-01T00:00:00Z, 2000-01-01T00:00:00Z, 1950, 'Time, UTC'",
    })
    void theAxisShowsTimesAsTheyWereGiven(String first, String last, String label, String title) throws IOException {
        Time from = Time.parse(first, Time.Notation.SECONDS);
        long step = (Time.parse(last, Time.Notation.SECONDS).nanos() - from.nanos()) / 100;
        for (int tick = 0; tick <= 100; tick++) {
            report.score(noise(tick, from.withNanos(from.nanos() + tick * step).toString(), random));
        }
        open();

        BROWSER.awaitLabels("#chart-p", label);
        assertThat(BROWSER.text("#axis-title")).isEqualTo(title);
    }

    @Test
    void aMatchIsDrawnInLineWithItsTemplate() throws IOException {
        double[] around = random.doubles(3000).toArray();
        double[] part = Arrays.copyOfRange(around, 7, 2990);
        Function<double[], String> tracer = Gallery.tracer(part);
        List<Gallery.Row> rows = List.of(new Gallery.Row("35.5", 0.5, tracer.apply(around)));
        galleries = List.of(new Gallery("20..22", MARKUP, tracer.apply(part), rows));
        open();

        assertThat(BROWSER.text("#matches")).contains("20..22", "The template", "35.5 · 0.50");
        String compare = """
                const [a, b] = ['.template', '.match'].map((line) => document.querySelector(line).points);
                return a.length + ' ' + [...a].every((point, i) => Math.abs(point.y - b[i].y) <= 1);
                """;
        assertThat(BROWSER.run(compare)).isEqualTo("1000 true");
    }

    @Test
    void aGapIsNotDrawnAsData() throws IOException {
        for (int i = 0; i < 1000; i++) {
            report.score(noise(i < 500 ? i : i + 400, null, random));
        }
        open();

        BROWSER.awaitLabels(".strip:nth-child(1)", "no scores");
    }

    @Test
    void valuesOfAnySizeGetAScale() throws IOException {
        report.score(score(1, null, -2e-21, 1e70, 0.5));
        report.score(score(2, null, 2e-21, 1e70, 0.5));
        open();

        BROWSER.awaitLabels(".strip:nth-child(1)", "-2e-21", "0", "2e-21");
        BROWSER.awaitLabels(".strip:nth-child(2)", "1e+70");
    }

    @Test
    void detectionsAloneAreNotTakenForTheWholeDistribution() throws IOException {
        report.score(score(1, null, 5, 5, 1e-5));
        status = Outputs.counting(status, 50_000, 0);
        open();

        assertThat(BROWSER.text("#distribution-note")).startsWith("Only the detections among 50,000 tested ticks");
        assertThat(BROWSER.find("#histogram").isDisplayed()).isFalse();
    }

    @Test
    void anEmptyRunSaysSoAndUsersTextStaysText() throws IOException {
        open();

        assertThat(BROWSER.text("main")).contains("No tick was scored.", "The window never filled");
        assertThat(List.of("#name", "#summary", "#settings dd"))
                .map(BROWSER::text)
                .containsOnly(MARKUP);
        assertThat(BROWSER.run("return document.images.length")).isEqualTo(0L);
    }

    @Test
    void aRecordingShorterThanTheWindowShowsItsEventsAndItsAbsences() throws IOException {
        List<String> names = List.of("north", MARKUP, "south", "west");
        for (int tick = 0; tick < 300; tick++) {
            int away = tick > 100 && tick < 200 ? 3 : -1;
            Score score = vote(tick, names, i -> i == away ? Double.NaN : random.nextGaussian(), 0.5);
            report.score(Outputs.warming(score));
        }
        report.alert(confirmed("default", 150, names, 2, 1e-300));
        open();

        BROWSER.awaitLabels("#chart-p", "●", "◇", "300");
        BROWSER.awaitLabels(".strip:nth-child(4)", "absent");
        assertThat(BROWSER.labels(".strip:nth-child(3)")).doesNotContain("absent");
        assertThat(BROWSER.text("#events")).contains("■■□·", "2 of 4, 1 absent", "1e-300");
        assertThat(BROWSER.text(".strip:nth-child(2) .name")).isEqualTo(MARKUP);
        assertThat(BROWSER.run("return document.images.length")).isEqualTo(0L);
        assertThat(List.of(1, 2, 3, 4)).map(ReportIT::isMarked).containsExactly(true, true, false, false);
    }

    @Test
    void listsOfHitsShowEventsThatHaveNoScore() throws IOException {
        report.score(vote(5_000_000_000L, names(3), stream -> 1, 1e-12));
        report.alert(confirmed("default", 1_000_000_000L, names(3), 2, 1e-14));
        open();

        BROWSER.awaitLabels("#chart-p", "●", "◇", "2000000000");
        assertThat(BROWSER.text("#extent")).startsWith("1 detection;");
    }

    /** Whether a strip has a pixel in the colour of a confirmed event. */
    private static Object isMarked(int strip) {
        return BROWSER.run("""
                const canvas = document.querySelector('.strip:nth-child(%d) canvas');
                const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                return data.some((red, i) => i %% 4 === 0 && red > 150 && data[i + 1] < 50 && data[i + 3] === 255);
                """.formatted(strip));
    }

    private void open() throws IOException {
        Path file = folder.resolve("report.html");
        try (Writer out = Files.newBufferedWriter(file)) {
            report.write(out, status, List.of(MARKUP), galleries);
        }
        BROWSER.open(file.toUri());
        // Draws the charts again, now that the browser records their labels.
        BROWSER.find("#zoom-out").click();
    }
}

package io.coincide.cli.command;

import static io.coincide.cli.command.SeriesFiles.FIRST_TICK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyncCommandTest {
    private final Random random = new Random(2);

    @TempDir
    Path folder;

    /** Small whole numbers, which tie often and add up without rounding. */
    private SeriesFiles counts(int length) throws IOException {
        return new SeriesFiles(folder, length, i -> i < 2 ? i : random.nextInt(3), i -> i < 2 ? i : random.nextInt(3));
    }

    private static double correlation(double[] x, double[] y) {
        return covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y));
    }

    private static double covariance(double[] x, double[] y) {
        return x.length * SeriesFiles.dot(x, y)
                - Arrays.stream(x).sum() * Arrays.stream(y).sum();
    }

    private static double coincidences(double[] x, double[] y, int delta) {
        double close = 0;
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                close += Math.min(Math.abs(i - j), x.length - Math.abs(i - j)) <= delta ? x[i] * y[j] : 0;
            }
        }
        return close / (Arrays.stream(x).sum() * Arrays.stream(y).sum());
    }

    @Test
    void bothStatisticsEqualThePapersEquation() throws IOException {
        for (int trial = 0; trial < 10; trial++) {
            int length = 5 + random.nextInt(25);
            int delta = trial % 3;
            double epsilon = trial % 2 * random.nextDouble() / 5;
            SeriesFiles files = counts(length);
            JsonNode result = files.json("sync --json --epsilon " + epsilon).get(0);
            long count = files.syncCount(SyncCommandTest::correlation, epsilon, 0, length);
            assertThat(result.get("count").asLong()).isEqualTo(count);
            assertThat(result.get("pairs").asInt()).isEqualTo(length * length);
            assertThat(result.get("p").asDouble()).isEqualTo((double) count / (length * length));

            result = files.json("sync --json --statistic coincidences --delta " + delta + " --epsilon " + epsilon / 9)
                    .get(0);
            assertThat(result.get("count").asLong())
                    .isEqualTo(files.syncCount((a, b) -> coincidences(a, b, delta), epsilon / 9, 0, length));
        }
    }

    @Test
    void listsOfSpikesCoincideAroundTheCircle() throws IOException {
        SeriesFiles files = new SeriesFiles(folder, 20, i -> i == 0 || i == 8 ? 1 : 0, i -> i == 19 ? 1 : 0);
        assertThat(files.run("sync --json --statistic coincidences --delta 1").out())
                .isEqualTo("{\"statistic\":0.5,\"count\":120,\"pairs\":400,\"p\":0.3}\n");
    }

    @Test
    void leavingOutNearShiftsLowersPAndIsCalledUnproved() throws IOException {
        // Y leads by one tick, so shifts of 1 and 2 do as well as none.
        SeriesFiles files = new SeriesFiles(folder, 20, i -> i >= 1 && i <= 10 ? 1 : 0, i -> i < 10 ? 1 : 0);
        JsonNode plain = files.json("sync --json").get(0);
        assertThat(plain.get("statistic").asDouble()).isCloseTo(0.8, within(1e-15));
        assertThat(plain.get("p").asDouble()).isEqualTo(3 / 20.0);
        assertThat(files.json("sync --json --exclude-near 2").get(0).get("p").asDouble())
                .isEqualTo(1 / 16.0);
        assertThat(files.run("sync --exclude-near 2").out())
                .contains("proves nothing")
                .doesNotContain("Theorem 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"events", "sync"})
    void theHelpSaysThatExcludeNearIsUnproved(String command) {
        assertThat(Cli.run(command, "--help").out().replaceAll("\\s+", " ")).contains("proves nothing about it");
    }

    @Test
    void scanTestsEachFullWindowThatIsDue() throws IOException {
        SeriesFiles files = counts(60);
        List<JsonNode> tests = files.json("scan --window 20 --sync-every 15 --syncs -");
        assertThat(tests)
                .extracting(test -> test.get("tick").asInt() - FIRST_TICK)
                .containsExactly(19, 34, 49);
        for (int k = 0; k < tests.size(); k++) {
            assertThat(tests.get(k).get("count").asLong())
                    .isEqualTo(files.syncCount(SyncCommandTest::correlation, 0, 15 * k, 15 * k + 20));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--x-transform diff, X is constant (1 at all 19 ticks)",
        "--statistic coincidences, 'needs counts of spikes, which Y does not hold'",
        "--statistic corelation, did you mean correlation?",
        "--epsilon -1, --epsilon must be",
        "--delta -1, --delta must be",
        "--exclude-near 10, between 0 and 9"
    })
    void whatCannotBeTestedGetsAMessageAndNoP(String options, String message) throws IOException {
        Cli cli = new SeriesFiles(folder, 20, i -> i, i -> random.nextGaussian()).run("sync --json " + options);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
        assertThat(cli.out()).isEmpty();
    }

    @Test
    void aWindowThatCannotBeTestedNamesTheSideAndTheCause() throws IOException {
        SeriesFiles files = new SeriesFiles(folder, 40, i -> Math.max(i, 20), i -> i / 2.0);
        assertThat(files.json("scan --window 20 --sync-every 20 --sync-statistic coincidences --syncs -"))
                .extracting(test -> test.get("message").asText())
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("X is constant"),
                        second -> assertThat(second).contains("needs counts of spikes, which Y does not hold"));
    }

    @Test
    void aLongGapKeepsItsLengthWhenTheWholeRecordingIsTheWindow() throws IOException {
        SeriesFiles files = counts(3).label("tick", i -> i * 60_000 * i);
        assertThat(files.run("sync --missing zero").out()).contains("over 240,001 ticks", "Dropped nothing.");
    }

    @Test
    void aGapBeyondTheLongestWindowIsCutAloud() throws IOException {
        SeriesFiles files =
                new SeriesFiles(folder, 6, i -> i + 1, i -> i + 2).label("tick", i -> i < 3 ? i : i + 10_000_007);
        assertThat(files.run("sync --missing zero --transform returns").out()).contains("7 ticks cut");
    }
}

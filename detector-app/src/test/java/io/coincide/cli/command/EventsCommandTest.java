package io.coincide.cli.command;

import static io.coincide.cli.command.SeriesFiles.FIRST_TICK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventsCommandTest {
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    /** Noise, with a strong event at index 49 and a weaker one at 70, whose counts under min are 1 and 4. */
    private SeriesFiles twoEvents() throws IOException {
        return new SeriesFiles(folder, 100, this::planted, this::planted);
    }

    private double planted(int index) {
        return index == 49 ? 9 : index == 70 ? 8 : random.nextDouble();
    }

    private static List<Long> ticks(List<JsonNode> lines) {
        return lines.stream().map(line -> line.get("tick").asLong()).toList();
    }

    @Test
    void everyLineEqualsThePapersEquations() throws IOException {
        for (int trial = 0; trial < 12; trial++) {
            int delta = trial % 4;
            int near = trial % 3 - 1;
            int n = 5 + random.nextInt(20);
            SeriesFiles files = new SeriesFiles(folder, n + delta, i -> random.nextInt(5), i -> random.nextGaussian());
            List<JsonNode> lines = files.json("events --all --json --alpha 1 --y-feature max --statistic product"
                    + " --delta " + delta + (near < 0 ? "" : " --exclude-near " + near));
            assertThat(lines).hasSize(n);
            for (int t = 0; t < n; t++) {
                JsonNode line = lines.get(t);
                long count = files.eventCount(
                        (a, b) ->
                                Arrays.stream(a).sum() * Arrays.stream(b).max().orElseThrow(),
                        delta,
                        t,
                        0,
                        n,
                        near);
                long pairs = files.eventCount((a, b) -> 0, delta, t, 0, n, near);
                assertThat(line.get("tick").asLong()).isEqualTo(FIRST_TICK + t + delta);
                assertThat(line.get("time").isNull()).isTrue();
                assertThat(line.get("count").asLong()).isEqualTo(count);
                assertThat(line.get("pairs").asLong()).isEqualTo(pairs);
                assertThat(line.get("p").asDouble()).isEqualTo((double) count / (double) pairs);
                assertThat(line.get("margin").asDouble())
                        .isCloseTo(Math.pow((double) Math.min(t + 1, n - t) / n, 2), within(1e-15));
                assertThat(line.get("significant").asBoolean()).isEqualTo(count * n <= pairs);
            }
        }
    }

    @Test
    void alphaIsDividedByTheNumberOfTimesTested() throws IOException {
        SeriesFiles files = twoEvents();
        String events = "events --json --statistic min --alpha ";
        assertThat(ticks(files.json(events + "0.04"))).containsExactly(1049L, 1070L);
        assertThat(ticks(files.json(events + "0.0399"))).containsExactly(1049L);
        assertThat(ticks(files.json(events + "0.004 --at 1061..1070"))).containsExactly(1070L);
        assertThat(ticks(files.json(events + "0.004 --at 1060..1070"))).isEmpty();
    }

    @Test
    void chosenTimesAreListedOnceAndInOrder() throws IOException {
        assertThat(ticks(twoEvents().json("events --json --all --at 1098..,1050,..1001 --at 1049..1050")))
                .containsExactly(1000L, 1001L, 1049L, 1050L, 1098L, 1099L);
    }

    @Test
    void timesAreChosenAndShownAsTheFilesGiveThem() throws IOException {
        SeriesFiles files = twoEvents().label("time", i -> 1_126_259_400 + i / 2 + (i % 2 == 0 ? ".0" : ".5"));
        for (String at : List.of("1126259435", "1126259435.1", "tick:2252518870")) {
            assertThat(files.json("events --json --all --rate 2 --at " + at))
                    .extracting(line -> line.get("time").asDouble())
                    .containsExactly(1_126_259_435.0);
        }
        files.label("time", i -> Instant.parse("2020-01-01T00:00:00Z").plusSeconds(60L * i));
        for (String at : List.of("2020-01-01T00:49:00Z", "2020-01-01T01:49:00 --zone +01:00")) {
            assertThat(files.json("events --json --all --at " + at))
                    .extracting(line -> Instant.parse(line.get("time").asText()))
                    .containsExactly(Instant.parse("2020-01-01T00:49:00Z"));
        }
    }

    @Test
    void theSummaryGivesBothBounds() throws IOException {
        // mar = 1/4, and Theorem 2 is 0.01 + 4 · 2/100 + 2 · 0.001 + 2 · 0.004.
        assertThat(twoEvents()
                        .run("events --at 1049 --alpha 0.01 --tau 2 --beta 0.001,0.004")
                        .out())
                .containsPattern("tick 1049 +18 +1 +1e-4 +0.25 +yes")
                .containsPattern("Theorem 1: .* at most 0.04\\.\n")
                .containsPattern("Theorem 2: .* at most 0.1\\.\n");
        assertThat(twoEvents().run("events").out())
                .contains("which says nothing")
                .doesNotContain("Theorem 2");
    }

    @ParameterizedTest
    @CsvSource({"--exclude-near 3, proves nothing", "--statistic rank, No theorem covers --statistic rank"})
    void noBoundIsGivenWhereNoneIsProved(String options, String caveat) throws IOException {
        assertThat(twoEvents().run("events --tau 1 --beta 0 " + options).out())
                .contains(caveat)
                .doesNotContain("Theorem 1", "Theorem 2");
    }

    @Test
    void itSaysWhenNoTimeCanReachTheCorrectedLevel() throws IOException {
        String unreachable = "No time can reach the corrected level";
        assertThat(twoEvents().run("events --alpha 0.01").out()).doesNotContain(unreachable);
        assertThat(twoEvents().run("events --alpha 0.0099").out()).contains(unreachable, "1/10,000");
        assertThat(new SeriesFiles(folder, 100, i -> i % 2, i -> i % 2)
                        .run("events")
                        .out())
                .contains(unreachable, "2,500 pairs tie");
    }

    @Test
    void aConstantSideIsNamed() throws IOException {
        assertThat(new SeriesFiles(folder, 50, i -> i, i -> 3).run("events").out())
                .contains("none significant", "Y is constant (3 at all 50 ticks)");
    }

    @ParameterizedTest
    @CsvSource({
        "--alpha 0, --alpha must be above 0",
        "--at 5, between tick 1000 and tick 1099",
        "--at noon, 'is not a tick, a time or a range'",
        "--at 1..2..3, more than two ends",
        "--tau 5, needs both --tau and --beta",
        "--tau 5 --beta 2, between 0 and 1",
        "--exclude-near 99, between 0 and 98",
        "--delta 99, at least 101 ticks"
    })
    void wrongUsageIsExplained(String options, String message) throws IOException {
        Cli cli = twoEvents().run("events " + options);
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
        assertThat(cli.out()).isEmpty();
    }
}

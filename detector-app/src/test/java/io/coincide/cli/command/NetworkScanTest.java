package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.cli.Cli;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkScanTest {
    private static final int ROWS = 12_000;

    @TempDir
    Path folder;

    /** A minute at 200 Hz, in a unit of its own, with an event at 20 s that the last stream misses, and one at 50 s. */
    private List<Path> stations(int count) throws IOException {
        return stations(count, ROWS);
    }

    private List<Path> stations(int count, int length) throws IOException {
        List<Path> files = new ArrayList<>();
        for (int stream = 0; stream < count; stream++) {
            Random random = new Random(stream);
            List<String> rows = new ArrayList<>(List.of("value"));
            for (int i = 0; i < length; i++) {
                boolean event = i == 10_000 + stream || (i == 4000 + stream && stream < count - 1);
                rows.add(Float.toString((float) ((random.nextGaussian() + (event ? 12 : 0)) * Math.pow(100, stream))));
            }
            files.add(Files.write(folder.resolve((char) ('a' + stream) + ".csv"), rows));
        }
        return files;
    }

    private static Cli scan(List<Path> files, String options, Object... more) {
        return Cli.run(Stream.of(List.of("scan"), files, List.of(options.split(" ")), List.of(more))
                .flatMap(List::stream)
                .toArray());
    }

    private static List<JsonNode> confirmed(Cli run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out()
                .lines()
                .map(NetworkScanTest::json)
                .filter(alert -> alert.get("stage").asText().equals("confirmed"))
                .toList();
    }

    private static JsonNode json(String line) {
        try {
            return new ObjectMapper().readTree(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void twoOptionsFindTheEventsAndSayWhatTheyDerived() throws IOException {
        Cli run = scan(stations(4), "--sample-rate 200 --within 0.1s --far 1/hour --json");

        List<JsonNode> events = confirmed(run);
        assertThat(events)
                .extracting(alert -> Math.round(alert.get("peakTime").asDouble()))
                .containsExactly(20L, 50L);
        JsonNode first = events.get(0);
        assertThat(first.get("streams").findValuesAsText("name")).containsExactly("a", "b", "c", "d");
        assertThat(first.get("streams").findValuesAsText("agreed")).containsExactly("true", "true", "true", "false");
        assertThat(first.get("falseAlarmRate").asDouble())
                .isEqualTo(first.get("confirmP").asDouble() / 0.05);
        assertThat(run.err())
                .contains("At least 3 of 4 streams must agree, in bins of 50 ms", "a verdict takes 49.9 s")
                .contains("False alarms: at most 1/hour on average, if", "3 of 4: ")
                .contains("The recording is short, at 59.9 s");
    }

    @Test
    void slidesShowWhatChanceGivesForNetworksAndPairs() throws IOException {
        List<Path> files = stations(4);
        String options = "--sample-rate 200 --within 0.1s --far 1/hour --slides 20";
        Cli network = scan(files, options);
        assertThat(network.out()).contains("shifted apart 20 times", "beside the 2 seen; no slide had as many");
        assertThat(scan(files, options).out()).isEqualTo(network.out());

        Cli pair = scan(files.subList(0, 2), "--statistic rank --alpha 2e-3 --window 200 --slides 10");
        Matcher mean = Pattern.compile("chance gave ([\\d.]+) confirmed").matcher(pair.out());
        assertThat(mean.find()).isTrue();
        assertThat(Double.parseDouble(mean.group(1))).isBetween(0.5 * ROWS * 2e-3, 1.1 * ROWS * 2e-3);
        assertThat(pair.out()).contains("Under 'rank', no bound").doesNotContain("at most 94");
    }

    @Test
    void anHourOfHitsWithin100NanosecondsNeedsNoFurtherOption() throws IOException {
        List<Path> files = new ArrayList<>();
        for (int counter = 0; counter < 3; counter++) {
            long delay = 20L * counter;
            LongStream showers = LongStream.rangeClosed(1, 5).map(i -> i * 600_000_000_000L + delay);
            List<String> times = LongStream.concat(new Random(counter).longs(900, 0, 3_600_000_000_000L), showers)
                    .sorted()
                    .mapToObj(nanos -> BigDecimal.valueOf(nanos, 9).toPlainString())
                    .toList();
            files.add(Files.writeString(folder.resolve(counter + ".csv"), "time\n" + String.join("\n", times)));
        }
        for (String window : List.of("", " --window 1e15")) {
            Cli run = scan(files, "--within 100ns --json --slides 2" + window);
            assertThat(run.err()).doesNotContain("Ties");
            assertThat(confirmed(run))
                    .extracting(alert -> Math.round(alert.get("peakTime").asDouble()))
                    .containsExactly(600L, 1200L, 1800L, 2400L, 3000L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "b.csv", "[b]*"})
    void aNetworksScoresHaveTwoColumnsForEachStreamAndItsOwnFilter(String name) throws IOException {
        List<String> lines = scan(
                        stations(3, 300),
                        "--sample-rate 200 --window 1s --filter abs --filter " + name + "=abs,negate --scores -")
                .out()
                .lines()
                .toList();
        assertThat(lines.get(0)).isEqualTo("tick,time,p,ready,detection,value:a,rank:a,value:b,rank:b,value:c,rank:c");
        assertThat(lines.subList(1, lines.size()))
                .hasSize(300)
                .allMatch(line -> line.matches("\\d+,[\\d.]+,[^,]+,\\w+,\\w+,\\d[^,]*,\\d+,-[^,]*,\\d+,\\d[^,]*,\\d+"));
        assertThat(lines.get(199)).contains(",false,false,");
        assertThat(lines.get(200)).startsWith("199,0.995,").contains(",true,");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    --statistic min                            | takes two streams, not 3
                    --quorum 4                                 | --quorum must be between 2 and 3, not 4
                    --lag 1                                    | --lag is for two streams
                    --x-transform diff                         | are for two streams
                    --window 10m                               | needs ticks that have one
                    --window 10 --alpha 1e-9                   | use --window 1260 or more
                    --filter abs                               | the sample rate, which is unknown
                    --sample-rate 200 --filter lowpass:100     | Cannot filter 'a': in lowpass:100:4, 100 Hz is not
                    --sample-rate 200 --filter dd=abs          | --filter names no stream
                    --sample-rate 0                            | is not a rate between
                    --sample-rate 200 --within 1ns             | at least 2ns
                    --sample-rate 1 --within 400s              | share 1 tick, and one score takes 3 in a row
                    --sample-rate 1 --filter stalta:2:500      | no value until it has settled
                    --syncs -                                  | give --sync-every
                    """)
    void wrongUsageIsRefusedWithTheCause(String options, String message) throws IOException {
        Cli run = scan(stations(3, 100), options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @Test
    void aRecordingTooShortForSlidesStillGetsItsScan() throws IOException {
        Cli run = scan(stations(3, 100), "--sample-rate 1 --within 4s --slides 5");

        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("no slides were run", "--slides needs more than");
        assertThat(run.out()).contains("Scored 48 ticks").doesNotContain("shifted apart");
    }

    @ParameterizedTest
    @CsvSource({"--delta 4, one score takes 5", "--lag=-4, apart by 4", "--transform returns, --transform has no value"
    })
    void aScanThatScoresNothingSaysWhyAndWritesNothing(String options, String cause) throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "time,a,b\n1,5,0\n2,6,0\n3,4,0\n4,7,0\n");
        Cli run = scan(List.of(table), options + " --scores " + folder.resolve("scores.csv"));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Nothing was scored: the recordings share 4 ticks", cause);
        assertThat(folder.resolve("scores.csv")).doesNotExist();
    }

    @Test
    void aNumericTimeHasItsUnitForAPersonAndNoneForAProgram() throws IOException {
        Random random = new Random(1);
        String rows = IntStream.range(0, 400)
                .mapToObj(i -> 10 * i + (i == 250 ? ",9,9" : "," + random.nextDouble() + "," + random.nextDouble()))
                .collect(Collectors.joining("\n", "time,a,b\n", "\n"));
        Path table = Files.writeString(folder.resolve("t.csv"), rows);

        assertThat(scan(List.of(table), "--time-unit ms --window 100").out()).containsPattern("\n2500 ms .* confirmed");
        assertThat(Cli.run("events", table, "--time-unit", "us").out()).contains("at 2500 us.");
        assertThat(Cli.run("inspect", table).out()).contains(" 3990 s ");
        assertThat(Cli.run("inspect", table, "--json").out()).contains("\"to\":\"3990\"");
    }

    @Test
    void twoHundredColumnsOfOneFileAreOneNetwork() throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>();
        rows.add("time," + IntStream.range(0, 200).mapToObj(i -> "s" + i).collect(Collectors.joining(",")));
        for (int second = 0; second < 120; second++) {
            boolean event = second == 70;
            rows.add(second
                    + IntStream.range(0, 200)
                            .mapToObj(i -> "," + (random.nextInt(1000) + (event && i < 150 ? 1000 : 0)))
                            .collect(Collectors.joining()));
        }
        List<JsonNode> events =
                confirmed(scan(List.of(Files.write(folder.resolve("wide.csv"), rows)), "--within 2s --json"));

        assertThat(events).singleElement().satisfies(event -> {
            assertThat(event.get("confirmP").asDouble()).isBetween(1e-300, 1e-100);
            assertThat(event.get("streams").findValuesAsText("agreed").subList(0, 150))
                    .containsOnly("true");
        });
    }

    @Test
    void theTestsOnWholeRecordingsTakeFiltersToo() throws IOException {
        List<Path> files = stations(2);
        Cli events = Cli.run(
                "events",
                files.get(0),
                files.get(1),
                "--sample-rate",
                200,
                "--filter",
                "negate",
                "--filter",
                "b=abs",
                "--bin",
                "50ms",
                "--aggregate",
                "max",
                "--statistic",
                "min",
                "--at",
                "50.0",
                "--all",
                "--json");
        Cli plain = Cli.run(
                "events",
                files.get(0),
                files.get(1),
                "--sample-rate",
                200,
                "--filter",
                "abs",
                "--bin",
                "50ms",
                "--aggregate",
                "max",
                "--statistic",
                "min",
                "--at",
                "50.0",
                "--all",
                "--json");
        assertThat(json(plain.out()).get("statistic").asDouble()).isGreaterThan(9);
        assertThat(json(events.out()).get("statistic").asDouble()).isLessThan(5);
        assertThat(Cli.run("sync", files.get(0), files.get(1), "--sample-rate", 200, "--filter", "rms:1s")
                        .out())
                .contains("over 11,800 ticks");
    }

    @Test
    void ticksThatCannotBeSampleNumbersAreRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("ms.csv"), "tick,a,b\n1700000000000,1,2\n1700000000010,2,1\n");
        assertThat(scan(List.of(file), "--sample-rate 100 --within 1s").err()).contains("more than 292 years");
    }

    @Test
    void aScanThatFailsLeavesTheEarlierResults() throws IOException {
        List<Path> files = stations(2);
        Path report = Files.writeString(folder.resolve("report.html"), "earlier");
        Path scores = folder.resolve("scores.csv");

        assertThat(scan(files, "--sample-rate 200 --filter lowpass:150", "--report", report, "--scores", scores)
                        .status())
                .isEqualTo(2);
        assertThat(report).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.csv", "b.csv", "report.html");

        assertThat(scan(files, "--window 50", "--report", report).status()).isZero();
        assertThat(report).content().contains("<html");
    }

    @Test
    void theSummaryOfAPairSpeaksInTimeAndNamesWhatWouldFindMore() throws IOException {
        List<Path> files = stations(2);
        assertThat(scan(files, "--rate 200 --window 10000 --statistic min --far 1/hour")
                        .out())
                .contains(
                        "at most 4/hour on average (4 times alpha, for two streams)",
                        "independent and stationary",
                        "went to warming up; --confirm any");

        for (int side = 0; side < 2; side++) {
            Random random = new Random(side);
            Files.write(
                    files.get(side),
                    IntStream.range(0, 3000)
                            .mapToObj(i -> "" + (random.nextDouble() + (i >= 1500 && i < 2400 ? i : 0)))
                            .toList());
        }
        assertThat(scan(files, "--statistic sum").out()).contains("hide themselves; --within");
    }

    @Test
    void aStuckSideIsNamedEvenIfItRecovers() throws IOException {
        List<Path> files = stations(2);
        List<String> rows = Files.readAllLines(files.get(1));
        Collections.fill(rows.subList(2000, 3500), "32767");
        Files.write(files.get(1), rows);
        assertThat(scan(files, "--window 1000").err()).contains("Y is stuck at 32767");
    }
}

package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.cli.Cli;
import io.coincide.simulate.ResettingWalk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Unless a test writes its own, the recordings are 400 seconds of noise with one event in both at second 200. */
class ScanTest {
    private static final String EVENT = "--window 100 --alpha 1e-4";

    @TempDir
    static Path folder;

    private static Path x;
    private static Path y;

    @BeforeAll
    static void writeRecordings() throws IOException {
        ResettingWalk noise = new ResettingWalk(1, 1);
        x = write("x.csv", 400, i -> i == 200 ? 9 : noise.next());
        y = write("y.csv", 400, i -> i == 200 ? 9 : noise.next());
    }

    private static Path write(String name, int rows, IntToDoubleFunction values) throws IOException {
        StringBuilder text = new StringBuilder("time,value\n");
        for (int i = 0; i < rows; i++) {
            text.append(i).append(',').append(values.applyAsDouble(i)).append('\n');
        }
        return Files.writeString(folder.resolve(name), text);
    }

    private static Cli scan(String options, Object... more) {
        return scanWith(Map.of(), options, more);
    }

    private static Cli scanWith(Map<String, String> variables, String options, Object... more) {
        Stream<String> words = Arrays.stream(options.split(" ", -1)).filter(word -> !word.isEmpty());
        return Cli.runWith(
                variables,
                "",
                Stream.concat(Stream.concat(Stream.of("scan", x, y), words), Stream.of(more))
                        .toArray());
    }

    private static Path config(String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "options", ".conf"), text);
    }

    private static void assertRefused(Cli run, String... phrases) {
        assertThat(run.err()).startsWith("coincide: ").hasLineCount(1).contains(phrases);
        assertThat(run.err()).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
        assertThat(run.status()).isEqualTo(2);
    }

    private static List<JsonNode> json(String lines) throws IOException {
        List<JsonNode> nodes = new ArrayList<>();
        for (String line : lines.lines().toList()) {
            nodes.add(new ObjectMapper().readTree(line));
        }
        return nodes;
    }

    @Test
    void itEndsWithTheEventsAndASummary() {
        Cli run = scan(EVENT);
        assertThat(run.status()).isZero();
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .containsPattern("\n200 s +1e-4 \\(floor\\) +1e-4 +confirmed\n")
                .contains("Scored 400 ticks, 301 of them on a full window", "Dropped nothing.", "1 confirmed", "0.0301")
                .doesNotContain("suspect");
    }

    @Test
    void theSummaryCountsWhatWasDroppedByReason() throws IOException {
        Path messy = Files.writeString(folder.resolve("messy.csv"), "time,value\n0,1\n1,2\n1,3\n2,NaN\n3,0\n4,1\n");
        assertThat(Cli.run("scan", messy, y, "--transform", "returns").out())
                .contains(
                        "from X: 1 duplicate, 1 missing",
                        "from Y: 396 without a partner",
                        "2 ticks undefined",
                        "the window never filled");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --windwo 5                      | did you mean --window?
            --zzzzzz                        | There is no option '--zzzzzz'
            third.csv                       | third.csv: there is no such file
            --window                        | --window
            --window ten                    | 'ten' is not a whole number
            --window 1                      | --window must be between 2 and 10000000, not 1
            --window 10000001               | --window must be between 2 and 10000000
            --window 10 --delta 9           | --delta must be between 0 and 8
            --window 1e6 --delta 1e5        | --window times --delta
            --lag 1000001                   | --lag must be between
            --grace -1                      | --grace must be at least 0
            --cluster -1                    | --cluster must be at least 0
            --alpha NaN                     | 'NaN' is not a number
            --alpha 0                       | --alpha must be above 0
            --alpha 1e-8                    | use --window 10000 or more
            --alpha 1e-20                   | above the limit of 10000000
            --precision 2                   | --precision must be between 0 and 1
            --statistic produkt             | did you mean product?
            --x-feature centre              | did you mean center?
            --transform diff,sqare          | did you mean square?
            --rate 0                        | --rate must be between
            --bin 0s                        | --bin must be at least 1ns
            --bin 5parsecs                  | is not a duration
            --rate 1 --bin 1s               | give one of them
            --aggregate max                 | give --bin as well
            --far 1/day                     | give --rate or --bin
            --far daily --rate 1            | such as 1/hour
            --far 1/day --rate 1 --alpha .1 | give one of them
            --far 2/s --rate 1              | more than one alarm a tick
            --far 1/day --rate 1024         | use --window 9407 or more
            --scores - --json               | Only one result can go to standard output
            --scores no/such/folder.csv     | its folder does not exist
            --config no-such.conf           | no-such.conf does not exist
            """)
    void wrongUsageGetsOneLineWithTheCause(String options, String cause) {
        assertRefused(scan(options), cause);
    }

    @Test
    void aMissingRecordingAndAMistypedCommandAreNamed() {
        assertRefused(Cli.run("scan", x, folder.resolve("absent.csv")), "absent.csv");
        assertRefused(Cli.run("scan", x), "a second recording");
        assertRefused(Cli.run("scna", x, y), "did you mean scan?");
    }

    @Test
    void aResultNeverOverwritesARecording() throws IOException {
        String before = Files.readString(x);
        assertRefused(scan("--scores", folder.resolve("./x.csv")), "already a recording");
        assertThat(x).hasContent(before);
    }

    @Test
    void aFalseAlarmRateSetsAlphaAndAlertsCarryTheirOwn() throws IOException {
        JsonNode alert =
                json(scan("--window 100 --bin 1s --far 1/hour --json").out()).get(0);
        assertThat(alert.at("/settings/alpha").asDouble()).isEqualTo(1.0 / 3600);
        assertThat(alert.get("falseAlarmRate").asDouble()).isEqualTo(1e-4);
    }

    @Test
    void settingsThatWillDisappointAreWarnedOfAtTheirEdge() {
        assertThat(scan("--window 100 --alpha 0.01").err()).startsWith("Warning: A glitch in one detector alone");
        assertThat(scan("--window 100 --alpha 0.01 --statistic product").err()).contains("A glitch", "'product'");
        assertThat(scan("--window 100 --alpha 0.0099").err()).isEmpty();
        assertThat(scan("--window 100 --alpha 0.01 --statistic min").err()).isEmpty();
        assertThat(scan("--window 103 --delta 3 --alpha 0.0015").err())
                .contains("may never be confirmed", "16 pairs", "use --window 107 or more");
        assertThat(scan("--window 103 --delta 3 --alpha 0.0016").err()).isEmpty();
    }

    @Test
    void aReportRepeatsTheWarningsAndSpellsTheSettingsAsOptions() {
        Path report = folder.resolve("report.html");
        scan("--window 103 --delta 3 --alpha 1e-4 --bin 1s --report", report);
        assertThat(report).content().contains("may never be confirmed", "[\"alpha\",\"1e-4\"]", "[\"bin\",\"1s\"]");
    }

    @Test
    void aFlagBeatsAVariableWhichBeatsTheFile() throws IOException {
        Path file = config("\uFEFF# comment\nwindow = 50\nalpha: \"0.002\"\nx_transform=negate,negate\n");
        Map<String, String> variables = Map.of("COINCIDE_WINDOW", "60", "COINCIDE_CONFIG", file.toString());
        assertThat(scan("--config", file).out()).contains("window of 50, at alpha = 0.002");
        assertThat(scanWith(variables, "").out()).contains("window of 60, at alpha = 0.002");
        assertThat(scanWith(variables, "--window 70").out()).contains("window of 70, at alpha = 0.002");
    }

    @Test
    void aFlagAlsoOverridesTheOtherWayToSayTheSame() throws IOException {
        Path file = config("bin=2s\naggregate=max\nalpha=0.002\nwindow=100\n");
        assertThat(scan("--rate 1 --far 1/1000s --config", file).out()).contains("Scored 400 ticks", "alpha = 0.001");
    }

    @Test
    void aMistakeInAFileOrAVariableSaysWhereItIs() throws IOException {
        Path mistyped = config("statistc=min\n");
        assertRefused(scan("--config", mistyped), mistyped.toString(), "did you mean 'statistic'?");
        Path wrong = config("window=wide\n");
        assertRefused(scan("--config", wrong), "'wide'", "(from " + wrong + ")");
        assertRefused(scanWith(Map.of("COINCIDE_LAG", "x"), ""), "(from COINCIDE_LAG)");
        Cli ignored = scanWith(Map.of("COINCIDE_WINDWO", "5"), EVENT);
        assertThat(ignored.err()).contains("COINCIDE_WINDWO is ignored; did you mean COINCIDE_WINDOW?");
        assertThat(ignored.status()).isZero();
    }

    @Test
    void scoresOnStandardOutputLeaveItToTheDataAlone() {
        Cli run = scan("--window 100 --alpha 0.01 --scores -");
        assertThat(run.out())
                .startsWith("tick,time,x,y,statistic,count,pairs,p,ready,detection,exact\n")
                .contains("\n200000000000,200,9.0,9.0,18.0,1,10000,1.0E-4,true,true,true\n")
                .hasLineCount(401);
        assertThat(run.err()).contains("Warning", "Scored 400 ticks");
    }

    @Test
    void usersTextStaysText() throws IOException {
        String text = "=1+1,\"${sys:user.home}\"%n\n\u001b[2J\u202e";
        List<JsonNode> alerts = json(scan(EVENT + " --json --key", text).out());
        assertThat(alerts).hasSize(3).allSatisfy(alert -> {
            assertThat(alert.get("key").asText()).isEqualTo(text);
            assertThat(alert.get("id").asText()).matches("[0-9a-f-]{36}");
        });
        assertThat(scan("--scores - --key", text).out())
                .isEqualTo(scan("--scores -").out());
        for (Cli run : List.of(scan("--statistic", text), scan("--" + text.substring(1)), Cli.run("scan", x, text))) {
            assertRefused(run, "${sys:user.home}\"%n\\u000a\\u001b[2J\\u202e");
        }
    }

    @Test
    void versionAndHelpGoToStandardOutput() {
        assertThat(Cli.run("--version")).satisfies(run -> {
            assertThat(run.status()).isZero();
            assertThat(run.out()).startsWith("coincide ").hasLineCount(1);
        });
        assertThat(Cli.run("scan", "--help")).satisfies(run -> {
            assertThat(run.status()).isZero();
            assertThat(run.out()).contains("--window", "--far", "Example:");
        });
    }

    @Test
    void theSummarySaysSuspectWhileTheStateIsAndOnlyThen() throws IOException {
        ResettingWalk noise = new ResettingWalk(1, 2);
        Path drifting = write("drifting.csv", 1500, i -> i + noise.next());
        Path mended = write("mended.csv", 4000, i -> Math.min(i, 1500) + noise.next());
        Path plain = write("plain.csv", 4000, i -> noise.next());
        Object[] options = {"--window=100", "--alpha=0.005"};
        assertThat(Cli.run("scan", drifting, plain, options[0], options[1]).out())
                .contains("suspect", "X reaches new highs");
        assertThat(Cli.run("scan", drifting, plain, options[0], options[1], "--transform=diff")
                        .out())
                .contains("never clearly above 2")
                .doesNotContain("suspect");
        assertThat(Cli.run("scan", mended, plain, options[0], options[1]).out())
                .contains("earlier on")
                .doesNotContain("suspect");
    }

    @Test
    void risingPricesAreSuspectAndTheirReturnsAreNot() throws IOException {
        ResettingWalk noise = new ResettingWalk(1, 3);
        double[] prices = {50, 50};
        Path a = write("a.csv", 5600, i -> prices[0] *= Math.exp(0.002 + 0.03 * noise.next()));
        Path b = write("b.csv", 5600, i -> prices[1] *= Math.exp(0.002 + 0.03 * noise.next()));
        assertThat(Cli.run("scan", a, b, "--window=100", "--alpha=0.01").out()).contains("suspect");
        assertThat(Cli.run("scan", a, b, "--window=100", "--alpha=0.01", "--transform=returns")
                        .out())
                .contains("never clearly above 2")
                .doesNotContain("suspect");
    }

    @Test
    void fillingTimesThatHaveNoGridIsWarnedOf() throws IOException {
        Path times = Files.writeString(folder.resolve("times.csv"), "time\n0.000001\n0.000002\n");
        assertThat(Cli.run("scan", times, times, "--missing=zero").err()).contains("Each nanosecond", "--bin");
        assertThat(Cli.run("scan", times, times, "--missing=zero", "--bin=1us").err())
                .isEmpty();
    }

    @Test
    void aReportSaysWhichColumnIsWhichSide() throws IOException {
        Path both = Files.writeString(folder.resolve("both.csv"), "time,north,south\n1,2,3\n");
        Path report = folder.resolve("both.html");
        Cli.run("scan", both, "--x-field=south", "--y-field=2", "--report", report);
        assertThat(report).content().contains("X: both.csv (south)", "Y: both.csv (north)");
    }
}

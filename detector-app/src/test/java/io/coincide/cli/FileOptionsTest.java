package io.coincide.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' files through the whole command. */
class FileOptionsTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static Cli scan(Object... arguments) {
        return Cli.run(Stream.concat(Stream.of("scan", "--scores", "-"), Stream.of(arguments))
                .toArray());
    }

    /** The time, X and Y of each score. */
    private static List<String> joined(Cli run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out()
                .lines()
                .skip(1)
                .map(row -> String.join(" ", List.of(row.split(",")).subList(1, 4)))
                .toList();
    }

    @Test
    void anAmbiguousFileIsRefusedUntilItsOptionsSettleIt() throws IOException {
        Path both = Files.writeString(
                folder.resolve("both.txt"),
                "время\tа\tб\n01/02/2024 10:00\t1.234\t5\n02/02/2024 10:00\t987\t6\n",
                Charset.forName("KOI8-R"));
        Cli unsure = scan(both, "--x-field=2", "--y-field=3");
        assertThat(unsure.status()).isEqualTo(2);
        assertThat(unsure.out()).isEmpty();
        assertThat(unsure.err()).hasLineCount(1).contains("both.txt, line 2", "'1.234'", "--decimal-mark");
        assertThat(joined(scan(
                        both,
                        "--x-field=а",
                        "--y-field=б",
                        "--encoding=KOI8-R",
                        "--delimiter=tab",
                        "--decimal-mark=,",
                        "--time-format=day-first",
                        "--zone=Asia/Tokyo")))
                .containsExactly("2024-02-01T10:00:00+09:00 1234.0 5.0", "2024-02-02T10:00:00+09:00 987.0 6.0");
    }

    @Test
    void missingCellsAreCountedAndTheFirstOfEqualTimesWins() throws IOException {
        Cli run = scan(file("x.csv", "t,v\n4,7\n1,8\n2,NA\n1,9\n3,\n"), file("y.csv", "t,v\n4,1\n3,1\n2,1\n1,2\n"));
        assertThat(joined(run)).containsExactly("1 8.0 2.0", "4 7.0 1.0");
        assertThat(run.err()).contains("from X: 1 duplicate, 2 missing");
    }

    @Test
    void theRateSpacesABlock() throws IOException {
        Path blocks = file("x.jsonl", "{\"time\": 10, \"values\": [1, 2]}");
        assertThat(joined(scan(blocks, blocks, "--rate=4"))).containsExactly("10 1.0 1.0", "10.25 2.0 2.0");
    }

    @Test
    void theSampleRateSpacesABlock() throws IOException {
        Path blocks = file("x.jsonl", "{\"time\": 10, \"values\": [1, 3, 5, 7]}");

        assertThat(joined(scan(blocks, blocks, "--sample-rate=2", "--bin=1s")))
                .containsExactly("10 2.0 2.0", "11 6.0 6.0");
    }

    @Test
    void aBlocksOwnRateComesBeforeTheSampleRate() throws IOException {
        Path blocks = file("x.jsonl", "{\"time\": 10, \"rate\": 2, \"values\": [1, 3, 5, 7]}");

        assertThat(joined(scan(blocks, blocks, "--sample-rate=4", "--bin=1s")))
                .containsExactly("10 2.0 2.0", "11 6.0 6.0");
    }

    @Test
    void theSampleRateAloneLeavesAColumnCalledRateUnread() throws IOException {
        Path pulse = file("pulse.csv", "tick,value,rate\n0,1,72\n1,3,72\n2,5,72\n3,7,72\n");

        assertThat(joined(scan(pulse, pulse, "--sample-rate=2", "--bin=1s"))).containsExactly("0 2.0 2.0", "1 6.0 6.0");
    }

    @Test
    void withASampleRateOneRisingColumnHoldsValuesAndNotTheTimesOfEvents() throws IOException {
        String rows = new Random(1)
                .doubles(200, 0, 100)
                .sorted()
                .mapToObj(value -> value + "\n")
                .collect(Collectors.joining());
        Path rising = file("rising.txt", rows);
        Path same = file("same.csv", "value\n" + rows);

        assertThat(joined(scan(rising, rising, "--sample-rate=1", "--within=2s")))
                .isEqualTo(joined(scan(same, same, "--sample-rate=1", "--within=2s")));
    }

    @Test
    void standardInputCanBeReadWhileScoresGoToStandardOutput() {
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream("time,a,b\n1,2,3\n".getBytes(UTF_8)));
        try {
            assertThat(joined(scan("-", "--x-field=a", "--y-field=b"))).containsExactly("1 2.0 3.0");
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void aColumnOfEmptyValuesIsNamedAsTheCauseWithTheOptionThatChoseIt() throws IOException {
        Cli run = scan(file("both.csv", "time,a,b\n1,1,\n2,1,\n"), "--x-field=a", "--y-field=b");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err())
                .contains("Every value in b of", "another column with --y-field")
                .doesNotContain("share no tick", "--value-field");
    }

    @Test
    void oneStreamIsRefusedAndOneWideFileNeedsNoOption() throws IOException {
        Cli run = scan(file("x.csv", "time,v\n1,1\n"));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("only one stream", "--stream-field");
        assertThat(joined(scan(file("both.csv", "time,a,b\n1,2,3\n")))).containsExactly("1 2.0 3.0");
    }

    @Test
    void binsNeedTimesOrTicksOfTheFilesOwn() throws IOException {
        Path rows = file("rows.txt", "4\n2\n");
        Cli refused = scan(rows, rows, "--bin=1s");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("rows.txt has no times", "--sample-rate");
        Path ticks = file("ticks.csv", "tick,v\n1,4\n");
        Cli run = scan(ticks, ticks, "--bin=1s");
        assertThat(joined(run)).hasSize(1);
        assertThat(run.err()).contains("each tick is taken for a bin");
    }

    @Test
    void regularTimesGiveAFilterItsRateAndASampleRateGivesRowsTheirTimes() throws IOException {
        String rows = IntStream.range(0, 40).mapToObj(i -> i / 4.0 + ",3,4\n").collect(Collectors.joining());
        assertThat(joined(scan(file("both.csv", "time,a,b\n" + rows), "--filter=rms:2s"))
                        .get(0))
                .startsWith("2 ");
        Path bare = file("rows.txt", "4\n2\n6\n8\n");
        assertThat(joined(scan(bare, bare, "--bin=1s", "--sample-rate=2"))).containsExactly("0 3.0 3.0", "1 7.0 7.0");
        assertThat(scan(bare, bare, "--sample-rate=0").err()).hasLineCount(1).contains("--sample-rate");
        assertThat(scan(bare, bare, "--within=1s").err()).contains("no times for --within", "--sample-rate");
    }

    @Test
    void datesAloneBesideValuesAreSaidToBeEvents() throws IOException {
        Cli run = scan(file("x.csv", "2024-01-01\n"), file("y.csv", "2024-01-01,5\n"));
        assertThat(run.err()).contains("x.csv holds only times", "list of events");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,v 5,1 6,1                   | 5 s to 6 s                   | do not overlap
            time,v 1.5,1 2.5,1               | 1.5 s to 2.5 s               | --rate HZ
            tick,v 1,1 2,1                   | tick 1 to tick 2         | --tick-field
            time,v 2024-01-02,1 2024-01-01,1 | 2024-01-01 to 2024-01-02 | count from 1970
            """)
    void filesThatShareNoTickGetBothRangesAndWhatToTry(String rows, String range, String remedy) throws IOException {
        Cli run = scan(file("x.csv", "time,v\n1,1\n2,1\n"), file("y.csv", rows.replace(' ', '\n')));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("x.csv runs from 1 s to 2 s", "y.csv runs from " + range, remedy);
    }
}

package io.coincide.cli.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A scan that finds nothing says what hid the events, and its remedy works. */
class HiddenEventsTest {
    @TempDir
    Path folder;

    private final List<Object> command = new ArrayList<>(List.of("scan"));

    private void write(int streams, int rows, ToDoubleBiFunction<Integer, Random> value) throws IOException {
        for (int stream = 0; stream < streams; stream++) {
            Random random = new Random(stream * 1_000_003L + 1);
            command.add(Files.write(
                    folder.resolve("s" + stream + ".csv"),
                    IntStream.range(0, rows)
                            .mapToObj(i -> "" + value.applyAsDouble(i, random))
                            .toList()));
        }
    }

    private String scan(String options) {
        List<Object> all = new ArrayList<>(command);
        all.addAll(
                List.of(("--sample-rate 40 --within 0.05s " + options).strip().split(" ")));
        Cli run = Cli.run(all.toArray());
        return run.err() + run.out();
    }

    private static String find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        assertThat(matcher.find()).as(text).isTrue();
        return matcher.group(1);
    }

    @Test
    void heartbeatsAreListedAtTheRateThatIsNamed() throws IOException {
        write(2, 16_000, (i, random) -> random.nextGaussian() + (i % 32 == 0 ? 20 : 0));

        String hidden = scan("");

        assertThat(hidden).contains("No events.", "far more often than chance", "'coincide sync'");
        String listed = scan(find("(--far \\S+) would list them", hidden));
        assertThat(Integer.parseInt(find("(\\d+) confirmed,", listed))).isBetween(400, 600);
    }

    @Test
    void streamsThatMerelyDriftTogetherAreNotCalledCrowded() throws IOException {
        write(2, 16_000, (i, random) -> random.nextGaussian() + i / 1000.0);

        assertThat(scan("")).doesNotContain("far more often");
    }

    @Test
    void tiesComeFirstThoughTheWindowNeverFilled() throws IOException {
        write(3, 4000, (i, random) -> random.nextInt(10) == 0 ? 1 : 0);

        assertThat(scan("")).contains("No events.\n\nWarning: Ties hide every coincidence");
    }

    @Test
    void aShortRecordingNamesTheRateAtWhichItsEventIsConfirmed() throws IOException {
        write(3, 400, (i, random) -> random.nextGaussian() + (i == 200 ? 20 : 0));

        String hidden = scan("");

        assertThat(hidden).contains("No events.");
        assertThat(scan(find("It supports (--far \\S+)[.,]\\s", hidden)))
                .containsPattern("\n5(\\.\\d+)? s .* confirmed");
    }

    @Test
    void aRecordingThatSupportsNoRateGetsARemedy() throws IOException {
        write(3, 20, (i, random) -> random.nextGaussian());

        assertThat(scan("")).contains("Give a longer one, or finer ticks by a shorter --within");
    }

    @Test
    void aWindowTooShortForItsBlocksIsNamedWithOneThatWillDo() throws IOException {
        write(3, 4000, (i, random) -> random.nextGaussian() + (i == 2000 ? 20 : 0));

        String blind = scan("--alpha 1e-5 --window 80");

        assertThat(blind).contains("No event can be confirmed", " 0 confirmed");
        assertThat(scan("--alpha 1e-5 " + find("use (--window \\d+)", blind))).contains(" 1 confirmed");
    }

    @Test
    void binsThatHoldUnequalNumbersOfFewSamplesAreNamed() throws IOException {
        write(3, 400, (i, random) -> random.nextGaussian());

        assertThat(scan("--within 0.055s")).contains("A bin holds 1.1 samples", "a multiple of 50 ms");
        assertThat(scan("--within 0.1s")).doesNotContain("A bin holds");
    }
}

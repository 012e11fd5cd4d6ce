package io.coincide.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.coincide.files.RecordingFiles.Input;
import io.coincide.files.source.Channels;
import io.coincide.files.source.Layout;
import io.coincide.files.source.LiveSink;
import io.coincide.files.source.LiveStream;
import io.coincide.files.source.Selection;
import io.coincide.files.source.Source;
import io.coincide.format.Fields;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.UsageException;
import io.coincide.testing.Program;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is made of the start of a named pipe that stays open, and of what follows. */
@Tag("slow")
class PipesTest implements LiveSink {
    private final List<String> heard = new ArrayList<>();
    private final List<SampleRate> rates = new ArrayList<>();
    private final RetryPolicy retries = new RetryPolicy(time -> false, heard::add);
    private Path path;

    @AutoClose
    Pipes pipes;

    @AutoClose
    OutputStream out;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        open(folder.resolve("pipe"), null, false);
    }

    private void open(Path name, SampleRate given, boolean withRates) throws IOException {
        path = name;
        assumeTrue(Program.works("mkfifo", path.toString()));
        Selection all =
                new Selection("--value-field", Selection.Unchosen.TAKE_ALL, Channels.of(List.of()), null, null, false);
        Layout layout = new Layout(Fields.DEFAULT, all, null, null, null, null, null, List.of(), null, given);
        pipes = new Pipes(List.of(new Input(path, layout)), withRates);
        out = Files.newOutputStream(path);
    }

    private boolean understands(String start) throws IOException {
        out.write(start.getBytes(UTF_8));
        assertThat(pipes.endWithin(Duration.ZERO, retries)).isFalse();
        return pipes.understand(retries);
    }

    private void finish(String rest) throws IOException {
        out.write(rest.getBytes(UTF_8));
        out.close();
        pipes.start();
        assertThat(pipes.read(Program.PATIENCE, this)).isFalse();
    }

    @Override
    public void sample(LiveStream stream, Sample sample) {
        heard.add(sample.time() + " " + sample.value(0));
        rates.add(sample.rate());
    }

    @Override
    public void skipped(String why) {
        note(why);
    }

    @Override
    public void note(String sentence) {
        heard.add(sentence.substring(path.toString().length() + 2).split("[:;]")[0]);
    }

    @Test
    void noRowIsLeftOutWithoutAWordNotEvenTheFirst() throws IOException {
        assertThat(understands("time,value\n1,about 3\n2,4\n3,5\n")).isTrue();
        finish(",6\n5,7");

        assertThat(heard)
                .containsExactly("line 2", "2 4.0", "3 5.0", "line 5 has no time or tick, and is skipped.", "5 7.0");
    }

    @Test
    void aDoubtThatComesLateIsNotGuessedAt() throws IOException {
        assertThat(understands("time,value\n01/01/2026,1\n")).isTrue();

        assertThatThrownBy(() -> finish("02/01/2026,2\n"))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("line 3", "--time-format");
        assertThat(heard).containsExactly("2026-01-01 1.0");
    }

    @Test
    void theFirstRowsOfManyChannelsAreNotTakenForSeries() throws IOException {
        String others = ",0.5".repeat(24) + "\n";
        out.write(("0.7" + others + "0.2" + others).getBytes(UTF_8));
        RetryPolicy thenAThird = new RetryPolicy(time -> false, waiting -> {
            try {
                out.write(("0.9" + others).getBytes(UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });

        assertThat(pipes.understand(thenAThird)).isTrue();
        finish("");
        assertThat(heard).filteredOn(one -> one.startsWith("null ")).hasSize(3 * 25);
    }

    @ParameterizedTest
    @CsvSource({"time, 1", "tick, 100"})
    void theGivenRateIsForAStreamWhoseTimesHaveNone(String column, double hertz) throws IOException {
        out.close();
        pipes.close();
        open(path.resolveSibling("rated"), SampleRate.of(100), true);
        StringBuilder rows = new StringBuilder(column + ",value\n");
        for (int row = 0; row < 30; row++) {
            rows.append(row).append(",1\n");
        }

        assertThat(understands(rows.toString())).isTrue();
        finish("");
        assertThat(rates).hasSize(30).containsOnly(SampleRate.of(hertz));
    }

    @Test
    void linesThatMakeNoTableAreAnErrorBeforeThePipeEnds() {
        assertThatThrownBy(() -> understands("all is well\n".repeat(30))).hasMessageContaining("no numbers or times");
    }

    @Test
    void aCenturyThatIsUnclearIsAnErrorThatNamesTheLine() {
        assertThatThrownBy(() -> understands("time,value\n31/12/65,1\n" + "31/12/35,2\n".repeat(30)))
                .isInstanceOf(UsageException.class)
                .hasMessageContainingAll("line 32", "write all four digits");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[{\"time\": 1, \"value\": 2},\n", "{\n  \"time\": 1,\n", "\u001f\u0001\u0002\u0003"})
    void anotherFormatIsKeptWhole(String start) throws IOException {
        assertThat(understands(start.repeat(30))).isFalse();
        out.write('!');
        out.close();

        try (Source whole = pipes.whole(path)) {
            assertThat(whole.head()).asString(UTF_8).isEqualTo(start.repeat(30) + "!");
        }
    }
}

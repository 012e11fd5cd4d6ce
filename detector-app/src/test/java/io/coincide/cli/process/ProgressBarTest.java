package io.coincide.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.files.OutputFile;
import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
    private long now;

    private ProgressBar bar(boolean terminal) {
        return new ProgressBar(OutputFile.of("the screen", screen), terminal, () -> now);
    }

    /** What the line shows after a report at a time in milliseconds. */
    private String report(ProgressBar bar, long millis, long done, long total) {
        now = millis * 1_000_000;
        bar.report("Scanning", "rows", done, total);
        return line();
    }

    private String line() {
        String all = screen.toString(UTF_8);
        return all.substring(all.lastIndexOf('\r') + 1).replaceAll("\u001b\\[[?\\d]*[a-zA-Z]", "");
    }

    @Test
    void longWorkShowsItsShareRateAndTimeLeftUntilCleared() {
        ProgressBar bar = bar(true);
        report(bar, 0, 0, 100_000);
        assertThat(report(bar, 100, 250, 100_000)).isEmpty();
        assertThat(report(bar, 10_000, 25_000, 100_000))
                .isEqualTo("Scanning [####------------]  25% 2.5k rows/s, 0:30 left");
        assertThat(report(bar, 5_000_000, 50_000, 100_000)).endsWith("10 rows/s, 1:23:20 left");
        bar.clear();
        assertThat(line()).isEmpty();
    }

    @Test
    void aTaskThatStartsAgainIsTimedAfresh() {
        ProgressBar bar = bar(true);
        report(bar, 0, 0, 1000);
        report(bar, 60_000, 1000, 1000);
        report(bar, 60_000, 100, 1000);
        assertThat(report(bar, 61_000, 200, 1000)).endsWith("20% 100 rows/s, 0:08 left");
    }

    @Test
    void aPipeGetsNothing() {
        ProgressBar bar = bar(false);
        report(bar, 0, 0, 1000);
        report(bar, 60_000, 500, 1000);
        bar.clear();
        assertThat(screen.size()).isZero();
    }
}

package io.coincide.files.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlistTest {
    @TempDir
    Path folder;

    private static String heading(String code, int size, String seconds, String format) {
        return "TIMESERIES XX_A__" + code + "_D, " + size + " samples, 2 sps, 2020-02-01T00:00:" + seconds + ", "
                + format + ", FLOAT, Counts\r\n";
    }

    private List<Read> read(String text) throws IOException {
        Path file = folder.resolve("a.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(text.getBytes(StandardCharsets.US_ASCII));
        }
        return Read.all(file);
    }

    @Test
    void segmentsAndChannelsOfBothKindsAreSortedOut() throws IOException {
        List<Read> streams = read(heading("BHZ", 3, "10.000000", "SLIST") + "3\t+4.5e+00\r\n nan\r\n\r\n"
                + heading("BHN", 1, "00.000000", "SLIST") + "-7\n"
                + heading("BHZ", 2, "00.250000", "TSPAIR")
                + "2020-02-01T00:00:00.250000  1\n2020-02-01T00:00:00.750000  2");
        assertThat(streams).extracting(Read::name).containsExactly("XX.A..BHZ", "XX.A..BHN");
        assertThat(streams.get(0).values()).isEqualTo(new double[] {1, 2, 3, 4.5, Double.NaN});
        assertThat(LongStream.of(streams.get(0).places()).map(time -> (time - Seismic.DAY) / 1_000_000))
                .containsExactly(250L, 750L, 10_000L, 10_500L, 11_000L);
    }

    @Test
    void numbersAreThoseOfTheJdksParser() throws IOException {
        Random random = new Random(1);
        List<String> words = Stream.generate(
                        () -> BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(20))
                                .toPlainString())
                .limit(10_000)
                .toList();
        assertThat(read(heading("BHZ", 10_000, "00", "SLIST") + String.join("\n", words))
                        .get(0)
                        .values())
                .isEqualTo(words.stream().mapToDouble(Double::parseDouble).toArray());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3          | SLIST  | 100 200                 | line 2: it ends after 2 of the 3 samples
            9000000    | SLIST  | 1 2                     | line 1: its 9,000,000 samples are not all there
            1          | SLIST  | 1 2                     | line 2: there is more than the 1 sample
            2          | SLIST  | 1 2d                    | line 2: '2d' is not a number
            1          | TSPAIR | 2020-02-01T00:00:09 1   | do not follow from their heading
            """)
    void aFaultIsNamedWithItsLine(int size, String format, String body, String message) {
        assertThatThrownBy(() -> read(heading("BHZ", size, "00", format) + body))
                .hasMessageContainingAll("a.gz", message);
    }
}

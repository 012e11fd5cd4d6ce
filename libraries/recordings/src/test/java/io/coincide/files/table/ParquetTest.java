package io.coincide.files.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that other programs wrote; the README beside them says how. */
class ParquetTest extends Reading {
    private static byte[] bytes(String name) throws IOException {
        try (InputStream in = ParquetTest.class.getResourceAsStream("/parquet/" + name + ".parquet")) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd", "lz4_raw", "second-pages"})
    void everyRowOfEveryGroupIsReadWhateverPacksIt(String name) throws IOException {
        String expected = IntStream.range(0, 2100)
                .mapToObj(i -> i / 100 + "=" + (i % 7 == 0 ? Double.NaN : i % 5 / 4.0))
                .collect(Collectors.joining(" "));
        assertThat(read(bytes(name))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nanos  | price      | 2024-01-31T10:00:00.123456789Z=-12.34
            millis | wide       | 1969-12-31T23:59:59.5Z=1.5E20
            day    | single     | 2024-01-31=0.1
            clock  | unsigned   | 2024-01-31T10:00:00.25Z=4.0E9
            count  | flag       | 1706695200123456789=1.0
            day    | sensor.x   | 2024-01-31=7.0
            """)
    void timesAndValuesOfEveryTypeAreExact(String time, String value, String shown) throws IOException {
        assertThat(read(bytes("types"), "time=" + time, "value=" + value, "unit=NANOSECONDS"))
                .isEqualTo(shown);
    }

    @Test
    void onlyATimeWithoutAZoneTakesTheUsers() throws IOException {
        assertThat(read(bytes("types"), "time=nanos", "value=flag", "zone=+01:00"))
                .startsWith("2024-01-31T10:00:00.123456789+01:00");
        assertThat(read(bytes("types"), "time=instant", "value=flag", "zone=+01:00"))
                .startsWith("2024-01-31T10:00:00Z");
    }

    @Test
    void aListIsABlock() throws IOException {
        assertThat(streams(List.of(file("x.gz", TableRecordingTest.gzip(bytes("blocks")))), "stream=station"))
                .isEqualTo(Map.of("A", "#0=1.0 #1=NaN #2=3.0 #9=5.0", "B", "#0=4.0"));
    }

    @Test
    void aDamagedFileIsReadInFullOrRefusedByName() throws IOException {
        byte[] sound = bytes("blocks");
        assertThat(refusal(Arrays.copyOf(sound, sound.length - 9)))
                .contains("x.csv is a Parquet file that is cut short");
        Random random = new Random(5);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            byte[] damaged = sound.clone();
            damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
            String outcome = refusal(damaged);
            assertThat(outcome).containsAnyOf("accepted as", "x.csv").doesNotContain("\n");
            refused += outcome.startsWith("accepted") ? 0 : 1;
        }
        assertThat(refused).isBetween(30, 190);
    }
}

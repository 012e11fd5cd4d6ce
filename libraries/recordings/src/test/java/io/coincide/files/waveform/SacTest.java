package io.coincide.files.waveform;

import static io.coincide.files.waveform.Seismic.record2;
import static io.coincide.files.waveform.Seismic.write;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SacTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void readsWhatMseed2sacWritesInEitherByteOrder(int format) throws IOException {
        write(folder.resolve("in"), record2("A", "BHZ", 1500, -20, 40), record2("A", "BHZ", 5500, 20, 40));
        Tools.run(folder, "mseed2sac -f " + format + " in");
        try (Stream<Path> files = Files.list(folder)) {
            Read read = Read.only(
                    files.filter(file -> file.toString().endsWith(".SAC")).toArray(Path[]::new));
            assertThat(read.name()).isEqualTo("XX.A..BHZ");
            assertThat(read.start()).isEqualTo("2020-02-01T00:00:01.5Z at 10 Hz");
            assertThat(read.values())
                    .isEqualTo(IntStream.range(-20, 60).asDoubleStream().toArray());
        }
    }

    @Test
    void theStartIsTheReferencePlusBAndTheSpacingIsExact() {
        Read read = Read.only(write(folder.resolve("a"), Seismic.sac(BIG_ENDIAN, 0.01f, -10.1f, new double[10_001])));
        assertThat(read.start()).isEqualTo("2020-02-01T03:03:55.578Z at 100 Hz");
        assertThat(read.places()[10_000] - read.places()[0]).isEqualTo(100_000_000_000L);
    }

    @Test
    void versionSevenHasItsStartAsADouble() {
        ByteBuffer footer = ByteBuffer.allocate(176).putDouble(0.01f).putDouble(40_000.0001);
        ByteBuffer file = Seismic.sac(BIG_ENDIAN, 0.01f, 40_000, 1, 2).putInt(304, 7);
        assertThat(Read.only(write(folder.resolve("a"), file, footer)).start())
                .isEqualTo("2020-02-01T14:10:45.6781Z at 100 Hz");
    }

    @Test
    void withoutAReferenceTimeItCountsSecondsUnderTheNameOfItsFile() {
        Read read = Read.only(
                write(folder.resolve("a.sac"), Seismic.sac(BIG_ENDIAN, 2, 3, 1).putInt(280, -12345)));
        assertThat(read.name() + " from " + read.start()).isEqualTo("a from 3 at 0.5 Hz");
    }

    @Test
    void filesOfOneChannelAreJoinedUnlessAllStartTogether() {
        Path a = write(folder.resolve("a.sac"), Seismic.sac(BIG_ENDIAN, 1, 0, 1, 2));
        Path b = write(folder.resolve("b.sac"), Seismic.sac(LITTLE_ENDIAN, 1, 0, 8, 9));
        Path later = write(folder.resolve("c.sac"), Seismic.sac(LITTLE_ENDIAN, 1, 2, 3, 4));
        assertThat(Read.only(later, a).values()).containsExactly(1, 2, 3, 4);
        assertThat(Read.all(a, b)).extracting(Read::name).containsExactly("a", "b");
    }

    @Test
    void whatIsNoWholeSeriesIsRefused() {
        Path file = folder.resolve("a.sac");
        assertThatThrownBy(() ->
                        Read.all(write(file, Seismic.sac(BIG_ENDIAN, 1, 0, 1).putInt(316, 2_000_000_000))))
                .hasMessageContainingAll("a.sac is cut short", "8,000,000,000 bytes", "ends at byte 636");
        assertThatThrownBy(() ->
                        Read.all(write(file, Seismic.sac(BIG_ENDIAN, 1, 0, 1).putInt(420, 0))))
                .hasMessageContaining("not of evenly spaced samples");
        assertThatThrownBy(() -> Read.all(write(file, Seismic.sac(BIG_ENDIAN, 0, 0, 1))))
                .hasMessageContaining("DELTA");
    }
}

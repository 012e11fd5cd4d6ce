package io.coincide.files.waveform;

import static io.coincide.files.waveform.Seismic.write;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WavTest {
    @TempDir
    Path folder;

    private Path fromSox(String options) {
        Tools.run(folder, "sox -R -n -r 44100 " + options + " a.wav synth 0.5 sine 440 whitenoise square 7 gain -3");
        return folder.resolve("a.wav");
    }

    @ParameterizedTest
    @CsvSource({
        "-b 8, 1, 7",
        "-b 16, 2, 15",
        "-b 16 -B, 2, 15",
        "-b 24, 3, 23",
        "-b 24 -B -t wavpcm, 2, 23",
        "-b 32, 6, 31",
        "-b 32 -e float, 3, 0",
        "-b 64 -e float, 1, 0"
    })
    void readsTheSamplesThatSoxReads(String options, int channels, int scale) throws IOException {
        List<Read> streams = Read.all(fromSox(options + " -c " + channels));
        Tools.run(folder, "sox a.wav -B -t f64 expected");
        ByteBuffer expected = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("expected")));
        assertThat(streams).hasSize(channels);
        for (int channel = 0; channel < channels; channel++) {
            int offset = channel;
            Read read = streams.get(channel);
            assertThat(read.name()).isEqualTo(channels == 1 ? "a" : "a:" + (channel + 1));
            assertThat(read.start()).isEqualTo("0 at 44100 Hz");
            // Sox takes floats through 32-bit integers.
            assertThat(read.values()).hasSize(22_050);
            assertThat(IntStream.range(0, 22_050)
                            .mapToDouble(i -> Math.abs(read.values()[i]
                                    - Math.scalb(expected.getDouble(8 * (i * channels + offset)), scale)))
                            .max()
                            .orElseThrow())
                    .isLessThan(0x1p-30);
        }
    }

    @Test
    void theLongFormGivesItsLengthInAChunkOfItsOwn() throws IOException {
        Path file = fromSox("-b 16 -c 1");
        double[] values = Read.only(file).values();
        byte[] plain = Files.readAllBytes(file);
        ByteBuffer rf64 = ByteBuffer.allocate(plain.length + 36).order(LITTLE_ENDIAN);
        rf64.put("RF64....WAVEds64".getBytes())
                .putInt(28)
                .putLong(0)
                .putLong(44_100)
                .putLong(0)
                .putInt(0);
        rf64.put(plain, 12, plain.length - 12).putInt(76, -1);
        assertThat(Read.only(write(file, rf64)).values()).isEqualTo(values);
    }

    @Test
    void aFileThatIsCutShortOrCompressedIsRefused() throws IOException {
        Path file = fromSox("-b 16 -c 1");
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 1000));
        assertThatThrownBy(() -> Read.all(file))
                .hasMessageContainingAll("a.wav is cut short", "byte 44", "44,100 bytes");
        assertThatThrownBy(() -> Read.all(fromSox("-e mu-law -c 1"))).hasMessageContaining("convert it to PCM");
    }

    @Test
    void aBigEndianSubformatMayBeOneWord() throws IOException {
        Path file = fromSox("-b 24 -B -c 3");
        double[] values = Read.all(file).get(2).values();
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        assertThat(bytes.getInt(44)).isEqualTo(0x10000);

        assertThat(Read.all(write(file, bytes.putInt(44, 1))).get(2).values()).isEqualTo(values);
    }

    @ParameterizedTest
    @CsvSource({"36, 5", "45, 6", "53, 7"})
    void wideSamplesKeepTheirStoredSize(short bits, short bytes) {
        long least = -1L << 8 * bytes - 1;
        long step = 1L << 8 * bytes - bits;
        ByteBuffer wav = ByteBuffer.allocate(44 + 3 * Long.BYTES).order(LITTLE_ENDIAN);
        wav.put("RIFF....WAVEfmt ".getBytes()).putInt(16).putShort((short) 1).putShort((short) 1);
        wav.putInt(8000).putInt(8000 * bytes).putShort(bytes).putShort(bits);
        wav.put("data".getBytes()).putInt(3 * bytes);
        wav.putLong(44, least).putLong(44 + bytes, -step).putLong(44 + 2 * bytes, step);

        assertThat(Read.only(write(folder.resolve("a.wav"), wav)).values())
                .containsExactly((double) least, (double) -step, (double) step);
    }
}

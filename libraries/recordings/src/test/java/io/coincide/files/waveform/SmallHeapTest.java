package io.coincide.files.waveform;

import static io.coincide.files.waveform.Seismic.record3;
import static io.coincide.files.waveform.Seismic.write;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.files.source.Recording;
import io.coincide.files.source.Source;
import io.coincide.model.UsageException;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link #main} in a Java of 64 MB that ends at the first lack of memory, as the launcher's does. */
@Tag("slow")
class SmallHeapTest {
    @TempDir
    Path folder;

    private Program inSmallHeap(Object... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> options = List.of(
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:TieredStopAtLevel=1",
                // The output is compared, so the libraries must not log.
                "-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider",
                "-Dslf4j.internal.verbosity=ERROR",
                "-cp");
        return new Program(
                        folder,
                        Map.of(),
                        java,
                        options,
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        List.of(arguments))
                .assertEndsWith(0);
    }

    @Test
    void aChangedFileIsReadOrRefusedWithItsName() throws IOException {
        write(folder.resolve("a.sac"), Seismic.sac(BIG_ENDIAN, 0.01f, 0, Seismic.wander(300)));
        write(folder.resolve("a.ms3"), record3(1, 5, 4, new byte[8]), record3(11, 5, 1, new byte[64]));
        Files.writeString(
                folder.resolve("a.slist"),
                "TIMESERIES X_A__Z_D, 2 samples, 5 sps, 2020-01-01T00:00:00.0, SLIST, FLOAT,\n1.5 2\n"
                        + "TIMESERIES X_A__Z_D, 1 samples, 5 sps, 2020-01-01T00:00:01.0, TSPAIR, FLOAT,\n"
                        + "2020-01-01T00:00:01.0 3\n");
        Tools.run(folder, "sac2mseed -s 1 -r 256 -S -o a.ms2 a.sac");
        Tools.run(folder, "sox -n -r 8000 -b 24 -c 3 a.wav synth 0.002 sine 440");
        Tools.python(folder, "h5py, numpy as np", """
                np.save('a', np.ones((9, 2)))
                for version in 'earliest', 'latest':
                    with h5py.File(version, 'w', libver=version) as f:
                        f.attrs['nwb_version'] = '2'
                        f.create_dataset('a/data', data=np.ones((9, 2)), chunks=(4, 2), compression='gzip')
                        f.create_dataset('a/timestamps', data=np.arange(9.), chunks=(4,), maxshape=(None,))
                        f.create_dataset('b/data', data=np.ones((9, 2)), maxshape=(None, None), compression='lzf')
                        f['b/starting_time'] = 0.
                        f['b/starting_time'].attrs.update({name: 5. for name in 'rate a b c d e f g h'.split()})
                        f['spike_times'], f['spike_times_index'] = [1., 2.], [1, 2]
                """);
        List<String> files = List.of("a.sac", "a.ms2", "a.ms3", "a.slist", "a.wav", "a.npy", "earliest", "latest");
        assertThat(inSmallHeap(Integer.getInteger("rounds", 300), files).lines())
                .hasSameSizeAs(files)
                .allMatch(line -> line.matches("\\S+ read [1-9]\\d* refused [1-9]\\d*"));
    }

    @Test
    void aFileWithMoreSamplesThanTheMemoryHoldsIsReadAndABombIsNot() {
        Tools.python(folder, "h5py, gzip, io, numpy as np", """
                a = np.ones((10_000_000, 2), 'f4')
                np.save('long', a)
                with h5py.File('long.h5', 'w') as f:
                    f.create_dataset('a', data=a, chunks=(50_000, 2), compression='lzf')
                header = io.BytesIO()
                np.save(header, [1])
                open('bomb.gz', 'wb').write(gzip.compress(header.getvalue()) + gzip.compress(bytes(1 << 24)) * 1000)
                """);
        assertThat(inSmallHeap(0, "long.npy", "long.h5", "bomb.gz").lines())
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("20000000"),
                        line -> assertThat(line).isEqualTo("20000000"),
                        line -> assertThat(line).contains("bomb.gz", "more than 256 MB and 200 times its size"));
    }

    /** Reads each file after so many seeded changes, or once as it is. */
    public static void main(String[] arguments) throws IOException {
        int rounds = Integer.parseInt(arguments[0]);
        for (String name : List.of(arguments).subList(1, arguments.length)) {
            System.out.println(
                    rounds == 0 ? outcome(Path.of(name)) : name + fuzz(Files.readAllBytes(Path.of(name)), rounds));
        }
    }

    private static String fuzz(byte[] sound, int rounds) throws IOException {
        Random random = new Random(1);
        int[] used = IntStream.range(0, sound.length).filter(i -> sound[i] != 0).toArray();
        int refused = 0;
        for (int round = 0; round < rounds; round++) {
            byte[] bytes = Arrays.copyOf(sound, round % 10 == 0 ? 1 + random.nextInt(sound.length) : sound.length);
            for (int change = random.nextInt(3); change >= 0; change--) {
                int at = (used[random.nextInt(used.length)] + random.nextInt(4)) % bytes.length;
                bytes[at] = (byte) List.of(0, 0x7f, 0xff, random.nextInt())
                        .get(random.nextInt(4))
                        .intValue();
            }
            refused += outcome(Files.write(Path.of("changed"), bytes)).contains("changed") ? 1 : 0;
        }
        return " read " + (rounds - refused) + " refused " + refused;
    }

    /** The number of samples, or the message. */
    private static String outcome(Path file) {
        List<Recording> streams = List.of();
        try (Source source = Source.open(file)) {
            streams = Waveforms.recognises(source) ? Read.open("", file) : streams;
            long samples = 0;
            for (Recording stream : streams) {
                for (var block = stream.next(); block != null; block = stream.next()) {
                    samples += block.size();
                }
            }
            return String.valueOf(samples);
        } catch (UsageException e) {
            assertThat(e).hasMessageContaining(file.toString());
            return e.getMessage();
        } finally {
            streams.forEach(Recording::close);
        }
    }
}

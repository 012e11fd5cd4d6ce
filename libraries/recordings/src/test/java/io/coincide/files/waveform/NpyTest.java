package io.coincide.files.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void save() {
        Tools.python(folder, "numpy as np", """
                for kind in 'i1 i2 i4 i8 u1 u2 u4 u8 f2 f4 f8 b1'.split():
                    for name, order in ('little', '<'), ('big', '>'):
                        bits = np.random.default_rng(1).bytes(5000 * int(kind[1]))
                        a = np.frombuffer(bits, order + kind) if kind != 'b1' else np.arange(5000) % 3 == 0
                        np.save(f'{kind}-{name}', a)
                        a.astype('>f8').tofile(f'{kind}-{name}.expected')
                table = np.arange(90000, dtype='i4').reshape(30000, 3)
                np.save('c-tall', table)
                np.save('f-tall', np.asfortranarray(table))
                np.save('c-wide', np.ascontiguousarray(table.T))
                with open('f-wide.npy', 'wb') as out:
                    np.lib.format.write_array(out, table.T[None], version=(2, 0))
                np.save('complex', np.zeros(3, complex))
                np.save('objects', np.array([{}]))
                np.save('records', np.zeros(3, [('t', 'f8')]))
                np.save('cube', np.zeros((2, 2, 2)))
                np.save('empty', np.zeros(0))
                with open('vast.npy', 'wb') as out:
                    np.lib.format.write_array_header_1_0(out, dict(descr='<f8', fortran_order=False, shape=(2**62,)))
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", "b1"})
    void everyTypeHasTheValuesThatNumPyGivesIt(String type) throws IOException {
        for (String name : List.of(type + "-little", type + "-big")) {
            double[] expected = new double[5000];
            ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name + ".expected")))
                    .asDoubleBuffer()
                    .get(expected);
            Read read = Read.only(folder.resolve(name + ".npy"));
            assertThat(read.name()).isEqualTo(name);
            assertThat(read.values()).isEqualTo(expected);
            assertThat(read.places()).isEqualTo(LongStream.range(0, 5000).toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"c-tall", "f-tall", "c-wide", "f-wide"})
    void theLongerAxisIsTime(String name) {
        List<Read> streams = Read.all(folder.resolve(name + ".npy"));
        assertThat(streams).extracting(Read::name).containsExactly(name + ":1", name + ":2", name + ":3");
        assertThat(streams.get(1).values())
                .isEqualTo(
                        IntStream.range(0, 30_000).mapToDouble(i -> 3 * i + 1).toArray());
        assertThat(Read.chosen("3,1", folder.resolve(name + ".npy")))
                .extracting(read -> read.values()[0])
                .containsExactly(2.0, 0.0);
    }

    @ParameterizedTest
    @CsvSource({
        "complex,of '<c16'",
        "objects,of '|O'",
        "records,of records",
        "cube,3 axes",
        "empty,no samples",
        "vast,cut short"
    })
    void whatIsNoSeriesOfNumbersIsRefused(String name, String message) {
        assertThatThrownBy(() -> Read.all(folder.resolve(name + ".npy")))
                .hasMessageContainingAll(name + ".npy", message);
    }
}

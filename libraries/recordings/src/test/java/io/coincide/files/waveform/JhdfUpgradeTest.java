package io.coincide.files.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.storage.HdfBackingStorage;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All that {@code HdfStorage} and {@code HdfDataset} assume of jHDF's internals, tried on files that h5py writes. */
class JhdfUpgradeTest {
    @TempDir
    static Path folder;

    @BeforeAll
    static void save() {
        Tools.python(folder, "h5py, struct, numpy as np", """
                table = np.arange(15000).reshape(5000, 3)
                for name, how in dict(old={}, new=dict(libver='latest'), block=dict(userblock_size=1024)).items():
                    with h5py.File(name + '.h5', 'w', **how) as f:
                        def save(path, type='f8', **how):
                            f.create_dataset(path + '/tall', data=table.astype(type), **how)
                            how = {k: v[::-1] if isinstance(v, tuple) else v for k, v in how.items()}
                            f.create_dataset(path + '/wide', data=table.T.astype(type), **how)
                        save('plain', '>i2')
                        save('chunked', 'u4', chunks=(700, 2))
                        save('whole', chunks=(5000, 3), compression='gzip')
                        save('gzip', '>f4', chunks=(333, 1), compression='gzip', shuffle=True, fletcher32=True)
                        save('lzf', 'i8', chunks=(999, 3), compression='lzf')
                        save('growing', chunks=(9, 2), maxshape=(None, 3))
                        save('roomy', chunks=(700, 2), maxshape=(9000, 7))
                        save('endless', chunks=(700, 2), maxshape=(None, None), compression='gzip')
                        f.create_dataset('holes', (30,), 'f4', chunks=(10,))[20:] = 5
                        f['flags'] = [True, False]
                        f['loop'] = f['/']
                        f['away'] = h5py.ExternalLink('none.h5', '/')
                        compact = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
                        compact.set_layout(h5py.h5d.COMPACT)
                        f.create_dataset('compact', data=[[1, 2], [3, 4], [5, 6]], dcpl=compact)
                with h5py.File('astray.h5', 'w') as f:
                    chunk = f.create_dataset('x', data=[1.0, 2.0], chunks=(2,)).id.get_chunk_info(0)
                sound = open('astray.h5', 'rb').read()
                address, beyond = struct.pack('<Q', chunk.byte_offset), struct.pack('<Q', 1 << 40)
                open('astray.h5', 'wb').write(sound.replace(address, beyond))
                with h5py.File('linked.h5', 'w') as f:
                    f['kept/clock'], f['x'], f['time'] = [0.5, 0.75], [1, 2], h5py.SoftLink('/kept/clock')
                    f['outside/y'], f['outside/time'] = [3, 4], h5py.ExternalLink('other.h5', '/kept/clock')
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"old.h5", "new.h5", "block.h5"})
    void everyLayoutThatH5pyWritesGivesTheSameChannels(String name) {
        List<Read> streams = Read.chosen("*/tall,*/wide", folder.resolve(name));
        assertThat(streams).hasSize(8 * 2 * 3);
        for (int i = 0; i < streams.size(); i++) {
            int channel = i % 3;
            assertThat(streams.get(i).values())
                    .as(streams.get(i).name())
                    .isEqualTo(IntStream.range(0, 5000)
                            .mapToDouble(row -> 3 * row + channel)
                            .toArray());
        }
        assertThat(Read.chosen("/compact:2", folder.resolve(name)).get(0).values())
                .containsExactly(2, 4, 6);
        double[] holes = Read.chosen("holes", folder.resolve(name)).get(0).values();
        assertThat(Arrays.copyOfRange(holes, 19, 21)).isEqualTo(new double[] {Double.NaN, 5});
    }

    @Test
    void everyWayInWhichTheLibraryAsksForBytesIsChecked() throws ReflectiveOperationException {
        Class<?> checked = Class.forName("io.coincide.files.waveform.hdf5.HdfStorage");
        for (Method way : HdfBackingStorage.class.getMethods()) {
            if (way.getReturnType() == ByteBuffer.class) {
                assertThat(checked.getMethod(way.getName(), way.getParameterTypes())
                                .getDeclaringClass())
                        .as(way.getName())
                        .isEqualTo(checked);
            }
        }
    }

    @Test
    void namedValuesAreTheirNumbers() {
        assertThat(Read.chosen("flags", folder.resolve("new.h5")).get(0).values())
                .containsExactly(1, 0);
    }

    @Test
    void aChunkBeyondTheFileIsDamageAndNoHole() {
        assertThatThrownBy(() -> Read.all(folder.resolve("astray.h5")))
                .hasMessageContainingAll("astray.h5 is damaged", "in the chunk from sample 0");
    }

    @Test
    void onlyALinkWithinTheFileIsFollowed() {
        List<Read> streams = Read.chosen("x,y", folder.resolve("linked.h5"));

        assertThat(streams.get(0).places()).containsExactly(500_000_000, 750_000_000);
        assertThat(streams.get(1).places()).containsExactly(0, 1);
    }
}

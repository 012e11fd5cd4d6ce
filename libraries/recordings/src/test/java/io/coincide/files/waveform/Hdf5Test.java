package io.coincide.files.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Hdf5Test {
    @TempDir
    static Path folder;

    @BeforeAll
    static void save() {
        Tools.python(folder, "h5py, zlib, numpy as np", """
                for name, start in ('early', 1126259446), ('late', 1126259448):
                    with h5py.File(name + '.h5', 'w') as f:
                        f['meta/Detector'] = 'H1'
                        f['quality/DQmask'] = [1, 1]
                        strain = f.create_dataset('strain/Strain', data=[np.nan] + [1e-21] * 8191, compression='gzip')
                        strain.attrs.update(Xstart=start, Xspacing=1 / 4096)
                with h5py.File('a.nwb', 'w') as f:
                    f.attrs['nwb_version'] = '2.6.0'
                    f['acquisition/lfp/data'] = [[1, 2, 3], [4, 5, 6]]
                    f['acquisition/lfp/starting_time'] = 1.5
                    f['acquisition/lfp/starting_time'].attrs['rate'] = np.float32(0.1)
                    f['acquisition/speed/data'] = [7, 8]
                    f['acquisition/speed/timestamps'] = [0.1, 0.35]
                    f['processing/turn/data'] = [9, 10]
                    f['processing/turn/timestamps'] = h5py.SoftLink('/acquisition/speed/timestamps')
                    f['units/id'] = [11, 12, 13]
                    f['units/spike_times'] = [0.5, 2.000000001, 0.25]
                    f['units/spike_times_index'] = np.array([2, 2, 3], 'u1')
                with h5py.File('timed.h5', 'w') as f:
                    f['time'], f['x'], f['y'], f['label'] = [0.5, 0.75], [1, 2], [3, 4], 'words'
                    f['y'].attrs['sample_rate'] = 50
                with h5py.File('bad.h5', 'w', libver='latest') as f:
                    f.create_dataset('holes', (30,), 'f4', chunks=(10,), maxshape=(None,))[::20] = 5
                    f.create_dataset('vast', (2_000_000_000,), 'f8', chunks=(100_000,))[0] = 1
                    bomb = f.create_dataset('bomb', (10,), 'f8', compression='gzip')
                    bomb.id.write_direct_chunk((0,), zlib.compress(bytes(10_000_000)))
                    f.create_dataset('summed', (1,), 'f8', fletcher32=True).id.write_direct_chunk((0,), b'twelve bytes')
                    f.create_dataset('scaled', data=[1, 2], scaleoffset=0)
                    f['spike_times'] = [1.0, 3.0, 2.0]
                    f['group/cube'] = np.zeros((2, 2, 2))
                """);
    }

    @Test
    void gwoscFilesOfOneDetectorAreItsStrainInGpsSeconds() {
        Read read = Read.only(folder.resolve("late.h5"), folder.resolve("early.h5"));
        assertThat(read.name() + " from " + read.start()).isEqualTo("H1 from 1126259446 at 4096 Hz");
        assertThat(read.places()[12_288]).isEqualTo(1_126_259_449_000_000_000L);
        assertThat(Arrays.copyOf(read.values(), 2)).isEqualTo(new double[] {Double.NaN, 1e-21});
        assertThat(Read.chosen("quality/DQmask", folder.resolve("late.h5")))
                .extracting(Read::name)
                .containsExactly("late:DQmask");
    }

    @Test
    void nwbGivesItsSeriesAndAListOfEventsForEachUnit() {
        List<Read> streams = Read.all(folder.resolve("a.nwb"));
        assertThat(streams)
                .extracting(Read::name)
                .containsExactly("a:lfp:1", "a:lfp:2", "a:lfp:3", "a:speed", "a:turn", "a:units:11", "a:units:13");
        assertThat(streams.get(2).start()).isEqualTo("1.5 at 0.1 Hz");
        assertThat(streams.get(2).values()).containsExactly(3, 6);
        assertThat(streams.get(4).places()).containsExactly(100_000_000, 350_000_000);
        assertThat(streams.get(4).values()).containsExactly(9, 10);
        assertThat(streams.get(5).places()).containsExactly(500_000_000, 2_000_000_001);
        assertThat(streams.get(5).values()).containsExactly(1, 1);
        assertThat(streams).filteredOn(read -> read.recording().isEventList()).hasSize(2);
        assertThat(streams.get(5).recording().notes())
                .singleElement()
                .asString()
                .contains("no samples in a:units:12");
        assertThat(Read.chosen("/units/spike_times,acquisition/speed/data", folder.resolve("a.nwb")))
                .extracting(Read::name)
                .containsExactly("a:units:11", "a:units:13", "a:speed");
    }

    @Test
    void aDatasetTakesItsTimesFromAnAttributeOrFromTheDatasetBesideIt() {
        List<Read> streams = Read.all(folder.resolve("timed.h5"));
        assertThat(streams).extracting(Read::name).containsExactly("timed:x", "timed:y");
        assertThat(streams.get(0).places()).containsExactly(500_000_000, 750_000_000);
        assertThat(streams.get(1).start()).isEqualTo("0 at 50 Hz");
    }

    @ParameterizedTest
    @CsvSource({
        "vast, far more than are stored",
        "bomb, wrong length",
        "summed, checksum",
        "scaled, h5repack",
        "spike_times, goes back at index 2",
        "group/cube, no plain array",
        "holes, unwritten values"
    })
    void aFaultIsNamedWithItsDataset(String path, String message) {
        assertThatThrownBy(() -> Read.chosen(path, folder.resolve("bad.h5")))
                .hasMessageContainingAll("bad.h5", path, message);
    }

    @Test
    void aFileThatIsCutShortIsRefusedAtOnce() throws IOException {
        Path cut =
                Files.write(folder.resolve("cut.h5"), Arrays.copyOf(Files.readAllBytes(folder.resolve("a.nwb")), 5000));
        assertThatThrownBy(() -> Read.open("", cut)).hasMessageContainingAll("cut.h5 is cut short", "byte 5,000");
    }
}

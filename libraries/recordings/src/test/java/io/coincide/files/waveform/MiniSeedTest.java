package io.coincide.files.waveform;

import static io.coincide.files.waveform.Seismic.record2;
import static io.coincide.files.waveform.Seismic.record3;
import static io.coincide.files.waveform.Seismic.write;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.model.UsageException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MiniSeedTest {
    @TempDir
    Path folder;

    private Path file(ByteBuffer... records) {
        return write(folder.resolve("a.mseed"), records);
    }

    private static double[] count(int from, int to) {
        return IntStream.range(from, to).asDoubleStream().toArray();
    }

    private Path fromLibmseed(double[] values, String options) {
        write(folder.resolve("in.sac"), Seismic.sac(LITTLE_ENDIAN, 0.01f, 0.000125f, values));
        Tools.run(folder, "sac2mseed -s 1 -o out " + options + " in.sac");
        return folder.resolve("out");
    }

    @ParameterizedTest
    @CsvSource({"3,0,256", "3,1,512", "4,0,4096", "4,1,512", "10,0,512", "10,1,4096", "11,0,4096", "11,1,256"})
    void readsWhatLibmseedWrites(int encoding, int order, int length) {
        double[] values = Seismic.wander(20_000);
        Read read = Read.only(fromLibmseed(values, "-e " + encoding + " -b " + order + " -r " + length));
        assertThat(read.name()).isEqualTo("XX.STA..HHZ");
        assertThat(read.start()).isEqualTo("2020-02-01T03:04:05.678125Z at 100 Hz");
        assertThat(read.values()).isEqualTo(values);
        assertThat(read.places()[19_999] - read.places()[0]).isEqualTo(199_990_000_000L);
    }

    @Test
    void versionThreeHasTheSameSteimFramesAndAChecksum() throws IOException {
        double[] values = Seismic.wander(500);
        byte[] old = Files.readAllBytes(fromLibmseed(values, "-e 11"));
        ByteBuffer record = record3(
                11, -10, 500, Arrays.copyOfRange(old, ByteBuffer.wrap(old).getShort(44), 4096));
        Read read = Read.only(file(record));
        assertThat(read.name()).isEqualTo("XX.STA.00.HHZ");
        assertThat(read.start()).isEqualTo("2020-02-01T00:00:00.000000123Z at 0.1 Hz");
        assertThat(read.values()).isEqualTo(values);
        assertThatThrownBy(() -> Read.only(file(record.put(4000, (byte) 1))))
                .hasMessageContainingAll("a.mseed is damaged at byte 0", "checksum");
    }

    @Test
    void aChangedDifferenceIsFoundByTheLastSample() throws IOException {
        byte[] bytes = Files.readAllBytes(fromLibmseed(Seismic.wander(2000), "-e 10 -r 512"));
        bytes[1024 + 203]++;
        assertThatThrownBy(() -> Read.only(file(ByteBuffer.wrap(bytes))))
                .hasMessageContainingAll("damaged at byte 1,024", "last sample");
    }

    @Test
    void recordsInAnyOrderAndFileWithRepeatsAndOverlapsGiveEachSampleOnce() {
        Random random = new Random(1);
        for (int round = 0; round < 40; round++) {
            List<ByteBuffer> records = new ArrayList<>();
            for (String code : List.of("BHZ", "BHN")) {
                int offset = code.equals("BHZ") ? 0 : 5000;
                for (int first = 0; first < 1000; first += 40) {
                    records.add(record2("A", code, first * 100, offset + first, 40));
                    int extra = random.nextInt(950);
                    records.add(record2("A", code, extra * 100, offset + extra, 1 + random.nextInt(48)));
                }
            }
            Collections.shuffle(records.subList(0, random.nextInt(101)), random);
            int cut = 1 + random.nextInt(99);
            List<Read> streams = Read.chosen(
                    "BHZ,BHN",
                    write(folder.resolve("b"), records.subList(cut, 100)),
                    write(folder.resolve("a"), records.subList(0, cut)));
            assertThat(streams).extracting(Read::name).containsExactly("XX.A..BHZ", "XX.A..BHN");
            assertThat(streams.get(0).values()).isEqualTo(count(0, 1000));
            assertThat(streams.get(1).values()).isEqualTo(count(5000, 6000));
            assertThat(streams.get(1).places())
                    .isEqualTo(LongStream.range(0, 1000)
                            .map(i -> Seismic.DAY + i * 100_000_000)
                            .toArray());
            assertThat(streams.get(0).recording().notes()).anyMatch(note -> note.contains("already covered"));
        }
    }

    @Test
    void eachSampleTakesItsTimeFromItsOwnRecord() {
        Read read = Read.only(file(
                record2("A", "BHZ", 0, 0, 2),
                record2("A", "BHZ", 230, 2, 2),
                record2("A", "BHZ", 390, 4, 2),
                record2("A", "BHZ", 5000, 6, 1)));
        assertThat(LongStream.of(read.places()).map(time -> (time - Seismic.DAY) / 1_000_000))
                .containsExactly(0L, 100L, 230L, 330L, 390L, 490L, 5000L);
        assertThat(read.recording().notes()).isEmpty();
    }

    @Test
    void aTimeCorrectionCountsUnlessItWasApplied() {
        ByteBuffer record = record2("A", "BHZ", 0, 0, 2).putInt(40, -1500);
        assertThat(Read.only(file(record)).start()).startsWith("2020-01-31T23:59:59.85Z");
        assertThat(Read.only(file(record.put(36, (byte) 2))).start()).startsWith("2020-02-01T00:00:00Z");
    }

    @Test
    void paddingAndLogsArePassedOver() {
        ByteBuffer log = record2("A", "LOG", 0, 0, 9).put(52, (byte) 0).putInt(32, 0);
        Read read = Read.only(
                file(record2("A", "BHZ", 0, 0, 2), log, ByteBuffer.allocate(512), record2("A", "BHZ", 200, 2, 2)));
        assertThat(read.values()).containsExactly(0, 1, 2, 3);
        assertThat(read.recording().notes()).singleElement().asString().contains("XX.A..LOG");
        assertThatThrownBy(() -> Read.all(file(log))).hasMessageContainingAll("XX.A..LOG", "no samples to read");
        Path beside = write(folder.resolve("b"), record2("A", "BHZ", 0, 0, 2));
        assertThat(Read.only(file(log), beside).recording().notes())
                .singleElement()
                .asString()
                .contains("a.mseed", "XX.A..LOG");
        assertThat(Read.chosen("BHZ", file(record2("A", "BHN", 0, 0, 2)), beside)
                        .get(0)
                        .recording()
                        .notes())
                .singleElement()
                .asString()
                .contains("chooses nothing in", "a.mseed");
    }

    @Test
    void aPatternForTheEndOfANameIsNotTriedOnTheStation() {
        Path file = file(record2("ANZ", "BHE", 0, 0, 2), record2("ANZ", "BHZ", 0, 0, 2), record2("B", "BHN", 0, 0, 2));
        assertThat(Read.chosen("*Z", file)).extracting(Read::name).containsExactly("XX.ANZ..BHZ");
        assertThat(Read.chosen("B,AN?", file))
                .extracting(Read::name)
                .containsExactly("XX.B..BHN", "XX.ANZ..BHE", "XX.ANZ..BHZ");
        assertThat(Read.chosen("BH[!E]", file)).hasSize(2);
        assertThatThrownBy(() -> Read.chosen("B,HHZ", file))
                .hasMessageContainingAll("'HHZ' fits no stream", "XX.ANZ..BHE");
    }

    @Test
    void aFaultIsNamedWithItsPlace() {
        ByteBuffer good = record2("A", "BHZ", 0, 0, 2);
        Map.of(
                        "cut short: the record at byte 256", ByteBuffer.wrap(Arrays.copyOf(good.array(), 200)),
                        "byte 256: no miniSEED record",
                                record2("A", "BHZ", 200, 0, 2).put(6, (byte) '?'),
                        "too short for its 60,000 samples",
                                record2("A", "BHZ", 200, 0, 2).putShort(30, (short) 60_000),
                        "run backwards", record2("A", "BHZ", 200, 0, 2).putShort(50, (short) 48),
                        "encoding 30, which is not read",
                                record2("A", "BHZ", 200, 0, 2).put(52, (byte) 30),
                        "should take 4,294,967,357 bytes",
                                record3(3, 1, 1, new byte[4]).putInt(36, -1))
                .forEach((message, bad) -> assertThatThrownBy(() -> Read.all(file(good, bad)))
                        .isInstanceOf(UsageException.class)
                        .hasMessageContainingAll("a.mseed", message));
    }

    private static ByteBuffer text(String start) {
        return ByteBuffer.wrap(String.format("%-512s", start).getBytes(StandardCharsets.US_ASCII));
    }

    @Test
    void noiseRecordsMayComeFirst() {
        assertThat(Read.only(file(text("000001"), text("000002"), record2("A", "BHZ", 0, 0, 2)))
                        .values())
                .containsExactly(0, 1);
    }

    @Test
    void aFullVolumeGivesItsDataRecords() {
        ByteBuffer station = text("000002S 0500087A    +48.1" + "~a description that goes on".repeat(12));
        for (String first : List.of("000001V 010009502.409", "000001V 0110021  1A", "000001V  10  95 2.409")) {
            Path volume = file(
                    text(first),
                    station,
                    text("000003S*and on"),
                    record2("A", "BHZ", 0, 0, 2),
                    text("000005T 0700054P2020,032"),
                    record2("A", "BHZ", 200, 2, 2));
            assertThat(Read.only(volume).values()).containsExactly(0, 1, 2, 3);
            assertThatThrownBy(() -> Read.all(file(text(first), station))).hasMessageContaining("dataless SEED");
        }
    }
}

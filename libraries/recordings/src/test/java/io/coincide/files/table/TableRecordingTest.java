package io.coincide.files.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.model.Progress;
import io.coincide.model.Sample;
import io.coincide.model.Time;
import io.coincide.model.UsageException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

class TableRecordingTest extends Reading {
    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static TableRecording open(Path file) {
        return open(file, layout(), Progress.NONE);
    }

    @Test
    void samplesComeInOrderAndTheLastCloses() {
        try (TableRecording recording = open(file("x.csv", "tick,v\n3,1\n3,2\n1,3\n1,4\n"))) {
            assertThat(recording.size()).isEqualTo(4);
            assertThat(recording.first()).isEqualTo(Sample.at(1, 3));
            assertThat(recording.last()).isEqualTo(Sample.at(3, 2).closing());
            assertThat(Stream.generate(recording::next).limit(5))
                    .containsExactly(
                            Sample.at(1, 3),
                            Sample.at(1, 4),
                            Sample.at(3, 1),
                            Sample.at(3, 2).closing(),
                            null);
        }
    }

    @Test
    void sortingOnDiskEqualsAStableSortInMemory() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            List<Sample> samples = new ArrayList<>();
            for (int i = random.nextInt(100); i >= 0; i--) {
                Time time = new Time(random.nextInt(20) - 10, Time.Notation.values()[i % 7], 3600 * (i % 3 - 1));
                Long tick = round % 2 == 0 ? null : Long.valueOf(random.nextLong() >> 61 << 61);
                samples.add(new Sample(tick, tick != null && i % 2 == 0 ? null : time, new double[] {i}, false));
            }
            try (ExternalSort sorter = new ExternalSort(1 + random.nextInt(40))) {
                int other = sorter.addStream();
                int stream = sorter.addStream();
                for (Sample sample : samples) {
                    sorter.add(stream, sample);
                    if (random.nextBoolean()) {
                        sorter.add(other, Sample.at(0, -1));
                    }
                }
                sorter.sort();
                samples.sort(Comparator.comparingLong(ExternalSort::key));
                samples.add(null);
                assertThat(Stream.generate(sorter.read(stream)).limit(samples.size()))
                        .containsExactlyElementsOf(samples);
            }
        }
    }

    @Test
    void aLongFileThatIsNewestFirstIsTurnedRoundWithProgress() {
        int size = 2 * ExternalSort.RUN_LENGTH + 5;
        StringBuilder text = new StringBuilder("tick,value\n");
        for (int i = size - 1; i >= 0; i--) {
            text.append(i).append(',').append(-i).append('\n');
        }
        List<Double> shares = new ArrayList<>();
        Progress progress = (task, unit, done, total) -> shares.add((double) done / total);
        try (TableRecording recording = open(file("x.csv", text.toString()), layout(), progress)) {
            for (int i = 0; i < size - 1; i++) {
                assertThat(recording.next()).isEqualTo(Sample.at(i, -i));
            }
            assertThat(recording.next().closes()).isTrue();
        }
        assertThat(shares).endsWith(1.0).anyMatch(share -> share > 0.2 && share < 0.8);
    }

    @Test
    void whatIsAppendedAfterOpeningIsLeftOut() throws IOException {
        Path file = file("x.csv", "tick,v\n1,2\n2,3");
        TableRecording recording = open(file);
        Files.writeString(file, "5\nbroken", StandardOpenOption.APPEND);
        assertThat(show(recording)).isEqualTo("#1=2.0 #2=3.0");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onePipeMayHoldBothStreams() throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        byte[] bytes = gzip("tick,a,b\n2,1,3\n1,2,4\n".getBytes(UTF_8));
        CompletableFuture<Path> writer = CompletableFuture.supplyAsync(() -> file("pipe", bytes));
        List<TableRecording> pair = openPair(pipe, layout("value=a"), pipe, layout("value=b"));
        writer.join();
        assertThat(pair.stream().map(Reading::show)).containsExactly("#1=2.0 #2=1.0", "#1=4.0 #2=3.0");
    }

    @Test
    void gzipIsReadToItsEndOrRefused() throws IOException {
        byte[] packed = gzip("tick,v\n1,2\n".getBytes(UTF_8));
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        joined.write(packed);
        joined.write(gzip("2,3\n".getBytes(UTF_8)));
        assertThat(read(joined.toByteArray())).isEqualTo("#1=2.0 #2=3.0");
        for (int length = 2; length < packed.length; length++) {
            assertThat(refusal(Arrays.copyOf(packed, length))).contains("x.csv", "cut short");
        }
        byte[] lengthy = gzip(("tick,v\n" + "1,2.5\n".repeat(50_000)).getBytes(UTF_8));
        assertThat(refusal(Arrays.copyOf(lengthy, lengthy.length - 20))).contains("cut short");
        lengthy[lengthy.length - 6]++;
        assertThat(refusal(lengthy)).contains("damaged");
    }

    @Test
    void whatIsNoRecordingIsNamedForWhatItIs() {
        byte[] noise = new byte[5000];
        new Random(2).nextBytes(noise);
        assertThat(refusal(noise)).contains("x.csv is a binary file");
        assertThat(refusal("PK\3\4rest")).contains("zip archive");
        assertThat(refusal("")).contains("x.csv is empty");
        assertThat(refusal("time,value\n")).contains("no rows of data");
        assertThat(refusal("<html>\n<p>Not found</p>\n")).contains("no numbers or times", "Not found");
        assertThat(refusal("7".repeat(3 << 20))).contains("line 1", "too long");
        assertThat(refusal("t,v\n1,2.5\n2," + "7".repeat(3 << 20))).contains("line 3", "too long");
        assertThat(refusal("1.5,".repeat(100_000))).contains("line 1", "too long");
        assertThatThrownBy(() -> open(folder))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("is a folder");
        assertThatThrownBy(() -> open(folder.resolve("absent.csv")))
                .isInstanceOf(UsageException.class)
                .hasMessageContaining("absent.csv: there is no such file");
    }
}

package io.coincide.kafka.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.detector.settings.Transform;
import io.coincide.kafka.Feeds;
import io.coincide.kafka.Runs;
import io.coincide.kafka.Stations;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordDecoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.Aggregate;
import io.coincide.model.Grid;
import io.coincide.model.Side;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Score;
import io.coincide.schemas.Stage;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import io.coincide.stats.Statistic;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what released versions have stored. The files in {@code stored/} never change: a new layout gets a new folder,
 * from what {@link #theLayoutIsTheNewestOneOnFile} leaves in {@code target/}. A line is a key and a value in hex.
 */
class StoredStateTest {
    private static final Path STORED = Path.of("src/test/resources/stored");
    private static final String NEWEST = "format-3";
    private static final HexFormat HEX = HexFormat.of();

    /** In each pair one side is ahead. */
    private static final Map<Side, String> PAIRS = Map.of(Side.X, "x-ahead", Side.Y, "y-ahead");

    private static Settings settings(String grid) {
        return new Settings(
                new Alignment(
                        grid.equals("rate") ? new Grid.Rate(BigDecimal.TEN) : new Grid.Bin(100_000_000, Aggregate.MEAN),
                        5,
                        Alignment.Missing.SKIP),
                new Preparation(List.of(Transform.DIFF), List.of(Transform.SQUARE), 0),
                new Evidence(0, Statistic.MIN),
                100,
                1e-3,
                1,
                new Reporting(Reporting.Emit.ALL, 0, 50, SyncStatistic.Standard.CORRELATION));
    }

    private static void send(Rig rig, Side ahead, Side side, LongStream ticks) {
        String pair = PAIRS.get(ahead);
        ticks.forEach(tick -> {
            String json = "{\"time\": " + BigDecimal.valueOf(tick, 1) + ", \"value\": " + Feeds.value(pair, side, tick);
            rig.send(side, pair.getBytes(UTF_8), (json + "}").getBytes(UTF_8), 0);
        });
    }

    /** Ends with a verdict pending, samples waiting, a gap inside the grace and a jump in doubt. */
    private static void before(Rig rig) {
        for (Side ahead : Side.values()) {
            for (Side side : Side.values()) {
                send(rig, ahead, side, LongStream.range(0, 160));
            }
            send(rig, ahead, ahead, LongStream.concat(LongStream.range(160, 171), LongStream.of(173, 1_000_000)));
        }
    }

    private static void after(Rig rig) {
        for (Side ahead : Side.values()) {
            for (Side side : Side.values()) {
                send(rig, ahead, side, LongStream.range(side == ahead ? 171 : 160, 260));
            }
        }
    }

    private static List<byte[][]> entries(String format, String name) throws IOException {
        return Files.readAllLines(STORED.resolve(format).resolve(name + ".txt")).stream()
                .map(line -> Arrays.stream(line.split(" ")).map(HEX::parseHex).toArray(byte[][]::new))
                .toList();
    }

    private static List<String> lines(Rig rig) {
        List<String> lines = new ArrayList<>();
        try (var all = rig.store().all()) {
            all.forEachRemaining(one -> lines.add(HEX.formatHex(one.key.get()) + " " + HEX.formatHex(one.value)));
        }
        return lines;
    }

    private static List<String> rejections(Rig rig) {
        return rig.read(Output.REJECTED).stream()
                .map(record -> Rig.header(record, "reason") + " " + new String(record.value(), UTF_8))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"format-1, rate", "format-1, bin", "format-2, rate", "format-2, bin", "format-3, rate", "format-3, bin"
    })
    void aReleasedStoreGoesOnAsAnUnbrokenRunDoes(String format, String grid) throws IOException {
        try (Rig unbroken = new Rig(settings(grid));
                Rig restored = Rig.onNewTopics(Rig.spec(settings(grid), Format.AVRO))) {
            before(unbroken);
            unbroken.results();
            after(unbroken);
            Feeds.Results expected = unbroken.results();
            assertThat(expected.alerts()).hasSize(2);

            entries(format, grid).forEach(entry -> restored.store().put(Bytes.wrap(entry[0]), entry[1]));
            after(restored);
            assertThat(restored.results().differenceFrom(expected)).isEmpty();
            assertThat(rejections(restored))
                    .anyMatch(one -> one.startsWith("future"))
                    .isEqualTo(rejections(unbroken));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rate", "bin"})
    void theLayoutIsTheNewestOneOnFile(String grid) throws IOException {
        List<String> state = new ArrayList<>();
        List<String> outputs = new ArrayList<>();
        try (Rig rig = new Rig(settings(grid))) {
            before(rig);
            for (Output output : List.of(Output.SCORES, Output.ALERTS, Output.STATUS, Output.SYNC)) {
                var first = rig.read(output).get(0);
                outputs.add(HEX.formatHex(first.key()) + " " + HEX.formatHex(first.value()));
            }
            state.addAll(lines(rig));
        }
        Path written = Files.createDirectories(Path.of("target/stored"));
        Files.write(written.resolve(grid + ".txt"), state);
        Files.write(written.resolve(grid + "-outputs.txt"), outputs);
        assertThat(state.stream().map(line -> HEX.parseHex(line, 0, 2)[0]).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        "#HXYxyJKSRV".chars().mapToObj(code -> (byte) code).toList());
        assertThat(written.resolve(grid + ".txt"))
                .hasSameTextualContentAs(STORED.resolve(NEWEST + "/" + grid + ".txt"));
    }

    private static void send(Rig rig, String stations, int from, int to) {
        for (int second = from; second < to; second++) {
            for (String station : stations.split("")) {
                rig.send("all", null, Stations.json(station, second));
            }
        }
    }

    /** With filters running, a station absent, another ahead, a verdict pending and a stream unknown. */
    @Test
    void aNetworksLayoutIsTheNewestOneOnFileAndGoesOnAsAnUnbrokenRunDoes() throws IOException {
        TopologySpec spec = Runs.spec("--topics all --stream-field station --network n=A,B,C,D " + Stations.OPTIONS);
        try (Rig unbroken = new Rig(spec);
                Rig restored = Rig.onNewTopics(spec)) {
            send(unbroken, "BCD", 0, 38);
            unbroken.idle(Rig.SILENCE.plusSeconds(2));
            send(unbroken, "DQ", 38, 42);
            unbroken.pass(Duration.ofSeconds(1));
            unbroken.results();
            Path written = Files.createDirectories(Path.of("target/stored")).resolve("network.txt");
            assertThat(Files.write(written, lines(unbroken)))
                    .hasSameTextualContentAs(STORED.resolve(NEWEST + "/network.txt"));

            entries("format-2", "network").forEach(entry -> restored.store().put(Bytes.wrap(entry[0]), entry[1]));
            for (Rig rig : List.of(unbroken, restored)) {
                send(rig, "BC", 38, 42);
                send(rig, "ABCD", 42, 60);
            }
            Feeds.Results expected = unbroken.results();
            assertThat(expected.alerts()).isNotEmpty();
            assertThat(restored.results().differenceFrom(expected)).isEmpty();
        }
    }

    @Test
    void releasedOptionsWriteTheReleasedRecords() throws IOException {
        Iterator<byte[][]> released = entries("format-1", "rate-outputs").iterator();
        try (Rig rig = new Rig(settings("rate"))) {
            before(rig);
            for (Output output : List.of(Output.SCORES, Output.ALERTS, Output.STATUS, Output.SYNC)) {
                assertThat(rig.read(output).get(0).value()).as(output.name()).isEqualTo(released.next()[1]);
            }
        }
    }

    @Test
    void releasedOutputRecordsAreRead() throws IOException {
        List<byte[][]> records = entries("format-1", "rate-outputs");
        Score score = (Score) decode(Output.SCORES, records.get(0));
        assertThat(List.of(score.getTick(), score.getTime(), score.getCount())).isEqualTo(List.of(1L, "0.1", 1L));
        Alert alert = (Alert) decode(Output.ALERTS, records.get(1));
        assertThat(List.of(alert.getKey(), alert.getStage(), alert.getPeakTick()))
                .isEqualTo(List.of("x-ahead", Stage.preliminary, 141L));
        assertThat(((Status) decode(Output.STATUS, records.get(2))).getWindow()).isEqualTo(100);
        assertThat(((Sync) decode(Output.SYNC, records.get(3))).getPairs()).isEqualTo(10_000);
    }

    private static SpecificRecord decode(Output output, byte[][] entry) {
        return new RecordDecoder(output, Schemas.OWN).decode(entry[1]);
    }
}

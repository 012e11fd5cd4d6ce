package io.coincide.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoincidenceDetectorTest {
    private static final Instant START = Instant.parse("2024-05-01T12:00:00Z");
    private static final DetectorConfig NETWORK = DetectorConfig.network("A", "B", "C")
            .within(Duration.ofSeconds(1))
            .far("1/hour")
            .filter("highpass:2,abs")
            .build();

    private static double[] noise(long seed, int length, int... jumps) {
        double[] values = new SplittableRandom(seed).doubles(length).toArray();
        Arrays.stream(jumps).forEach(at -> values[at] += 10);
        return values;
    }

    @Test
    void aPairGetsThePapersP() {
        double[] x = noise(1, 60);
        double[] y = noise(2, 60);
        List<Score> scores = new ArrayList<>();
        CoincidenceDetector detector =
                new CoincidenceDetector(DetectorConfig.pair().window(20).build()).onScore(scores::add);
        IntStream.range(0, 60).forEach(t -> detector.push(x[t], y[t]));

        long count = IntStream.range(0, 400)
                .filter(both -> x[40 + both / 20] + y[40 + both % 20] >= x[59] + y[59])
                .count();
        assertThat(scores).hasSize(60);
        assertThat(scores.get(59).p()).isEqualTo(count / 400.0);
    }

    /** Blocks of a second at 20 Hz, with an event in the second 200. */
    private static void play(CoincidenceDetector detector, int from, int to) {
        for (int second = from; second < to; second++) {
            for (String name : NETWORK.streams()) {
                double[] block =
                        second == 200 ? noise(name.hashCode(), 20, 5) : noise(second * 1000L + name.hashCode(), 20);
                assertThat(detector.push(Reading.at(name, START.plusSeconds(second), block)
                                .atRate(20)))
                        .isTrue();
            }
        }
    }

    @Test
    void aNetworkConfirmsItsEventAtTheEndAndTheSameAfterARestore() {
        List<Object> unbroken = new ArrayList<>();
        CoincidenceDetector detector =
                new CoincidenceDetector(NETWORK).onScore(unbroken::add).onAlert(unbroken::add);
        play(detector, 0, 300);
        detector.finish();

        List<Object> restored = new ArrayList<>();
        byte[] saved = new CoincidenceDetector(NETWORK).save();
        for (int second = 0; second < 300; second += 30) {
            detector = new CoincidenceDetector(NETWORK)
                    .onScore(restored::add)
                    .onAlert(restored::add)
                    .restore(saved);
            play(detector, second, second + 30);
            saved = detector.save();
        }
        detector.finish();

        assertThat(restored).isEqualTo(unbroken);
        assertThat(unbroken)
                .filteredOn(Alert.class::isInstance)
                .singleElement()
                .isInstanceOfSatisfying(Alert.class, alert -> {
                    assertThat(alert.stage()).isEqualTo(Alert.Stage.CONFIRMED);
                    assertThat(alert.peakTime()).startsWith("2024-05-01T12:03:2");
                    assertThat(alert.agreed()).containsExactly("A", "B", "C");
                });
    }

    /** The file never changes. */
    @Test
    void releasedBytesGoOnWithTheirWindowAndTheirCountOfTicks() throws IOException {
        byte[] saved = HexFormat.of()
                .parseHex(Files.readString(Path.of("src/test/resources/saved-detector-1.txt"))
                        .strip());
        List<Score> scores = new ArrayList<>();
        new CoincidenceDetector(DetectorConfig.pair().window(4).build())
                .onScore(scores::add)
                .restore(saved)
                .push(2.5, 2.5);

        // The window was 0 to 4 on both sides, so 2, 3, 4 and 2.5 remain. Only three pairs sum to less than 5.
        assertThat(scores).containsExactly(new Score.Pair(5, null, 2.5, 2.5, 5, 13, 16, 13 / 16.0, true, false, true));
    }

    @Test
    void bytesThatDoNotFitAreRefused() {
        byte[] saved = new CoincidenceDetector(NETWORK).save();
        CoincidenceDetector pair = new CoincidenceDetector(DetectorConfig.pair().build());

        assertThatIllegalArgumentException()
                .isThrownBy(() -> pair.restore(saved))
                .withMessageContaining("bin(\"0.5s\")")
                .withMessageNotContaining("coincide reset");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pair.restore(Arrays.copyOf(saved, saved.length - 1)))
                .withMessageContaining("damaged");
        pair.push(1, 2);
        assertThatIllegalStateException().isThrownBy(() -> pair.restore(saved));
    }

    @Test
    void aLateReadingIsNamed() {
        List<String> notices = new ArrayList<>();
        CoincidenceDetector detector =
                new CoincidenceDetector(DetectorConfig.pair().build()).onNotice(notices::add);
        detector.push(Reading.at("X", 0, 1, 2, 3, 4));

        assertThat(detector.push(Reading.at("X", -5, 1))).isFalse();
        assertThat(notices).singleElement().asString().contains("'X' is rejected as late", "grace()");
    }

    @Test
    void aPairKeepsItsNamesInTheStatusAndItsStateUnderOthers() {
        CoincidenceDetector detector =
                new CoincidenceDetector(DetectorConfig.pair().window(50).build());
        IntStream.range(0, 60).forEach(t -> detector.push(t % 7, 3));

        CoincidenceDetector named = new CoincidenceDetector(
                        DetectorConfig.network("H1", "L1").window(50).build())
                .restore(detector.save());
        IntStream.range(0, 20).forEach(t -> named.push(t % 7, 3));

        Status status = named.status();
        assertThat(status.filled()).isEqualTo(50);
        assertThat(status.streams()).extracting(Status.StreamStatus::name).containsExactly("H1", "L1");
        assertThat(status.message()).contains("L1 is stuck at 3");
    }

    @Test
    void theStatusNamesARemedyThatTheApiHas() {
        DetectorConfig.Builder config = DetectorConfig.network("H1", "L1").window(20);
        CoincidenceDetector rejecting = new CoincidenceDetector(config.build());
        CoincidenceDetector restarting =
                new CoincidenceDetector(config.onRewind("restart").build());

        for (int t = 0; t < 550; t++) {
            for (String stream : List.of("H1", "L1")) {
                Reading reading = Reading.at(stream, t % 500, noise(t + stream.hashCode(), 1));
                rejecting.push(reading);
                restarting.push(reading);
            }
        }

        assertThat(rejecting.status().message())
                .contains("of H1 were rejected", "a new detector", "onRewind(\"restart\")")
                .doesNotContain("--", "coincide");
        assertThat(restarting.status().scored()).isEqualTo(550);
    }

    @Test
    void aLongGapEmptiesTheWindow() {
        CoincidenceDetector detector = new CoincidenceDetector(
                DetectorConfig.pair().window(20).maxGap(5).build());

        for (long tick : new long[] {0, 40}) {
            detector.push(Reading.at("X", tick, noise(tick, tick == 0 ? 30 : 3)));
            detector.push(Reading.at("Y", tick, noise(tick + 1, tick == 0 ? 30 : 3)));
        }

        assertThat(detector.status().filled()).isEqualTo(3);
    }

    @Test
    void aPrecisionGivesBoundsAboveAlpha() {
        List<Score> scores = new ArrayList<>();
        CoincidenceDetector detector =
                new CoincidenceDetector(DetectorConfig.pair().precision(0.5).build()).onScore(scores::add);

        detector.push(Reading.at("X", 0, noise(1, 1000)));
        detector.push(Reading.at("Y", 0, noise(2, 1000)));

        assertThat(scores.get(999))
                .isInstanceOfSatisfying(
                        Score.Pair.class, last -> assertThat(last.exact()).isFalse());
    }

    @Test
    void wrongSettingsFailAtOnceInTheWordsOfTheApi() {
        Map<String, Supplier<DetectorConfig.Builder>> wrong = Map.of(
                "alpha(1e-6) can never fire, because the smallest p in a window of 100 is 1e-4; use"
                        + " window(1000) or more.",
                () -> DetectorConfig.pair().window(100).alpha(1e-6),
                "takes two streams, not 3; use statistic(\"vote\").",
                () -> DetectorConfig.network("A", "B", "C").statistic("min"),
                "far() needs ticks with a duration",
                () -> DetectorConfig.pair().far("1/day"),
                "confirm() takes peak, any, not 'all'",
                () -> DetectorConfig.pair().confirm("all"),
                "filter() cannot be used",
                () -> DetectorConfig.pair().sampleRate(10).filter("lowpass:20"),
                "time scale from within()",
                () -> DetectorConfig.pair().filter("auto"),
                "twice",
                () -> DetectorConfig.network("A", "A"),
                "With 2 sites",
                () -> DetectorConfig.network("A.z", "A.n", "B.z").quorum(3));

        wrong.forEach((words, config) -> assertThatIllegalArgumentException()
                .isThrownBy(() -> config.get().build())
                .withMessageContaining(words)
                .withMessageNotContaining("--"));
    }

    @Test
    void bareValuesAreRefusedByAFilterThatKnowsNoRate() {
        DetectorConfig.Builder config = DetectorConfig.pair().filter("diff");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new CoincidenceDetector(config.build()).push(1, 2))
                .withMessageContaining("sampleRate(HZ)");

        CoincidenceDetector detector =
                new CoincidenceDetector(config.sampleRate(10).build());
        IntStream.range(0, 5).forEach(t -> detector.push(t, t));
        assertThat(detector.status().scored()).isEqualTo(4);
    }

    @Test
    void anEmptyRecordingCostsTheNextNoStream() {
        CoincidenceDetector detector = new CoincidenceDetector(
                DetectorConfig.network("A", "B", "C").window(50).build());
        detector.finish();
        for (String stream : List.of("A", "B", "C")) {
            assertThat(detector.push(Reading.at(stream, 0, noise(stream.hashCode(), 100))))
                    .isTrue();
        }

        assertThat(detector.status().streams()).allMatch(stream -> stream.accepted() == 100 && !stream.absent());
        assertThat(detector.status().scored()).isEqualTo(100);
    }

    @Test
    void wholeRecordingsAreTestedFromArrays() {
        double[] x = noise(1, 500, 300);
        WholeRecording jump = new WholeRecording(x, noise(2, 500, 300));

        assertThat(jump.events(0.01))
                .extracting(WholeRecording.Finding::index, WholeRecording.Finding::p)
                .containsExactly(tuple(300, 1 / 250_000.0));
        assertThat(jump.events(0.05, "min", "max", 1))
                .extracting(WholeRecording.Finding::index)
                .containsExactly(300, 301);
        assertThat(new WholeRecording(x, x).sync().p()).isEqualTo(1 / 500.0);
        assertThat(new WholeRecording(x, noise(3, 500)).sync().p()).isGreaterThan(0.05);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new WholeRecording(x, new double[500]).sync())
                .withMessageContaining("constant");
    }

    @Test
    void autoTakesItsScalesFromWithin() {
        List<Alert> alerts = new ArrayList<>();
        CoincidenceDetector detector = new CoincidenceDetector(DetectorConfig.network("A", "B", "C")
                        .filter("auto")
                        .within(Duration.ofSeconds(1))
                        .far("1/hour")
                        .build())
                .onAlert(alerts::add);

        for (String stream : List.of("A", "B", "C")) {
            detector.push(Reading.at(stream, START, noise(stream.hashCode(), 20_000, 10_010))
                    .atRate(50));
        }
        detector.finish();

        assertThat(alerts)
                .filteredOn(alert -> alert.stage() == Alert.Stage.CONFIRMED)
                .singleElement()
                .satisfies(alert -> {
                    assertThat(alert.peakTime()).startsWith("2024-05-01T12:03:2");
                    assertThat(alert.settings()).containsEntry("filter", "auto:1");
                });
    }
}

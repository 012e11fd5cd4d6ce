package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code -Drounds=100} runs a hundred times as many cases. */
class DetectorPropertiesTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 1);

    private int excused;

    private static void forScenarios(int cases, BiConsumer<Scenario, Random> property) {
        for (int seed = 0; seed < cases * ROUNDS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Scenario scenario = Scenario.random(random);
            try {
                property.accept(scenario, random);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("Seed " + seed + ", " + scenario.settings(), e);
            }
        }
    }

    @Test
    void scoresAlertsAndRejectionsEqualTheTwins() {
        Set<Stage> seen = EnumSet.noneOf(Stage.class);
        forScenarios(600, (scenario, random) -> {
            Twin twin = new Twin(scenario.settings(), scenario.x(), scenario.y());
            Rig rig = scenario.run();
            assertThat(rig.heard.scored()).isEqualTo(twin.scores);
            assertThat(rig.heard.stages).containsExactlyInAnyOrderElementsOf(twin.alerts);
            assertThat(rejected(rig.status(), "late")).isEqualTo(twin.late);
            assertThat(rejected(rig.status(), "duplicate")).isEqualTo(twin.duplicate);
            assertThat(rejected(rig.status(), "future")).isZero();
            twin.alerts.forEach(alert -> seen.add(alert.stage()));
        });
        assertThat(seen).containsExactly(Stage.values());
    }

    private static long rejected(Status status, String reason) {
        return status.streams().get(0).rejected().getOrDefault(reason, 0L)
                + status.streams().get(1).rejected().getOrDefault(reason, 0L);
    }

    @Test
    void aFinalInMidStreamClosesItsTicksAndNoMore() {
        forScenarios(200, (scenario, random) -> {
            List<Sample> x = scenario.x().stream()
                    .map(sample -> random.nextInt(10) == 0 ? sample.closing() : sample)
                    .toList();
            Twin twin = new Twin(scenario.settings(), x, scenario.y());
            Heard heard = new Scenario(scenario.settings(), x, scenario.y()).run().heard;
            assertThat(heard.scored()).isEqualTo(twin.scores);
            assertThat(withoutUpdates(heard.stages)).containsExactlyInAnyOrderElementsOf(withoutUpdates(twin.alerts));
        });
    }

    private static List<Twin.Alerted> withoutUpdates(List<Twin.Alerted> alerts) {
        return alerts.stream().filter(alert -> alert.stage() != Stage.UPDATE).toList();
    }

    @Test
    void aTickIsScoredAsSoonAsNothingCouldChangeOrPrecedeIt() {
        forScenarios(300, (scenario, random) -> {
            Settings settings = scenario.settings();
            List<Sample> x =
                    scenario.x().subList(0, 1 + random.nextInt(scenario.x().size()));
            List<Sample> y =
                    scenario.y().subList(0, 1 + random.nextInt(scenario.y().size()));
            if (isBelieved(x, settings) && isBelieved(y, settings)) {
                assertThat(new Scenario(settings, x, y).run().heard.scored())
                        .isEqualTo(new Twin(settings, x, y).scores);
            }
        });
    }

    /** The jump guard waits while a feed has only just begun or jumped, that is, has no tick just before its newest. */
    private static boolean isBelieved(List<Sample> feed, Settings settings) {
        long[] ticks =
                feed.stream().mapToLong(settings.alignment().grid()::tick).toArray();
        long last = ticks[ticks.length - 1];
        return last > ticks[0] && IntStream.range(0, ticks.length).anyMatch(i -> ticks[i] == last - 1);
    }

    @Test
    void anyInterleavingOfTheSidesAndTheStepsGivesTheSame() {
        forScenarios(500, (plain, random) -> {
            Scenario scenario = plain.withStrays(random);
            Rig expected = scenario.run();
            assertSame(new Rig(scenario.settings()).send(Side.Y, scenario.y()).send(Side.X, scenario.x()), expected);
            assertSame(shuffled(scenario, random, 0), expected);
        });
    }

    @Test
    void goingOnFromTheStoreAloneChangesNothingAndSendsNothingTwice() {
        forScenarios(300, (plain, random) -> {
            Scenario scenario = plain.withStrays(random);
            assertSame(shuffled(scenario, random, Scenario.pick(random, 0.01, 0.1, 1.0)), scenario.run());
        });
    }

    private static Rig shuffled(Scenario scenario, Random random, double restarts) {
        Rig rig = new Rig(scenario.settings());
        Iterator<Sample> x = scenario.x().iterator();
        Iterator<Sample> y = scenario.y().iterator();
        double share = Scenario.pick(random, 0.1, 0.5, 0.5, 0.9);
        while (x.hasNext() || y.hasNext()) {
            boolean fromX = !y.hasNext() || (x.hasNext() && random.nextDouble() < share);
            rig.accept(fromX ? Side.X : Side.Y, (fromX ? x : y).next());
            for (int steps = Scenario.pick(random, 0, 1, 2, 50); steps > 0; steps--) {
                rig.detector.step();
            }
            if (random.nextDouble() < restarts) {
                rig.restart();
            } else if (random.nextDouble() < restarts) {
                rig.detector.save();
            }
        }
        rig.drain();
        return rig;
    }

    /** Whether two strays in a row are taken back depends on how far the other side has come: see JumpRecoveryTest. */
    private void assertSame(Rig actual, Rig expected) {
        if (actual.heard.tookBackAJump() || expected.heard.tookBackAJump()) {
            assertThat(++excused).isLessThan(40 * ROUNDS);
            return;
        }
        assertThat(actual.heard.scores).isEqualTo(expected.heard.scores);
        assertThat(actual.heard.alerts).isEqualTo(expected.heard.alerts);
        assertThat(actual.heard.refusedX).isEqualTo(expected.heard.refusedX);
        assertThat(actual.heard.refusedY).isEqualTo(expected.heard.refusedY);
        assertThat(actual.status()).isEqualTo(expected.status());
    }

    @Test
    void runningTwoRecordingsEqualsFeedingThem() {
        forScenarios(300, (scenario, random) -> {
            Heard heard = new Heard();
            Iterator<Sample> x = scenario.x().iterator();
            Iterator<Sample> y = scenario.y().iterator();
            new Detector("pair", scenario.settings(), heard)
                    .run(List.of(() -> x.hasNext() ? x.next() : null, () -> y.hasNext() ? y.next() : null));
            Heard expected = scenario.run().heard;
            assertThat(heard.scores).isEqualTo(expected.scores);
            assertThat(heard.alerts).isEqualTo(expected.alerts);
        });
    }

    @Test
    void precisionAndEmitChangeNoDetectionAlertOrStatus() {
        forScenarios(250, (scenario, random) -> {
            Rig exact = scenario.run();
            double precision = Scenario.pick(random, 0.01, 0.3, 1.0);
            Rig bounded =
                    scenario.with(reporting(Reporting.Emit.ALL, precision)).run();
            Rig sparse = scenario.with(reporting(Reporting.Emit.DETECTIONS, Scenario.pick(random, 0.0, precision)))
                    .run();
            for (Rig rig : List.of(bounded, sparse)) {
                assertThat(rig.heard.alerts).isEqualTo(exact.heard.alerts);
                assertThat(rig.status()).isEqualTo(exact.status());
            }
            assertThat(sparse.heard.scores)
                    .isEqualTo(
                            exact.heard.scores.stream().filter(Score::detection).toList());
            assertThat(bounded.heard.ticks()).isEqualTo(exact.heard.ticks());
            for (int i = 0; i < exact.heard.scores.size(); i++) {
                Score.Pair truth = exact.heard.scores.get(i);
                Score.Pair bound = bounded.heard.scores.get(i);
                if (bound.exact() || truth.p() <= scenario.settings().alpha()) {
                    assertThat(bound).isEqualTo(truth);
                }
                assertThat(bound.detection()).isEqualTo(truth.detection());
                assertThat(bound.count()).isBetween(truth.count(), (long) ((1 + precision) * (double) truth.count()));
            }
        });
    }

    private static Reporting reporting(Reporting.Emit emit, double precision) {
        return new Reporting(emit, precision, 0, SyncStatistic.Standard.CORRELATION);
    }

    @Test
    void blocksEqualSingleSamples() {
        forScenarios(300, (scenario, random) -> {
            Grid grid = scenario.settings().alignment().grid();
            Rig blocks = new Scenario(
                            scenario.settings(), blocks(scenario.x(), grid, random), blocks(scenario.y(), grid, random))
                    .run();
            Rig singles = scenario.run();
            assertThat(blocks.heard.scored()).isEqualTo(singles.heard.scored());
            assertThat(blocks.heard.stages).isEqualTo(singles.heard.stages);
            assertThat(blocks.status().streams().get(0).rejected())
                    .isEqualTo(singles.status().streams().get(0).rejected());
        });
    }

    private static List<Sample> blocks(List<Sample> feed, Grid grid, Random random) {
        List<Sample> blocks = new ArrayList<>();
        int from = 0;
        while (from < feed.size()) {
            Sample first = feed.get(from);
            int most = Math.min(feed.size(), from + Scenario.pick(random, 1, 4, 256));
            int to = from + 1;
            while (to < most && grid.tick(feed.get(to)) - grid.tick(first) == to - from) {
                to++;
            }
            double[] values = feed.subList(from, to).stream()
                    .mapToDouble(sample -> sample.value(0))
                    .toArray();
            blocks.add(new Sample(first.tick(), first.time(), values, to == feed.size()));
            from = to;
        }
        return blocks;
    }
}

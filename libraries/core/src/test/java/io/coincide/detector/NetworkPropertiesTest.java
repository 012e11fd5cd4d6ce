package io.coincide.detector;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.detector.settings.Sites;
import io.coincide.model.Grid;
import io.coincide.model.Sample;
import io.coincide.stats.Statistic;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code -Drounds=100} runs a hundred times as many cases. */
class NetworkPropertiesTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 1);

    /** Random settings, and feeds with shared events, gaps, outages, ties, or hardly anything but empty ticks. */
    private record Case(Settings settings, List<List<Sample>> feeds) {
        static Case random(Random random) {
            boolean vote = random.nextInt(5) > 0;
            int streams = vote ? 2 + random.nextInt(5) : 2;
            boolean hits = random.nextInt(3) == 0;
            int delta = Scenario.pick(random, 0, 1, 2);
            int window = delta + (hits && vote ? 20 + random.nextInt(200) : 6 + random.nextInt(24));
            Evidence evidence = new Evidence(
                    delta,
                    PerStream.all(
                            Scenario.pick(random, Feature.Standard.MAX, Feature.Standard.MAX, Feature.Standard.SUM)),
                    vote
                            ? new Evidence.Psi.OfRanks()
                            : new Evidence.Psi.OfFeatures(Scenario.pick(random, Statistic.SUM, Statistic.MIN)));
            Settings settings = new Settings(
                    vote ? network(streams, random) : Network.PAIR,
                    new Alignment(
                            new Grid.Exact(),
                            Scenario.pick(random, 0, 0, 3),
                            hits || random.nextInt(4) == 0 ? Alignment.Missing.ZERO : Alignment.Missing.SKIP),
                    Preparation.NONE,
                    evidence,
                    window,
                    Scenario.pick(random, 0.0301, 0.0703, 0.2009),
                    Scenario.pick(random, delta + 1, 0, 100),
                    vote && random.nextInt(4) == 0 ? Settings.Confirm.PEAK : Settings.Confirm.ANY,
                    vote && random.nextInt(4) > 0 ? Settings.Comparison.BLOCKS : Settings.Comparison.CENTERED,
                    Reporting.EVERY_TICK);
            int length = hits ? Scenario.pick(random, 100, 600) : Scenario.pick(random, 4, 20, 120);
            long shared = random.nextLong();
            return new Case(
                    settings,
                    Stream.generate(() -> feed(random, length, hits, shared))
                            .limit(streams)
                            .toList());
        }

        /** In any order of names, and now and then with sites. */
        private static Network network(int streams, Random random) {
            List<String> names = new ArrayList<>(Networks.names(streams));
            Collections.shuffle(names, random);
            int count = random.nextInt(3) == 0 ? 2 + random.nextInt(streams - 1) : streams;
            return new Network(
                    names, new Sites(streams, stream -> "site " + stream % count), 2 + random.nextInt(count - 1));
        }

        private static List<Sample> feed(Random random, int length, boolean hits, long shared) {
            int from = random.nextInt(3) == 0 ? random.nextInt(1 + length / 3) : 0;
            int to = length - (random.nextInt(3) == 0 ? random.nextInt(1 + length / 3) : 0);
            int outage = random.nextInt(3 * length);
            double kept = hits ? 0.01 : Scenario.pick(random, 1.0, 0.9);
            boolean ties = random.nextBoolean();
            List<Sample> feed = new ArrayList<>();
            for (int tick = from; tick <= to; tick++) {
                boolean event =
                        new SplittableRandom(shared + tick).nextInt(hits ? 70 : 15) == 0 && random.nextInt(5) > 0;
                double value = (event ? 3 : 0) + (ties ? random.nextInt(3) : random.nextGaussian());
                boolean away = tick >= outage && tick < outage + 15;
                if (tick == from || tick == to || (!away && (event || random.nextDouble() < kept))) {
                    feed.add(Sample.at(tick - 50, random.nextInt(20) == 0 ? Double.NaN : value));
                }
            }
            feed.add(feed.remove(feed.size() - 1).ending());
            return feed;
        }

        Rig inTurn() {
            Rig rig = new Rig(settings);
            IntStream.range(0, feeds.size()).forEach(stream -> rig.send(stream, feeds.get(stream)));
            return rig;
        }
    }

    private static void forCases(int cases, BiConsumer<Case, Random> property) {
        for (int seed = 0; seed < cases * ROUNDS; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            Case one = Case.random(random);
            try {
                property.accept(one, random);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("Seed " + seed + ", " + one.settings.byOption(), e);
            }
        }
    }

    @Test
    void scoresAndVerdictsEqualTheTwins() {
        Set<String> seen = new TreeSet<>();
        forCases(400, (one, random) -> {
            NetworkTwin twin = new NetworkTwin(one.settings, one.feeds);
            Rig rig = one.inTurn();
            assertThat(NetworkTwin.verdicts(rig.heard)).isEqualTo(twin.verdicts);
            assertThat(rig.status().scored()).isEqualTo(twin.ticks.size());

            Map<Long, Double> expected = new TreeMap<>();
            for (int i = 0; one.settings.method().votes() && i < twin.ticks.size(); i++) {
                boolean detection = i >= one.settings.stretches() - 1 && twin.firstLooks.get(i) <= one.settings.alpha();
                if (detection || !one.settings.method().skipsEmptyTicks()) {
                    expected.put(twin.ticks.get(i), twin.firstLooks.get(i));
                }
            }
            assertThat(rig.heard.networkScores.stream().map(score -> Map.entry(score.tick(), score.p())))
                    .containsExactlyElementsOf(expected.entrySet());
            twin.verdicts.forEach(verdict -> seen.add(verdict.stage() + (verdict.announced() ? "" : " alone")));
        });
        assertThat(seen).containsExactly("confirmed", "confirmed alone", "retracted");
    }

    @Test
    void anyInterleavingWithRestartsGivesTheSame() {
        forCases(300, (one, random) -> {
            Rig rig = new Rig(one.settings);
            List<Iterator<Sample>> left = one.feeds.stream().map(List::iterator).toList();
            double restarts = Scenario.pick(random, 0.0, 0.05, 0.5);
            while (left.stream().anyMatch(Iterator::hasNext)) {
                int stream = random.nextInt(left.size());
                for (int burst = Scenario.pick(random, 1, 1, 20);
                        burst > 0 && left.get(stream).hasNext();
                        burst--) {
                    rig.accept(stream, left.get(stream).next());
                }
                for (int steps = Scenario.pick(random, 0, 1, 2, 50); steps > 0; steps--) {
                    rig.detector.step();
                }
                if (random.nextDouble() < restarts) {
                    rig.restart();
                }
            }
            while (rig.detector.step()) {
                if (random.nextDouble() < restarts / 5) {
                    rig.restart();
                }
            }
            Rig expected = one.inTurn();
            assertSame(rig.heard, expected.heard);
            assertThat(rig.status()).isEqualTo(expected.status());
        });
    }

    @Test
    void runningRecordingsEqualsFeedingThem() {
        forCases(200, (one, random) -> {
            Heard heard = new Heard();
            new Detector("pair", one.settings, heard)
                    .run(one.feeds.stream()
                            .<Supplier<Sample>>map(feed -> new ArrayDeque<>(feed)::poll)
                            .toList());
            assertSame(heard, one.inTurn().heard);
        });
    }

    @Test
    void aSecondRecordingIsJudgedAsIfItWereTheFirst() {
        forCases(150, (one, random) -> {
            if (one.settings.confirm() == Settings.Confirm.PEAK
                    || one.inTurn().status().joined() == 0) {
                return;
            }
            List<List<Sample>> later = one.feeds.stream()
                    .map(feed -> feed.stream()
                            .map(sample -> {
                                Sample moved = Sample.at(sample.tick() + 10_000, sample.values());
                                return sample.ends() ? moved.ending() : moved;
                            })
                            .toList())
                    .toList();
            Rig rig = one.inTurn();
            rig.heard.alerts.clear();
            IntStream.range(0, later.size()).forEach(stream -> rig.send(stream, later.get(stream)));
            assertThat(NetworkTwin.verdicts(rig.heard)).isEqualTo(new NetworkTwin(one.settings, later).verdicts);
        });
    }

    private static void assertSame(Heard actual, Heard expected) {
        assertThat(actual.scores).isEqualTo(expected.scores);
        assertThat(actual.networkScores).isEqualTo(expected.networkScores);
        assertThat(actual.alerts).isEqualTo(expected.alerts);
    }
}

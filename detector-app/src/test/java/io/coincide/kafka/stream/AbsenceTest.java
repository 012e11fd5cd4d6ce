package io.coincide.kafka.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.coincide.kafka.Feeds;
import io.coincide.kafka.Runs;
import io.coincide.kafka.Stations;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.StreamRank;
import io.coincide.schemas.StreamStatus;
import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.Timing;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When a network goes on without a station, and when it must not. */
class AbsenceTest {
    private static final Duration SECOND = Duration.ofSeconds(1);
    private static final TopologySpec SPEC =
            Runs.spec("--topics all --stream-field station --network n=A,B,C --silence 8s " + Stations.OPTIONS);

    @AutoClose
    final Rig rig = new Rig(SPEC);

    private void burst(String stations, long from, long to) {
        for (long second = from; second < to; second++) {
            for (String station : stations.split("")) {
                rig.send("all", null, Stations.json(station, second));
            }
        }
    }

    /** In real time, with all input read. */
    private void live(String stations, long from, long to) {
        for (long second = from; second < to; second++) {
            burst(stations, second, second + 1);
            rig.idle(SECOND);
        }
    }

    private double absent() {
        return rig.gauge("coincide.absent.streams");
    }

    private void assertResults(long end, BiPredicate<String, Long> sends) {
        Feeds.Results expected = new Feeds.Results();
        Stations.expect(expected, "n", SPEC.networks().of("n"), end, sends);
        assertThat(expected.ticks()).isGreaterThan(end - 10);
        assertThat(rig.results().differenceFrom(expected)).isEmpty();
    }

    @Test
    void aDeadStationIsGivenUpAfterTheSilenceAndJoinsAgain() {
        live("ABC", 0, 10);
        live("AB", 10, 17);
        assertThat(absent()).isZero();
        live("AB", 17, 22);
        assertThat(absent()).isEqualTo(1);
        NetworkStatus status = rig.lastStatuses().get("n");
        assertThat(status.getStreams()).map(StreamStatus::getAbsent).containsExactly(false, false, true);
        assertThat(status.getMessage()).contains("Going on without C");
        assertResults(22, (station, second) -> !station.equals("C") || second < 10);

        burst("C", 10, 11);
        assertThat(rig.read(Output.REJECTED))
                .map(record -> Rig.header(record, "reason"))
                .containsExactly("late");
        live("ABC", 22, 32);
        assertThat(absent()).isZero();
        assertThat(rig.read(Output.SCORES, NetworkScore.class))
                .last()
                .satisfies(score -> assertThat(score.getStreams())
                        .map(StreamRank::getValue)
                        .hasSize(3)
                        .doesNotContainNull());
        assertThat(rig.notes).hasSize(2).allMatch(note -> note.startsWith("Network 'n': C is"));
    }

    @Test
    void soIsOneThatNeverSendsThoughTheOthersHaveStoppedToo() {
        burst("AB", 0, 20);
        rig.idle(Duration.ofSeconds(7));
        assertThat(absent()).isZero();
        rig.idle(Duration.ofSeconds(3));
        assertResults(20, (station, second) -> !station.equals("C"));
    }

    /** After a restart, the partitions of a backlog are read in any order and at any pace. A dash is a wait. */
    @ParameterizedTest
    @ValueSource(strings = {"A B C", "A C B", "C A B", "AB C", "A BC", "C AB", "A C - - - B", "AB - - - C"})
    void soIsOneThatStoppedEarlyInABacklog(String order) {
        for (String together : order.split(" ")) {
            burst(together.replaceAll("[C-]", ""), 0, 40);
            burst(together.replaceAll("[^C]", ""), 0, 20);
            rig.pass(SECOND.multipliedBy(3));
        }
        rig.pass(SECOND.multipliedBy(10));
        for (long through = rig.now - 60_000; through < rig.now; through += 2000) {
            rig.horizon = new Horizon(0, through);
            rig.pass(SECOND);
        }
        assertResults(40, (station, second) -> !station.equals("C") || second < 20);
    }

    @Test
    void whicheverWayABacklogIsReadOnlyTheDeadStationsAreGivenUp() {
        SplittableRandom random = new SplittableRandom(1);
        TopologySpec five =
                Runs.spec("--topics all --stream-field station --network n=A,B,C,D,E --quorum 3 --silence 8s "
                        + Stations.OPTIONS);
        for (int round = 0; round < 12; round++) {
            int[] ends = {40, 40, 40, random.nextInt(20), random.nextBoolean() ? 40 : random.nextInt(20)};
            int[] read = new int[ends.length];
            try (Rig backlog = new Rig(five)) {
                long start = backlog.now;
                while (!Arrays.equals(read, ends)) {
                    int stream = random.nextInt(ends.length);
                    for (int left = random.nextInt(60); left > 0 && read[stream] < ends[stream]; left--) {
                        backlog.send("all", null, Stations.json(Character.toString('A' + stream), read[stream]++));
                    }
                    backlog.pass(Duration.ofMillis(random.nextInt(5000)));
                }
                for (long through = start; through < backlog.now; through += 1000 + random.nextInt(6000)) {
                    backlog.horizon = new Horizon(0, through);
                    backlog.pass(SECOND);
                }
                backlog.idle(Duration.ofSeconds(20));
                Feeds.Results expected = new Feeds.Results();
                Stations.expect(
                        expected,
                        "n",
                        five.networks().of("n"),
                        40,
                        (station, second) -> second < ends[station.charAt(0) - 'A']);
                assertThat(backlog.results().differenceFrom(expected))
                        .as("round %d", round)
                        .isEmpty();
            }
        }
    }

    @Test
    void soIsOneThatSendsNothingOfUse() {
        for (int second = 0; second < 14; second++) {
            rig.send("all", null, "{'station': 'C', 'value': true}");
            live("AB", second, second + 1);
        }
        assertResults(14, (station, second) -> !station.equals("C"));
    }

    @Test
    void aStationInABacklogIsAwaitedHoweverLongThatTakes() {
        live("ABC", 0, 3);
        for (int second = 3; second < 20; second++) {
            burst("AB", second, second + 1);
            rig.pass(Duration.ofMinutes(1));
        }
        assertThat(rig.lastStatuses().get("n").getMessage()).startsWith("Waiting for");
        burst("C", 3, 20);
        rig.idle(Duration.ofSeconds(20));
        assertThat(rig.notes).isEmpty();
        assertResults(20, (station, second) -> true);
    }

    @Test
    void aPauseOfAllChangesNothingThoughOneStopsFirstAndResumesLast() {
        live("CAB", 0, 5);
        live("AB", 5, 6);
        rig.idle(Duration.ofSeconds(40));
        live("AB", 6, 11);
        burst("C", 5, 11);
        live("ABC", 11, 16);
        assertThat(rig.notes).isEmpty();
        assertResults(16, (station, second) -> true);
    }

    @Test
    void afterAnOutageOfKafkaEachStationHasTheWholeSilenceToComeBack() {
        live("ABC", 0, 5);
        live("AB", 5, 9);
        rig.horizon = Horizon.NONE;
        rig.pass(Duration.ofHours(1));
        long back = rig.now;
        for (int second = 9; second < 19; second++) {
            burst("AB", second, second + 1);
            rig.horizon = new Horizon(back, rig.now);
            rig.pass(SECOND);
            assertThat(absent()).as("after %d s", second - 9).isEqualTo(second - 9 < 8 ? 0 : 1);
        }
    }

    @Test
    void aRestartKeepsAnAbsenceAndTheFiltersBits() {
        live("AB", 0, 12);
        Feeds.Results all = rig.results();
        try (Rig restarted = Rig.onNewTopics(SPEC).restore(rig)) {
            for (int second = 12; second < 40; second++) {
                restarted.send("all", null, Stations.json("A", second));
                restarted.send("all", null, Stations.json("B", second));
            }
            Feeds.Results later = restarted.results();
            later.scores().get("n").forEach(score -> all.add("n", score));
            later.alerts().get("n").forEach(alert -> all.add("n", alert));
        }
        Feeds.Results expected = new Feeds.Results();
        Stations.expect(expected, "n", SPEC.networks().of("n"), 40, (station, second) -> !station.equals("C"));
        assertThat(all.differenceFrom(expected)).isEmpty();
    }

    @Test
    void aReplayNeverGivesUp() {
        Timing patient = new Timing(SECOND, false, SECOND, null);
        try (Rig replay = new Rig(new TopologySpec(SPEC.networks(), SPEC.fields(), SPEC.formats(), patient))) {
            for (int second = 0; second < 12; second++) {
                replay.send("all", null, Stations.json("A", second));
                replay.send("all", null, Stations.json("B", second));
                replay.idle(SECOND);
            }
            assertThat(replay.read(Output.SCORES)).isEmpty();
        }
    }

    private static Rig withMaxDelay(String delay) {
        return new Rig(Runs.spec("--topics all --stream-field station --network n=A,B,C --silence 8s --max-delay "
                + delay + " " + Stations.OPTIONS));
    }

    /** A and B send in real time, while C sends so many seconds in each, from a second on. */
    private static void trail(Rig rig, long from, long to, long late, int speed) {
        for (long second = from, next = late; second < to; second++) {
            rig.send("all", null, Stations.json("A", second));
            rig.send("all", null, Stations.json("B", second));
            for (int i = 0; i < speed && next <= second; i++) {
                rig.send("all", null, Stations.json("C", next++));
            }
            rig.idle(SECOND);
        }
    }

    @ParameterizedTest
    @CsvSource({"20s, 1, 0", "5m, 0, 60", "none, 0, 60"})
    void aLateStationIsGivenUpBeyondTheMaxDelayAndElseNamed(String maxDelay, int absent, int delay) {
        try (Rig late = withMaxDelay(maxDelay)) {
            trail(late, 100, 140, 40, 1);
            late.idle(SECOND);
            trail(late, 140, 140 + Rig.STATUS_EVERY.toSeconds(), 80, 1);
            assertThat(late.gauge("coincide.absent.streams")).isEqualTo(absent);
            assertThat(late.gauge("coincide.delay")).isBetween(delay - 3.0, (double) delay);
            assertThat(late.read(Output.STATUS)).last().satisfies(record -> {
                assertThat(Rig.header(record, StatusHeaders.CAUSES)).contains("behind");
                assertThat(Long.parseLong(Rig.header(record, StatusHeaders.DELAY)))
                        .isBetween(1000L * delay - 3000, 1000L * delay);
            });
        }
    }

    @Test
    void aStationThatIsCatchingUpIsNotGivenUp() {
        try (Rig late = withMaxDelay("5s")) {
            trail(late, 100, 170, 40, 2);
            assertThat(late.notes).isEmpty();
            assertThat(late.gauge("coincide.delay")).isZero();
        }
    }

    @Test
    void norIsOneThatTrailsOnlyBecauseItIsReadLater() {
        try (Rig backlog = withMaxDelay("5s")) {
            for (long second = 0; second < 100; second++) {
                backlog.send("all", null, Stations.json("A", second + 50));
                backlog.send("all", null, Stations.json("B", second + 50));
                backlog.send("all", null, Stations.json("C", second));
                backlog.horizon = new Horizon(0, backlog.now - 55_000);
                backlog.pass(SECOND);
                assertThat(backlog.gauge("coincide.delay")).isZero();
            }
            assertThat(backlog.notes).isEmpty();
        }
    }

    @Test
    void aMaxDelayThatIsNoDurationIsRefused() {
        assertThatThrownBy(() -> withMaxDelay("soon")).hasMessageContaining("--max-delay must be a duration");
    }
}

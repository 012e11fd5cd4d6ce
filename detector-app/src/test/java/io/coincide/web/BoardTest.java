package io.coincide.web;

import static io.coincide.web.Outputs.alert;
import static io.coincide.web.Outputs.confirmed;
import static io.coincide.web.Outputs.names;
import static io.coincide.web.Outputs.noise;
import static io.coincide.web.Outputs.status;
import static io.coincide.web.Outputs.vote;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.coincide.result.Alert.Stage;
import io.coincide.result.Status.State;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BoardTest {
    private final AtomicLong nanos = new AtomicLong();
    private final Board board = new Board(nanos::get);
    private final Random random = new Random(1);

    @Test
    void thereIsAnAudienceForTwoMinutesAfterAView() {
        feed("a", 0, 10);
        assertThat(board.hasAudience()).isFalse();

        view("");
        nanos.addAndGet(120_000_000_000L);
        assertThat(board.hasAudience()).isTrue();

        nanos.addAndGet(1_000_000_000L);
        assertThat(board.hasAudience()).isFalse();
    }

    @Test
    void troubleComesFirstAmongThousandsOfPairs() {
        for (int i = 0; i < 10_000; i++) {
            board.status(
                    status("p" + i, i == 9000 ? State.SUSPECT : i == 5000 ? State.WAITING : State.OK, ""),
                    Duration.ZERO);
        }

        View view = view("");

        assertThat(view.pairs()).hasSize(100).extracting(NetworkSnapshot::key).startsWith("p9000", "p5000", "p0");
        assertThat(view.pair().key()).isEqualTo("p9000");
        assertThat(view.states()).isEqualTo(Map.of("ok", 9998L, "suspect", 1L, "waiting", 1L));
        assertThat(view("search=P777").matchingPairs()).isEqualTo(11);
        assertThat(view("search=waiting").pairs())
                .extracting(NetworkSnapshot::key)
                .containsExactly("p5000");
        assertThat(view("key=p9999&search=none").pair().key()).isEqualTo("p9999");
        assertThat(view("key=other").pair()).isNull();
    }

    @Test
    void pairsShareABoundedHistoryAndOneThatIsLookedAtGetsAFullOne() {
        for (int pair = 0; pair < 2000; pair++) {
            feed("p" + pair, 0, 300);
        }
        view("key=p7");
        feed("p7", 300, 1200);

        assertThat(view("key=p7&span=900").chart().rows()).hasSize(900);
        assertThat(IntStream.range(0, 2000)
                        .map(p -> board.watch("p" + p).rows().size())
                        .sum())
                .isBetween(Board.SHARED_BUCKETS / 2, Board.SHARED_BUCKETS);
    }

    @Test
    void pastItsMemoryTheBoardForgetsThePairsThatAreSilentLongestAndSaysSo() {
        for (int i = 0; i < 50_000; i++) {
            board.status(status("p" + i, State.OK, "Scoring."), Duration.ZERO);
            board.status(status("busy", State.OK, "Scoring."), Duration.ZERO);
        }

        assertThat(view("").overflowed()).isTrue();
        assertThat(view("").matchingPairs()).isBetween(20_000, 30_000);
        assertThat(view("key=p0").pair()).isNull();
        assertThat(view("key=busy").pair()).isNotNull();
    }

    @Test
    void aLaterStageReplacesTheEarlierOneInItsPlace() {
        board.alert(alert("a", 1, null, Stage.PRELIMINARY, 1e-5));
        board.alert(alert("b", 2, null, Stage.PRELIMINARY, 1e-5));
        board.alert(alert("a", 1, null, Stage.CONFIRMED, 1e-5));

        assertThat(view("").events())
                .extracting(EventRow::key, EventRow::stage)
                .containsExactly(tuple("b", Stage.PRELIMINARY), tuple("a", Stage.CONFIRMED));
        assertThat(view("key=b&own").events()).extracting(EventRow::key).containsExactly("b");
    }

    @Test
    void aFloodOfFalseAlarmsDoesNotPushOutAConfirmedEvent() {
        board.alert(alert("quiet", 1, null, Stage.CONFIRMED, 1e-6));
        for (int tick = 0; tick < 5000; tick++) {
            board.alert(alert("noisy", tick, null, Stage.RETRACTED, 1e-5));
        }

        assertThat(view("").matchingEvents()).isEqualTo(RecentEvents.PLACES + 1);
        assertThat(view("confirmed").events()).extracting(EventRow::key).containsExactly("quiet");
    }

    @Test
    void agesTellHowLongNothingHasArrived() {
        assertThat(view("").age()).isNull();
        feed("a", 0, 1);
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(40));
        board.status(status("a", State.WAITING, ""), Duration.ZERO);
        nanos.addAndGet(TimeUnit.SECONDS.toNanos(2));

        assertThat(view("").age()).isEqualTo(2);
        assertThat(view("").pair())
                .extracting(NetworkSnapshot::scoreAge, NetworkSnapshot::statusAge)
                .containsExactly(42L, 2L);
    }

    @Test
    void aPairThatNoLongerReportsDoesNotStayOk() {
        board.status(status("lost", State.OK, ""), Duration.ZERO);
        nanos.addAndGet(TimeUnit.MINUTES.toNanos(3));
        board.status(status("drifting", State.SUSPECT, ""), Duration.ZERO);

        assertThat(view("").pairs()).extracting(NetworkSnapshot::state).containsExactly("overdue", "suspect");
    }

    @Test
    void aStatusIsNotOverdueBeforeTwoOfItsOwnIntervalsHavePassed() {
        board.status(status("often", State.OK, ""), Duration.ofSeconds(10));
        board.status(status("seldom", State.OK, ""), Duration.ofMinutes(5));
        nanos.addAndGet(TimeUnit.MINUTES.toNanos(9));

        assertThat(view("").pairs()).extracting(NetworkSnapshot::state).containsExactly("overdue", "ok");
        assertThat(view("").stale()).isFalse();

        nanos.addAndGet(TimeUnit.MINUTES.toNanos(2));
        assertThat(view("key=seldom").pair().state()).isEqualTo("overdue");
        assertThat(view("").stale()).isTrue();
    }

    @Test
    void aRemovedKeyStaysAwayThroughItsLastRecordsUntilItReportsAgain() {
        board.status(status("a", State.OK, ""), Duration.ZERO);
        board.remove("a");
        feed("a", 0, 3);
        board.alert(alert("a", 1, null, Stage.RETRACTED, 1e-5));

        assertThat(view("").pairs()).isEmpty();
        assertThat(view("").events()).hasSize(1);

        board.status(status("a", State.WARMING, ""), Duration.ZERO);
        assertThat(view("").pair().state()).isEqualTo("warming");
    }

    @Test
    void anIdleDetectorIsHeardButAddsNoKey() {
        board.idle("No input yet.", Duration.ofSeconds(10));

        assertThat(view(""))
                .extracting(View::idle, View::age, View::pairs)
                .containsExactly("No input yet.", 0L, List.of());
    }

    @Test
    void aNetworkThatLacksStreamsComesBeforeWholeOnesAndNamesAFew() {
        board.status(status("a", names(50), 0), Duration.ZERO);
        board.status(status("b", names(50), 20), Duration.ZERO);

        assertThat(view("").pair().key()).isEqualTo("b");
        assertThat(view("").pair().status().absent()).hasSize(20).startsWith(30);
        assertThat(view("").pair().status().troubled())
                .hasSize(8)
                .extracting(StatusRow.Trouble::name)
                .startsWith("S30");
        assertThat(view("search=absent").pairs()).hasSize(1);
    }

    @Test
    void anEventWithoutADetectionCanBeLookedAt() {
        List<String> names = names(4);
        for (long tick = 0; tick < 2000; tick++) {
            board.score("a", vote(tick, names, stream -> 1, 0.5));
        }
        board.alert(confirmed("a", 700, names, 2, 1e-300));

        assertThat(view("around=700").chart().rows()).hasSize(513);
        assertThat(view("").events())
                .extracting(EventRow::votes, EventRow::agreed)
                .containsExactly(tuple("++-?", List.of("S0", "S1")));
    }

    @Test
    void aViewOfTheLargestNetworksStaysUnderFourMegabytes() {
        List<String> names = names(500);
        for (int i = 0; i < 1000; i++) {
            board.score("a", vote(i, names, stream -> random.nextGaussian(), 0.5));
            board.alert(confirmed("a", i, names, 499, 1e-300));
        }
        for (int i = 0; i < 100; i++) {
            board.status(status("n" + i, names, 249), Duration.ZERO);
        }

        for (String query : List.of("key=a", "key=a&span=255", "key=a&around=800")) {
            assertThat(Page.json(view(query)).length()).isBetween(500_000, 4_000_000);
        }
    }

    @Test
    void largeNetworksCountTowardsTheBoardsMemoryByTheirStreams() {
        List<String> names = names(500);
        for (int i = 0; i < 1000; i++) {
            board.score("n" + i, vote(0, names, stream -> 1, 0.5));
        }

        assertThat(view("").overflowed()).isTrue();
        assertThat(view("").matchingPairs()).isBetween(300, 400);
    }

    private void feed(String key, long from, long to) {
        for (long tick = from; tick < to; tick++) {
            board.score(key, noise(tick, null, random));
        }
    }

    private View view(String query) {
        return View.of(board, View.Query.parse(query), true);
    }
}

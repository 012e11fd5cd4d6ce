package io.coincide.kafka.stream;

import static io.coincide.model.Side.X;
import static io.coincide.model.Side.Y;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.Runs;
import io.coincide.kafka.wire.Output;
import io.coincide.schemas.Alert;
import io.coincide.schemas.NetworkStatus;
import io.coincide.schemas.Score;
import io.coincide.schemas.Stage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Input that is read again, and keys that end. A restored rig reads its topics from their start. */
class PositionsTest {
    private static final TopologySpec SUMS = Runs.spec("--bin 10s --aggregate sum");
    private static final TopologySpec PAIRS = Runs.spec("--window 100 --alpha 1e-3 --retire-after 1h");

    private static void ones(Rig rig, int from, int to) {
        for (int second = from; second < to; second++) {
            rig.send(X, "{'time': " + second + ", 'value': 1}");
            rig.send(Y, "{'time': " + second + ", 'value': 1}");
        }
    }

    private static Rig rig(boolean repartition) {
        return new Rig(SUMS, repartition, Rig.AMPLE, Rig.ROOMY, Rig.FIRST_ID);
    }

    /** Under at-least-once, a crash can keep a pair's save and lose the task's. */
    @ParameterizedTest
    @CsvSource({"false, false", "true, false", "false, true"})
    void whatIsReadAgainIsPassedOverAndNotRejected(boolean repartition, boolean losesTheLedgersLastSave) {
        try (Rig first = rig(repartition);
                Rig second = rig(repartition)) {
            first.send(X, "garbage");
            ones(first, 0, 15);
            first.send(X, "{'time': 15, 'value': 1}");
            List<Bytes> ledger = new ArrayList<>();
            try (var positions = first.store().prefixScan("#", new StringSerializer())) {
                positions.forEachRemaining(entry -> ledger.add(entry.key));
            }
            List<byte[]> earlier = ledger.stream().map(first.store()::get).toList();
            first.send(Y, "{'time': 15, 'value': 1}");
            second.restore(first);
            for (int i = 0; losesTheLedgersLastSave && i < ledger.size(); i++) {
                second.store().put(ledger.get(i), earlier.get(i));
            }

            second.send(X, "garbage");
            ones(second, 0, 21);
            assertThat(second.read(Output.SCORES, Score.class))
                    .map(score -> List.of(score.getX(), score.getY()))
                    .containsExactly(List.of(10.0, 10.0));
            assertThat(second.read(Output.REJECTED)).isEmpty();
            assertThat(second.meters.get("coincide.reread.records").counter().count())
                    .isEqualTo(33);
            assertThat(second.notes).singleElement().asString().contains("passed over");
        }
    }

    @Test
    void aTopicThatWasMadeAgainIsReadFromItsStart() {
        try (Rig first = rig(false);
                Rig second = Rig.onNewTopics(SUMS)) {
            ones(first, 0, 16);
            ones(second.restore(first), 16, 21);
            assertThat(second.read(Output.SCORES, Score.class)).map(Score::getX).containsExactly(10.0);
        }
    }

    @Test
    void aForgottenPairGetsItsVerdictsLeavesNothingAndStartsAfresh() {
        try (Rig rig = new Rig(PAIRS)) {
            rig.feed("a", 0, 145, X, Y);
            assertThat(rig.read(Output.ALERTS, Alert.class))
                    .map(Alert::getStage)
                    .containsExactly(Stage.preliminary, Stage.update);
            rig.read(Output.SCORES);
            assertThat(rig.forget("b")).isEqualTo("lacks 0");
            assertThat(rig.forget("a")).isEqualTo("forgot 0");

            assertThat(rig.read(Output.ALERTS, Alert.class))
                    .last()
                    .matches(alert -> alert.getStage() == Stage.confirmed || alert.getStage() == Stage.retracted);
            assertThat(rig.read(Output.STATUS)).last().matches(record -> record.value() == null);
            assertThat(rig.gauge("coincide.pairs") + rig.gauge("coincide.windows"))
                    .isZero();
            try (var all = rig.store().all()) {
                all.forEachRemaining(entry -> assertThat(entry.key.get()).startsWith((byte) '#'));
            }
            rig.feed("a", 0, 2, X, Y);
            assertThat(rig.scoredTicks()).containsExactly(0L, 1L);
        }
    }

    @Test
    void aRewindBringsNoForgottenPairBackAndForgetsNoneAgain() {
        try (Rig first = new Rig(PAIRS);
                Rig second = new Rig(PAIRS)) {
            first.feed("a", 0, 3, X, Y);
            first.feed("b", 0, 3, X, Y);
            first.forget("a");
            first.forget("b");
            first.feed("b", 0, 2, X, Y);
            second.restore(first);
            second.feed("a", 0, 3, X, Y);
            second.feed("b", 0, 3, X, Y);
            second.feed("b", 0, 2, X, Y);
            for (String name : List.of("a", "b")) {
                second.send(Commands.topic(Rig.APPLICATION), "id", "forget " + name);
            }
            second.feed("b", 2, 3, X, Y);
            second.pass(Rig.STATUS_EVERY);
            assertThat(second.lastStatuses())
                    .containsOnlyKeys("b")
                    .extractingByKey("b")
                    .extracting(NetworkStatus::getScored)
                    .isEqualTo(3L);
        }
    }

    @Test
    void aNamedNetworkStartsAfreshAndOneThatIsNoLongerNamedIsKeptUntilItIsForgotten() {
        try (Rig first = new Rig(Runs.spec("--topics all --network n=A,B,C --network old=A,B,C"));
                Rig second = Rig.onNewTopics(Runs.spec("--topics all --network n=A,B,C"))) {
            List.of("A", "B", "C").forEach(stream -> first.send("all", stream, "{'tick': 1, 'value': 1}"));
            second.restore(first).pass(Duration.ofSeconds(1));
            assertThat(second.lastStatuses().get("n").getScored()).isEqualTo(1);
            assertThat(second.notes).singleElement().asString().contains("'old'", "coincide forget");

            assertThat(second.forget("n")).isEqualTo("forgot 0");
            assertThat(second.lastStatuses().get("n").getScored()).isZero();
            assertThat(second.forget("old")).isEqualTo("forgot 0");
            try (var all = second.store().all()) {
                all.forEachRemaining(
                        entry -> assertThat(new String(entry.key.get(), UTF_8)).doesNotContain("old"));
            }
        }
    }

    @Test
    void aSilentKeyIsRetiredAcrossARestartButNotWhileThereIsABacklog() {
        try (Rig first = new Rig(PAIRS);
                Rig second = Rig.onNewTopics(PAIRS)) {
            first.feed("dead", 0, 1, X, Y);
            first.feed("live", 0, 1, X, Y);
            second.restore(first).pass(Duration.ofHours(2));
            second.pass(Duration.ofSeconds(1));
            second.pass(Duration.ofSeconds(1));
            assertThat(second.gauge("coincide.pairs")).isEqualTo(2);

            second.feed("live", 1, 2, X, Y);
            second.idle(Duration.ofSeconds(2));
            assertThat(second.gauge("coincide.pairs")).isEqualTo(1);
            assertThat(second.read(Output.STATUS))
                    .filteredOn(record -> record.value() == null)
                    .map(record -> new String(record.key(), UTF_8))
                    .containsExactly("dead");
        }
    }
}

package io.coincide.notify;

import static io.coincide.schemas.Stage.confirmed;
import static io.coincide.schemas.Stage.preliminary;
import static io.coincide.schemas.Stage.retracted;
import static io.coincide.schemas.Stage.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.wire.Examples;
import io.coincide.kafka.wire.StandIn.Response;
import io.coincide.schemas.State;
import io.coincide.streams.avro.AvroResults;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NotifierTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @AutoClose
    final Rig rig = new Rig();

    private static void pair(Notifier notifier, String key, State... states) {
        Stream.of(states)
                .forEach(state -> notifier.status(Rig.status(
                        key,
                        AvroResults.ofPair(AvroResults.status(Examples.status(key, state, "", 0, 2))
                                .orElseThrow()))));
    }

    @Test
    void aTroubleIsPostedWhenItBeginsAndResolvedWhenItEnds() {
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        pair(notifier, "a", State.warming, State.ok, State.suspect, State.waiting, State.waiting, State.warming);
        notifier.status(Rig.status("n", Examples.status("n", State.ok, "", 1, 7)));
        notifier.status(Rig.status("n", null));

        assertThat(rig.actions())
                .containsExactly(
                        "trigger c-status:a:suspect",
                        "trigger c-status:a:waiting",
                        "resolve c-status:a:suspect",
                        "resolve c-status:a:waiting",
                        "trigger c-status:n:absent",
                        "resolve c-status:n:absent");
        assertThat(rig.bodies().subList(0, 2))
                .map(body -> body.at("/payload/severity").asText())
                .containsExactly("warning", "critical");
    }

    @Test
    void aTroubleFromBeforeTheStartIsResolvedOrToldAgain() {
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        Stream.of("a", "b", "c")
                .forEach(key -> notifier.recall(Rig.status(key, Examples.status(key, State.waiting, "", 0, 2))));
        notifier.recall(Rig.status("c", Examples.status("c", State.ok, "", 0, 2)));
        pair(notifier, "a", State.ok);
        pair(notifier, "b", State.waiting, State.waiting);
        pair(notifier, "c", State.ok);

        assertThat(rig.actions()).containsExactly("resolve c-status:a:waiting", "trigger c-status:b:waiting");
    }

    @Test
    void statusesThatStopPageOnceUntilOneComes() {
        rig.overdue = MINUTE;
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        for (int seconds : new int[] {59, 59, 60}) {
            pair(notifier, "a", State.ok);
            rig.now = rig.now.plusSeconds(seconds);
            notifier.idle();
            notifier.idle();
        }
        pair(notifier, "a", State.ok, State.ok);

        // The first is for what an earlier run may have left open.
        assertThat(rig.actions())
                .containsExactly("resolve c-status::overdue", "trigger c-status::overdue", "resolve c-status::overdue");
    }

    @Test
    void anInstanceWithoutInputPagesOnlyUntilAnyInstanceHasSome() {
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        StatusRecord idle = new StatusRecord("default", Examples.status("default", State.waiting, "", 0, 2), true, "");
        notifier.status(idle);
        pair(notifier, "a", State.warming);
        notifier.status(idle);

        assertThat(rig.actions())
                .containsExactly("trigger c-status:default:waiting", "resolve c-status:default:waiting");
    }

    @Test
    void keysFromBeforeAResetDoNotHideThatThereIsNoInput() {
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        StatusRecord idle = new StatusRecord("default", Examples.status("default", State.waiting, "", 0, 2), true, "");
        for (int round = 0; round < 5; round++) {
            pair(notifier, "site", State.ok);
            notifier.status(idle);
            notifier.idle();
        }
        // One partition's backlog may be read before another's.
        for (int round = 0; round < 5; round++) {
            notifier.status(idle);
        }
        assertThat(rig.actions()).isEmpty();

        notifier.idle();
        notifier.status(idle);
        assertThat(rig.actions()).containsExactly("trigger c-status:default:waiting");
    }

    @Test
    void onlyAlertmanagerIsRemindedOfATroubleThatLasts() {
        for (WebhookFormat format : WebhookFormat.values()) {
            Notifier notifier = rig.notifier(format);
            pair(notifier, "a", State.waiting, State.waiting);
            rig.now = rig.now.plus(MINUTE);
            pair(notifier, "a", State.waiting, State.waiting);
            assertThat(rig.bodies()).hasSize(format == WebhookFormat.ALERTMANAGER ? 2 : 1);
            rig.receiver.requests().clear();
        }
    }

    @Test
    void aStormIsSummedUpOnceAndLeavesNothingOpen() {
        rig.limit = new StormLimit(2, MINUTE);
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        Stream.of("e1", "e2", "e3").forEach(id -> notifier.alert(Rig.alert(id, preliminary)));
        Stream.of("e1", "earlier").forEach(id -> notifier.alert(Rig.alert(id, update)));
        Stream.of("e1", "e3", "earlier").forEach(id -> notifier.alert(Rig.alert(id, retracted)));
        pair(notifier, "blind", State.waiting);
        notifier.sumUpIfDue();

        assertThat(notifier.holds()).isTrue();
        assertThat(rig.actions())
                .containsExactly(
                        "trigger c-alerts:e1",
                        "trigger c-alerts:e2",
                        "resolve c-alerts:e1",
                        "resolve c-alerts:earlier");

        rig.now = rig.now.plus(MINUTE);
        notifier.alert(Rig.alert("e4", confirmed));

        assertThat(notifier.holds()).isFalse();
        assertThat(rig.actions()).hasSize(6).endsWith("trigger c-alerts:e4");
        assertThat(rig.bodies().get(4).at("/payload/summary").asText())
                .isEqualTo("A storm: 5 more messages than the limit allows (1 preliminary, 1 retracted, 2 update,"
                        + " 1 waiting) about site, blind. See c-alerts and c-status for each.");
    }

    @Test
    void aSummaryThatCannotBePostedAtAStopIsLoggedAndStillHeld() {
        rig.limit = new StormLimit(0, MINUTE);
        Notifier notifier = rig.notifier(WebhookFormat.JSON);
        notifier.alert(Rig.alert("e1", confirmed));
        rig.answers.add(new Response(503, "", Map.of("Retry-After", "60")));
        notifier.sumUpAtStop();

        assertThat(notifier.holds()).isTrue();
        assertThat(rig.notes).last().asString().contains("not posted", "1 confirmed");

        notifier.sumUpAtStop();
        assertThat(notifier.holds()).isFalse();
        assertThat(rig.bodies())
                .last()
                .matches(body -> body.at("/counts/confirmed").asInt() == 1);
    }
}

package io.coincide.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.coincide.format.PlainJson;
import io.coincide.kafka.wire.Examples;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WebhookFormatTest {
    @AutoClose
    final Rig rig = new Rig();

    @Test
    void thePlainBodyIsTheAlertItself() {
        NetworkAlert alert = Examples.networkAlert("net", "e1", Stage.confirmed, 2, 3);
        rig.notifier(WebhookFormat.JSON).alert(Examples.plain(alert));

        assertThat(rig.receiver.requests()).singleElement().satisfies(request -> {
            assertThat(request.body()).isEqualTo(PlainJson.text(alert));
            assertThat(request.headers().get("Idempotency-Key")).containsExactly("e1:confirmed");
            assertThat(request.headers().get("Content-Type")).containsExactly("application/json");
        });
    }

    @Test
    void inSlackNoKeyOrStreamPingsAnybody() {
        NetworkAlert alert = Examples.networkAlert("<!channel>\n&", "e1", Stage.confirmed, 2, 3);
        alert.getStreams().get(1).setName("<@U1>");
        Notifier notifier = rig.notifier(WebhookFormat.SLACK);
        notifier.alert(Examples.plain(alert));
        notifier.status(
                Rig.status("<!here>", Examples.status("<!here>", State.waiting, "<!everyone> is silent.", 1, 3)));

        assertThat(rig.bodies())
                .allMatch(body -> !body.get("mrkdwn").asBoolean())
                .map(body -> body.get("text").asText())
                .containsExactly(
                        "&lt;!channel&gt;\\u000a&amp;: confirmed coincidence at 2024-05-01T12:00:00Z (event e1, p ="
                                + " 2e-6, second look 1e-6). Streams that agreed, 2 of 3: S1, &lt;@U1&gt;. [c-alerts]",
                        "&lt;!here&gt; is waiting, so no event can be found. &lt;!everyone&gt; is silent. Absent"
                                + " streams, 1 of 3: S1. [c-status]");
    }

    @Test
    void inPagerDutyARetractionResolvesItsOwnTopicsEventAlone() {
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        rig.prefix = "other";
        notifier.alert(Rig.alert("e1", Stage.preliminary));
        rig.notifier(WebhookFormat.PAGERDUTY).alert(Rig.alert("e1", Stage.confirmed));
        notifier.alert(Rig.alert("e1", Stage.retracted));

        assertThat(rig.actions())
                .containsExactly("trigger c-alerts:e1", "trigger other-alerts:e1", "resolve c-alerts:e1");
        assertThat(rig.bodies())
                .allMatch(body -> body.get("routing_key").asText().equals(Rig.ROUTING_KEY));
        JsonNode payload = rig.bodies().get(0).get("payload");
        assertThat(payload.get("severity").asText()).isEqualTo("critical");
        assertThat(payload.get("source").asText()).isEqualTo("site");
        assertThat(payload.at("/custom_details/stage").asText()).isEqualTo("preliminary");
    }

    @Test
    void longNamesKeepWithinPagerDutysLimitsAndStayApart() {
        rig.prefix = "p".repeat(200);
        Notifier notifier = rig.notifier(WebhookFormat.PAGERDUTY);
        for (String end : new String[] {"a", "b"}) {
            String key = "🌋".repeat(500) + end;
            notifier.status(Rig.status(key, Examples.status(key, State.waiting, "🌋".repeat(2000), 50, 50)));
        }

        assertThat(rig.actions()).hasSize(2).doesNotHaveDuplicates();
        assertThat(rig.bodies()).allSatisfy(body -> {
            assertThat(body.get("dedup_key").asText()).hasSizeLessThanOrEqualTo(255);
            assertThat(body.at("/payload/summary").asText())
                    .hasSizeLessThanOrEqualTo(1024)
                    .contains("is waiting")
                    .endsWith("🌋...");
        });
    }
}

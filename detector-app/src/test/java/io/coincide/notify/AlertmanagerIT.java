package io.coincide.notify;

import io.coincide.kafka.wire.Examples;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class AlertmanagerIT {
    @TempDir
    Path folder;

    /** How far the watcher's clock is ahead. */
    private Duration ahead = Duration.ZERO;

    @Test
    void whatIsOpenedOutlastsTheTimeOutUntilItIsResolved() throws IOException {
        try (Alertmanager alertmanager = new Alertmanager(folder)) {
            Notifier first = notifier(alertmanager.url(), "a", new StormLimit(4, Duration.ofHours(1)));
            String key = "<!channel> \"é\"";
            first.alert(Examples.plain(Examples.alert(key, "e1", Stage.preliminary)));
            first.alert(Examples.plain(Examples.alert(key, "e1", Stage.update)));
            first.status(Rig.status("net", Examples.status("net", State.waiting, "Silent.", 3, 3)));
            first.alert(Examples.plain(Examples.networkAlert("net", "e2", Stage.confirmed, 2, 3)));
            notifier(alertmanager.url(), "b", StormLimit.none())
                    .alert(Examples.plain(Examples.alert(key, "e1", Stage.preliminary)));
            alertmanager.awaitActive(
                    "CoincideEvent a-alerts " + key + " update",
                    "CoincideEvent b-alerts " + key + " preliminary",
                    "CoincideEvent a-alerts net confirmed",
                    "CoincideStatus a-status net");

            first.alert(Examples.plain(Examples.alert(key, "e3", Stage.preliminary)));
            first.alert(Examples.plain(Examples.alert(key, "e1", Stage.retracted)));
            first.status(Rig.status("net", Examples.status("net", State.ok, "Fine.", 0, 3)));
            first.sumUp();
            alertmanager.awaitActive(
                    "CoincideEvent b-alerts " + key + " preliminary",
                    "CoincideEvent a-alerts net confirmed",
                    "CoincideStorm a-alerts");
        }
    }

    @Test
    void aConfirmationNotifiesAgainAndResolvesNothing() throws IOException {
        try (Alertmanager alertmanager = new Alertmanager(folder)) {
            Notifier notifier = notifier(alertmanager.url(), "a", StormLimit.none());
            notifier.alert(Rig.alert("e1", Stage.preliminary));
            alertmanager.awaitNotified("firing preliminary");
            notifier.alert(Rig.alert("e1", Stage.confirmed));

            alertmanager.awaitNotified("firing preliminary", "firing confirmed");
            alertmanager.awaitActive("CoincideEvent a-alerts site confirmed", "CoincideEvent a-alerts site confirmed");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-3600, 1, 3600})
    void aRetractionIsHeededWhateverTheWatchersClockSays(int seconds) throws IOException {
        ahead = Duration.ofSeconds(seconds);
        try (Alertmanager alertmanager = new Alertmanager(folder)) {
            Notifier notifier = notifier(alertmanager.url(), "a", StormLimit.none());
            notifier.alert(Rig.alert("e1", Stage.preliminary));
            alertmanager.awaitNotified("firing preliminary");
            notifier.alert(Rig.alert("e2", Stage.preliminary));
            notifier.alert(Rig.alert("e1", Stage.retracted));
            // A new run has not yet heard the time from Alertmanager.
            notifier(alertmanager.url(), "a", StormLimit.none()).alert(Rig.alert("e2", Stage.retracted));

            alertmanager.awaitActive();
        }
    }

    @Test
    void everyNodeGetsWhatIsFiringThoughItWasDownOrHasRestarted() throws IOException {
        try (Alertmanager restarted = new Alertmanager(folder);
                Alertmanager down = new Alertmanager(folder)) {
            Notifier notifier = notifier(down.url() + "," + restarted.url(), "a", StormLimit.none());
            notifier.alert(Rig.alert("e1", Stage.preliminary));
            down.awaitActive("CoincideEvent a-alerts site preliminary");
            restarted.awaitActive("CoincideEvent a-alerts site preliminary");
            down.kill();
            notifier.alert(Rig.alert("e1", Stage.retracted));
            notifier.alert(Rig.alert("e2", Stage.confirmed));
            restarted.kill();
            restarted.start();
            down.start();
            restarted.awaitActive();

            ahead = Duration.ofSeconds(30);
            notifier.remind();

            restarted.awaitActive("CoincideEvent a-alerts site confirmed");
            down.awaitActive("CoincideEvent a-alerts site confirmed");
        }
    }

    private Notifier notifier(String urls, String prefix, StormLimit limit) {
        InstantSource clock = () -> Instant.now().plus(ahead);
        Webhook webhook = new Webhook(Destination.of(urls, WebhookFormat.ALERTMANAGER, Map.of(), ""), null, clock);
        return new Notifier(webhook, limit, prefix + "-alerts", prefix + "-status", null, clock, Alertmanager.ONCE);
    }
}

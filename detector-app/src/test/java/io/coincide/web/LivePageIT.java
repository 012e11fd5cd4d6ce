package io.coincide.web;

import static io.coincide.web.Outputs.MARKUP;
import static io.coincide.web.Outputs.alert;
import static io.coincide.web.Outputs.confirmed;
import static io.coincide.web.Outputs.names;
import static io.coincide.web.Outputs.noise;
import static io.coincide.web.Outputs.score;
import static io.coincide.web.Outputs.status;
import static io.coincide.web.Outputs.vote;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.result.Alert.Stage;
import io.coincide.result.Status;
import io.coincide.result.Status.State;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@Tag("slow")
class LivePageIT {
    @RegisterExtension
    static final Browser BROWSER = new Browser();

    private final AtomicLong nanos = new AtomicLong();
    private final AtomicBoolean ready = new AtomicBoolean(true);
    private final Board board = new Board(nanos::get);
    private final WebServer.Probes probes =
            new WebServer.Probes(() -> true, () -> Optional.of("Starting.").filter(why -> !ready.get()), () -> "");
    private final Random random = new Random(1);
    private WebServer server = WebServer.start("127.0.0.1", 0, board, probes);

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void anEventIsMarkedAndListedThroughItsStagesInGpsSeconds() {
        BROWSER.open(server.address());
        BROWSER.awaitText("#name", "Nothing yet");

        board.status(status("H1-L1", State.OK, "Scoring."), Duration.ZERO);
        feed("H1-L1", 0, 6000);
        board.score("H1-L1", score(6000, gps(6000), 6, 5, 1e-6));
        feed("H1-L1", 6001, 9000);
        board.alert(alert("H1-L1", 6000, gps(6000), Stage.PRELIMINARY, 1e-6));
        BROWSER.awaitText("#events", "preliminary", "H1-L1", "1126259406.000");
        BROWSER.awaitLabels("#chart-p", "○", "1126259404", "- - threshold: p = 1e-4");

        board.alert(alert("H1-L1", 6000, gps(6000), Stage.CONFIRMED, 1e-6));
        BROWSER.awaitLabels("#chart-p", "●");
        assertThat(BROWSER.text("#events")).contains("confirmed").doesNotContain("preliminary");
    }

    @Test
    void choosingAnAlertShowsItsPairAroundThePeakUntilTheUserGoesBackToLive() {
        board.status(status("first", State.OK, "Scoring."), Duration.ZERO);
        feed("second", 0, 1000);
        board.score("second", score(1000, gps(1000), 6, 5, 1e-6));
        feed("second", 1001, 50_000);
        board.alert(alert("second", 1000, gps(1000), Stage.RETRACTED, 1e-6));
        BROWSER.open(server.address().resolve("#pair=first"));
        BROWSER.awaitText("#name", "first");

        BROWSER.find("#events button").click();
        BROWSER.awaitLabels("#chart-p", "×");
        assertThat(BROWSER.text("main")).contains("Chart paused at the event of 1126259401.000", "513 scores.");

        BROWSER.find("#pause").click();
        BROWSER.awaitLabels("#chart-p", "1126259448");
    }

    @Test
    void zoomingPausesTheChartButNotTheAlerts() {
        feed("a", 0, 1000);
        BROWSER.open(server.address());
        BROWSER.awaitText("#extent", "1,000 scores");

        BROWSER.drag(".strip", 200);
        BROWSER.awaitText("#held", "Chart paused");
        String zoomed = BROWSER.text("#extent");
        feed("a", 1000, 2000);
        board.alert(alert("a", 1500, gps(1500), Stage.PRELIMINARY, 1e-6));

        BROWSER.awaitText("#events", "preliminary");
        assertThat(BROWSER.text("#extent")).isEqualTo(zoomed).matches("\\d{3} scores.");
    }

    @Test
    void aPairIsFoundAmongThousandsWithTroubleFirst() {
        for (int i = 0; i < 10_000; i++) {
            board.status(status("station-" + i, State.OK, "Station " + i + " is fine."), Duration.ZERO);
        }
        board.status(status("station-9000", State.WAITING, "Y has been silent for 2 min."), Duration.ZERO);
        BROWSER.open(server.address());
        BROWSER.awaitText("#message", "Y has been silent");
        assertThat(BROWSER.text("#states")).contains("1 waiting", "9,999 ok");

        BROWSER.find("#search").sendKeys("7654");
        BROWSER.awaitText("#pairs button", "station-7654");
        BROWSER.find("#pairs button").click();
        BROWSER.awaitText("#message", "Station 7654 is fine.");
    }

    @Test
    void loneDetectionsWithTicksBeyondJavaScriptsNumbersKeepEveryDigit() {
        BROWSER.open(server.address());
        board.status(status("a", State.OK, "Scoring."), Duration.ZERO);
        for (long back : new long[] {9, 4, 0}) {
            board.score("a", score(Long.MAX_VALUE - back, null, 4 + back, 5, 1e-5));
        }
        board.alert(alert("a", Long.MAX_VALUE, null, Stage.PRELIMINARY, 1e-5));

        BROWSER.awaitText("main", "tick 9223372036854775807", "3 detections; no other tick arrived");
        BROWSER.awaitLabels("#chart-p", "9223372036854775802", "○");
    }

    @Test
    void anEventFromBeforeAResetIsNotMarkedOnTheNewScores() {
        BROWSER.open(server.address());
        board.score("a", score(50, gps(50), 6, 5, 1e-6));
        board.alert(alert("a", 50, gps(50), Stage.CONFIRMED, 1e-6));
        BROWSER.awaitLabels("#chart-p", "●");

        feed("a", 0, 100);
        BROWSER.awaitText("#extent", "100 scores");
        assertThat(BROWSER.labels("#chart-p")).isNotEmpty().doesNotContain("●");
    }

    @Test
    void usersTextStaysText() {
        String key = MARKUP + (char) 0x202e;
        board.status(status(key, State.SUSPECT, MARKUP), Duration.ZERO);
        board.alert(alert(key, 1, MARKUP, Stage.UPDATE, 1e-5));
        BROWSER.open(server.address());

        BROWSER.awaitText("#name", MARKUP + "\\u202e");
        assertThat(BROWSER.text("#message")).isEqualTo(MARKUP);
        assertThat(BROWSER.text("#events button")).isEqualTo(MARKUP);
        assertThat(BROWSER.run("return document.images.length")).isEqualTo(0L);
    }

    @Test
    void thePageSaysWhenItIsStaleAndReconnectsByItself() {
        feed("a", 0, 500);
        board.status(status("a", State.OK, "Scoring."), Duration.ZERO);
        BROWSER.open(server.address());
        BROWSER.awaitText("#freshness", "live");
        int port = server.address().getPort();

        server.close();
        BROWSER.awaitText("#banner", "No answer from the detector", "stale");
        ready.set(false);
        server = WebServer.start("127.0.0.1", port, board, probes);
        BROWSER.awaitText("#banner", "not ready");
        ready.set(true);
        BROWSER.awaitText("#freshness", "live");
        assertThat(BROWSER.text("#banner")).isEmpty();

        nanos.addAndGet(TimeUnit.MINUTES.toNanos(10));
        BROWSER.awaitText("#banner", "has arrived for 10 min", "stale");
        assertThat(BROWSER.text("main")).contains("overdue", "This status is 10 min old");
    }

    @Test
    void aLargeNetworkNamesItsAbsentStreamAndDrawsStripsAsTheyComeIntoSight() {
        List<String> names = names(200);
        for (int tick = 0; tick < 200; tick++) {
            int away = tick < 100 ? -1 : 199;
            board.score("array", vote(tick, names, i -> i == away ? Double.NaN : random.nextGaussian(), 0.5));
        }
        board.alert(confirmed("array", 150, names, 120, 1e-80));
        Status status = Outputs.counting(status("array", names, 1), 0, 2);
        board.status(status, Duration.ZERO);
        board.status(status("pair", State.OK, "Scoring."), Duration.ZERO);
        feed("pair", 0, 100);
        BROWSER.open(server.address());

        BROWSER.awaitText("#absent", "S199 is absent");
        assertThat(BROWSER.text("#pairs")).contains("1 of 200 absent", "2 awaiting a verdict");
        assertThat(BROWSER.text("#events")).contains("120 of 200, 1 absent");
        assertThat(BROWSER.text("#caption")).contains("after the filter rms:2s");
        BROWSER.run("document.getElementById('stack').scrollTop = 1e6");
        BROWSER.awaitLabels(".strip.absent", "absent");

        board.remove("array");
        BROWSER.awaitText("#message", "forgotten or retired");
        BROWSER.find("#pairs button").click();
        BROWSER.awaitText("#strips", "X", "Y");
    }

    private void feed(String key, long from, long to) {
        for (long tick = from; tick < to; tick++) {
            board.score(key, noise(tick, gps(tick), random));
        }
    }

    private static String gps(long tick) {
        return BigDecimal.valueOf(1_126_259_400_000L + tick, 3).toPlainString();
    }
}

package io.coincide.replay;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.detector.Detector;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Evidence;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Preparation;
import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import io.coincide.model.Grid;
import io.coincide.model.Listener;
import io.coincide.model.Sample;
import io.coincide.result.Alert;
import io.coincide.result.Alert.Stage;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoFeedTest {
    private final List<String> notes = new ArrayList<>();
    private final List<Integer> agreeing = new ArrayList<>();
    private Instant now = Instant.parse("2030-01-01T00:00:00Z");

    @Test
    void aNetworkConfirmsEveryEventThoughAStationDropsOutAndComesBack() {
        List<String> totals = play(new Network(List.of("A", "B", "C", "D", "E")), 1e-6);

        assertThat(notes).containsExactly("E stops sending.", "E sends again.");
        assertThat(agreeing).containsExactly(5, 4, 4, 5);
        assertThat(totals)
                .startsWith(
                        "Coincident events: 4 planted, 4 flagged, 4 confirmed.",
                        "Glitches in one stream: 4 planted, 0 flagged, 0 confirmed.");
    }

    @Test
    void noStationDropsOutOfANetworkThatNeedsThemAll() {
        // In a block of 480, three streams do not reach 1e-6 where it also holds their glitches.
        play(new Network(List.of("A", "B", "C"), 3), 1e-5);

        assertThat(notes).isEmpty();
        assertThat(agreeing).containsExactly(3, 3, 3, 3);
    }

    /** Half a minute of the demo, straight into a detector. */
    private List<String> play(Network network, double alpha) {
        Alignment alignment = new Alignment(new Grid.Rate(BigDecimal.valueOf(100)), 0, Alignment.Missing.SKIP);
        Settings settings = new Settings(
                network,
                alignment,
                Preparation.NONE,
                Evidence.vote(2),
                1000,
                alpha,
                3,
                Settings.Confirm.ANY,
                Reporting.DETECTIONS);
        DemoFeed feed = new DemoFeed(settings, 1, () -> now, notes::add);
        Detector detector = new Detector("demo", settings, new Listener() {
            @Override
            public void alert(Alert alert) {
                feed.alert(alert);
                if (alert.stage() == Stage.CONFIRMED) {
                    agreeing.add(alert.agreed().size());
                }
            }
        });
        SampleSink sink = new SampleSink() {
            @Override
            public void send(int stream, Sample sample) {
                detector.accept(stream, sample, () -> new byte[0]);
                detector.stepAll();
            }

            @Override
            public void idle(Duration time) {}
        };
        now = now.plusSeconds(30);
        feed.advance(sink);
        feed.end(sink);
        return feed.totals();
    }
}

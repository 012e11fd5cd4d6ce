package io.coincide.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.coincide.kafka.Walkthrough.Step;
import io.coincide.kafka.wire.StandIn;
import io.coincide.testing.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the tutorial as it stands in the page, with a receiver on loopback in Slack's place. */
@Tag("slow")
class TutorialIT {
    private static final String PAGE = "docs/tutorial.md";

    @AutoClose
    final StandIn slack = new StandIn(request -> new StandIn.Response(200, "ok"));

    @Test
    void theEventsOfTheRecordingReachThePager(@TempDir Path folder) throws IOException {
        try (Walkthrough reader = new Walkthrough(folder)) {
            List<Step> steps = reader.steps(PAGE);
            List<String> endless = reader.blocks(PAGE, "sh");
            List<String> messages = reader.blocks(PAGE, "text");
            // A block that is added to the page needs its place below.
            assertThat(steps).hasSize(3);
            assertThat(endless).hasSize(2);
            assertThat(messages).hasSize(2);

            reader.follow(steps.get(0));
            reader.follow(steps.get(1));
            assertThat(folder.resolve("report.html")).content().contains("2340");

            Program detector = reader.start(endless.get(0).strip()).awaitReady();
            reader.export("SLACK_URL", slack.url("", "/services/hook"));
            Program watcher = reader.start(endless.get(1).strip()).awaitOutput("Watching");
            awaitPosts(messages.get(0));

            reader.follow(steps.get(2));
            awaitPosts(messages.get(1));
            watcher.stop();
            detector.stop();
            assertThat(posts())
                    .filteredOn(body -> body.contains("[coincidence-alerts]"))
                    .hasSize((int) messages.get(1).lines().count());
        }
    }

    private List<String> posts() {
        return slack.requests().stream().map(StandIn.Request::body).toList();
    }

    /** Each line must be the start of a message. */
    private void awaitPosts(String starts) {
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> starts.lines()
                        .forEach(start ->
                                assertThat(posts()).anyMatch(body -> body.startsWith("{\"text\":\"" + start))));
    }
}

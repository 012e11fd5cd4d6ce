package io.coincide.web;

import static io.coincide.web.Outputs.ALPHA;
import static io.coincide.web.Outputs.MARKUP;
import static io.coincide.web.Outputs.alert;
import static io.coincide.web.Outputs.names;
import static io.coincide.web.Outputs.score;
import static io.coincide.web.Outputs.status;
import static io.coincide.web.Outputs.vote;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.coincide.result.Alert.Stage;
import io.coincide.result.Score;
import io.coincide.result.Status.State;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
    private final Report report = new Report(MARKUP, Map.of(MARKUP, MARKUP), ALPHA);

    /** A trace is largest just before it is first thinned. */
    @ParameterizedTest
    @ValueSource(ints = {Trace.FULL, 1_000_000})
    void theFileStaysUnderFiveMegabytesWithTheLongestNumbersAndAFloodOfEvents(int ticks) throws IOException {
        Random random = new Random(1);
        String time = "2015-09-14T09:50:45.123456789+05:30";
        for (long i = 0; i < ticks; i++) {
            long tick = Long.MIN_VALUE + i;
            double value = -1e-100 * random.nextDouble();
            report.score(score(tick, time, value, value, 1e-3 * random.nextDouble()));
            if (i % 10 == 0) {
                report.alert(alert("default", tick, time, Stage.CONFIRMED, random.nextDouble()));
            }
        }

        assertThat(html().getBytes(StandardCharsets.UTF_8).length).isBetween(1_000_000, 5_000_000);
    }

    @Test
    void ofTooManyEventsTheMostSignificantAreListedInOrderOfTime() throws IOException {
        for (int tick = 0; tick < 3000; tick++) {
            double p = 1e-5 / (tick + 1);
            report.alert(alert("a", tick, null, Stage.PRELIMINARY, p));
            report.alert(alert("a", tick, null, tick == 5 ? Stage.CONFIRMED : Stage.RETRACTED, p));
        }

        assertThat(data().get("eventsLeftOut").asBoolean()).isTrue();
        assertThat(data().get("events").findValuesAsText("peakTick"))
                .hasSize(Report.EVENTS)
                .startsWith("5", "2001")
                .endsWith("2999");
    }

    @Test
    void usersTextCannotEndTheEmbeddedData() throws IOException {
        assertThat(html()).doesNotContain("<img", "<!--");
        assertThat(data().get("title").asText()).isEqualTo(MARKUP);
    }

    @Test
    void theDistributionCountsEveryReadyTickAtOrBelowEachP() throws IOException {
        double[] ps = new Random(1)
                .ints(5000, 1, 1001)
                .mapToDouble(count -> count * (double) count / 1e6)
                .toArray();
        Score warming = Outputs.warming(score(-1, null, 0, 0, 1e-9));
        report.score(warming);
        for (int i = 0; i < ps.length; i++) {
            report.score(score(i, null, 0, 0, ps[i]));
        }

        JsonNode counts = data().get("distribution");
        assertThat(counts.get("total").asLong()).isEqualTo(5000);
        assertThat(counts.at("/tail/0/p").asDouble()).isEqualTo(1e-6);
        assertThat(counts.get("tail"))
                .hasSize(61)
                .allSatisfy(point -> assertThat(point.get("count").asLong())
                        .isEqualTo(atMost(ps, point.get("p").asDouble())));
        for (int bin = 0; bin < 20; bin++) {
            assertThat(counts.get("bins").get(bin).asLong())
                    .isEqualTo(atMost(ps, (bin + 1) / 20.0) - atMost(ps, bin / 20.0));
        }
    }

    @Test
    void theTailReachesTheSmallestPOfAVote() throws IOException {
        report.score(vote(1, names(3), stream -> 1, 1e-300));
        report.score(vote(2, names(3), stream -> 1, 3e-40));

        assertThat(data().at("/distribution/tail/0/p").asDouble()).isEqualTo(1e-300);
        assertThat(data().at("/distribution/tail/260/count").asLong()).isEqualTo(1);
        assertThat(data().at("/distribution/tail/261/count").asLong()).isEqualTo(2);
    }

    @Test
    void theLargestNetworkStaysUnderSixMegabytes() throws IOException {
        Random random = new Random(1);
        List<String> names = names(500);
        for (int tick = 0; tick < 385; tick++) {
            report.score(vote(tick, names, stream -> -1e-20 * random.nextDouble(), 0.5));
        }

        assertThat(html().length()).isBetween(4_000_000, 6_000_000);
    }

    private static long atMost(double[] values, double limit) {
        return Arrays.stream(values).filter(value -> value <= limit).count();
    }

    private String html() throws IOException {
        StringWriter out = new StringWriter();
        report.write(out, status("a", State.OK, MARKUP), List.of(MARKUP), List.of());
        return out.toString();
    }

    private JsonNode data() throws IOException {
        return new ObjectMapper().readTree(html().split("id=\"data\">")[1].split("</script>")[0]);
    }
}

package io.coincide.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.cli.process.Terminal;
import io.coincide.format.PlainJson;
import io.coincide.kafka.wire.Examples;
import io.coincide.kafka.wire.Output;
import io.coincide.schemas.NetworkAlert;
import io.coincide.schemas.NetworkScore;
import io.coincide.schemas.Stage;
import io.coincide.schemas.State;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class RecordPrinterTest {
    /** With the columns parted by bars. */
    private static List<String> print(Output output, boolean json, SpecificRecord... records) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), Map.of(), false);
        RecordPrinter printer = new RecordPrinter(output, json, terminal);
        Stream.of(records).forEach(record -> printer.add("n", Instant.EPOCH, record));
        terminal.finish();
        return out.toString(UTF_8).replaceAll("  +", "|").lines().toList();
    }

    @Test
    void anAlertNamesTheStreamsThatAgreedAtAnySize() {
        NetworkAlert two = Examples.networkAlert("n", "e1", Stage.confirmed, 2, 2);
        two.getStreams().get(0).setName("\u001b[2J");
        String confirmed = "confirmed|2024-05-01T12:00:00Z|2e-6|1e-6";

        assertThat(print(
                        Output.ALERTS,
                        false,
                        two,
                        Examples.networkAlert("n", "e2", Stage.confirmed, 7, 7),
                        Examples.alert("p", "e3", Stage.confirmed),
                        Examples.networkAlert("n", "e4", Stage.confirmed, 31, 50)))
                .containsExactly(
                        "Network|Event|Stage|Time|p|Second look|Agreed",
                        "n|e1|" + confirmed + "|2 of 2: \\u001b[2J, S2",
                        "n|e2|" + confirmed + "|7 of 7: S1, S2, S3, S4, S5, S6, S7",
                        "Pair|Event|Stage|Time|p|Second look",
                        "p|e3|" + confirmed,
                        "n|e4|" + confirmed + "|31 of 50: S1, S2, S3, S4, S5, S6 and 25 more");
        assertThat(print(Output.ALERTS, true, two)).containsExactly(PlainJson.text(two));
    }

    @Test
    void aStatusNamesTheAbsentStreams() {
        assertThat(print(
                        Output.STATUS,
                        false,
                        Examples.status("n", State.ok, "Fine.", 0, 7),
                        Examples.status("n", State.ok, "Fine.", 2, 7)))
                .containsExactly(
                        "Network|Time|State|Message",
                        "n|1970-01-01T00:00:00Z|ok|Fine.",
                        "n|1970-01-01T00:00:00Z|ok|Fine. [absent, 2 of 7: S1, S2]");
    }

    @Test
    void aScoreCountsTheStreamsThatArePresent() {
        NetworkScore score = new NetworkScore(5L, null, 1e-6, true, true, Examples.ranks(2, 3));
        score.getStreams().get(2).setValue(null);

        assertThat(print(Output.SCORES, false, score))
                .containsExactly("Network|Time|Present|p", "n|tick 5|2 of 3|1e-6|detection by 2 of 3: S1, S2");
        assertThat(print(Output.SCORES, true, score).get(0)).startsWith("{\"key\":\"n\",\"tick\":5,");
    }
}

package io.coincide.cli.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.coincide.cli.process.Terminal;
import io.coincide.format.PlainJson;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.notify.Phrases;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.StreamRank;
import io.coincide.result.Sync;
import io.coincide.streams.avro.AvroResults;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;

/** Shows the records of an output topic as they come, one to a line. Pairs and networks each get a heading once. */
public final class RecordPrinter {
    /** A heading's trailing spaces give the width of its column. */
    private static final String TIME = "Time" + " ".repeat(21);

    private static final String PAIR = "Pair        ";
    private static final String NETWORK = "Network     ";

    private final Output output;
    private final boolean json;
    private final Terminal terminal;
    private final Set<List<String>> headed = new HashSet<>();

    public RecordPrinter(Output output, boolean json, Terminal terminal) {
        this.output = output;
        this.json = json;
        this.terminal = terminal;
    }

    /** The line is buffered, until the caller flushes standard output. */
    public void add(ReceivedRecord delivery) {
        if (output != Output.REJECTED) {
            add(delivery.pair(), delivery.written(), delivery.content());
        } else if (json) {
            terminal.data().line(rejectedJson(delivery));
        } else {
            row(
                    List.of(PAIR, "Origin" + " ".repeat(16), "Reason        ", "Detail and record"),
                    rejectedCells(delivery));
        }
    }

    void add(String key, Instant written, SpecificRecord content) {
        if (json) {
            terminal.data().line(json(key, content));
        } else {
            AvroResults.score(content).ifPresent(score -> score(key, score));
            AvroResults.sync(content).ifPresent(sync -> sync(key, sync));
            AvroResults.alert(content).ifPresent(this::add);
            boolean network = content.getSchema().equals(Output.STATUS.networkSchema());
            AvroResults.status(content).ifPresent(status -> status(key, written, status, network));
        }
    }

    /** An alert, as a row of the table. */
    public void add(Alert alert) {
        boolean network = !alert.streams().isEmpty();
        String first = network ? NETWORK : PAIR;
        String last = network ? "Agreed" : "";
        String match = alert.match() == null ? "" : "; matches " + Phrases.match(alert);
        row(
                List.of(first, "Event   ", "Stage      ", TIME, "p              ", "Second look", last),
                List.of(
                        alert.key(),
                        Phrases.shortId(alert),
                        alert.stage().toString(),
                        Summary.when(alert.peakTime(), alert.peakTick()),
                        Summary.p(alert),
                        Summary.secondLook(alert),
                        network ? Phrases.agreed(alert.streams()) + match : ""));
    }

    private void score(String key, Score score) {
        String when = Summary.when(score.time(), score.tick());
        String p = Words.rounded(score.p());
        String remark = score.detection() ? "detection" : score.ready() ? "" : "warming";
        if (score instanceof Score.Pair pair) {
            row(
                    List.of(PAIR, TIME, "X        ", "Y        ", "p        ", ""),
                    List.of(key, when, Words.rounded(pair.x()), Words.rounded(pair.y()), p, remark));
            return;
        }
        List<StreamRank> streams = score.streams();
        long present = streams.stream().filter(stream -> stream.value() != null).count();
        String by = score.detection() ? " by " + Phrases.agreed(streams) : "";
        row(
                List.of(NETWORK, TIME, "Present  ", "p        ", ""),
                List.of(key, when, present + " of " + streams.size(), p, remark + by));
    }

    private void status(String key, Instant written, Status status, boolean network) {
        String when = written.truncatedTo(ChronoUnit.SECONDS).toString();
        String absent = Phrases.absent(status);
        String message = status.message() + (absent.isEmpty() ? "" : " [absent, " + absent + "]");
        row(
                List.of(network ? NETWORK : PAIR, TIME, "State  ", "Message"),
                List.of(key, when, status.state().toString(), message));
    }

    private void sync(String key, Sync sync) {
        String when = Summary.when(sync.time(), sync.tick());
        String statistic = sync.statistic() == null ? "-" : Words.rounded(sync.statistic());
        String p = sync.p() == null ? String.valueOf(sync.message()) : Words.rounded(sync.p());
        row(List.of(PAIR, TIME, "Statistic", "p"), List.of(key, when, statistic, p));
    }

    private void row(List<String> headings, List<String> cells) {
        int[] widths = headings.stream().mapToInt(String::length).toArray();
        if (headed.add(headings)) {
            terminal.data().line(Table.line(headings, widths));
        }
        terminal.data().line(Table.line(cells.stream().map(Text::printable).toList(), widths));
    }

    /** Scores have their pair in the record's key alone, which a line of JSON would lose. */
    private static String json(String key, SpecificRecord content) {
        String text = PlainJson.text(content);
        return content.getSchema().getField("key") != null
                ? text
                : "{\"key\":" + TextNode.valueOf(key) + "," + text.substring(1);
    }

    private static List<String> rejectedCells(ReceivedRecord delivery) {
        byte[] bytes = delivery.bytes();
        return List.of(
                delivery.pair(),
                delivery.header("topic") + "/" + delivery.header("partition") + "@" + delivery.header("offset"),
                String.valueOf(delivery.header("reason")),
                delivery.header("detail") + (bytes == null ? "" : ": " + Text.quote(text(bytes))));
    }

    private static String rejectedJson(ReceivedRecord delivery) {
        ObjectNode line = JsonNodeFactory.instance.objectNode().put("key", delivery.pair());
        for (String name : List.of("reason", "detail", "topic")) {
            line.put(name, delivery.header(name));
        }
        for (String name : List.of("partition", "offset")) {
            String digits = Objects.requireNonNullElse(delivery.header(name), "");
            line.put(name, digits.matches("\\d{1,18}") ? Long.valueOf(digits) : null);
        }
        byte[] bytes = delivery.bytes();
        if (bytes == null || Arrays.equals(text(bytes).getBytes(StandardCharsets.UTF_8), bytes)) {
            return line.put("value", bytes == null ? null : text(bytes)).toString();
        }
        return line.put("valueBase64", bytes).toString();
    }

    private static String text(byte[] bytes) {
        return new String(bytes, StandardCharsets.UTF_8);
    }
}

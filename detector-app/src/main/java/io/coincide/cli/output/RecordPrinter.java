package io.coincide.cli.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.coincide.cli.process.Terminal;
import io.coincide.format.PlainJson;
import io.coincide.kafka.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import java.nio.charset.StandardCharsets;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** Shows the records of an output topic as they come, one to a line. */
public final class RecordPrinter {
    private final Output output;
    private final boolean json;
    private final Terminal terminal;
    private final int[] widths;
    private boolean headed;

    public RecordPrinter(Output output, boolean json, Terminal terminal) {
        this.output = output;
        this.json = json;
        this.terminal = terminal;
        // A heading's trailing spaces give the width of its column.
        widths = headings().stream().mapToInt(String::length).toArray();
    }

    private List<String> headings() {
        String time = "Time" + " ".repeat(21);
        return switch (output) {
            case ALERTS -> List.of("Pair        ", "Event   ", "Stage      ", time, "p              ", "Second look");
            case SCORES -> List.of("Pair        ", time, "X        ", "Y        ", "p        ", "");
            case STATUS -> List.of("Pair        ", time, "State  ", "Message");
            case SYNC -> List.of("Pair        ", time, "Statistic", "p");
            case REJECTED -> List.of("Pair        ", "Origin" + " ".repeat(16), "Reason        ", "Detail and record");
        };
    }

    /** The line is buffered, until the caller flushes standard output. */
    public void add(ReceivedRecord delivery) {
        if (json) {
            terminal.data().line(output == Output.REJECTED ? rejectedJson(delivery) : json(delivery));
        } else {
            row(output == Output.REJECTED ? rejectedCells(delivery) : cells(delivery));
        }
    }

    /** An alert, as a row of the table. */
    public void add(Alert alert) {
        row(cells(alert));
    }

    private void row(List<String> cells) {
        if (!headed) {
            terminal.data().line(Table.line(headings(), widths));
            headed = true;
        }
        terminal.data().line(Table.line(cells.stream().map(Text::printable).toList(), widths));
    }

    private static List<String> cells(Alert alert) {
        return List.of(
                alert.getKey(),
                alert.getId().substring(0, Math.min(8, alert.getId().length())),
                alert.getStage().name(),
                Summary.when(alert.getPeakTime(), alert.getPeakTick()),
                Summary.p(alert),
                Summary.secondLook(alert));
    }

    private static List<String> cells(ReceivedRecord delivery) {
        SpecificRecord content = delivery.content();
        if (content instanceof Score score) {
            return List.of(
                    delivery.pair(),
                    Summary.when(score.getTime(), score.getTick()),
                    Words.rounded(score.getX()),
                    Words.rounded(score.getY()),
                    Words.rounded(score.getP()),
                    score.getDetection() ? "detection" : score.getReady() ? "" : "warming");
        }
        if (content instanceof Status status) {
            String time = delivery.written().truncatedTo(ChronoUnit.SECONDS).toString();
            return List.of(delivery.pair(), time, status.getState().name(), status.getMessage());
        }
        if (content instanceof Sync sync) {
            Double statistic = sync.getStatistic();
            Double p = sync.getP();
            return List.of(
                    delivery.pair(),
                    Summary.when(sync.getTime(), sync.getTick()),
                    statistic == null ? "-" : Words.rounded(statistic),
                    p == null ? String.valueOf(sync.getMessage()) : Words.rounded(p));
        }
        return cells((Alert) content);
    }

    /** Scores have their pair in the record's key alone, which a line of JSON would lose. */
    private static String json(ReceivedRecord delivery) {
        SpecificRecord content = delivery.content();
        String text = PlainJson.text(content);
        return content.getSchema().getField("key") != null
                ? text
                : "{\"key\":" + TextNode.valueOf(delivery.pair()) + "," + text.substring(1);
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

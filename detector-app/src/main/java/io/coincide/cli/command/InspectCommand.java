package io.coincide.cli.command;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.FileOpener;
import io.coincide.cli.option.FileOptions;
import io.coincide.cli.output.Table;
import io.coincide.cli.process.Terminal;
import io.coincide.files.Recordings;
import io.coincide.files.source.Channels;
import io.coincide.files.source.Outline;
import io.coincide.files.source.Recording;
import io.coincide.model.Sample;
import io.coincide.model.SampleRate;
import io.coincide.model.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Reads files as the other commands would, and says what it found. */
@Command(
        name = "inspect",
        description = "List the streams in files, with their rate, span, gaps and range, and say how each was read.",
        footer = "  coincide inspect day.mseed --channels '*Z'")
public final class InspectCommand extends Subcommand {
    private static final int SHOWN_GAPS = 5;

    @Option(names = "--json", description = "One JSON object for each stream.")
    private boolean json;

    @Mixin
    private FileOptions files;

    @Mixin
    private FieldOptions fields;

    private record Finding(String name, Recording recording, Outline outline) {}

    @Override
    public void run(Terminal terminal) {
        try (Recordings recordings = new FileOpener(files, fields).openAll(terminal)) {
            List<String> names = recordings.names();
            List<Outline> outlines = read(recordings);
            List<Finding> findings = IntStream.range(0, names.size())
                    .mapToObj(
                            i -> new Finding(names.get(i), recordings.streams().get(i), outlines.get(i)))
                    .toList();
            if (json) {
                findings.forEach(finding -> terminal.print(json(finding).toString()));
            } else {
                table(findings).lines().forEach(terminal::print);
                terminal.print("");
                describe(findings, terminal);
                findings.forEach(finding -> listGaps(finding, terminal));
            }
        }
    }

    /** The streams take turns, so that those which share a file share the reading of it. */
    private static List<Outline> read(Recordings recordings) {
        List<Outline> outlines = recordings.streams().stream().map(Outline::new).toList();
        List<Supplier<@Nullable Sample>> samples = recordings.samples("Reading");
        List<Integer> unfinished =
                new ArrayList<>(IntStream.range(0, outlines.size()).boxed().toList());
        while (!unfinished.isEmpty()) {
            unfinished.removeIf(i -> {
                Sample block = samples.get(i).get();
                if (block != null) {
                    outlines.get(i).add(block);
                }
                return block == null;
            });
        }
        return outlines;
    }

    private static Table table(List<Finding> findings) {
        Table table = new Table("stream", "rate", "from", "to", "samples", "missing", "gaps", "min", "max");
        for (Finding finding : findings) {
            Outline outline = finding.outline;
            SampleRate rate = outline.rate();
            boolean spaced = !finding.recording.isEventList()
                    && (rate != null || outline.start().time() == null);
            table.add(List.of(
                    finding.name,
                    finding.recording.isEventList() ? "events" : rate == null ? "-" : rate.toString(),
                    outline.start().toString(),
                    outline.end().toString(),
                    Words.count(outline.samples()),
                    Words.count(outline.missing()),
                    spaced ? Words.count(outline.gapCount()) : "-",
                    exact(outline.least()),
                    exact(outline.most())));
        }
        return table;
    }

    /** Every digit that the value needs to be read back. */
    private static String exact(OptionalDouble value) {
        if (value.isEmpty()) {
            return "-";
        }
        BigDecimal digits = BigDecimal.valueOf(value.getAsDouble()).stripTrailingZeros();
        return digits.scale() < 0 && digits.scale() > -16
                ? digits.toPlainString()
                : digits.toString().replace('E', 'e');
    }

    private static void describe(List<Finding> findings, Terminal terminal) {
        Map<List<String>, List<String>> alike = new LinkedHashMap<>();
        findings.forEach(finding -> alike.computeIfAbsent(finding.recording.description(), any -> new ArrayList<>())
                .add(finding.name));
        alike.forEach((sentences, names) -> {
            terminal.print(Channels.list(names) + ":");
            sentences.forEach(sentence -> terminal.print("  " + sentence));
        });
    }

    private static void listGaps(Finding finding, Terminal terminal) {
        long count = finding.outline.gapCount();
        if (count > 0) {
            terminal.print(finding.name + " has " + Words.count(count, "gap")
                    + (count > SHOWN_GAPS ? ", the first of them:" : ":"));
            finding.outline.gaps().stream()
                    .limit(SHOWN_GAPS)
                    .forEach(gap -> terminal.print("  " + Words.count(gap.samples(), "sample") + " between "
                            + gap.after() + " and " + gap.before()));
        }
    }

    private static ObjectNode json(Finding finding) {
        Outline outline = finding.outline;
        SampleRate rate = outline.rate();
        ObjectNode object = JsonNodeFactory.instance
                .objectNode()
                .put("stream", finding.name)
                .put("file", finding.recording.name())
                .put("rate", rate == null ? null : rate.hertz())
                .put("eventList", finding.recording.isEventList());
        put(object, "from", outline.start());
        put(object, "to", outline.end());
        object.put("samples", outline.samples())
                .put("missing", outline.missing())
                .put("min", outline.least().isPresent() ? outline.least().getAsDouble() : null)
                .put("max", outline.most().isPresent() ? outline.most().getAsDouble() : null)
                .put("gaps", outline.gapCount());
        ArrayNode gaps = object.putArray("firstGaps");
        for (Outline.Gap gap : outline.gaps()) {
            ObjectNode entry = gaps.addObject().put("samples", gap.samples());
            put(entry, "after", gap.after());
            put(entry, "before", gap.before());
        }
        finding.recording.description().forEach(object.putArray("description")::add);
        return object;
    }

    /** A tick is a number. A time is text, as in alerts, which keeps its nanoseconds. */
    private static void put(ObjectNode object, String key, Outline.Place place) {
        if (place.time() == null) {
            object.put(key, place.tick());
        } else {
            object.put(key, place.time().toString());
        }
    }
}

package io.coincide.cli.option;

import io.coincide.detector.settings.Network;
import io.coincide.format.Fields;
import io.coincide.format.Limits;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.spec.Networks;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** Which streams of a live input are compared with which. */
@Heading(TopicOptions.HEADING)
public final class NetworkOptions {
    /** In place of a name, for the streams that every key has. */
    private static final String EACH_KEY = "";

    private static final int MAX_NOTES = 30;

    @Option(
            names = "--network",
            paramLabel = "[NAME=]A,B,C",
            description = "A network and its streams; repeat it for more. Without NAME=, each record key gets a"
                    + " network of these streams. By default, the streams are the topics or the value fields.")
    private List<String> definitions = List.of();

    /**
     * Checks the options of every network.
     *
     * @param flags has the options that single networks set for themselves
     * @param notes hears what was derived, once for all networks that it holds for
     */
    public Networks networks(
            Topics topics, Fields fields, DetectorOptions shared, NetworkFlags flags, Consumer<String> notes) {
        Map<String, List<String>> members = parse();
        if (members.isEmpty() || members.containsKey(EACH_KEY)) {
            List<String> streams =
                    members.isEmpty() ? implied(topics, fields) : members.getOrDefault(EACH_KEY, List.of());
            return Networks.byKey(spec(Streams.of(streams), shared, notes));
        }
        Networks.requireCount(members.size());
        Set<String> all = members.values().stream().flatMap(List::stream).collect(Collectors.toSet());
        Map<String, NetworkSpec> named = new LinkedHashMap<>();
        Map<String, List<String>> said = new LinkedHashMap<>();
        members.forEach((name, streams) -> {
            DetectorOptions options = flags.hasOptions(name) ? flags.parse(name, new DetectorOptions()) : shared;
            Consumer<String> note = sentence ->
                    said.computeIfAbsent(sentence, unused -> new ArrayList<>()).add(Text.printable(name));
            try {
                named.put(name, spec(Streams.among(streams, all), options, note));
            } catch (UsageException e) {
                throw new UsageException("For the network " + Text.quote(name) + ": " + e.getMessage(), e);
            }
        });
        said.entrySet().stream().limit(MAX_NOTES).forEach(note -> {
            boolean forAll = note.getValue().size() == named.size();
            notes.accept(note.getKey() + (forAll ? "" : " (For " + Words.list(note.getValue()) + ".)"));
        });
        if (said.size() > MAX_NOTES) {
            notes.accept("The notes on the other networks are left out.");
        }
        return Networks.named(named);
    }

    private static NetworkSpec spec(Streams streams, DetectorOptions options, Consumer<String> notes) {
        // Checks the names, which the settings of a pair do not keep.
        List<String> names = new Network(streams.names()).streams();
        return new NetworkSpec(names, options.settings(streams, notes));
    }

    private Map<String, List<String>> parse() {
        Map<String, List<String>> members = new LinkedHashMap<>();
        for (String definition : definitions) {
            int equals = definition.indexOf('=');
            String name = definition.substring(0, Math.max(0, equals)).strip();
            if (equals >= 0) {
                int bytes = name.getBytes(StandardCharsets.UTF_8).length;
                UsageException.requireRange("In --network, the length of a name", bytes, 1, Limits.KEY_BYTES);
            }
            List<String> streams = Stream.of(definition.substring(equals + 1).split(",", -1))
                    .map(String::strip)
                    .toList();
            if (definitions.size() > 1 && name.equals(EACH_KEY)) {
                throw new UsageException("With several networks each needs a name; write --network NAME="
                        + Text.printable(definition) + ".");
            }
            if (members.put(name, streams) != null) {
                throw new UsageException("Two networks are named " + Text.quote(name) + "; give each its own name.");
            }
        }
        return members;
    }

    /** The streams that the other options name. */
    private static List<String> implied(Topics topics, Fields fields) {
        List<String> values = topics.sides() ? List.of() : fields.severalValues();
        if (fields.stream() != null || (topics.inputs().size() == 1 && values.isEmpty())) {
            throw new UsageException("Nothing says which streams to wait for; list them, as in --network north=A,B,C"
                    + ", or as --network A,B,C if each key is a network.");
        }
        if (values.isEmpty() || topics.inputs().size() == 1) {
            return values.isEmpty() ? topics.streams() : values;
        }
        return topics.streams().stream()
                .flatMap(topic -> values.stream().map(value -> topic + "." + value))
                .toList();
    }
}

package io.coincide.kafka.wire;

import io.coincide.detector.settings.Network;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The names of one application's topics. An instance is always usable: the constructor refuses the rest.
 *
 * @param sides whether the inputs are those of X and of Y, as opposed to {@code --topics}
 */
public record Topics(List<String> inputs, boolean sides, String prefix) {
    public static final Topics DEFAULT = new Topics("detector-x", "detector-y", "coincidence");

    /** Where we send more than two streams, unless the user chooses. */
    public static final String DEFAULT_FOR_ALL = "detector-streams";

    /** Each is a partition to fetch in every task, and an offset in every commit. */
    private static final int MAX_INPUTS = 2000;

    /** Kafka allows 249 characters, and some names get a suffix. */
    private static final String LEGAL = "(?!\\.\\.?$)[A-Za-z0-9._-]{1,200}";

    public Topics {
        inputs = List.copyOf(inputs);
        UsageException.requireRange("The number of --topics", inputs.size(), 1, MAX_INPUTS);
        Set<String> seen = new HashSet<>();
        for (String input : inputs) {
            requireLegal(!sides ? "--topics" : seen.isEmpty() ? "--x-topic" : "--y-topic", input);
            if (!seen.add(input)) {
                throw new UsageException(
                        sides
                                ? "--x-topic and --y-topic are both " + input + "; each detector needs its own topic."
                                : "--topics has " + input + " twice; give it once.");
            }
        }
        requireLegal("--output-prefix", prefix);
        for (Output output : Output.values()) {
            String name = name(prefix, output);
            if (seen.contains(name)) {
                throw new UsageException(name + " would be an input and an output; choose another --output-prefix.");
            }
        }
    }

    public Topics(String x, String y, String prefix) {
        this(List.of(x, y), true, prefix);
    }

    public static void requireLegal(String option, String name) {
        if (!name.matches(LEGAL)) {
            throw new UsageException(option + " cannot be " + Text.quote(name)
                    + "; use up to 200 of the letters a to z, digits, '.', '_' and '-'.");
        }
    }

    /** Empty unless the inputs are sides. */
    public String x() {
        return sides ? inputs.get(0) : "";
    }

    public String y() {
        return sides ? inputs.get(1) : "";
    }

    /** What each input's stream is called, where it has only one. */
    public List<String> streams() {
        return sides ? Network.PAIR.streams() : inputs;
    }

    /**
     * What streams of these names are called once they are sent here. In a single topic they keep their names. Else
     * each goes to the topic of its name if all have one, and otherwise they take the topics in order.
     */
    public List<String> streamsFor(List<String> names) {
        if (inputs.size() == 1 || (!sides && Set.copyOf(inputs).containsAll(names))) {
            return names.stream().map(String::strip).toList();
        }
        if (names.size() != inputs.size()) {
            throw new UsageException("There are " + names.size() + " streams and " + inputs.size()
                    + " topics; give --topics one topic for each stream, or one for all.");
        }
        return streams();
    }

    public String output(Output output) {
        return name(prefix, output);
    }

    /** A dash joins the two, unless the prefix brings its own mark. */
    private static String name(String prefix, Output output) {
        return prefix + (prefix.matches(".*[-._]") ? "" : "-") + Words.of(output);
    }
}

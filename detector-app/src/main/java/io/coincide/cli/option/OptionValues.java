package io.coincide.cli.option;

import io.coincide.model.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What one source gives.
 *
 * @param source its name in messages
 * @param values by the option's name without dashes, in the order in which they were written
 */
record OptionValues(String source, Map<String, List<String>> values) {
    static final OptionValues NONE = new OptionValues("", Map.of());

    /** Two ways to say one thing: a stronger source that gives either also overrides the other, and its detail. */
    private static final Map<String, String> RIVALS =
            Map.of("alpha", "far", "far", "alpha", "rate", "bin", "bin", "rate", "aggregate", "rate");

    static OptionValues empty(String source) {
        return new OptionValues(source, new TreeMap<>());
    }

    static String name(OptionSpec option) {
        return option.longestName().substring(2);
    }

    /** An option that takes a list with commas is one value like any other, so a later line replaces it. */
    static boolean repeats(OptionSpec option) {
        return option.isMultiValue() && option.splitRegex().isEmpty();
    }

    void add(String name, String value) {
        values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
    }

    Set<String> names() {
        return values.keySet();
    }

    List<String> of(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** What is left where a stronger source gives these options. A list is replaced whole. */
    OptionValues under(Set<String> stronger) {
        Map<String, List<String>> left = new TreeMap<>(values);
        left.keySet().removeIf(name -> stronger.contains(name) || stronger.contains(RIVALS.getOrDefault(name, name)));
        return new OptionValues(source, left);
    }

    /** As flags, for the options that the command has. Unless an option can be repeated, its last value counts. */
    List<String> flags(CommandSpec command) {
        List<String> flags = new ArrayList<>();
        values.forEach((name, all) -> {
            OptionSpec option = command.findOption("--" + name);
            if (option == null) {
                return;
            }
            for (String value : all.subList(repeats(option) ? 0 : all.size() - 1, all.size())) {
                if (!value.isEmpty()) {
                    flags.add("--" + name + "=" + value);
                } else if (option.arity().max() == 0) {
                    throw new UsageException(
                            source + " gives " + name + " no value; write " + name + "=true or " + name + "=false.");
                }
            }
        });
        return flags;
    }
}

package io.coincide.cli.option;

import io.coincide.cli.process.Terminal;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Turns variables and the configuration file into the flags that the command line lacks, so that an option is declared
 * once and is checked in the same way wherever it comes from. A flag beats a variable, which beats the file.
 */
public final class OptionSources {
    private static final String PREFIX = "COINCIDE_";

    /** Two ways to say one thing: a stronger source that gives either also overrides the other, and its detail. */
    private static final Map<String, String> RIVALS =
            Map.of("alpha", "far", "far", "alpha", "rate", "bin", "bin", "rate", "aggregate", "rate");

    private final Terminal terminal;
    private final Map<String, String> origins = new HashMap<>();

    public OptionSources(Terminal terminal) {
        this.terminal = terminal;
    }

    /** The flags to add for a parsed command. Names that only other commands know are passed over. */
    public List<String> flags(ParseResult parsed) {
        CommandSpec command = parsed.commandSpec();
        Set<String> known = command.root().subcommands().values().stream()
                .flatMap(other -> other.getCommandSpec().options().stream())
                .filter(option -> !option.usageHelp())
                .map(OptionSources::name)
                .collect(Collectors.toSet());
        Set<String> given = parsed.matchedOptions().stream()
                .map(OptionSources::name)
                .collect(Collectors.toCollection(HashSet::new));
        List<String> flags = new ArrayList<>();
        Map<String, String> variables = variables(known);
        add(command, variables, null, given, flags);
        Path file = parsed.matchedOptionValue(
                "--config", variables.containsKey("config") ? Path.of(variables.get("config")) : null);
        if (file != null) {
            add(command, entries(file, known), file, given, flags);
        }
        return flags;
    }

    /** Where an option came from, as the end of a message; empty for a flag. */
    public String origin(OptionSpec option) {
        return origins.getOrDefault(name(option), "");
    }

    private void add(
            CommandSpec command,
            Map<String, String> values,
            @Nullable Path file,
            Set<String> given,
            List<String> flags) {
        values.forEach((name, value) -> {
            boolean overridden = given.contains(name) || given.contains(RIVALS.getOrDefault(name, name));
            OptionSpec option = overridden ? null : command.findOption("--" + name);
            if (option != null && value.isEmpty() && option.arity().max() == 0) {
                throw new UsageException(
                        file + " gives " + name + " no value; write " + name + "=true or " + name + "=false.");
            }
            if (option != null && !value.isEmpty()) {
                flags.add("--" + name + "=" + value);
                origins.put(name, " (from " + (file == null ? variable(name) : file) + ")");
            }
        });
        given.addAll(values.keySet());
    }

    private Map<String, String> variables(Set<String> known) {
        Map<String, String> values = new TreeMap<>();
        terminal.environment().forEach((variable, value) -> {
            // Kubernetes describes a service named coincide in COINCIDE_PORT=tcp://... and COINCIDE_PORT_8080_...
            boolean service = value.startsWith("tcp://") || variable.matches(".*_PORT_\\d+_TCP.*");
            if (variable.startsWith(PREFIX) && !value.isEmpty() && !service) {
                String name = normal(variable.substring(PREFIX.length()));
                if (known.contains(name)) {
                    values.put(name, value);
                } else {
                    Spelling.closest(name, known)
                            .ifPresent(meant -> terminal.note(
                                    "Warning: " + variable + " is ignored; did you mean " + variable(meant) + "?"));
                }
            }
        });
        return values;
    }

    private static Map<String, String> entries(Path file, Set<String> known) {
        Map<String, String> values = new TreeMap<>();
        SettingsFile.options(file).forEach((key, value) -> {
            String name = normal(key.replaceFirst("^--", ""));
            if (!known.contains(name) || name.equals("config")) {
                throw new UsageException(file + " has the unknown key " + Text.quote(key) + "; "
                        + Spelling.closest(name, known)
                                .filter(meant -> !meant.equals("config"))
                                .map(meant -> "did you mean '" + meant + "'?")
                                .orElse("keys are the names of options, as --help lists them."));
            }
            values.put(name, value);
        });
        return values;
    }

    private static String name(OptionSpec option) {
        return option.longestName().substring(2);
    }

    private static String normal(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-').replace('.', '-');
    }

    private static String variable(String name) {
        return PREFIX + name.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}

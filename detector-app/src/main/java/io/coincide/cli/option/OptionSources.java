package io.coincide.cli.option;

import io.coincide.cli.process.Terminal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Turns variables and the configuration file into the flags that the command line lacks, so that an option is declared
 * once and is checked in the same way wherever it comes from. A flag beats a variable, which beats the file.
 *
 * <p>Picocli's default provider cannot do this: it has one value for an option, and knows nothing of rivals.
 */
public final class OptionSources {
    private static final String PREFIX = "COINCIDE_";

    /** Puts COINCIDE_NETWORK_2 before COINCIDE_NETWORK_10. */
    private static final Comparator<String> BY_NUMBER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    private final Terminal terminal;
    private final Supplier<CommandLine> allCommands;
    private final Map<String, String> origins = new HashMap<>();
    private ConfigFile file = ConfigFile.NONE;

    /** @param allCommands is asked only if there is a variable or a file, whose names it checks */
    public OptionSources(Terminal terminal, Supplier<CommandLine> allCommands) {
        this.allCommands = allCommands;
        this.terminal = terminal;
    }

    /** The flags to add for a parsed command. Names that only other commands know are passed over. */
    public List<String> flags(ParseResult parsed) {
        if (!parsed.hasMatchedOption("--config")
                && terminal.environment().keySet().stream().noneMatch(name -> name.startsWith(PREFIX))) {
            return List.of();
        }
        CommandSpec command = parsed.commandSpec();
        Map<String, Boolean> repeatable = allCommands.get().getSubcommands().values().stream()
                .flatMap(other -> other.getCommandSpec().options().stream())
                .filter(option -> !option.usageHelp())
                .collect(Collectors.toMap(OptionValues::name, OptionValues::repeats, Boolean::logicalOr));
        Set<String> given = new HashSet<>(matched(parsed).names());
        OptionValues variables = variables(repeatable);
        OptionValues fromVariables = variables.under(given);
        fromVariables.names().forEach(name -> origins.put(name, variable(name)));
        given.addAll(variables.names());

        Path path = parsed.matchedOptionValue(
                "--config",
                variables.of("config").stream().map(Path::of).findAny().orElse(null));
        if (path != null) {
            file = ConfigFile.read(path, repeatable.keySet());
        }
        OptionValues fromFile = file.shared().under(given);
        fromFile.names().forEach(name -> origins.put(name, fromFile.source()));

        List<String> flags = new ArrayList<>(fromVariables.flags(command));
        flags.addAll(fromFile.flags(command));
        return flags;
    }

    /** For a command that has been parsed again, with its {@link #flags}. */
    public NetworkFlags networkFlags(ParseResult complete) {
        OptionValues shared = matched(complete);
        if (complete.commandSpec().findOption("--" + ConfigFile.NETWORK) != null) {
            file.requireNetworks(shared.of(ConfigFile.NETWORK));
        }
        return new NetworkFlags(shared, file.networks());
    }

    /** Where an option came from, as the end of a message; empty for a flag. */
    public String origin(OptionSpec option) {
        String origin = origins.get(OptionValues.name(option));
        return origin == null ? "" : " (from " + origin + ")";
    }

    private static OptionValues matched(ParseResult parsed) {
        OptionValues values = OptionValues.empty("the command line");
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            List<String> typed = option.originalStringValues();
            for (String value : option.splitRegex().isEmpty() ? typed : List.of(String.join(",", typed))) {
                values.add(OptionValues.name(option), value);
            }
        }
        return values;
    }

    /** An option that can be repeated takes a value from each line, and from variables that end in _1, _2 and so on. */
    private OptionValues variables(Map<String, Boolean> repeatable) {
        Map<String, String> environment = new TreeMap<>(BY_NUMBER);
        environment.putAll(terminal.environment());
        OptionValues values = OptionValues.empty("the environment");
        environment.forEach((variable, value) -> {
            // Kubernetes describes a service named coincide in COINCIDE_PORT=tcp://... and COINCIDE_PORT_8080_...
            boolean service = value.startsWith("tcp://") || variable.matches(".*_PORT_\\d+_TCP.*");
            if (!variable.startsWith(PREFIX) || value.isEmpty() || service) {
                return;
            }
            String name = ConfigFile.normal(variable.substring(PREFIX.length()));
            String unnumbered = name.replaceFirst("-\\d+$", "");
            if (repeatable.getOrDefault(unnumbered, false)) {
                value.lines().forEach(line -> values.add(unnumbered, line.strip()));
            } else if (repeatable.containsKey(name)) {
                values.add(name, value);
            } else {
                Spelling.closest(name, repeatable.keySet())
                        .ifPresent(meant -> terminal.note(
                                "Warning: " + variable + " is ignored; did you mean " + variable(meant) + "?"));
            }
        });
        return values;
    }

    private static String variable(String name) {
        return PREFIX + name.toUpperCase(Locale.ROOT).replace('-', '_');
    }
}

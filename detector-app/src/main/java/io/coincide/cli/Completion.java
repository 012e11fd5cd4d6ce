package io.coincide.cli;

import io.coincide.detector.settings.Feature;
import io.coincide.detector.settings.SyncStatistic;
import io.coincide.model.Time;
import io.coincide.model.Words;
import io.coincide.stats.Statistic;
import java.util.List;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Prints the completion script for bash and zsh. The build runs it for the archive. */
public final class Completion {
    private Completion() {}

    public static void main(String[] arguments) {
        System.out.print(script());
    }

    /** Left to itself, picocli offers the names of constants, such as AT_LEAST_ONCE, which the options do not take. */
    static String script() {
        CommandLine line = Coincide.commandLine();
        for (CommandLine subcommand : line.getSubcommands().values()) {
            CommandSpec command = subcommand.getCommandSpec();
            for (OptionSpec option : List.copyOf(command.options())) {
                List<String> words = choices(command, option);
                if (!words.isEmpty()) {
                    command.remove(option)
                            .add(option.toBuilder().completionCandidates(words).build());
                }
            }
        }
        return AutoComplete.bash(line.getCommandName(), line);
    }

    private static List<String> choices(CommandSpec command, OptionSpec option) {
        String name = option.longestName();
        Class<?> type = option.auxiliaryTypes()[0];
        if (type == Time.Notation.class) {
            return List.of("s", "ms", "us", "ns", "ps");
        }
        Object[] constants = type.getEnumConstants();
        // Features and statistics are strings, since a plug-in can add to them.
        if (name.endsWith("-feature")) {
            constants = Feature.Standard.values();
        } else if (name.endsWith("-statistic")) {
            boolean sync = name.equals("--sync-statistic") || command.name().equals("sync");
            constants = sync ? SyncStatistic.Standard.values() : Statistic.values();
            if (!sync && command.findOption("--quorum") != null) {
                return Stream.concat(Stream.of(Statistic.values()).map(Words::of), Stream.of("vote"))
                        .toList();
            }
        }
        return constants == null
                ? List.of()
                : Stream.of(constants).map(one -> Words.of((Enum<?>) one)).toList();
    }
}

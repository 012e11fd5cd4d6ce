package io.coincide.cli;

import io.coincide.cli.command.BrokerCommand;
import io.coincide.cli.command.DemoCommand;
import io.coincide.cli.command.EventsCommand;
import io.coincide.cli.command.ExperimentsCommand;
import io.coincide.cli.command.ForgetCommand;
import io.coincide.cli.command.InspectCommand;
import io.coincide.cli.command.ReplayCommand;
import io.coincide.cli.command.ResetCommand;
import io.coincide.cli.command.RunCommand;
import io.coincide.cli.command.ScanCommand;
import io.coincide.cli.command.SimulateCommand;
import io.coincide.cli.command.Subcommand;
import io.coincide.cli.command.SyncCommand;
import io.coincide.cli.command.WatchCommand;
import io.coincide.cli.option.BriefHelp;
import io.coincide.cli.option.Converters;
import io.coincide.cli.option.GroupedHelp;
import io.coincide.cli.option.OptionSources;
import io.coincide.cli.option.Spelling;
import io.coincide.cli.process.Shutdown;
import io.coincide.cli.process.Terminal;
import io.coincide.model.FailureException;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exit status: 0 done, 1 failed, 2 wrong usage or unusable input. */
@Command(
        name = "coincide",
        description = "Find the moments when several instruments jump at once, and say how often chance would"
                + " do that. It works on recordings, and live on Kafka.",
        synopsisSubcommandLabel = "COMMAND",
        commandListHeading = "%nCommands:%n",
        footer = "  coincide demo")
public final class Coincide {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;
    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            DemoCommand.class,
            RunCommand.class,
            WatchCommand.class,
            InspectCommand.class,
            ScanCommand.class,
            ReplayCommand.class,
            EventsCommand.class,
            SyncCommand.class,
            SimulateCommand.class,
            ExperimentsCommand.class,
            ForgetCommand.class,
            ResetCommand.class,
            BrokerCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help. Each command has its own.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Coincide() {}

    public static void main(String[] arguments) {
        Terminal terminal = new Terminal(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                System.getenv(),
                Boolean.getBoolean("coincide.terminal"));
        Shutdown.runAndExit(() -> run(terminal, arguments));
    }

    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<? extends Subcommand>> commands) {
        CommandLine line = new CommandLine(new Coincide());
        commands.forEach(line::addSubcommand);
        GroupedHelp.install(Converters.install(line));
        return line;
    }

    /** Building a command's model takes time, so the others are left out once one is named. */
    private static CommandLine commandLineFor(String... arguments) {
        for (Class<? extends Subcommand> command : COMMANDS) {
            if (arguments.length > 0
                    && command.getAnnotation(Command.class).name().equals(arguments[0])) {
                return commandLine(List.of(command));
            }
        }
        return commandLine();
    }

    public static int run(Terminal terminal, String... arguments) {
        if (arguments.length > 0 && arguments[0].equals("help")) {
            return arguments.length == 1 ? run(terminal, "--help") : run(terminal, arguments[1], "--help");
        }
        OptionSources sources = new OptionSources(terminal, Coincide::commandLine);
        boolean verbose = false;
        try {
            CommandLine line = commandLineFor(arguments);
            ParseResult parsed = line.parseArgs(arguments);
            if (answersHelp(parsed, terminal)) {
                return arguments.length == 0 ? WRONG_USAGE : 0;
            }
            List<String> all = new ArrayList<>(List.of(arguments));
            all.addAll(1, sources.flags(parsed.subcommand()));
            ParseResult complete = line.parseArgs(all.toArray(String[]::new)).subcommand();
            Subcommand command = (Subcommand) complete.commandSpec().userObject();
            command.networkFlags = sources.networkFlags(complete);
            verbose = command.verbose;
            if (verbose) {
                System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
            }
            command.run(terminal);
            terminal.finish();
            return 0;
        } catch (ParameterException e) {
            terminal.note("coincide: " + explain(e, sources));
            return WRONG_USAGE;
        } catch (RuntimeException e) {
            return fail(e, terminal, verbose);
        }
    }

    private static boolean answersHelp(ParseResult parsed, Terminal terminal) {
        ParseResult innermost = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        if (parsed.isVersionHelpRequested()) {
            String version = Coincide.class.getPackage().getImplementationVersion();
            terminal.print("coincide " + Objects.requireNonNullElse(version, "(not packaged)"));
            return true;
        }
        if (parsed.hasSubcommand() && !parsed.isUsageHelpRequested() && !innermost.isUsageHelpRequested()) {
            return false;
        }
        CommandLine command = innermost.commandSpec().commandLine();
        if (parsed.originalArgs().contains("-h") && !parsed.originalArgs().contains("--help")) {
            BriefHelp.install(command);
        }
        command.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(terminal::print);
        return true;
    }

    private static String explain(ParameterException e, OptionSources sources) {
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String remedy = "see '" + command.qualifiedName() + " --help'.";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String typed = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
            boolean option = typed.startsWith("-");
            if (!option && command.subcommands().isEmpty()) {
                return "The argument " + Text.quote(typed) + " is one too many; " + remedy;
            }
            if (command.subcommands().values().stream()
                    .anyMatch(one -> one.getCommandSpec().optionsMap().containsKey(typed))) {
                return Text.quote(typed) + " goes after the command; " + remedy;
            }
            Set<String> known = (option ? command.optionsMap() : command.subcommands()).keySet();
            return "There is no " + (option ? "option " : "command ") + Text.quote(typed) + "; "
                    + Spelling.closest(typed, known)
                            .map(meant -> "did you mean " + meant + "?")
                            .orElse(remedy);
        }
        String message = String.valueOf(e.getMessage());
        String origin = e.getArgSpec() instanceof OptionSpec option ? sources.origin(option) : "";
        return message + origin + (message.endsWith("?") ? "" : "; " + remedy);
    }

    private static int fail(RuntimeException e, Terminal terminal, boolean verbose) {
        if (verbose) {
            StringWriter trace = new StringWriter();
            e.printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(line -> terminal.note(line.replace("\t", "    ")));
        }
        if (Terminal.isBrokenPipe(e)) {
            return FAILED;
        }
        boolean foreseen = e instanceof UsageException || e instanceof FailureException;
        terminal.note("coincide: " + (foreseen ? e.getMessage() : "Failed with " + e + "; --verbose shows more."));
        return e instanceof UsageException ? WRONG_USAGE : FAILED;
    }
}

package io.coincide.cli.command;

import io.coincide.cli.option.Heading;
import io.coincide.cli.option.NetworkFlags;
import io.coincide.cli.process.Terminal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What every command has. It ends by returning, or with a {@code UsageException} or a {@code FailureException}. */
@Heading(Heading.GENERAL)
public abstract class Subcommand {

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "Options as lines of name=value. A flag overrides a COINCIDE_NAME variable, which overrides"
                    + " the file.")
    @Nullable
    Path config;

    @Option(names = "--verbose", description = "Show the libraries' logs, and the stack trace of a failure.")
    public boolean verbose;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show every option, or with -h the common ones.")
    boolean help;

    /** Set before {@link #run}. */
    public NetworkFlags networkFlags = NetworkFlags.NONE;

    public abstract void run(Terminal terminal);
}

package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.wire.Topics;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which application is meant, and where it keeps its files. {@code run} and {@code reset} must agree on these. */
@Heading("State")
public final class StateOptions {
    @Option(
            names = "--application-id",
            paramLabel = "NAME",
            description = "Instances with the same id share the work and the state (default coincide).")
    private String application = "coincide";

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "The folder for this instance's copy of the state (default ~/.local/state/coincide).")
    private @Nullable Path stateDir;

    @Option(names = "--port", paramLabel = "PORT", description = "The embedded broker's port (default 9092).")
    public int port = KafkaOptions.DEFAULT_PORT;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "The folder for the embedded broker's topics (default: inside the state folder).")
    private @Nullable Path dataDir;

    public String application() {
        Topics.requireLegal("--application-id", application);
        return application;
    }

    /** Not under the temporary folder, which Streams would choose and which systems clean. */
    public Path stateDir(Terminal terminal) {
        if (stateDir != null) {
            return stateDir;
        }
        String home = terminal.environment().getOrDefault("HOME", System.getProperty("user.home"));
        String states = terminal.environment().getOrDefault("XDG_STATE_HOME", "");
        return states.isEmpty() ? Path.of(home, ".local", "state", "coincide") : Path.of(states, "coincide");
    }

    /** The default state folder is shared by all of a user's runs, so there each port has a broker of its own. */
    public Path dataDir(Terminal terminal) {
        return dataDir != null ? dataDir : stateDir(terminal).resolve(stateDir != null ? "broker" : "broker-" + port);
    }

    /** Starts the embedded broker, and returns its address. */
    public String startBroker(CommandContext context) {
        return context.own(EmbeddedBroker.start(port, dataDir(context.terminal)))
                .servers();
    }
}

package io.coincide.cli.command;

import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Shutdown;
import io.coincide.cli.process.Terminal;
import java.util.concurrent.CancellationException;

/** A command that starts servers or clients. However it ends, a signal included, they are closed in reverse order. */
abstract class KafkaCommand extends Subcommand {
    @Override
    public final void run(Terminal terminal) {
        Shutdown.onSignal();
        try (CommandContext context = new CommandContext(terminal)) {
            run(context);
        } catch (CancellationException signal) {
            stopped();
        }
    }

    /** A signal ends this with a {@link CancellationException}, at its next pause. */
    abstract void run(CommandContext context);

    /** A signal is how most of these commands are meant to end. */
    void stopped() {}
}

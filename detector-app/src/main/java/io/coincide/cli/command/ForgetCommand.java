package io.coincide.cli.command;

import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.StateOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.upkeep.Forget;
import io.coincide.model.FailureException;
import io.coincide.model.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Clears one key of a running application. */
@Command(
        name = "forget",
        description = "Clear one pair or network of a running application. Its open events get their verdicts,"
                + " and its next record starts it afresh.",
        footer = "  coincide forget night-1 --bootstrap-servers kafka:9092")
public final class ForgetCommand extends KafkaCommand {
    @Parameters(paramLabel = "KEY", description = "The pair or network, as its status names it.")
    private String key = "";

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private StateOptions state;

    private boolean requested;

    @Override
    void run(CommandContext context) {
        String application = state.application();
        Cluster cluster = kafka.connect(context, () -> "127.0.0.1:" + state.port);
        Forget forget = new Forget(cluster, application, context.retries);
        forget.awaitEarlierInput();
        requested = true;
        if (!forget.run(key)) {
            throw new FailureException("The application " + application + " has no pair or network " + Text.quote(key)
                    + "; 'coincide watch --topic status' shows those that it has.");
        }
        context.terminal.print("The application " + application + " has forgotten " + Text.quote(key) + ".");
    }

    @Override
    void stopped() {
        throw new FailureException(
                requested
                        ? "Stopped before the answer. The request stands, and is carried out when the application"
                                + " gets to it."
                        : "Nothing was forgotten.");
    }
}

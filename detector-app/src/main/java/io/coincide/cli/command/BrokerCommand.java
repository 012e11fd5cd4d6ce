package io.coincide.cli.command;

import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Folders;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The embedded broker alone. */
@Command(
        name = "broker",
        description = "Run a Kafka broker for this machine alone, until stopped.",
        footer = "  coincide broker --port 9092 --data-dir kafka-data")
public final class BrokerCommand extends KafkaCommand {
    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port on 127.0.0.1 (default 9092; 0 picks a free one).")
    private int port = KafkaOptions.DEFAULT_PORT;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Keep the topics here. Without it they are temporary.")
    private @Nullable Path dataDir;

    @Override
    void run(CommandContext context) {
        Path folder =
                dataDir != null ? dataDir : context.own(Folders.temporary(null)).path();
        EmbeddedBroker broker = context.own(EmbeddedBroker.start(port, folder));
        context.terminal.print("The broker is ready at " + broker.servers() + ". "
                + (dataDir != null
                        ? "It keeps its topics in " + dataDir + "."
                        : "Its topics are deleted when it stops; --data-dir keeps them."));
        while (true) {
            context.retries.pause(Duration.ofHours(1));
        }
    }
}

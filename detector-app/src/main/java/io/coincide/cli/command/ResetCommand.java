package io.coincide.cli.command;

import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.StateOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.upkeep.Reset;
import io.coincide.model.FailureException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Clears one application, after asking. */
@Command(
        name = "reset",
        description = "Delete one application's windows, open events and offsets, so that its next run reads the input"
                + " topics from their start, or from their end with --start latest. Give the same Kafka and"
                + " state options as to 'run'.",
        footer = "  coincide reset --bootstrap-servers kafka:9092 --application-id coincide")
public final class ResetCommand extends KafkaCommand {
    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask.")
    private boolean yes;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private StateOptions state;

    @Override
    void run(CommandContext context) {
        Terminal terminal = context.terminal;
        String application = state.application();
        Cluster cluster = kafka.connect(context, () -> localBroker(context));
        Reset reset = new Reset(cluster, application);
        if (!reset.exists()) {
            terminal.print("Nothing to reset: " + cluster.servers() + " has no application named " + application + ".");
            return;
        }
        reset.requireStopped(context.retries);
        if (!yes) {
            terminal.note("This deletes the windows, open events and offsets of " + application + " at "
                    + cluster.servers() + ". Unless it has --start latest, its next run scores all that the input"
                    + " topics hold, and so publishes old results again. Go on? [y/N]");
            if (!answer(context).strip().matches("(?i)y|yes")) {
                throw nothingReset();
            }
        }
        reset.run(state.stateDir(terminal));
        terminal.print("The application " + application + " is reset. Its input and output topics are as they were.");
    }

    /** The broker that {@code run} embeds has stopped with it, and is started again for the purpose. */
    private String localBroker(CommandContext context) {
        boolean stopped = EmbeddedBroker.hasData(state.dataDir(context.terminal)) && EmbeddedBroker.isFree(state.port);
        return stopped ? state.startBroker(context) : "127.0.0.1:" + state.port;
    }

    /** Read on another thread, so that Ctrl-C is heard at the question. */
    private static String answer(CommandContext context) {
        BufferedReader in = new BufferedReader(new InputStreamReader(context.terminal.in(), StandardCharsets.UTF_8));
        CompletableFuture<String> line = CompletableFuture.supplyAsync(() -> {
            try {
                return String.valueOf(in.readLine());
            } catch (IOException e) {
                return "";
            }
        });
        while (!line.isDone()) {
            context.retries.pause(Duration.ofMillis(50));
        }
        return line.join();
    }

    @Override
    void stopped() {
        throw nothingReset();
    }

    private static FailureException nothingReset() {
        return new FailureException("Nothing was reset; answer y, or give --yes.");
    }
}

package io.coincide.cli.command;

import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.output.RecordPrinter;
import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.http.Endpoint;
import io.coincide.kafka.Cluster;
import io.coincide.kafka.OutputReader;
import io.coincide.kafka.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import io.coincide.model.UsageException;
import io.coincide.notify.Webhook;
import io.coincide.schemas.Alert;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The ready-made consumer of the output topics. */
@Command(
        name = "watch",
        description = "Follow the alerts, or another output topic, and post them to a webhook if asked. Without"
                + " --bootstrap-servers it reads from 127.0.0.1:9092.",
        footerHeading = Subcommand.EXAMPLE,
        footer = "  coincide watch --stage confirmed --webhook https://example.org/alerts --group night-shift")
public final class WatchCommand extends KafkaCommand {
    private static final Duration POLL = Duration.ofMillis(200);

    /** The schema's own enum would load Avro, and with it the logger, before --verbose has been read. */
    enum Stage {
        PRELIMINARY,
        UPDATE,
        CONFIRMED,
        RETRACTED;

        boolean has(Alert alert) {
            return name().equalsIgnoreCase(alert.getStage().name());
        }
    }

    @Option(
            names = "--topic",
            paramLabel = "WHICH",
            description = "alerts (default), scores, status, sync or rejected.")
    Output output = Output.ALERTS;

    @Option(
            names = "--stage",
            paramLabel = "STAGE",
            split = ",",
            description = "Only these of preliminary, update, confirmed and retracted.")
    List<Stage> stages = List.of();

    @Option(names = "--json", description = "JSON Lines in place of a table.")
    boolean json;

    @Option(names = "--from-beginning", description = "Start with the oldest record, unless the --group has a place.")
    boolean fromBeginning;

    @Option(names = "--exit-at-end", description = "Stop after the records that are there now.")
    boolean exitAtEnd;

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Post each alert as JSON, and try again until the answer is 2xx.")
    @Nullable
    String url;

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "Keep the place in Kafka under this name, and go on from it. One watcher to a group.")
    @Nullable
    String group;

    @Mixin
    TopicOptions.Prefix prefix;

    @Mixin
    KafkaOptions kafka;

    @Override
    void run(CommandContext context) {
        if (output != Output.ALERTS && (url != null || !stages.isEmpty())) {
            throw new UsageException("--stage and --webhook are for alerts; leave them or --topic out.");
        }
        Webhook webhook = url == null ? null : new Webhook(new Endpoint("--webhook", url, null), context.retries);
        if (webhook != null && group == null) {
            context.terminal.note("Warning: alerts that come while this is stopped are not posted; give a --group.");
        }
        Topics topics = prefix.topics();
        Schemas schemas = kafka.schemas(context, List.of());
        Cluster cluster = kafka.connect(context, kafka.servers().orElse("127.0.0.1:" + KafkaOptions.DEFAULT_PORT));
        OutputReader reader = context.own(new OutputReader(
                cluster, topics, schemas, List.of(output), fromBeginning ? OutputReader.ALL : 0, group));
        String where = topics.output(output) + " at " + cluster.servers();
        if (exitAtEnd && !reader.hasTopic()) {
            throw new UsageException("There is no topic " + where + "; check --output-prefix.");
        }
        context.terminal.note(
                reader.hasTopic()
                        ? "Watching " + where + "."
                        : "Waiting for the topic " + where + " to be created; or check --output-prefix.");
        RecordPrinter printer = new RecordPrinter(output, json, context.terminal);
        BooleanSupplier done = exitAtEnd ? reader.caughtUp() : () -> false;
        while (!done.getAsBoolean()) {
            context.retries.pause(reader.hasTopic() ? Duration.ZERO : POLL);
            List<ReceivedRecord> deliveries = reader.poll(POLL);
            for (ReceivedRecord delivery : deliveries) {
                handle(delivery, webhook, printer, context.terminal);
                if (webhook != null) {
                    settle(List.of(delivery), reader, context.terminal);
                    context.retries.pause(Duration.ZERO);
                }
            }
            settle(deliveries, reader, context.terminal);
        }
    }

    private void handle(ReceivedRecord delivery, @Nullable Webhook webhook, RecordPrinter printer, Terminal terminal) {
        try {
            if (output == Output.ALERTS && delivery.content() instanceof Alert alert) {
                if (!stages.isEmpty() && stages.stream().noneMatch(stage -> stage.has(alert))) {
                    return;
                }
                if (webhook != null) {
                    webhook.deliver(alert);
                }
            }
            printer.add(delivery);
        } catch (UnusableException e) {
            // It may well be an alert, which must not be passed over.
            if (e.reason() == Rejection.UNKNOWN_SCHEMA) {
                throw new UsageException("Cannot read " + delivery + ": " + e.getMessage() + ".", e);
            }
            terminal.note("Warning: passed over " + delivery + ": " + e.getMessage() + ".");
        }
    }

    /** The place moves on only past what has left this process. */
    private static void settle(List<ReceivedRecord> deliveries, OutputReader reader, Terminal terminal) {
        if (!deliveries.isEmpty()) {
            terminal.data().flush();
            deliveries.forEach(reader::handled);
            reader.commit();
        }
    }
}

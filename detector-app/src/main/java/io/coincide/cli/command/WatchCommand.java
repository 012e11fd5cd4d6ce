package io.coincide.cli.command;

import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.option.WebhookOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.UsageException;
import io.coincide.notify.Notifier;
import io.coincide.result.Alert.Stage;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The ready-made consumer of the output topics. */
@Command(
        name = "watch",
        description = "Follow the alerts, or another output topic, and post them to a webhook if asked. Without"
                + " --bootstrap-servers it reads from 127.0.0.1:9092.",
        footer = "  coincide watch --stage confirmed --webhook https://example.org/alerts --group night-shift")
public final class WatchCommand extends KafkaCommand {
    @Option(
            names = "--topic",
            paramLabel = "WHICH",
            description = "alerts (default), scores, status, sync or rejected.")
    private Output output = Output.ALERTS;

    @Option(
            names = "--stage",
            paramLabel = "STAGE",
            split = ",",
            description = "Show only these stages: preliminary, update, confirmed or retracted.")
    private List<Stage> stages = List.of();

    @Option(names = "--json", description = "JSON Lines in place of a table.")
    private boolean json;

    @Option(
            names = "--from-beginning",
            description = "Start with the oldest record, unless the --group has a saved position.")
    private boolean fromBeginning;

    @Option(names = "--exit-at-end", description = "Stop after the records that are there now.")
    private boolean exitAtEnd;

    @Option(
            names = "--group",
            paramLabel = "NAME",
            description = "Save the position in Kafka under this name, and go on from it after a restart. Run one"
                    + " watcher for each group.")
    private @Nullable String group;

    @Mixin
    private TopicOptions.Prefix prefix;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private WebhookOptions webhook;

    @Override
    void run(CommandContext context) {
        Topics topics = prefix.topics();
        Notifier notifier = webhook.notifier(topics, context).orElse(null);
        if (output != Output.ALERTS && !stages.isEmpty()) {
            throw new UsageException("--stage is for alerts; leave it or --topic out.");
        }
        if (notifier != null && output != Output.ALERTS && output != Output.STATUS) {
            throw new UsageException("--webhook is for alerts and statuses; leave it or --topic out.");
        }
        if (notifier != null && group == null) {
            context.terminal.note("Warning: alerts that come while this is stopped are not posted; give a --group.");
        }
        List<Output> read =
                webhook.postsStatuses() && output != Output.STATUS ? List.of(output, Output.STATUS) : List.of(output);
        Schemas schemas = kafka.schemas(context, List.of());
        Cluster cluster = kafka.connect(context);
        OutputReader reader = context.own(
                new OutputReader(cluster, topics, schemas, read, fromBeginning ? OutputReader.ALL : 0, group));
        String where =
                read.stream().map(topics::output).collect(Collectors.joining(" and ")) + " at " + cluster.servers();
        if (exitAtEnd && !reader.hasTopic()) {
            throw new UsageException("There is no topic " + where + "; check --output-prefix.");
        }
        reader.takeNotes().forEach(context.terminal::note);
        context.terminal.note(
                reader.hasTopic()
                        ? "Watching " + where + "."
                        : "Waiting for the topic " + where + " to be created; or check --output-prefix.");
        Set<Stage> shown = stages.isEmpty() ? EnumSet.allOf(Stage.class) : EnumSet.copyOf(stages);
        new Watcher(reader, output, shown, json, notifier, context)
                .runUntil(exitAtEnd ? reader.caughtUp() : () -> false);
    }
}

package io.coincide.cli.command;

import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.HttpOptions;
import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.NetworkOptions;
import io.coincide.cli.option.StateOptions;
import io.coincide.cli.option.StreamOptions;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.PerStream;
import io.coincide.format.Fields;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Words;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The live detector. */
@Command(
        name = "run",
        description = "Score live feeds from Kafka topics, until stopped. Without --bootstrap-servers it starts a"
                + " broker of its own.",
        footer = "  coincide run --topics waves --stream-field station --network north=A,B,C,D --within 3s")
public final class RunCommand extends KafkaCommand {
    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private TopicOptions topics;

    @Mixin
    private NetworkOptions networks;

    @Mixin
    private DetectorOptions detection;

    @Mixin
    private FieldOptions fields;

    @Mixin
    private StreamOptions stream;

    @Mixin
    private StateOptions state;

    @Mixin
    private HttpOptions http;

    @Override
    void run(CommandContext context) {
        Terminal terminal = context.terminal;
        TopicFormats formats = topics.formats(kafka.schemas(context, stream.schemas()));
        Topics names = formats.topics();
        PerStream<Fields> layouts = fields.ofTopics(names.inputs().size());
        TopologySpec spec = new TopologySpec(
                networks.networks(names, layouts.of(0), detection, networkFlags, terminal::note),
                layouts,
                formats,
                stream.timing());
        Deployment deployment = stream.deployment(state.application(), state.stateDir(terminal), topics.partitions);
        PageServer page = context.own(new PageServer(context, http));
        Cluster cluster = kafka.connect(context, () -> state.startBroker(context));
        if (kafka.servers().isEmpty()) {
            terminal.note("The embedded broker keeps its topics in " + state.dataDir(terminal) + ".");
        }
        Application application = context.own(Application.start(cluster, spec, deployment, context.retries));
        page.show(application, cluster, formats);
        application.awaitReady();
        terminal.print("The page is at " + page.address());
        terminal.print("Coincide is ready: it reads " + Words.list(names.inputs()) + " at " + cluster.servers()
                + ", and writes alerts to " + names.output(Output.ALERTS) + ".");
        while (true) {
            context.retries.pause(Duration.ofMillis(200));
            application.requireLive();
        }
    }
}

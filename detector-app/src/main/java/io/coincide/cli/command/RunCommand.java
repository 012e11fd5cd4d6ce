package io.coincide.cli.command;

import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.HttpOptions;
import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.StateOptions;
import io.coincide.cli.option.StreamOptions;
import io.coincide.cli.option.Streams;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Settings;
import io.coincide.kafka.Application;
import io.coincide.kafka.Cluster;
import io.coincide.kafka.Deployment;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Side;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The live detector. */
@Command(
        name = "run",
        description = "Score live feeds from two Kafka topics, until stopped. Without --bootstrap-servers it starts a"
                + " broker of its own.",
        footerHeading = Subcommand.EXAMPLE,
        footer = "  coincide run --bootstrap-servers kafka:9092 --rate 100 --window 10000 --far 1/day")
public final class RunCommand extends KafkaCommand {
    @Mixin
    KafkaOptions kafka;

    @Mixin
    TopicOptions topics;

    @Mixin
    DetectorOptions detection;

    @Mixin
    FieldOptions fields;

    @Mixin
    StreamOptions stream;

    @Mixin
    StateOptions state;

    @Mixin
    HttpOptions http;

    @Override
    void run(CommandContext context) {
        Terminal terminal = context.terminal;
        Settings settings = detection.settings(Streams.PAIR, terminal::note);
        TopicFormats formats = topics.formats(kafka.schemas(context, stream.schemas()));
        TopologySpec spec = new TopologySpec(
                settings, fields.of(Side.X), fields.of(Side.Y), formats, stream.silence, stream.statusEvery);
        Deployment deployment = stream.deployment(state.application(), state.stateDir(terminal), topics.partitions);
        PageServer page = context.own(new PageServer(context, http));
        Cluster cluster = kafka.connect(context, kafka.servers().orElseGet(() -> state.startBroker(context)));
        if (kafka.servers().isEmpty()) {
            terminal.note("The embedded broker keeps its topics in " + state.dataDir(terminal) + ".");
        }
        Application application = context.own(Application.start(cluster, spec, deployment, context.retries));
        page.show(application, cluster, formats);
        application.awaitReady();
        Topics names = formats.topics();
        terminal.print("The page is at " + page.address());
        terminal.print("Coincide is ready: it reads " + names.x() + " and " + names.y() + " at " + cluster.servers()
                + ", and writes alerts to " + names.output(Output.ALERTS) + ".");
        while (true) {
            context.retries.pause(Duration.ofMillis(200));
            application.requireLive();
        }
    }
}

package io.coincide.cli.option;

import io.coincide.cli.process.CommandContext;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.kafka.application.Application;
import io.coincide.kafka.application.Deployment;
import io.coincide.kafka.broker.EmbeddedBroker;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.replay.RunningDetector;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.spec.Networks;
import io.coincide.streams.spec.Timing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The broker and the detector that {@code replay} and {@code demo} run themselves, and of which nothing is left. */
@Heading(StreamOptions.HEADING)
public final class EmbeddedOptions {
    private static final Duration SILENCE = Duration.ofSeconds(30);
    private static final Duration STATUS_EVERY = Duration.ofSeconds(1);

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The embedded broker's port (default: a free one; demo tries 9092 first).")
    private @Nullable Integer port;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "Where the broker and the detector have their temporary folder.")
    private @Nullable Path parent;

    @Mixin
    private StreamOptions.Guarantee delivery;

    /**
     * Without {@code --port}, the broker takes the preferred port if that is free.
     *
     * @param absentAfter the silence after which the network goes on without a stream; null for never
     */
    public RunningDetector start(
            CommandContext context,
            KafkaOptions kafka,
            TopicOptions topics,
            Settings settings,
            Fields fields,
            int preferred,
            @Nullable Duration absentAfter) {
        TopicFormats formats = topics.formats(kafka.schemas(context, List.of()), settings.network());
        List<String> streams = formats.topics().streamsFor(settings.network().streams());
        TopologySpec spec = new TopologySpec(
                Networks.byKey(new NetworkSpec(streams, settings)),
                PerStream.all(fields),
                formats,
                new Timing(Objects.requireNonNullElse(absentAfter, SILENCE), absentAfter != null, STATUS_EVERY, null));
        Path folder = context.own(Folders.temporary(parent)).path();
        Path data = folder.resolve("broker");
        EmbeddedBroker broker = context.own(
                port == null ? EmbeddedBroker.startPreferring(preferred, data) : EmbeddedBroker.start(port, data));
        Cluster cluster = kafka.connect(context, broker::servers);
        Application application = context.own(Application.start(
                cluster,
                spec,
                Deployment.single("coincide", folder, topics.partitions, delivery.guarantee),
                context.retries));
        return new RunningDetector(cluster, application, formats, streams);
    }
}

package io.coincide.cli.command;

import io.coincide.cli.option.EmbeddedOptions;
import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.ResultOptions;
import io.coincide.cli.option.SearchOptions;
import io.coincide.cli.option.Streams;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.output.OutputFiles;
import io.coincide.cli.output.ResultFiles;
import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.Detector;
import io.coincide.detector.RecordedStreams;
import io.coincide.detector.settings.Settings;
import io.coincide.files.Pipes;
import io.coincide.files.Recordings;
import io.coincide.files.source.Source;
import io.coincide.format.Fields;
import io.coincide.format.Limits;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.replay.Playback;
import io.coincide.replay.RoundTrip;
import io.coincide.replay.RunningDetector;
import io.coincide.replay.SampleSink;
import io.coincide.result.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Files through Kafka. */
@Command(
        name = "replay",
        description = "Send recordings through Kafka. With --bootstrap-servers it feeds the detector that runs"
                + " there, also from a pipe that stays open; without, it runs a broker and a detector itself,"
                + " and reports as 'scan' does.",
        footer = "  coincide replay x.csv y.csv --bootstrap-servers localhost:9092 --key night-1 --speed 10")
public final class ReplayCommand extends KafkaCommand {
    private static final Duration BRIEF = Duration.ofSeconds(2);

    @Option(
            names = "--key",
            paramLabel = "KEY",
            description = "The name of the pair or network (default: default). Choose a new one to send the same"
                    + " ticks again.")
    private String key = Detector.DEFAULT_KEY;

    @Option(
            names = "--speed",
            paramLabel = "FACTOR",
            description = "1 is real time, and 10 is ten times as fast (default 0: as fast as possible).")
    private double speed;

    @Option(
            names = "--block",
            paramLabel = "N",
            description = "Send up to N consecutive samples in each record (default 1).")
    private int block = 1;

    @Mixin
    private ResultOptions output;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private TopicOptions topics;

    @Mixin
    private SearchOptions search;

    @Mixin
    private EmbeddedOptions embedded;

    @Override
    void run(CommandContext context) {
        UsageException.requireRange("--block", block, 1, Limits.BLOCK_SAMPLES);
        if (speed < 0) {
            throw new UsageException("--speed must be 0 or more, not " + speed + ".");
        }
        if (kafka.servers().isPresent()) {
            feedOthers(context);
        } else {
            feedOurOwn(context);
        }
    }

    private void feedOthers(CommandContext context) {
        if (output.any()) {
            throw new UsageException("With --bootstrap-servers the results go to that detector's topics, not to files;"
                    + " read them with 'coincide watch', or leave --bootstrap-servers out.");
        }
        if (search.cutsTemplates()) {
            throw new UsageException("With --bootstrap-servers the detector there has its own templates; keep these"
                    + " with 'scan --save-templates FILE', and start it with --templates FILE.");
        }
        byte[] network = Keys.of(key);
        Pipes pipes = context.own(search.opener().pipes());
        if (areLive(pipes, context)) {
            Schemas schemas = kafka.schemas(context, List.of());
            new LiveReplay(context, kafka.connect(context), schemas, topics, key)
                    .run(pipes, search.detection, speed, block);
        } else {
            send(context, network, context.own(search.opener().open(pipes::whole, context.terminal)));
        }
    }

    /** A pipe that ends at once is a file, unless it is one stream for one topic, which a file cannot be. */
    private boolean areLive(Pipes pipes, CommandContext context) {
        if (pipes.endWithin(BRIEF, context.retries)) {
            return topics.formats(Schemas.OWN).topics().inputs().size() == 1
                    && pipes.understand(context.retries)
                    && !pipes.nameStreams()
                    && pipes.streams().size() == 1;
        }
        boolean live = pipes.understand(context.retries);
        if (!live && !pipes.endWithin(Duration.ZERO, context.retries)) {
            context.terminal.note("Note: nothing is sent until the pipe ends. Only rows, JSON lines and miniSEED are"
                    + " sent as they come, and only if they are not compressed.");
        }
        return live;
    }

    private void send(CommandContext context, byte[] network, Recordings recordings) {
        // What these options would derive says nothing of a detector that has its own.
        Settings settings = search.detection.settings(Streams.of(recordings), note -> {});
        TopicFormats formats = topics.formats(kafka.schemas(context, List.of()), settings.network());
        Cluster cluster = kafka.connect(context);
        SampleProducer sender =
                context.own(new SampleProducer(cluster, formats, topics.partitions, recordings.names()));
        Topics names = formats.topics();
        // The detector there has options of its own. Only a plain pair has no use for the end of the data.
        long samples = play(settings, recordings, !names.sides(), SampleSink.to(sender, network, context.retries));
        sender.flush();
        String quoted = "'" + Keys.name(network) + "'";
        List<String> streams = names.streamsFor(recordings.names()).stream()
                .map(Text::printable)
                .toList();
        String as = names.sides()
                ? "the pair " + quoted
                : "the streams " + Words.list(streams)
                        + (key.equals(Detector.DEFAULT_KEY) ? "" : ", with the key " + quoted);
        context.terminal.print("Sent " + Words.count(samples, "sample") + " to " + Words.list(names.inputs()) + " as "
                + as + "; 'coincide watch --from-beginning' shows the alerts.");
    }

    private void feedOurOwn(CommandContext context) {
        Terminal terminal = context.terminal;
        byte[] network = Keys.of(key);
        Recordings recordings = context.own(search.opener().open(Source::open, terminal));
        Settings asked = search.settings(recordings, terminal::note);
        ResultFiles.Paths paths = output.paths();
        Settings settings = paths.narrow(asked);
        OutputFiles files = context.own(new OutputFiles(recordings.paths(), terminal));
        ResultFiles results = new ResultFiles(paths, files, recordings, settings, terminal);
        List<Output> wanted = new ArrayList<>(List.of(Output.STATUS, Output.ALERTS));
        if (paths.wantScores()) {
            wanted.add(Output.SCORES);
        }
        if (settings.reporting().syncEvery() > 0) {
            wanted.add(Output.SYNC);
        }
        // The field options are about the files. What goes through Kafka is in our own layout.
        Fields sent = new Fields(null, null, null, search.fields.unit);
        RunningDetector running = embedded.start(context, kafka, topics, settings, sent, 0, null);
        RoundTrip trip = context.own(new RoundTrip(context.retries, running, network, wanted, results));
        play(settings, recordings, false, trip);
        Status last = trip.finish(terminal.progress(), () -> context.retries.pause(Duration.ZERO));
        results.finish(last);
    }

    /** With {@code ends}, the end of the data is marked whatever these settings are. */
    private long play(Settings settings, Recordings recordings, boolean ends, SampleSink feed) {
        var streams = RecordedStreams.of(settings, recordings.names(), recordings.samples("Sending"));
        return new Playback(settings.alignment(), speed, block, feed)
                .play(ends ? streams.stream().map(ReplayCommand::ending).toList() : streams);
    }

    private static Supplier<@Nullable Sample> ending(Supplier<@Nullable Sample> stream) {
        return () -> {
            Sample sample = stream.get();
            return sample != null && sample.closes() ? sample.ending() : sample;
        };
    }

    @Override
    void stopped() {
        throw new FailureException("Stopped before the end of the recordings.");
    }
}

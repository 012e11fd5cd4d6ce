package io.coincide.cli.command;

import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.EmbeddedOptions;
import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.FileOptions;
import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.ResultOptions;
import io.coincide.cli.option.Streams;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.output.ResultFiles;
import io.coincide.cli.process.CommandContext;
import io.coincide.detector.Detector;
import io.coincide.detector.settings.Settings;
import io.coincide.files.Recordings;
import io.coincide.format.Fields;
import io.coincide.format.Limits;
import io.coincide.kafka.SampleProducer;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.model.FailureException;
import io.coincide.model.Statuses;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.replay.Playback;
import io.coincide.replay.RoundTrip;
import io.coincide.replay.SampleSink;
import io.coincide.schemas.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Two files through Kafka. */
@Command(
        name = "replay",
        description = "Send two recordings through Kafka. With --bootstrap-servers it feeds the detector that runs"
                + " there; without, it runs a broker and a detector itself, and reports as 'scan' does.",
        footerHeading = Subcommand.EXAMPLE,
        footer = "  coincide replay x.csv y.csv --bootstrap-servers localhost:9092 --key night-1 --speed 10")
public final class ReplayCommand extends KafkaCommand {
    @Option(
            names = "--key",
            paramLabel = "KEY",
            description = "The pair (default: default). To a pair that has had them, the same ticks are late.")
    String key = Detector.DEFAULT_KEY;

    @Option(
            names = "--speed",
            paramLabel = "FACTOR",
            description = "1 is real time, and 10 is ten times as fast (default 0: as fast as possible).")
    double speed;

    @Option(
            names = "--block",
            paramLabel = "N",
            description = "Up to so many consecutive ticks in a record (default 1). Times need --rate or --bin.")
    int block = 1;

    @Mixin
    ResultOptions output;

    @Mixin
    KafkaOptions kafka;

    @Mixin
    TopicOptions topics;

    @Mixin
    DetectorOptions detection;

    @Mixin
    FieldOptions fields;

    @Mixin
    FileOptions files;

    @Mixin
    EmbeddedOptions embedded;

    @Override
    void run(CommandContext context) {
        UsageException.requireRange("--block", block, 1, Limits.BLOCK_SAMPLES);
        if (speed < 0) {
            throw new UsageException("--speed must be 0 or more, not " + speed + ".");
        }
        if (kafka.servers().isPresent() && output.any()) {
            throw new UsageException("With --bootstrap-servers the results go to that detector's topics, not to files;"
                    + " read them with 'coincide watch', or leave --bootstrap-servers out.");
        }
        byte[] pair = Keys.of(key);
        Settings settings = detection.settings(Streams.PAIR, context.terminal::note);
        Recordings recordings = context.own(files.open(fields, context.terminal));
        if (kafka.servers().isPresent()) {
            feedOthers(context, pair, settings, recordings);
        } else {
            feedOurOwn(context, pair, settings, recordings);
        }
    }

    private void feedOthers(CommandContext context, byte[] pair, Settings settings, Recordings recordings) {
        TopicFormats formats = topics.formats(kafka.schemas(context, List.of()));
        SampleProducer sender = context.own(
                new SampleProducer(kafka.connect(context, kafka.servers().orElseThrow()), formats, topics.partitions));
        long samples = play(settings, recordings, SampleSink.to(sender, pair, context.retries));
        sender.flush();
        context.terminal.print("Sent " + Words.count(samples, "sample") + " to " + topics.x + " and " + topics.y
                + " as the pair '" + Keys.name(pair) + "'; 'coincide watch --from-beginning' shows the alerts.");
    }

    private void feedOurOwn(CommandContext context, byte[] pair, Settings settings, Recordings recordings) {
        ResultFiles results = context.own(new ResultFiles(output.paths(), recordings, settings, context.terminal));
        List<Output> wanted = new ArrayList<>(List.of(Output.STATUS, Output.ALERTS));
        if (output.scores != null || output.report != null) {
            wanted.add(Output.SCORES);
        }
        if (settings.reporting().syncEvery() > 0) {
            wanted.add(Output.SYNC);
        }
        // The field options are about the files. What goes through Kafka is in our own layout.
        Fields sent = new Fields(null, null, null, fields.unit);
        RoundTrip trip = context.own(new RoundTrip(
                context.retries, embedded.start(context, kafka, topics, settings, sent, 0), pair, wanted, results));
        play(settings, recordings, trip);
        Status last = trip.finish(context.terminal.progress(), () -> context.retries.pause(Duration.ZERO));
        recordings.requireShared(last.getJoined(), settings.alignment().grid());
        results.finish(Statuses.ofPair(last));
    }

    private long play(Settings settings, Recordings recordings, SampleSink feed) {
        var samples = recordings.samples("Sending");
        return new Playback(settings.alignment().grid(), speed, block).play(samples.get(0), samples.get(1), feed);
    }

    @Override
    void stopped() {
        throw new FailureException("Stopped before the end of the recordings.");
    }
}

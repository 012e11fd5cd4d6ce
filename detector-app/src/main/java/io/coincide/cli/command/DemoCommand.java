package io.coincide.cli.command;

import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.EmbeddedOptions;
import io.coincide.cli.option.HttpOptions;
import io.coincide.cli.option.KafkaOptions;
import io.coincide.cli.option.Streams;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.output.RecordPrinter;
import io.coincide.cli.output.Summary;
import io.coincide.cli.process.CommandContext;
import io.coincide.cli.process.Terminal;
import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.model.Listener;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.replay.DemoFeed;
import io.coincide.replay.RoundTrip;
import io.coincide.replay.RunningDetector;
import io.coincide.replay.SampleSink;
import io.coincide.result.Alert;
import io.coincide.result.Status;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Everything at once, on simulated feeds. */
@Command(
        name = "demo",
        description = "Run a broker, the detector and its page on simulated feeds of 100 samples a second, with"
                + " planted events and glitches. With --bootstrap-servers it only sends the feeds.",
        footer = "  coincide demo --streams 5 --duration 1m")
public final class DemoCommand extends KafkaCommand {
    private static final byte[] KEY = Keys.of("demo");
    private static final BigDecimal DEFAULT_RATE = BigDecimal.valueOf(100);

    /** At the default rate a verdict then takes five seconds, where --within would choose minutes. */
    private static final long NETWORK_WINDOW = 1000;

    private static final Duration ABSENT_AFTER = Duration.ofSeconds(2);

    @Option(
            names = "--streams",
            paramLabel = "N",
            description =
                    "Show a network of this many stations in place of a pair. One of them drops out now and then.")
    private @Nullable Integer stations;

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long (default: at Ctrl-C).")
    private @Nullable Duration duration;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same noise (default 1).")
    private long seed = 1;

    @Mixin
    private HttpOptions http;

    @Mixin
    private EmbeddedOptions embedded;

    @Mixin
    private DetectorOptions detection;

    @Mixin
    private KafkaOptions kafka;

    @Mixin
    private TopicOptions topics;

    @Override
    void run(CommandContext context) {
        Settings settings = settings(context.terminal);
        if (kafka.servers().isPresent()) {
            feedOthers(context, settings);
        } else {
            feedOurOwn(context, settings);
        }
    }

    private Settings settings(Terminal terminal) {
        if (detection.align.rate == null && detection.align.bin == null) {
            detection.align.rate = DEFAULT_RATE;
        }
        if (stations == null) {
            return detection.settings(Streams.PAIR, terminal::note);
        }
        UsageException.requireRange("--streams", stations, 2, Network.MAX_STREAMS);
        // A quorum of two cannot reach the lower threshold in this window.
        detection.preferVote(NETWORK_WINDOW, stations > 3 ? 1e-6 : 1e-4);
        List<String> names =
                IntStream.rangeClosed(1, stations).mapToObj(i -> "S" + i).toList();
        return detection.settings(Streams.of(names), terminal::note);
    }

    private DemoFeed feed(Settings settings, Terminal terminal) {
        return new DemoFeed(settings, seed, InstantSource.system(), terminal::note);
    }

    private void feedOthers(CommandContext context, Settings settings) {
        TopicFormats formats = topics.formats(kafka.schemas(context, List.of()), settings.network());
        List<String> streams = settings.network().streams();
        SampleProducer sender =
                context.own(new SampleProducer(kafka.connect(context), formats, topics.partitions, streams));
        context.terminal.print("Sending the " + (stations == null ? "pair" : "network") + " 'demo' to "
                + Words.list(formats.topics().inputs()) + ".");
        play(feed(settings, context.terminal), SampleSink.to(sender, KEY, context.retries));
        sender.flush();
    }

    private void feedOurOwn(CommandContext context, Settings settings) {
        Terminal terminal = context.terminal;
        PageServer page = context.own(new PageServer(context, http));
        terminal.note("Starting Kafka and the detector...");
        Duration absentAfter = stations == null ? null : ABSENT_AFTER;
        // The usual port is where 'coincide watch' looks.

        RunningDetector running = embedded.start(
                context, kafka, topics, settings, Fields.DEFAULT, KafkaOptions.DEFAULT_PORT, absentAfter);
        page.show(running.application(), running.cluster(), running.formats());
        running.application().awaitReady();
        terminal.print("The demo is ready, with Kafka at " + running.cluster().servers() + ". Every " + DemoFeed.SPACING
                + " ticks " + (stations == null ? "both detectors" : "all stations")
                + " jump, or one alone. Ctrl-C ends it.");
        terminal.print("The page is at " + page.address());
        terminal.print("");
        DemoFeed streams = feed(settings, terminal);
        Summary summary = new Summary(settings, UnaryOperator.identity());
        RecordPrinter printer = new RecordPrinter(Output.ALERTS, false, terminal);
        RoundTrip trip = context.own(
                new RoundTrip(context.retries, running, KEY, List.of(Output.STATUS, Output.ALERTS), new Listener() {

                    @Override
                    public void alert(Alert alert) {
                        streams.alert(alert);
                        summary.alert(alert);
                        printer.add(alert);
                        terminal.data().flush();
                    }
                }));
        play(streams, trip);
        Status last = trip.finish(terminal.progress(), () -> {});
        terminal.print("");
        summary.table().forEach(terminal::print);
        summary.totals(last).forEach(terminal::print);
        streams.totals().forEach(terminal::print);
    }

    private void play(DemoFeed streams, SampleSink feed) {
        long start = System.nanoTime();
        try {
            while (duration == null || System.nanoTime() - start < duration.toNanos()) {
                streams.advance(feed);
            }
        } catch (CancellationException signal) {
            // The usual end of a demo, which still gets its summary.
        }
        streams.end(feed);
    }
}

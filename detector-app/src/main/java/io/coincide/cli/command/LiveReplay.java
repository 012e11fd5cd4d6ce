package io.coincide.cli.command;

import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.Streams;
import io.coincide.cli.option.TopicOptions;
import io.coincide.cli.process.CommandContext;
import io.coincide.detector.settings.Alignment;
import io.coincide.detector.settings.Network;
import io.coincide.files.Pipes;
import io.coincide.files.source.LiveStream;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.replay.Playback;
import io.coincide.replay.Relay;
import io.coincide.replay.SampleSink;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.ToIntFunction;

/** {@code replay} of pipes that stay open. It chooses the topics as for files, from the streams that have come. */
record LiveReplay(CommandContext context, Cluster cluster, Schemas schemas, TopicOptions options, String key) {
    /** Runs until the pipes end, or a signal comes. */
    void run(Pipes pipes, DetectorOptions detection, double speed, int block) {
        Relay relay = new Relay(pipes, context.retries);
        Topics given = options.formats(schemas).topics();
        List<LiveStream> first = relay.awaitStreams(streams -> areEnough(given, names(streams)));
        List<String> names = names(first);
        if (given.inputs().size() == 1 && names.stream().distinct().count() < names.size()) {
            throw new UsageException("Two streams have one name, among " + Words.list(names) + "; give --topics one"
                    + " topic for each.");
        }
        TopicFormats formats = names.size() > 2 && given.sides()
                ? options.formats(schemas, new Network(names))
                : options.formats(schemas);
        Topics topics = formats.topics();
        List<String> placed = topics.streamsFor(names);
        SampleProducer sender = context.own(new SampleProducer(cluster, formats, options.partitions, List.of()));
        ToIntFunction<LiveStream> numbers = stream -> {
            if (topics.inputs().size() == 1) {
                boolean nameless = stream.alone() && first.size() == 1;
                return sender.add(nameless ? null : stream.name().strip());
            }
            String name = first.contains(stream) ? placed.get(first.indexOf(stream)) : stream.name();
            boolean free = first.contains(stream) || (topics.streams().contains(name) && !placed.contains(name));
            return free ? sender.add(name) : -1;
        };
        // The detector there has options of its own. Only a plain pair has no use for the end of the data.
        boolean ends = !topics.sides()
                || detection.settings(Streams.of(names), note -> {}).usesWaveformFields();
        Alignment alignment = new Alignment(detection.align.grid(), 0, Alignment.Missing.SKIP);
        SampleSink feed = SampleSink.to(sender, Keys.of(key), context.retries);
        context.terminal.note("Sending samples as they come, to " + Words.list(topics.inputs()) + "."
                + (names.isEmpty() ? "" : " The first are of " + Text.printable(Words.list(names)) + "."));
        try {
            relay.run(new Playback(alignment, speed, block, feed), numbers, ends);
        } catch (CancellationException signal) {
            // That is how a live feed is meant to end.
            return;
        }
        sender.flush();
        context.terminal.print(
                "Sent " + Words.count(relay.sent(), "sample") + " to " + Words.list(topics.inputs()) + ".");
        relay.requireNoneSkipped();
    }

    /** A stream can be sent at once if all share a topic, or if each has the name of its own. */
    private static boolean areEnough(Topics topics, List<String> names) {
        return topics.inputs().size() == 1
                || names.size() >= topics.inputs().size()
                || (!topics.sides() && !names.isEmpty() && topics.inputs().containsAll(names));
    }

    private static List<String> names(List<LiveStream> streams) {
        return streams.stream().map(LiveStream::name).toList();
    }
}

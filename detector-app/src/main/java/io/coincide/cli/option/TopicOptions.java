package io.coincide.cli.option;

import io.coincide.detector.settings.Network;
import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.UsageException;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The topics, for the commands that write to them. */
@Heading(TopicOptions.HEADING)
public final class TopicOptions {
    static final String HEADING = "Topics";

    /** All that a reader of the outputs needs. */
    @Heading(HEADING)
    public static final class Prefix {
        @Option(
                names = "--output-prefix",
                paramLabel = "NAME",
                description = "How the output topics' names start (default coincidence, as in coincidence-alerts).")
        private String prefix = Topics.DEFAULT.prefix();

        public Topics topics() {
            return new Topics(Topics.DEFAULT.x(), Topics.DEFAULT.y(), prefix);
        }
    }

    @Option(
            names = "--x-topic",
            paramLabel = "NAME",
            description = "The topic of a pair's first stream, X (default detector-x).")
    private String x = Topics.DEFAULT.x();

    @Option(
            names = "--y-topic",
            paramLabel = "NAME",
            description = "The topic of its second stream, Y (default detector-y).")
    private String y = Topics.DEFAULT.y();

    @Option(
            names = "--topics",
            paramLabel = "NAME",
            split = ",",
            description = "In place of those two: a topic for each stream, or one for all.")
    private List<String> inputs = List.of();

    @Mixin
    private Prefix outputs;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "Partitions for the topics that have to be created (default 1).")
    public int partitions = 1;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Write records as avro (default) or json. Input may be either.")
    Format format = Format.AVRO;

    private Topics topics() {
        UsageException.requireRange("--partitions", partitions, 1, 10_000);
        if (!inputs.isEmpty() && hasOwnSides()) {
            throw new UsageException("--topics takes the place of --x-topic and --y-topic; give one or the other.");
        }
        return inputs.isEmpty()
                ? new Topics(x, y, outputs.prefix)
                : new Topics(inputs.stream().map(String::strip).toList(), false, outputs.prefix);
    }

    private boolean hasOwnSides() {
        return !x.equals(Topics.DEFAULT.x()) || !y.equals(Topics.DEFAULT.y());
    }

    /** For a command that reads the input topics. */
    public TopicFormats formats(Schemas schemas) {
        return new TopicFormats(topics(), format, schemas);
    }

    /** For a command that sends a network's streams to them. */
    public TopicFormats formats(Schemas schemas, Network network) {
        Topics given = topics();
        boolean shared = given.sides() && !hasOwnSides() && network.size() > 2;
        return new TopicFormats(
                shared ? new Topics(List.of(Topics.DEFAULT_FOR_ALL), false, outputs.prefix) : given, format, schemas);
    }
}

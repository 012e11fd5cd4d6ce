package io.coincide.cli.option;

import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.UsageException;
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
                description = "Of the output topics (default coincidence, as in coincidence-alerts).")
        String prefix = Topics.DEFAULT.prefix();

        public Topics topics() {
            return new Topics(Topics.DEFAULT.x(), Topics.DEFAULT.y(), prefix);
        }
    }

    @Option(names = "--x-topic", paramLabel = "NAME", description = "The samples of X (default detector-x).")
    public String x = Topics.DEFAULT.x();

    @Option(names = "--y-topic", paramLabel = "NAME", description = "The samples of Y (default detector-y).")
    public String y = Topics.DEFAULT.y();

    @Mixin
    Prefix outputs;

    @Option(names = "--partitions", paramLabel = "N", description = "Of the topics that are missing (default 1).")
    public int partitions = 1;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "Of what is written: avro (default) or json. Input may be either.")
    Format format = Format.AVRO;

    public TopicFormats formats(Schemas schemas) {
        UsageException.requireRange("--partitions", partitions, 1, 10_000);
        return new TopicFormats(new Topics(x, y, outputs.prefix), format, schemas);
    }
}

package io.coincide.kafka;

import io.coincide.cli.option.Converters;
import io.coincide.cli.option.DetectorOptions;
import io.coincide.cli.option.FieldOptions;
import io.coincide.cli.option.NetworkFlags;
import io.coincide.cli.option.NetworkOptions;
import io.coincide.cli.option.StreamOptions;
import io.coincide.cli.option.TopicOptions;
import io.coincide.detector.settings.PerStream;
import io.coincide.format.Fields;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.wire.Schemas;
import io.coincide.kafka.wire.TopicFormats;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** What {@code run} makes of its options, without a broker. */
public final class Runs {
    @Mixin
    TopicOptions topics;

    @Mixin
    NetworkOptions networks;

    @Mixin
    DetectorOptions detection;

    @Mixin
    FieldOptions fields;

    @Mixin
    StreamOptions stream;

    private Runs() {}

    public static TopologySpec spec(String options) {
        Runs run = new Runs();
        Converters.install(new CommandLine(run)).parseArgs(options.strip().split(" +"));
        TopicFormats formats = run.topics.formats(Schemas.OWN);
        PerStream<Fields> layouts =
                run.fields.ofTopics(formats.topics().inputs().size());
        return new TopologySpec(
                run.networks.networks(formats.topics(), layouts.of(0), run.detection, NetworkFlags.NONE, note -> {}),
                layouts,
                formats,
                run.stream.timing());
    }
}

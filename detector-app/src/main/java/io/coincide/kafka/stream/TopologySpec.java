package io.coincide.kafka.stream;

import io.coincide.detector.settings.Network;
import io.coincide.detector.settings.PerStream;
import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.spec.Networks;
import io.coincide.streams.spec.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What the topology is to do.
 *
 * @param fields for each input topic
 */
public record TopologySpec(Networks networks, PerStream<Fields> fields, TopicFormats formats, Timing timing) {
    /** Whether each key is a pair with a topic for X and one for Y. Only such input can do without a repartition. */
    public boolean hasPairInput() {
        NetworkSpec each = networks.ofEachKey();
        return formats.topics().sides()
                && each != null
                && each.streams().equals(Network.PAIR.streams())
                && fields.of(0).stream() == null;
    }

    /** The stream that all records of an input topic are of, or null if they say for themselves. */
    public @Nullable String onlyStream(String topic) {
        Topics topics = formats.topics();
        int input = topics.inputs().indexOf(topic);
        String stream = topics.streams().get(input);
        return topics.inputs().size() > 1 && fields.of(input).stream() == null && networks.hasStream(stream)
                ? stream
                : null;
    }

    /** Whether anything is given up after a silence, which takes a {@link Horizon}. */
    public boolean actsOnSilence() {
        return timing.retireAfter() != null
                || (timing.givesUp() && networks.all().stream().anyMatch(NetworkSpec::canSpareAStream));
    }

    public Stream<Settings> settings() {
        return networks.all().stream().map(NetworkSpec::settings);
    }

    /** The options that decide the results, with ", " between them, for instances to compare. */
    public String describe() {
        NetworkSpec each = networks.ofEachKey();
        Stream<String> parts = each != null
                ? describe("", each)
                : new TreeMap<>(networks.byName())
                        .entrySet().stream().flatMap(named -> describe(named.getKey() + ".", named.getValue()));
        return parts.collect(Collectors.joining(", "));
    }

    private static Stream<String> describe(String prefix, NetworkSpec network) {
        return Stream.concat(
                Stream.of(prefix + "streams: " + String.join(",", network.streams())),
                network.settings().byOption().entrySet().stream()
                        .map(option -> prefix + option.getKey() + ": " + option.getValue()));
    }

    /** The topics that it writes to. */
    public List<Output> outputs() {
        boolean syncs = settings().anyMatch(settings -> settings.reporting().syncEvery() > 0);
        return Arrays.stream(Output.values())
                .filter(output -> output != Output.SYNC || syncs)
                .toList();
    }

    /** Registers the schemas that will be written to a topic, and no others. */
    public RecordEncoder encoder(Output output) {
        List<Schema> schemas = settings()
                .map(settings -> settings.method().votes() ? output.networkSchema() : output.schema())
                .distinct()
                .toList();
        RecordEncoder encoder = formats.encoder(formats.topics().output(output), schemas.get(0));
        schemas.forEach(encoder::expect);
        return encoder;
    }
}

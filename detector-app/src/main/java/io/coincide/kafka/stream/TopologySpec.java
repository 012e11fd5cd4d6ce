package io.coincide.kafka.stream;

import io.coincide.detector.settings.Settings;
import io.coincide.format.Fields;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.model.Side;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;

/**
 * What the topology is to do.
 *
 * @param silence after which a side is reported as silent
 * @param statusEvery the longest time between two statuses of a pair
 */
public record TopologySpec(
        Settings settings, Fields x, Fields y, TopicFormats formats, Duration silence, Duration statusEvery) {
    Fields fields(Side side) {
        return side == Side.X ? x : y;
    }

    /** The topics that it writes to. */
    public List<Output> outputs() {
        return Arrays.stream(Output.values())
                .filter(output -> output != Output.SYNC || settings.reporting().syncEvery() > 0)
                .toList();
    }
}

package io.coincide.kafka.stream;

import io.coincide.detector.settings.Settings;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.Schemas;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import io.coincide.streams.spec.NetworkSpec;
import java.util.Collections;
import java.util.Comparator;
import org.apache.avro.specific.SpecificRecord;

/** A network's scores, alerts and statuses each list all of its streams, and cannot be cut to fit a topic. */
public final class ResultSizes {
    /** What the counters and the newest time add to a stream's part in a status. */
    private static final int FOR_A_STREAM = 64;

    /** The key, the headers, the message and Kafka's framing. */
    private static final int FOR_THE_REST = 1024;

    private ResultSizes() {}

    /**
     * Goes by the status, which says the most about each stream.
     *
     * @throws UsageException if the results of the largest network may be too large for this limit
     */
    public static void requireRoom(TopologySpec spec, Output output, int limit) {
        Settings settings = Collections.max(spec.networks().all(), Comparator.comparingInt(ResultSizes::weight))
                .settings();
        SpecificRecord status = IdleStatus.blank(settings);
        String topic = spec.formats().topics().output(output);
        RecordEncoder encoder =
                new RecordEncoder(topic, status.getSchema(), spec.formats().format(), Schemas.OWN);
        int streams = settings.network().size();
        int needed = encoder.encode(status).length + FOR_A_STREAM * streams + FOR_THE_REST;
        if (needed > limit) {
            throw new UsageException("A result for " + streams + " streams may take " + Words.count(needed, "byte")
                    + ", and " + topic + " takes " + Words.count(limit) + "; raise that topic's max.message.bytes,"
                    + " or max.request.size in --kafka-config.");
        }
    }

    private static int weight(NetworkSpec network) {
        return network.streams().stream()
                .mapToInt(name -> name.length() + FOR_A_STREAM)
                .sum();
    }
}

package io.coincide.kafka.stream;

import io.coincide.kafka.stream.InputReader.StreamName;
import io.coincide.kafka.wire.Keys;
import io.coincide.streams.spec.Networks;
import io.coincide.streams.store.Origin;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Sends each input record on under the key of every network that it is for. It stores nothing and rejects nothing:
 * only the detector's task knows whether a record has been seen before. From here on records are stamped with the wall
 * clock, because a broker deletes old timestamps at once and refuses those in the future.
 */
final class InputRouter extends ContextualProcessor<byte[], Arrival, byte[], InputRecord> {
    private final TopologySpec spec;
    private final ClusterFacts cluster;
    private final Meters meters;
    private final String commands;
    private @Nullable InputReader reader;
    private @Nullable Cancellable tally;

    /** By the topic, of which a task reads one partition. */
    private final Map<String, Source> sources = new HashMap<>();

    /** An input partition. */
    private final class Source {
        final TopicPartition place;
        final Uuid topicId;
        final InputRecord.Kind kind;
        final boolean oneStreamOfEachKey;
        final UnknownStreams unknown = new UnknownStreams();
        Origin newest = Origin.UNKNOWN;

        Source(String topic, int partition) {
            place = new TopicPartition(topic, partition);
            topicId = cluster.topicIds().getOrDefault(topic, Uuid.ZERO_UUID);
            kind = topic.equals(commands) ? InputRecord.Kind.COMMAND : InputRecord.Kind.SAMPLES;
            oneStreamOfEachKey = !spec.networks().areNamed()
                    && Objects.requireNonNull(reader).isOneStream(topic);
        }
    }

    InputRouter(TopologySpec spec, ClusterFacts cluster, Meters meters) {
        this.spec = spec;
        this.cluster = cluster;
        this.meters = meters;
        commands = Commands.topic(cluster.application());
    }

    @Override
    public void init(ProcessorContext<byte[], InputRecord> context) {
        super.init(context);
        reader = new InputReader(spec);
    }

    /** After a rollback Streams initialises the same object again, and keeps the punctuators that it had scheduled. */
    @Override
    public void close() {
        sources.clear();
        stopTally();
    }

    @Override
    public void process(Record<byte[], Arrival> record) {
        List<ConsumerRecord<byte[], byte[]>> records = record.value().records();
        Source source = sources.computeIfAbsent(
                records.get(0).topic(),
                topic -> new Source(topic, records.get(0).partition()));
        boolean direct = source.oneStreamOfEachKey && !cluster.repartition();
        for (int i = 0; i < records.size(); i++) {
            boolean followed = direct && i + 1 < records.size() && isSamePair(records.get(i), records.get(i + 1));
            process(source, records.get(i), followed);
        }
    }

    /** Headers can bear on what a key means. */
    private static boolean isSamePair(ConsumerRecord<byte[], byte[]> one, ConsumerRecord<byte[], byte[]> next) {
        return Arrays.equals(one.key(), next.key())
                && Arrays.equals(one.headers().toArray(), next.headers().toArray());
    }

    private void process(Source source, ConsumerRecord<byte[], byte[]> record, boolean followed) {
        InputRecord input = new InputRecord(
                source.kind,
                new Origin(
                        source.place, source.topicId, record.leaderEpoch().orElse(Origin.NO_EPOCH), record.offset(), 0),
                Math.max(record.timestamp(), -1),
                record.key(),
                record.value(),
                List.of(record.headers().toArray()),
                0,
                followed);
        source.newest = input.origin();
        if (source.kind == InputRecord.Kind.COMMAND) {
            forward(Keys.pair(null), input);
            return;
        }
        if (record.key() == null && record.partition() > 0) {
            meters.keylessInManyPartitions(record.topic());
        }
        if (source.oneStreamOfEachKey) {
            forward(pair(input), fitted(input));
        } else {
            route(source, input, Objects.requireNonNull(reader).streams(input));
        }
    }

    private byte[] pair(InputRecord input) {
        byte[] key = InputReader.keyBytes(input);
        return cluster.unwrapsKeys() ? Keys.unwrapped(key) : key;
    }

    private InputRecord fitted(InputRecord input) {
        return input.fitting(cluster.repartition() ? cluster.sizes().repartition() : Integer.MAX_VALUE);
    }

    private void route(Source source, InputRecord input, List<StreamName> streams) {
        Networks networks = spec.networks();
        StreamName known = null;
        for (StreamName stream : streams) {
            known = networks.hasStream(stream.name()) ? stream : known;
        }
        if (known == null && !streams.isEmpty()) {
            countUnknown(source, streams.get(0).name());
            return;
        }
        InputRecord fitted = fitted(input);
        if (known == null || !networks.areNamed()) {
            forward(known != null && known.byKey() ? Keys.pair(null) : pair(input), fitted);
            return;
        }
        Set<String> names = new LinkedHashSet<>();
        streams.forEach(stream -> names.addAll(networks.containing(stream.name())));
        int copy = 0;
        for (String name : names) {
            forward(Keys.of(name), fitted.asCopy(copy++));
        }
    }

    /** Through the repartition topic, each count is a record in every partition, so it is sent once a second. */
    private void countUnknown(Source source, String stream) {
        meters.unknownStream();
        source.unknown.count(stream);
        if (!cluster.repartition()) {
            sendUnknown(source);
        } else if (tally == null) {
            tally = context().schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, now -> {
                sources.values().forEach(this::sendUnknown);
                stopTally();
            });
        }
    }

    private void stopTally() {
        if (tally != null) {
            tally.cancel();
            tally = null;
        }
    }

    private void sendUnknown(Source source) {
        source.unknown.drain(source.newest, count -> forward(Keys.pair(null), count));
    }

    private void forward(byte[] key, InputRecord input) {
        context().forward(new Record<>(key, input, context().currentSystemTimeMs()));
    }
}

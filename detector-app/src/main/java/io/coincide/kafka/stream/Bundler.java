package io.coincide.kafka.stream;

import io.coincide.detector.settings.Reporting;
import io.coincide.detector.settings.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Hands a busy input partition to Streams in <i>bundles</i> of small records, which the {@link InputRouter} unpacks.
 * Streams spends more on queueing and timing a record than the detector does on its sample.
 *
 * <p>A bundle stands in the place of its first record. Streams commits the offset of the first record that it has yet
 * to process, or else the consumer's position, so a commit never falls inside one. {@code BundlerIT} fails if an
 * upgrade changes that.
 */
public final class Bundler implements ConsumerInterceptor<byte[], byte[]> {
    /** A partition with fewer records in a poll is left as it is. */
    static final int BUSY = 100;

    private static final String PLAN = "coincide.bundles";
    private static final int MOST_BYTES = 16 << 10;

    /** What a record counts for beside its value. */
    private static final int OVERHEAD = 50;

    /** A step of the count takes about 3 ns, and a round 200 ms. */
    private static final long STEPS_IN_A_ROUND = 60_000_000;

    private record Plan(List<String> topics, long bytes) {}

    private Plan plan = new Plan(List.of(), 0);

    /** Adds it to the properties of Streams, after any interceptors of the user's. */
    public static void install(Map<String, Object> properties, TopologySpec spec) {
        String name = ConsumerConfig.INTERCEPTOR_CLASSES_CONFIG;
        String users = Stream.of(StreamsConfig.mainConsumerPrefix(name), StreamsConfig.consumerPrefix(name), name)
                .map(properties::get)
                .filter(Objects::nonNull)
                .findFirst()
                .map(Object::toString)
                .orElse("");
        properties.put(
                StreamsConfig.mainConsumerPrefix(name), (users.isBlank() ? "" : users + ",") + Bundler.class.getName());
        long bytes = spec.settings().mapToLong(Bundler::bytes).reduce(MOST_BYTES, Math::min);
        properties.put(
                StreamsConfig.mainConsumerPrefix(PLAN),
                new Plan(spec.formats().topics().inputs(), bytes));
    }

    /**
     * A tick takes a byte at least. No bundle may fill the queue before the join, or bring more ticks than a round of
     * the backlog can score: Streams reads one between any two rounds, so the input could not be held back.
     */
    private static long bytes(Settings settings) {
        return Math.min(settings.alignment().maxWaiting() / 4, STEPS_IN_A_ROUND / stepsInATick(settings));
    }

    private static long stepsInATick(Settings settings) {
        if (settings.evidence().general() != null) {
            return settings.window() * settings.window();
        }
        Reporting reporting = settings.reporting();
        if (settings.method().votes() || reporting.emit() == Reporting.Emit.DETECTIONS) {
            return 1;
        }
        // A bound to within ε costs as much as the count in a window of 256/ε.
        return (long) Math.min((double) settings.window(), 256 / Math.max(reporting.precision(), Double.MIN_VALUE));
    }

    @Override
    public void configure(Map<String, ?> properties) {
        plan = (Plan) Objects.requireNonNull(properties.get(PLAN));
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> polled) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> all = new HashMap<>();
        for (TopicPartition partition : polled.partitions()) {
            List<ConsumerRecord<byte[], byte[]>> records = polled.records(partition);
            all.put(
                    partition,
                    records.size() >= BUSY && plan.topics.contains(partition.topic()) ? bundle(records) : records);
        }
        return new ConsumerRecords<>(all, polled.nextOffsets());
    }

    private List<ConsumerRecord<byte[], byte[]>> bundle(List<ConsumerRecord<byte[], byte[]>> records) {
        List<ConsumerRecord<byte[], byte[]>> bundles = new ArrayList<>();
        for (int from = 0, to; from < records.size(); from = to) {
            long bytes = size(records.get(from));
            for (to = from + 1; to < records.size() && bytes + size(records.get(to)) <= plan.bytes; to++) {
                bytes += size(records.get(to));
            }
            bundles.add(to - from == 1 ? records.get(from) : Arrival.bundle(records.subList(from, to)));
        }
        return bundles;
    }

    /** A record that a user's interceptor has made may not know its serialized size. */
    private static long size(ConsumerRecord<byte[], byte[]> record) {
        return OVERHEAD + (record.value() == null ? 0L : record.value().length);
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}

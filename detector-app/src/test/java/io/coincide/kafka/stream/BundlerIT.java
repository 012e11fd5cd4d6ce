package io.coincide.kafka.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.Feeds;
import io.coincide.kafka.Lab;
import io.coincide.model.Side;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.junit.jupiter.api.Test;

class BundlerIT {
    private static final int RECORDS = 5000;
    private static final AtomicLong POLLED = new AtomicLong();
    private static final AtomicLong PROCESSED = new AtomicLong();
    private static final List<Commit> COMMITS = new CopyOnWriteArrayList<>();

    private record Commit(long offset, long processed, long polled) {}

    /** An interceptor of the user's. */
    public static final class Witness implements ConsumerInterceptor<byte[], byte[]> {
        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            POLLED.addAndGet(records.count());
            return records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {
            offsets.values().forEach(next -> COMMITS.add(new Commit(next.offset(), PROCESSED.get(), POLLED.get())));
        }

        @Override
        public void configure(Map<String, ?> properties) {}

        @Override
        public void close() {}
    }

    @Test
    void streamsCommitsJustWhatHasBeenProcessedAndTheUsersInterceptorSeesEveryRecord() {
        AtomicLong arrivals = new AtomicLong();
        try (Lab lab = new Lab()) {
            lab.createInputs(1, 1);
            lab.feed(List.of("a"), 0, RECORDS, Side.X);
            Map<String, Object> config = lab.cluster.config(
                    "",
                    Map.of(
                            StreamsConfig.APPLICATION_ID_CONFIG,
                            lab.name,
                            StreamsConfig.STATE_DIR_CONFIG,
                            lab.folder.toString(),
                            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG,
                            0,
                            "consumer.interceptor.classes",
                            Witness.class.getName()));
            Bundler.install(config, lab.spec(Feeds.SETTINGS));
            StreamsBuilder builder = new StreamsBuilder();
            builder.stream(
                            lab.topics.x(),
                            Consumed.with(Serdes.ByteArray(), Arrival.SERDE).withTimestampExtractor(Arrival::extract))
                    .foreach((key, arrival) -> {
                        arrivals.incrementAndGet();
                        PROCESSED.addAndGet(arrival.records().size());
                        // Streams commits only once its clock has moved.
                        LockSupport.parkNanos(2_000_000);
                    });
            lab.own(new KafkaStreams(builder.build(), new StreamsConfig(config)))
                    .start();

            lab.repeatUntil(
                    () -> COMMITS.stream().anyMatch(commit -> commit.offset >= RECORDS),
                    () -> LockSupport.parkNanos(10_000_000));
        }

        assertThat(POLLED).hasValue(RECORDS);
        assertThat(arrivals).hasValueLessThan(RECORDS / 5);
        assertThat(COMMITS)
                .allMatch(commit -> commit.offset == commit.processed)
                .anyMatch(commit -> commit.offset < commit.polled);
    }
}

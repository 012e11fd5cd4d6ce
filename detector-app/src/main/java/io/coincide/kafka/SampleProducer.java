package io.coincide.kafka;

import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.SampleRecord;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import java.time.Duration;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends samples to the input topics, in order. Records are stamped with the wall clock. Not thread-safe. */
public final class SampleProducer implements AutoCloseable {
    private final Topics topics;
    private final RecordEncoder xEncoder;
    private final RecordEncoder yEncoder;
    private final Producer<byte[], byte[]> producer;
    private volatile @Nullable Exception failure;
    private final Callback onAnswer = (metadata, fault) -> {
        if (fault != null) {
            failure = fault;
        }
    };

    /** Creates the topics, if they are missing, with so many partitions. */
    public SampleProducer(Cluster cluster, TopicFormats formats, int partitions) {
        topics = formats.topics();
        TopicSetup.inputs(cluster, topics, partitions);
        xEncoder = formats.encoder(Side.X);
        yEncoder = formats.encoder(Side.Y);
        producer = cluster.producer();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    public void send(Side side, byte[] key, Sample sample) {
        requireDelivered();
        SampleRecord record = SampleRecord.of(null, sample);
        byte[] value = (side == Side.X ? xEncoder : yEncoder).encode(record.value());
        ProducerRecord<byte[], byte[]> sent = new ProducerRecord<>(topics.input(side), key, value);
        record.headers().forEach(sent.headers()::add);
        producer.send(sent, onAnswer);
    }

    /** Waits until Kafka has all that was sent. */
    public void flush() {
        producer.flush();
        requireDelivered();
    }

    private void requireDelivered() {
        Exception fault = failure;
        if (fault != null) {
            throw KafkaErrors.explain("send a sample", fault);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(1));
    }
}

package io.coincide.kafka.client;

import io.coincide.kafka.wire.Format;
import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.SampleRecord;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Sample;
import io.coincide.schemas.StreamSample;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends samples to the input topics, in order. Records are stamped with the wall clock. Not thread-safe. */
public final class SampleProducer implements AutoCloseable {
    /** @param name null where the topic says it */
    private record Destination(String topic, @Nullable String name, RecordEncoder encoder) {}

    private final List<Destination> destinations;
    private final Format format;
    private final Producer<byte[], byte[]> producer;
    private volatile @Nullable Exception failure;
    private final Callback onAnswer = (metadata, fault) -> {
        if (fault != null) {
            failure = fault;
        }
    };

    /** For streams of these names. Creates the topics, if they are missing, with so many partitions. */
    public SampleProducer(Cluster cluster, TopicFormats formats, int partitions, List<String> names) {
        format = formats.format();
        Topics topics = formats.topics();
        List<String> streams = topics.streamsFor(names);
        TopicSetup.inputs(cluster, topics, partitions);
        boolean shared = topics.inputs().size() == 1;
        Schema expected = shared ? StreamSample.getClassSchema() : io.coincide.schemas.Sample.getClassSchema();
        Map<String, RecordEncoder> encoders = new HashMap<>();
        destinations = streams.stream()
                .map(stream -> {
                    String topic =
                            topics.inputs().get(shared ? 0 : topics.streams().indexOf(stream));
                    RecordEncoder encoder = encoders.computeIfAbsent(topic, name -> formats.encoder(name, expected));
                    return new Destination(topic, shared ? stream : null, encoder);
                })
                .toList();
        producer = cluster.producer();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    public void send(int stream, byte[] key, Sample sample) {
        requireDelivered();
        Destination to = destinations.get(stream);
        SampleRecord record = SampleRecord.of(to.name, sample, format);
        ProducerRecord<byte[], byte[]> sent = new ProducerRecord<>(to.topic, key, to.encoder.encode(record.value()));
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

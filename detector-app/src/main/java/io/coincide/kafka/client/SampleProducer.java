package io.coincide.kafka.client;

import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.SampleRecord;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.Sample;
import io.coincide.schemas.StreamSample;
import java.time.Duration;
import java.util.ArrayList;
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

    private final TopicFormats formats;
    private final Map<String, RecordEncoder> encoders = new HashMap<>();
    private final List<Destination> destinations = new ArrayList<>();
    private final Producer<byte[], byte[]> producer;
    private volatile @Nullable Exception failure;
    private final Callback onAnswer = (metadata, fault) -> {
        if (fault != null) {
            failure = fault;
        }
    };

    /** For streams of these names. Creates the topics, if they are missing, with so many partitions. */
    public SampleProducer(Cluster cluster, TopicFormats formats, int partitions, List<String> names) {
        this.formats = formats;
        List<String> streams = names.isEmpty() ? names : formats.topics().streamsFor(names);
        TopicSetup.inputs(cluster, formats.topics(), partitions);
        streams.forEach(this::add);
        producer = cluster.producer();
    }

    /**
     * Takes one more stream, and returns its number. With several topics, the name is that of a topic's stream. With
     * one it may be null, and then the key or the topic names the stream.
     */
    public int add(@Nullable String stream) {
        Topics topics = formats.topics();
        boolean shared = topics.inputs().size() == 1;
        Schema expected = shared ? StreamSample.getClassSchema() : io.coincide.schemas.Sample.getClassSchema();
        String topic = topics.inputs().get(shared ? 0 : topics.streams().indexOf(stream));
        RecordEncoder encoder = encoders.computeIfAbsent(topic, name -> formats.encoder(name, expected));
        destinations.add(new Destination(topic, shared ? stream : null, encoder));
        return destinations.size() - 1;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    public void send(int stream, byte[] key, Sample sample) {
        requireDelivered();
        Destination to = destinations.get(stream);
        SampleRecord record = SampleRecord.of(to.name, sample, formats.format());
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

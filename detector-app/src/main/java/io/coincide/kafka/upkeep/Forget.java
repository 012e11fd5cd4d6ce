package io.coincide.kafka.upkeep;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.stream.Commands;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Has a running application clear one pair or network, through its topic of {@link Commands}. */
public final class Forget {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration SLOW = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final String topic;
    private final List<TopicPartition> partitions;

    /** @throws FailureException unless the application is running, since a request would wait for its next start */
    public Forget(Cluster cluster, String application) {
        this.cluster = cluster;
        topic = Commands.topic(application);
        partitions = IntStream.range(0, cluster.partitions(topic))
                .mapToObj(partition -> new TopicPartition(topic, partition))
                .toList();
        if (Reset.members(cluster, application) == 0) {
            throw new FailureException("No application named " + application + " is running at " + cluster.servers()
                    + "; start it, or check --application-id.");
        }
        if (partitions.isEmpty()) {
            throw new FailureException("The application " + application + " runs an earlier release, which cannot"
                    + " forget a key; start it again with this one.");
        }
    }

    /** Waits until every task has answered, and returns whether one had the key. */
    public boolean run(String name, RetryPolicy retries) {
        byte[] id = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
        Consumer<byte[], byte[]> consumer = cluster.consumer(null);
        try {
            consumer.assign(partitions);
            // The answers may come to any partition, from the first request on.
            consumer.endOffsets(partitions).forEach(consumer::seek);
            request(id, name);
            return awaitAnswers(consumer, id, retries);
        } catch (ExecutionException | InterruptedException | KafkaException e) {
            throw KafkaErrors.explain("use the topic " + topic, e);
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void request(byte[] id, String name) throws ExecutionException, InterruptedException {
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            List<Future<RecordMetadata>> sent = partitions.stream()
                    .map(one -> producer.send(new ProducerRecord<>(topic, one.partition(), id, Commands.forget(name))))
                    .toList();
            for (Future<RecordMetadata> one : sent) {
                one.get();
            }
        }
    }

    private boolean awaitAnswers(Consumer<byte[], byte[]> consumer, byte[] id, RetryPolicy retries) {
        Map<Integer, Boolean> forgot = new HashMap<>();
        for (Duration waited = Duration.ZERO; forgot.size() < partitions.size(); waited = waited.plus(POLL)) {
            retries.pause(Duration.ZERO);
            if (waited.equals(SLOW)) {
                retries.note("Still waiting: the application first reads the input that came before the request.");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                Commands.Answer.of(record.value())
                        .filter(answer -> Arrays.equals(record.key(), id))
                        .ifPresent(answer -> forgot.merge(answer.partition(), answer.forgot(), Boolean::logicalOr));
            }
        }
        return forgot.containsValue(true);
    }
}

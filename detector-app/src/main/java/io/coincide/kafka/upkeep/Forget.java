package io.coincide.kafka.upkeep;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.KafkaErrors;
import io.coincide.kafka.health.GroupMembers;
import io.coincide.kafka.health.InputLag;
import io.coincide.kafka.stream.Commands;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.Partitions;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Has a running application clear one pair or network, through its topic of {@link Commands}. */
public final class Forget {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration SLOW = Duration.ofSeconds(15);

    private final Cluster cluster;
    private final String application;
    private final RetryPolicy retries;
    private final String topic;
    private final List<TopicPartition> partitions;

    /** @throws FailureException unless the application is running, since a request would wait for its next start */
    public Forget(Cluster cluster, String application, RetryPolicy retries) {
        this.cluster = cluster;
        this.application = application;
        this.retries = retries;
        topic = Commands.topic(application);
        partitions = Partitions.of(topic, cluster.partitions(topic));
        if (GroupMembers.of(cluster, application, Cluster.PATIENT_MILLIS).count() == 0) {
            throw new FailureException("No application named " + application + " is running at " + cluster.servers()
                    + "; start it, or check --application-id.");
        }
        if (partitions.isEmpty()) {
            throw new FailureException("The application " + application + " runs an earlier release, which cannot"
                    + " forget a key; start it again with this one.");
        }
    }

    /**
     * Waits until the application has used all the input that Kafka has now. A request takes a way of its own, and the
     * records that it overtook would build the key again.
     */
    public void awaitEarlierInput() {
        String repartition = DetectorTopology.repartitionTopic(application);
        List<String> inputs = List.of();
        while (inputs.isEmpty()) {
            GroupMembers members = GroupMembers.await(
                    cluster, application, some -> !some.inputs().isEmpty(), retries);
            inputs = members.inputs();
            if (inputs.isEmpty()) {
                retries.note("Still waiting: no instance reads the input at present.");
                retries.pause(members.count() == 0 ? SLOW : POLL);
            }
        }
        boolean fromStart = cluster.config("", Map.of()).entrySet().stream()
                .filter(property -> property.getKey().endsWith(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG))
                .allMatch(property -> property.getValue().equals("earliest"));
        awaitRead(new InputLag(cluster, application, fromStart), inputs);
        if (cluster.partitions(repartition) > 0) {
            awaitRead(new InputLag(cluster, application, true), List.of(repartition));
        }
    }

    private void awaitRead(InputLag progress, List<String> topics) {
        Map<TopicPartition, Long> ends = new HashMap<>(progress.ends(topics));
        for (Duration waited = Duration.ZERO; ; waited = waited.plus(POLL)) {
            ends.keySet().retainAll(progress.behind(ends));
            if (ends.isEmpty()) {
                return;
            }
            if (waited.equals(SLOW)) {
                retries.note("Still waiting: the application first reads the earlier input in "
                        + Partitions.describe(ends.keySet()) + ".");
            }
            retries.pause(POLL);
        }
    }

    /** Returns whether there was anything to forget. */
    public boolean run(String name) {
        boolean forgot = ask(name);
        IdentityTopic identity = new IdentityTopic(cluster, application);
        // A network that the options still name has started afresh, on the same grid, and is found a second time.
        if (identity.hasClaim(name) && !(forgot && ask(name))) {
            identity.release(name);
            return true;
        }
        return forgot;
    }

    /** Waits until every task has answered, and returns whether one had the key. */
    private boolean ask(String name) {
        byte[] id = UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
        List<ProducerRecord<byte[], byte[]>> requests = partitions.stream()
                .map(one -> new ProducerRecord<>(topic, one.partition(), id, Commands.forget(name)))
                .toList();
        try (var consumer = cluster.consumer(null)) {
            consumer.assign(partitions);
            // The answers may come to any partition, from the first request on.
            consumer.endOffsets(partitions).forEach(consumer::seek);
            cluster.write(topic, requests);
            return awaitAnswers(consumer, id);
        } catch (KafkaException e) {
            throw KafkaErrors.explain("use the topic " + topic, e);
        }
    }

    private boolean awaitAnswers(Consumer<byte[], byte[]> consumer, byte[] id) {
        Map<Integer, Boolean> forgot = new HashMap<>();
        for (Duration waited = Duration.ZERO; forgot.size() < partitions.size(); waited = waited.plus(POLL)) {
            retries.pause(Duration.ZERO);
            if (waited.equals(SLOW)) {
                retries.note("Still waiting: not every instance has answered.");
            }
            for (var record : consumer.poll(POLL)) {
                Commands.Answer.of(record.value())
                        .filter(answer -> Arrays.equals(record.key(), id))
                        .ifPresent(answer -> forgot.merge(answer.partition(), answer.forgot(), Boolean::logicalOr));
            }
        }
        return forgot.containsValue(true);
    }
}

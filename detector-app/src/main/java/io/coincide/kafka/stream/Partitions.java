package io.coincide.kafka.stream;

import static java.util.stream.Collectors.joining;

import io.coincide.model.Words;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;

/** Lists partitions, and puts them in words, for statuses and the health check alike. */
public final class Partitions {
    private Partitions() {}

    /** All those of a topic that has so many. */
    public static List<TopicPartition> of(String topic, int count) {
        return IntStream.range(0, count)
                .mapToObj(number -> new TopicPartition(topic, number))
                .toList();
    }

    public static List<TopicPartition> of(Collection<TopicDescription> topics) {
        return topics.stream()
                .flatMap(topic -> of(topic.name(), topic.partitions().size()).stream())
                .toList();
    }

    /** Names all their topics. */
    public static String topics(Collection<TopicPartition> partitions) {
        return partitions.stream()
                .map(TopicPartition::topic)
                .distinct()
                .sorted()
                .collect(joining(", "));
    }

    /** Names a few. */
    public static String describe(Collection<TopicPartition> partitions) {
        return Words.list(partitions.stream()
                .map(one -> "partition " + one.partition() + " of " + one.topic())
                .sorted()
                .toList());
    }

    public static String heldUp(Collection<TopicPartition> partitions) {
        return "An open transaction holds up the input in " + describe(partitions)
                + "; have its producer commit or abort it.";
    }
}

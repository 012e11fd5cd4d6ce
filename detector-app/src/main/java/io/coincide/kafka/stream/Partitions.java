package io.coincide.kafka.stream;

import io.coincide.model.Words;
import java.util.Collection;
import org.apache.kafka.common.TopicPartition;

/** Input partitions in words, for statuses and the health check alike. */
public final class Partitions {
    private Partitions() {}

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

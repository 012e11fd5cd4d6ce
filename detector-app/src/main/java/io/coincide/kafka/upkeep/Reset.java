package io.coincide.kafka.upkeep;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.health.GroupMembers;
import io.coincide.kafka.stream.Commands;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Clears one application's state and offsets. Its input and output topics stay. */
public final class Reset {
    private static final int LOOKS = 100;
    private static final long PAUSE_NANOS = 50_000_000;

    private final Cluster cluster;
    private final String application;
    private final Optional<Identity> identity;

    public Reset(Cluster cluster, String application) {
        this.cluster = cluster;
        this.application = application;
        identity = new IdentityTopic(cluster, application).identity();
    }

    /** Whether there is anything to clear. */
    public boolean exists() {
        return identity.isPresent();
    }

    public void requireStopped(RetryPolicy retries) {
        if (!GroupMembers.areGone(cluster, application, retries)) {
            throw new FailureException(
                    "The application " + application + " is still running; stop all its instances first.");
        }
    }

    /** The identity goes last, so that a reset which is cut short can be run again. */
    public void run(Path stateDir) {
        var answer = cluster.admin().deleteConsumerGroups(List.of(application));
        Cluster.awaitUnless(GroupIdNotFoundException.class, "delete the offsets of " + application, answer.all());
        delete(DetectorTopology.changelog(application));
        delete(DetectorTopology.repartitionTopic(application));
        delete(Commands.topic(application));
        identity.ifPresent(old -> Folders.delete(stateDir.resolve(old.epoch())));
        delete(Identity.topic(application));
    }

    /** Brokers hear of a deletion a moment after it is done, and the next command must not find the topic. */
    private void delete(String topic) {
        var answer = cluster.admin().deleteTopics(List.of(topic));
        Cluster.awaitUnless(UnknownTopicOrPartitionException.class, "delete the topic " + topic, answer.all());
        for (int look = 0; look < LOOKS && cluster.partitions(topic) > 0; look++) {
            LockSupport.parkNanos(PAUSE_NANOS);
        }
    }
}

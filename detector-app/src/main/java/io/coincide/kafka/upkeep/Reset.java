package io.coincide.kafka.upkeep;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.Folders;
import io.coincide.kafka.stream.Commands;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Clears one application's state and offsets. Its input and output topics stay. */
public final class Reset {
    /** A killed instance stays in the group until its session runs out. */
    private static final int SECONDS_TO_LEAVE = 8;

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
        if (!stops(cluster, application, retries)) {
            throw new FailureException(
                    "The application " + application + " is still running; stop all its instances first.");
        }
    }

    /** Whether no instance runs, once those that were killed have had time to drop out. */
    public static boolean stops(Cluster cluster, String application, RetryPolicy retries) {
        for (int waited = 0; members(cluster, application) > 0; waited++) {
            if (waited == SECONDS_TO_LEAVE) {
                return false;
            }
            retries.pause(Duration.ofSeconds(1));
        }
        return true;
    }

    static int members(Cluster cluster, String application) {
        return Cluster.await(
                "look up the group " + application,
                cluster.admin()
                        .describeConsumerGroups(List.of(application))
                        .all()
                        .thenApply(groups ->
                                groups.values().iterator().next().members().size()),
                GroupIdNotFoundException.class,
                0);
    }

    /** The identity goes last, so that a reset which is cut short can be run again. */
    public void run(Path stateDir) {
        Cluster.await(
                "delete the offsets of " + application,
                cluster.admin().deleteConsumerGroups(List.of(application)).all().thenApply(done -> true),
                GroupIdNotFoundException.class,
                true);
        delete(DetectorTopology.changelog(application));
        delete(DetectorTopology.repartitionTopic(application));
        delete(Commands.topic(application));
        identity.ifPresent(old -> Folders.delete(stateDir.resolve(old.epoch())));
        delete(Identity.topic(application));
    }

    private void delete(String topic) {
        Cluster.await(
                "delete the topic " + topic,
                cluster.admin().deleteTopics(List.of(topic)).all().thenApply(done -> true),
                UnknownTopicOrPartitionException.class,
                true);
    }
}

package io.coincide.kafka.application;

import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.GroupOffsets;
import io.coincide.kafka.client.TopicSetup;
import io.coincide.kafka.health.GroupMembers;
import io.coincide.kafka.stream.ClusterFacts.RecordSizes;
import io.coincide.kafka.stream.Commands;
import io.coincide.kafka.stream.DetectorTopology;
import io.coincide.kafka.stream.Partitions;
import io.coincide.kafka.stream.ResultSizes;
import io.coincide.kafka.stream.TopologySpec;
import io.coincide.kafka.upkeep.Identity;
import io.coincide.kafka.upkeep.IdentityTopic;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.Topics;
import io.coincide.model.FailureException;
import io.coincide.model.RetryPolicy;
import io.coincide.model.UsageException;
import io.coincide.model.Words;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** What is made and looked up in the cluster before an instance starts. */
final class ApplicationSetup {
    /** Kafka's default for a producer's request, and about that for a topic. */
    private static final int USUAL_BYTES = 1 << 20;

    /** For a rejected topic whose limit we may not ask for. */
    private static final int SAFE_BYTES = 64 << 10;

    private ApplicationSetup() {}

    /**
     * Creates the missing topics, and returns the identity that stands.
     *
     * @throws UsageException if the topics cannot be joined, or the stored state means something else
     */
    static Identity prepare(Cluster cluster, TopologySpec spec, Deployment deployment, RetryPolicy retries) {
        Topics topics = spec.formats().topics();
        IdentityTopic stored = new IdentityTopic(cluster, deployment.application());
        // Before any topic is created, so that a mistyped name leaves nothing behind.
        stored.requireSameTicks(spec);
        requireSameInputs(cluster, topics, deployment.application(), retries);
        List<Integer> inputs = TopicSetup.inputs(cluster, topics, deployment.partitions());
        int most = Collections.max(inputs);
        boolean repartition = deployment.repartition() || !spec.hasPairInput();
        if (!repartition && Collections.min(inputs) != most) {
            throw new UsageException(topics.x() + " has " + inputs.get(0) + " partitions and " + topics.y() + " has "
                    + inputs.get(1) + ", so the two sides of a pair would not meet; give --repartition.");
        }
        // Networks can be spread more widely than their input is.
        int partitions = spec.hasPairInput() ? most : Math.max(most, deployment.partitions());
        for (Output output : spec.outputs()) {
            TopicSetup.create(cluster, topics.output(output), partitions, Map.of());
            if (output != Output.REJECTED) {
                // Registers the schema now, so that a registry that refuses it stops the start and not a task.
                spec.encoder(output);
            }
        }
        Identity identity = stored.establish(spec, Identity.fresh(spec, partitions, repartition));
        identity.requireSamePlaces(most, repartition);
        String commands = Commands.topic(deployment.application());
        int found = TopicSetup.create(cluster, commands, identity.partitions(), Map.of());
        if (found != identity.partitions()) {
            throw new UsageException(commands + " has " + found + " partitions, and needs " + identity.partitions()
                    + "; delete it, and the next start makes it again.");
        }
        return identity;
    }

    /** An instance that is dealt a topic which it does not read asks for another deal, for ever. */
    private static void requireSameInputs(Cluster cluster, Topics topics, String application, RetryPolicy retries) {
        List<String> here = topics.inputs().stream().sorted().toList();
        List<String> there = GroupMembers.await(
                        cluster, application, members -> members.inputs().equals(here), retries)
                .inputs();
        if (!there.isEmpty() && !there.equals(here)) {
            List<String> differing = Stream.concat(here.stream(), there.stream())
                    .filter(topic -> here.contains(topic) != there.contains(topic))
                    .toList();
            throw new FailureException(
                    "The running instances of " + application + " read other topics than this one: they differ in "
                            + Words.list(differing) + ". To change the topics, stop all instances first.");
        }
    }

    /**
     * Passes over the input that Kafka has, at an application's first start. Later, offsets that are missing have
     * expired, and the state knows which records have been used.
     */
    static void startAtEnd(Cluster cluster, List<String> inputs, String application, RetryPolicy retries) {
        GroupOffsets offsets = new GroupOffsets(cluster, application, Cluster.PATIENT_MILLIS);
        String topic = DetectorTopology.changelog(application);
        List<TopicPartition> changelog = Partitions.of(topic, cluster.partitions(topic));
        if (offsets.committed().isEmpty()
                && offsets.written(changelog).values().stream().allMatch(end -> end == 0)) {
            offsets.skip(cluster.describeAll(inputs, retries).values());
        }
    }

    /** For how long the changelog keeps the mark of a deletion, or will once Streams has made it. */
    static Duration deletionsKept(Cluster cluster, String application) {
        String setting = TopicConfig.DELETE_RETENTION_MS_CONFIG;
        return TopicSetup.setting(cluster, DetectorTopology.changelog(application), setting)
                .map(Long::valueOf)
                .or(() -> ofNewTopics(cluster, setting).map(Long::valueOf))
                .map(Duration::ofMillis)
                .orElse(Deployment.DELETIONS_KEPT);
    }

    /**
     * Whether the input passes through the repartition topic. Networks do without it while all is in one partition.
     * Once it is there it stays in use, as records may wait in it.
     */
    static boolean repartitions(
            Cluster cluster, TopologySpec spec, Deployment deployment, Identity identity, RetryPolicy retries) {
        if (spec.hasPairInput() || identity.partitions() > 1) {
            return identity.repartition();
        }
        String application = deployment.application();
        // Streams makes the changelog last, so this order never takes a first start for a change.
        boolean hasRun = cluster.partitions(DetectorTopology.changelog(application)) > 0;
        if (cluster.partitions(DetectorTopology.repartitionTopic(application)) > 0) {
            return true;
        }
        boolean needed = deployment.repartition()
                || cluster.describeAll(spec.formats().topics().inputs(), retries).values().stream()
                        .anyMatch(topic -> topic.partitions().size() > 1);
        if (needed && hasRun && !GroupMembers.areGone(cluster, application, retries)) {
            throw new FailureException("The input must pass through a repartition topic from now on, which the running"
                    + " instances of " + application + " do not read; stop them all first.");
        }
        return needed;
    }

    /** Streams has yet to make its own topics at the first start. They will get what our identity topic got. */
    static RecordSizes recordSizes(Cluster cluster, TopologySpec spec, String application, RetryPolicy retries) {
        Topics topics = spec.formats().topics();
        // A topic that has just been made may not be known to every broker yet.
        cluster.describeAll(List.of(topics.output(Output.REJECTED), Identity.topic(application)), retries);
        Map<String, Object> producer = cluster.config(StreamsConfig.PRODUCER_PREFIX, Map.of());
        int request =
                number(producer.get(ProducerConfig.MAX_REQUEST_SIZE_CONFIG)).orElse(USUAL_BYTES);
        ToIntBiFunction<String, Integer> limit = (topic, otherwise) ->
                Math.min(request, TopicSetup.maxRecordBytes(cluster, topic).orElse(otherwise));
        for (Output output : List.of(Output.SCORES, Output.ALERTS, Output.STATUS)) {
            ResultSizes.requireRoom(spec, output, limit.applyAsInt(topics.output(output), request));
        }
        int ofNew = ofNewTopics(cluster, TopicConfig.MAX_MESSAGE_BYTES_CONFIG)
                .or(() -> TopicSetup.maxRecordBytes(cluster, Identity.topic(application)))
                .orElse(USUAL_BYTES);
        return new RecordSizes(
                limit.applyAsInt(DetectorTopology.repartitionTopic(application), ofNew),
                limit.applyAsInt(DetectorTopology.changelog(application), ofNew),
                limit.applyAsInt(topics.output(Output.REJECTED), Math.min(ofNew, SAFE_BYTES)));
    }

    /** The user's value for a setting of the topics that Streams makes. */
    private static Optional<Integer> ofNewTopics(Cluster cluster, String setting) {
        return number(cluster.config("", Map.of()).get(StreamsConfig.topicPrefix(setting)));
    }

    /** Kafka explains a value that is no number. */
    private static Optional<Integer> number(@Nullable Object property) {
        return Optional.ofNullable(property)
                .map(value -> value.toString().strip())
                .filter(text -> text.matches("\\d{1,10}"))
                .map(text -> (int) Math.min(Integer.MAX_VALUE, Long.parseLong(text)));
    }
}

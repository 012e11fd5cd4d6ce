package io.coincide.kafka.health;

import io.coincide.model.FailureException;
import io.coincide.streams.spec.Horizon;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Finds out how far the whole application has read, so that a backlog is never taken for silence.
 *
 * <p>It notes the time and the ends of the input topics, and waits until the group has committed past those. What that
 * input led to is then in the repartition topic, so it does the same there. The noted time is then the new {@link
 * Horizon}, and it begins again. This needs no moment without lag, and no clock but this process's. A task that is
 * being restored or moved commits nothing, which holds the horizon back.
 *
 * <p>It does not wait for a partition that is {@linkplain OpenTransactions held up}. That is named as an exception,
 * until the horizon has passed in it too.
 *
 * <p>One thread calls {@link #look}; any may call {@link #get}.
 */
public final class HorizonWatch implements Supplier<Horizon> {
    private static final long SHORTEST_OUTAGE_MILLIS = 3000;

    /** What the brokers are asked. Each method throws a {@link FailureException} if they do not answer. */
    interface Brokers {
        /** Of every partition, with what open transactions have written. */
        Map<TopicPartition, Long> ends(List<String> topics);

        /** The partitions in which the group has not committed every record before these offsets. */
        Set<TopicPartition> behind(Map<TopicPartition, Long> ends);
    }

    private record Passed(Horizon horizon, Set<TopicPartition> without) {}

    private final Brokers brokers;
    private final List<List<String>> stages;
    private final Supplier<Set<TopicPartition>> heldUp;
    private final Function<String, @Nullable String> onlyStream;
    private final long outageMillis;
    private final LongSupplier millis;
    private volatile Passed passed = new Passed(Horizon.NONE, Set.of());

    private long since;
    private @Nullable Long answeredAt;
    private long noted;
    private int stage;
    private Set<TopicPartition> leftOut = Set.of();
    private @Nullable Map<TopicPartition, Long> ends;

    /**
     * @param stages the topics that a record passes through, in order
     * @param onlyStream the one stream that an input topic is for, if there is such
     */
    public HorizonWatch(
            Brokers brokers,
            List<List<String>> stages,
            Supplier<Set<TopicPartition>> heldUp,
            Function<String, @Nullable String> onlyStream,
            Duration silence,
            LongSupplier millis) {
        this.heldUp = heldUp;
        this.onlyStream = onlyStream;
        this.brokers = brokers;
        this.stages = stages;
        this.millis = millis;
        outageMillis = Math.max(SHORTEST_OUTAGE_MILLIS, silence.toMillis() / 2);
    }

    @Override
    public Horizon get() {
        Passed last = passed;
        Set<TopicPartition> held = heldUp.get();
        return new Horizon(
                last.horizon.since(),
                last.horizon.through(),
                Stream.concat(held.stream(), last.without.stream())
                        .distinct()
                        .map(place ->
                                new Horizon.Blockage(place, onlyStream.apply(place.topic()), held.contains(place)))
                        .toList());
    }

    /** While Kafka is away no stream can send, and each takes its time to come back. So silence then counts anew. */
    public void look() {
        try {
            boolean complete = advance();
            long now = millis.getAsLong();
            // A client tries again without a word, so an outage may show only as a late answer.
            if (answeredAt == null || now - answeredAt > outageMillis || now < answeredAt) {
                since = now;
            }
            answeredAt = now;
            passed = complete
                    ? new Passed(new Horizon(since, noted), leftOut)
                    : new Passed(new Horizon(since, passed.horizon.through()), passed.without);
        } catch (FailureException away) {
            answeredAt = null;
            passed = new Passed(Horizon.NONE, Set.of());
        }
    }

    /** Returns whether the noted time has passed the last stage. */
    private boolean advance() {
        for (; stage < stages.size(); stage++) {
            if (ends == null) {
                noted = stage == 0 ? millis.getAsLong() : noted;
                ends = brokers.ends(stages.get(stage));
            }
            Set<TopicPartition> behind = brokers.behind(ends);
            if (!heldUp.get().containsAll(behind)) {
                return false;
            }
            leftOut = stage == 0 ? behind : leftOut;
            ends = null;
        }
        stage = 0;
        return true;
    }
}

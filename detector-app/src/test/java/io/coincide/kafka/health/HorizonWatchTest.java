package io.coincide.kafka.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.model.FailureException;
import io.coincide.streams.spec.Horizon;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class HorizonWatchTest implements HorizonWatch.Brokers {
    private final Map<String, Long> written = new HashMap<>(Map.of("input", 0L, "repartition", 0L));
    private final Map<String, Long> committed = new HashMap<>(written);
    private long now = 1000;
    private boolean away;
    private Set<TopicPartition> heldUp = Set.of();
    private final HorizonWatch watch = new HorizonWatch(
            this,
            List.of(List.of("input"), List.of("repartition")),
            () -> heldUp,
            topic -> "A",
            Duration.ofSeconds(30),
            () -> now);

    @Override
    public Map<TopicPartition, Long> ends(List<String> topics) {
        if (away) {
            throw new FailureException("away");
        }
        return Map.of(new TopicPartition(topics.get(0), 0), written.get(topics.get(0)));
    }

    @Override
    public Set<TopicPartition> behind(Map<TopicPartition, Long> ends) {
        return ends.keySet().stream()
                .filter(partition -> committed.get(partition.topic()) < ends.get(partition))
                .collect(Collectors.toSet());
    }

    private Horizon lookAt(long time) {
        now = time;
        watch.look();
        return watch.get();
    }

    @Test
    void aBacklogInEitherStageHoldsTheHorizonBackButSteadyInputDoesNot() {
        assertThat(lookAt(1000)).isEqualTo(new Horizon(1000, 1000));
        written.put("input", 10L);
        assertThat(lookAt(2000).through()).isEqualTo(1000);

        written.putAll(Map.of("input", 20L, "repartition", 10L));
        committed.put("input", 10L);
        assertThat(lookAt(3000).through()).isEqualTo(1000);

        written.putAll(Map.of("input", 30L, "repartition", 20L));
        committed.put("repartition", 10L);
        assertThat(lookAt(4000)).isEqualTo(new Horizon(1000, 2000));
    }

    @Test
    void aPartitionThatIsHeldUpIsAnExceptionUntilItsRecordsHavePassedBothStages() {
        TopicPartition input = new TopicPartition("input", 0);
        written.put("input", 10L);
        assertThat(lookAt(1000).through()).isZero();
        heldUp = Set.of(input);
        lookAt(2000);
        assertThat(lookAt(3000)).isEqualTo(new Horizon(1000, 3000, List.of(new Horizon.Blockage(input, "A", true))));

        heldUp = Set.of();
        Horizon draining = new Horizon(1000, 3000, List.of(new Horizon.Blockage(input, "A", false)));
        assertThat(lookAt(4000)).isEqualTo(draining);
        committed.put("input", 10L);
        written.put("repartition", 10L);
        assertThat(lookAt(5000)).isEqualTo(draining);
        committed.put("repartition", 10L);
        assertThat(lookAt(6000)).isEqualTo(new Horizon(1000, 4000));
    }

    @Test
    void silenceCountsAnewAfterAFailureALateAnswerOrAClockThatWentBack() {
        lookAt(1000);
        away = true;
        assertThat(lookAt(2000)).isEqualTo(Horizon.NONE);
        away = false;
        assertThat(lookAt(3000)).isEqualTo(new Horizon(3000, 3000));
        assertThat(lookAt(18_000)).isEqualTo(new Horizon(3000, 18_000));
        assertThat(lookAt(34_000)).isEqualTo(new Horizon(34_000, 34_000));
        assertThat(lookAt(20_000)).isEqualTo(new Horizon(20_000, 20_000));
    }
}

package io.coincide.kafka.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.health.InputLag.Waiting;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputLagTest {
    private static final TopicPartition X = new TopicPartition("x", 0);
    private static final Map<TopicPartition, Waiting> BEFORE = Map.of(X, new Waiting(100, 50));

    @ParameterizedTest
    @CsvSource({"100, false", "101, true", "149, true", "150, false", "9000, false", "0, false"})
    void aBacklogIsOldInputThatIsBeingWorkedOff(long committed, boolean backlog) {
        assertThat(InputLag.isBacklog(BEFORE, Map.of(X, new Waiting(committed, 1_000_000))))
                .isEqualTo(backlog);
    }

    @Test
    void inputThatHasJustComeOrJustGoneIsNoBacklog() {
        assertThat(InputLag.isBacklog(Map.of(), BEFORE)).isFalse();
        assertThat(InputLag.isBacklog(BEFORE, Map.of())).isFalse();
    }
}

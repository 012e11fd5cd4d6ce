package io.coincide.kafka.health;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class OpenTransactionsTest {
    private static final TopicPartition X = new TopicPartition("x", 3);

    private final List<String> notes = new ArrayList<>();
    private long seconds;
    private final OpenTransactions transactions = new OpenTransactions(
            Duration.ofSeconds(30), () -> Duration.ofSeconds(seconds).toNanos(), notes::add);

    private Set<TopicPartition> at(long time, long readable, long written) {
        seconds = time;
        transactions.look(Map.of(X, written), Map.of(X, readable));
        return transactions.heldUp();
    }

    @Test
    void neitherAnIdlePartitionNorOneTransactionAfterAnotherHoldsAnythingUp() {
        assertThat(at(0, 5, 5)).isEmpty();
        assertThat(at(100, 5, 5)).isEmpty();
        for (int time = 110; time < 200; time += 10) {
            assertThat(at(time, time, time + 5)).isEmpty();
        }
        assertThat(notes).isEmpty();
    }

    @Test
    void oneThatStaysOpenForHalfTheSilenceIsToldOnceAndSoIsItsEnd() {
        assertThat(at(0, 5, 6)).isEmpty();
        assertThat(at(14, 5, 60)).isEmpty();
        assertThat(at(15, 5, 70)).containsExactly(X);
        assertThat(at(17, 5, 80)).containsExactly(X);
        assertThat(notes).singleElement().asString().contains("partition 3 of x");
        assertThat(at(19, 81, 81)).isEmpty();
        assertThat(notes).hasSize(2);
    }
}

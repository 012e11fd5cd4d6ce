package io.coincide.kafka.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.kafka.health.InputLag.Waiting;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.TopicPartitionInfo;
import org.junit.jupiter.api.Test;

class StallsTest {
    private static final Node ONE = new Node(1, "one", 1);
    private static final Node TWO = new Node(2, "two", 1);
    private static final TopicPartition X = new TopicPartition("x", 0);
    private static final TopicPartition Y = new TopicPartition("y", 1);
    private static final TopicPartition BESIDE_X = new TopicPartition("y", 0);

    private long seconds;
    private final Stalls stalls =
            new Stalls(Duration.ofSeconds(10), () -> Duration.ofSeconds(seconds).toNanos());

    private static TopicDescription alerts(Node leader, Node... inSync) {
        return new TopicDescription(
                "alerts", false, List.of(new TopicPartitionInfo(0, leader, List.of(ONE, TWO), List.of(inSync))));
    }

    private Optional<String> at(long time, Map<TopicPartition, Waiting> waiting, TopicDescription... topics) {
        seconds = time;
        return stalls.inCommits(waiting, List.of(topics));
    }

    @Test
    void onlyThePartitionThatStandsStillIsStalledAndOnlyOnceItsCommitIsOverdue() {
        assertThat(at(0, Map.of(X, new Waiting(5, 1), Y, new Waiting(1, 900)))).isEmpty();
        assertThat(at(39, Map.of(X, new Waiting(5, 8), Y, new Waiting(2, 950)))).isEmpty();
        assertThat(at(40, Map.of(X, new Waiting(5, 9), Y, new Waiting(3, 990))).orElseThrow())
                .startsWith("Input from x has waited over 40 s");
        assertThat(at(41, Map.of(X, new Waiting(5, 9)), alerts(ONE, ONE)).orElseThrow())
                .contains("copies of alerts are out of sync");
        assertThat(at(42, Map.of(X, new Waiting(6, 8)))).isEmpty();
    }

    @Test
    void aPartitionThatWaitsForItsTasksOlderBacklogIsNotStalledUntilThatIsRead() {
        for (int time = 0; time <= 100; time += 2) {
            assertThat(at(time, Map.of(X, new Waiting(5, 1), BESIDE_X, new Waiting(time, 900))))
                    .isEmpty();
        }
        // From here on the other one keeps up with its feed.
        for (int time = 102; time < 140; time += 2) {
            assertThat(at(time, Map.of(X, new Waiting(5, 1), BESIDE_X, new Waiting(time * 10L, 3))))
                    .isEmpty();
        }
        assertThat(at(140, Map.of(X, new Waiting(5, 1), BESIDE_X, new Waiting(1400, 3)))
                        .orElseThrow())
                .startsWith("Input from x has waited");
    }

    @Test
    void aBacklogThatStandsStillExcusesNothing() {
        Map<TopicPartition, Waiting> stuck = Map.of(X, new Waiting(5, 1), BESIDE_X, new Waiting(1, 900));
        assertThat(at(0, stuck)).isEmpty();
        assertThat(at(20, stuck)).isEmpty();
        assertThat(at(40, stuck).orElseThrow()).startsWith("Input from x, y has waited");
    }

    private List<TopicPartition> unreadAt(long time, TopicPartition... assigned) {
        seconds = time;
        return stalls.unread(List.of(X, Y), Set.of(assigned));
    }

    @Test
    void aPartitionIsUnreadAfterLongerThanAHandoverThoughItIsAssignedForMoments() {
        assertThat(unreadAt(0, X)).isEmpty();
        assertThat(unreadAt(2, X)).isEmpty();
        assertThat(unreadAt(4)).isEmpty();
        assertThat(unreadAt(6, X, Y)).isEmpty();
        assertThat(unreadAt(10, X)).containsExactly(Y);
        assertThat(unreadAt(12, X, Y)).containsExactly(Y);
        assertThat(unreadAt(14, X, Y)).isEmpty();
    }

    @Test
    void idleTimeDoesNotCount() {
        assertThat(at(0, Map.of())).isEmpty();
        assertThat(at(3600, Map.of())).isEmpty();
        assertThat(at(3602, Map.of(X, new Waiting(5, 1)))).isEmpty();
    }

    @Test
    void aTopicWithoutALeaderOrThatHasGoneIsNamed() {
        assertThat(stalls.inTopics(Map.of())).isEmpty();
        assertThat(stalls.inTopics(Map.of("alerts", alerts(ONE, ONE)))).isEmpty();
        assertThat(stalls.inTopics(Map.of("alerts", alerts(null))).orElseThrow())
                .startsWith("No broker leads a partition of alerts");
        assertThat(stalls.inTopics(Map.of()).orElseThrow()).startsWith("Kafka no longer has alerts");
    }

    @Test
    void aShortElectionIsNotReported() {
        Optional<String> trouble = Optional.of("no leader");
        assertThat(stalls.lasting(trouble)).isEmpty();
        seconds = 4;
        assertThat(stalls.lasting(Optional.empty())).isEmpty();
        seconds = 6;
        assertThat(stalls.lasting(trouble)).isEmpty();
        seconds = 11;
        assertThat(stalls.lasting(trouble)).isEqualTo(trouble);
    }
}

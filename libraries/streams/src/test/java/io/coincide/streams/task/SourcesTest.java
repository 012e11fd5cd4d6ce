package io.coincide.streams.task;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.streams.spec.Horizon;
import io.coincide.streams.spec.Horizon.Blockage;
import java.util.List;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class SourcesTest {
    private static final TopicPartition NORTH = new TopicPartition("north", 0);
    private static final TopicPartition SOUTH = new TopicPartition("south", 0);

    private final Sources sources = new Sources(List.of("A", "B"));

    private boolean waitsFor(TopicPartition place, String onlyStream) {
        return sources.narrow(new Horizon(1, 2, List.of(new Blockage(place, onlyStream, true))))
                .equals(Horizon.NONE);
    }

    @Test
    void aStreamThatWasNeverHeardMayBeInAnyTopicThatCanCarryIt() {
        sources.heard(0, NORTH);
        assertThat(waitsFor(SOUTH, "B")).isTrue();
        assertThat(waitsFor(SOUTH, "Q")).isFalse();
        assertThat(sources.heldUp()).isEmpty();
        assertThat(waitsFor(SOUTH, null)).isTrue();
        assertThat(sources.heldUp()).containsExactly(SOUTH);
    }

    @Test
    void oneThatWasHeardStaysInItsPartitionUnlessItWanders() {
        sources.heard(0, NORTH);
        sources.heard(1, NORTH);
        assertThat(waitsFor(NORTH, null)).isTrue();
        assertThat(waitsFor(SOUTH, null)).isFalse();
        sources.heard(1, new TopicPartition("north", 1));
        sources.heard(1, NORTH);
        assertThat(waitsFor(new TopicPartition("north", 2), null)).isTrue();
    }

    @Test
    void whileHiddenRecordsAreBeingReadNothingIsCertainButNoTransactionIsNamed() {
        assertThat(sources.narrow(new Horizon(1, 2, List.of(new Blockage(NORTH, null, false)))))
                .isEqualTo(Horizon.NONE);
        assertThat(sources.heldUp()).isEmpty();
    }
}

package io.coincide.streams.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

class TaskLedgerTest {
    private static final HexFormat HEX = HexFormat.of();

    private final TaskStore store = new TaskStore(new InMemoryKeyValueStore("ledger"), 1 << 20);

    private static Origin at(int epoch, long offset) {
        return new Origin(new TopicPartition("t", 3), new Uuid(1, 2), epoch, offset, 0);
    }

    /** Whether a task that starts from the store uses the record. It then commits. */
    private boolean uses(Origin origin) {
        TaskLedger ledger = new TaskLedger(store);
        ledger.load();
        boolean used = ledger.advance(origin);
        ledger.save();
        return used;
    }

    @Test
    void anOffsetThatComesAgainIsNewOnlyUnderALaterLeader() {
        assertThat(uses(at(4, 100))).isTrue();
        assertThat(uses(at(4, 100))).isFalse();
        assertThat(uses(at(3, 20))).isFalse();
        assertThat(uses(at(5, 50))).isTrue();
        assertThat(uses(at(5, 51))).isTrue();
        assertThat(uses(at(4, 49))).isFalse();
        assertThat(uses(at(5, 50))).isFalse();
    }

    @Test
    void aPositionWithoutAnEpochGoesByOffsetUntilOneWithAnEpochOverridesIt() {
        assertThat(uses(at(Origin.NO_EPOCH, 100))).isTrue();
        assertThat(uses(at(4, 100))).isFalse();
        assertThat(uses(at(4, 101))).isTrue();
        assertThat(uses(at(5, 50))).isTrue();
        assertThat(uses(at(5, 51))).isTrue();

        assertThat(HEX.formatHex(store.get(HEX.parseHex("400000000374"))))
                .isEqualTo("8001 74 0000000000000001 0000000000000002 00000003 0000000000000033 00000000 00000005"
                        .replace(" ", ""));
    }
}

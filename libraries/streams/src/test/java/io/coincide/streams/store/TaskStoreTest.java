package io.coincide.streams.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;

class TaskStoreTest {
    private static final int LIMIT = 2048;
    private static final byte[] KEY = {'H', 1};
    private static final byte[] LONGER_KEY = {'H', 1, 0};

    private final List<KeyValue<Bytes, byte[]>> changelog = new ArrayList<>();
    private final KeyValueStore<Bytes, byte[]> logged = new InMemoryKeyValueStore("logged") {
        @Override
        public synchronized void put(Bytes key, byte[] value) {
            changelog.add(KeyValue.pair(key, value));
            super.put(key, value);
        }
    };

    private static byte[] value(SplittableRandom random) {
        byte[] value = new byte[List.of(0, 6, 1024, 1025, 3000, 9000).get(random.nextInt(6))];
        random.nextBytes(value);
        if (value.length > 0 && random.nextBoolean()) {
            value[0] = (byte) 0xFF;
        }
        return random.nextInt(6) == 0 ? null : value;
    }

    @Test
    void aChangelogThatEndsAnywhereHasTheOldValueOrTheNewAndNothingIsLeftBehind() {
        SplittableRandom random = new SplittableRandom(1);
        TaskStore store = new TaskStore(logged, LIMIT);
        byte[] other = new byte[5000];
        store.put(LONGER_KEY, other);
        byte[] old = null;
        for (int round = 0; round < 60; round++) {
            byte[] value = value(random);
            int before = changelog.size();
            store.put(KEY, value);
            assertThat(store.get(KEY)).isEqualTo(value);

            for (int end = before; end <= changelog.size(); end++) {
                KeyValueStore<Bytes, byte[]> restored = new InMemoryKeyValueStore("restored");
                restored.putAll(changelog.subList(0, end));
                TaskStore again = new TaskStore(restored, 4 * LIMIT);
                assertThat(again.get(KEY)).isIn(old, value);

                again.put(KEY, null);
                assertThat(again.get(LONGER_KEY)).isEqualTo(other);
                again.put(LONGER_KEY, null);
                assertThat(restored.approximateNumEntries()).isZero();
            }
            old = value;
        }
        assertThat(changelog).allMatch(entry -> entry.value == null || entry.value.length <= LIMIT / 2);
    }

    @Test
    void aScanGivesWholeValuesAndTheLayoutStays() {
        TaskStore store = new TaskStore(logged, LIMIT);
        store.put(KEY, new byte[1025]);
        store.put(LONGER_KEY, new byte[1024]);

        List<Integer> sizes = new ArrayList<>();
        store.scan(new byte[] {'H'}, (key, value) -> sizes.add(value.length));

        assertThat(sizes).containsExactly(1025, 1024);
        assertThat(changelog)
                .map(entry -> HexFormat.of().formatHex(entry.key.get()) + " " + entry.value.length)
                .containsExactly("2b000248010000000000 1024", "2b000248010000000001 1", "4801 6", "480100 1024");
        assertThat(changelog.get(2).value).asHexString().isEqualTo("FF0000000002");
    }
}

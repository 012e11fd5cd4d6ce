package io.coincide.kafka.stream;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** What the networks of one task share. */
record TaskContext(
        TopologySpec spec,
        ClusterFacts cluster,
        KeyValueStore<Bytes, byte[]> store,
        TaskLedger ledger,
        Publisher publisher,
        ThreadBudget budget,
        Meters meters) {
    NetworkStore storeOf(byte[] network) {
        return new NetworkStore(store, network, publisher::awaitDelivery);
    }
}

package io.coincide.streams.task;

import io.coincide.streams.commit.Outbox;
import io.coincide.streams.spec.ProcessorSpec;
import io.coincide.streams.store.NetworkStore;
import io.coincide.streams.store.TaskLedger;
import io.coincide.streams.store.TaskStore;

/** What the networks of one task share. */
record TaskContext(
        ProcessorSpec spec,
        TaskStore store,
        TaskLedger ledger,
        Outbox<?, ?> outbox,
        Outlet outlet,
        ThreadBudget budget) {
    NetworkStore storeOf(byte[] network) {
        return new NetworkStore(store, network, outbox::awaitDelivery);
    }
}

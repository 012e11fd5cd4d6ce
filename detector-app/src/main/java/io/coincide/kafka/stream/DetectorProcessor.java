package io.coincide.kafka.stream;

import io.coincide.kafka.stream.Publisher.OutputRecord;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Streams closes a processor and initialises the same object again after a rollback. All that must not outlive a close
 * is therefore in the {@link DetectorTask}, which is thrown away whole.
 */
final class DetectorProcessor implements Processor<byte[], InputRecord, byte[], OutputRecord> {
    private final TopologySpec spec;
    private final ClusterFacts cluster;
    private final int maxNetworks;
    private final Supplier<ThreadBudget> budgetOfThisThread;
    private final Meters meters;
    private @Nullable DetectorTask task;

    DetectorProcessor(
            TopologySpec spec,
            ClusterFacts cluster,
            int maxNetworks,
            Supplier<ThreadBudget> budgetOfThisThread,
            Meters meters) {
        this.spec = spec;
        this.cluster = cluster;
        this.maxNetworks = maxNetworks;
        this.budgetOfThisThread = budgetOfThisThread;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<byte[], OutputRecord> context) {
        close();
        KeyValueStore<Bytes, byte[]> store = context.getStateStore(DetectorTopology.STORE);
        TaskLedger ledger = new TaskLedger(store);
        Publisher publisher = new Publisher(spec, cluster, context, ledger, meters);
        TaskContext shared = new TaskContext(spec, cluster, store, ledger, publisher, budgetOfThisThread.get(), meters);
        task = new DetectorTask(context, shared, maxNetworks);
        context.<CommitHook>getStateStore(CommitHook.NAME).beforeCommit(() -> {
            if (task != null) {
                task.beforeCommit();
            }
        });
    }

    @Override
    public void process(Record<byte[], InputRecord> record) {
        Objects.requireNonNull(task).process(record.key(), record.value());
    }

    @Override
    public void close() {
        if (task != null) {
            task.close();
            task = null;
        }
    }
}

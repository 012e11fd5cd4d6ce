package io.coincide.streams.task;

import io.coincide.model.Text;
import io.coincide.streams.commit.CommitHook;
import io.coincide.streams.commit.Outbox;
import io.coincide.streams.spec.ProcessorSpec;
import io.coincide.streams.store.TaskLedger;
import io.coincide.streams.store.TaskStore;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Streams closes a processor and initialises the same object again after a rollback. All that must not outlive a close
 * is therefore in the {@link DetectorTask}, which is thrown away whole.
 */
final class DetectorProcessor<K, V, KOut, VOut> implements Processor<K, V, KOut, VOut> {
    /** Kafka's default for a producer's request, and about that for a topic. */
    private static final int USUAL_RECORD_BYTES = 1 << 20;

    private static final List<String> LIMITS_OF_A_RECORD = List.of(
            StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG),
            StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG),
            ProducerConfig.MAX_REQUEST_SIZE_CONFIG);

    private final ProcessorSpec spec;
    private final Wiring<K, V, KOut, VOut> wiring;
    private final Supplier<ThreadBudget> budgetOfThisThread;
    private @Nullable DetectorTask<K, V> task;
    private @Nullable CommitHook hook;

    DetectorProcessor(ProcessorSpec spec, Wiring<K, V, KOut, VOut> wiring, Supplier<ThreadBudget> budgetOfThisThread) {
        this.spec = spec;
        this.wiring = wiring;
        this.budgetOfThisThread = budgetOfThisThread;
    }

    static String hookOf(ProcessorSpec spec) {
        return spec.store() + "-commit-hook";
    }

    @Override
    public void init(ProcessorContext<KOut, VOut> context) {
        close();
        CommitHook own = context.getStateStore(hookOf(spec));
        if (own.isTaken()) {
            throw new IllegalStateException("The detector " + Text.quote(spec.store()) + " is in the topology twice,"
                    + " where both would write to one store; make a supplier with a name of its own for each.");
        }
        TaskStore store = new TaskStore(context.getStateStore(spec.store()), recordBytes(context.appConfigs()));
        TaskLedger ledger = new TaskLedger(store);
        Outbox<KOut, VOut> outbox = new Outbox<>(context);
        Wiring.Ends<K, V> ends = wiring.connect(context, outbox, ledger);
        TaskContext shared = new TaskContext(spec, store, ledger, outbox, ends.outlet(), budgetOfThisThread.get());
        task = new DetectorTask<>(context, shared, ends.intake());
        own.beforeCommit(task::beforeCommit);
        hook = own;
    }

    private int recordBytes(Map<String, Object> properties) {
        return LIMITS_OF_A_RECORD.stream()
                .map(name -> properties.getOrDefault(name, USUAL_RECORD_BYTES))
                .map(limit -> Integer.parseInt(limit.toString().strip()))
                .reduce(spec.recordBytes(), Math::min);
    }

    @Override
    public void process(Record<K, V> record) {
        Objects.requireNonNull(task).process(record);
    }

    @Override
    public void close() {
        if (hook != null) {
            hook.beforeCommit(null);
            hook = null;
        }
        if (task != null) {
            task.close();
            task = null;
        }
    }
}

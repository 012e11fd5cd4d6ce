package io.coincide.streams.task;

import io.coincide.streams.commit.CommitHook;
import io.coincide.streams.spec.ProcessorSpec;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** Supplies the processor, and brings its stores. */
public final class DetectorProcessors<K, V, KOut, VOut> implements ProcessorSupplier<K, V, KOut, VOut> {
    /** The broker stamps the entries, since the timestamps of the input may be any. This beats the user's topic.*. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG, "LogAppendTime");

    private final ProcessorSpec spec;
    private final Wiring<K, V, KOut, VOut> wiring;
    private final Set<StoreBuilder<?>> stores;

    @SuppressWarnings("ThreadLocalUsage") // Each supplier has its own limits.
    private final ThreadLocal<ThreadBudget> budgets;

    public DetectorProcessors(ProcessorSpec spec, Wiring<K, V, KOut, VOut> wiring) {
        this.spec = spec;
        this.wiring = wiring;
        budgets = ThreadLocal.withInitial(() -> new ThreadBudget(spec.limits()));
        stores = Set.of(
                Stores.keyValueStoreBuilder(
                                Stores.persistentKeyValueStore(spec.store()), Serdes.Bytes(), Serdes.ByteArray())
                        .withLoggingEnabled(CHANGELOG),
                CommitHook.builder(DetectorProcessor.hookOf(spec)));
    }

    @Override
    public Processor<K, V, KOut, VOut> get() {
        return new DetectorProcessor<>(spec, wiring, budgets::get);
    }

    @Override
    public Set<StoreBuilder<?>> stores() {
        return stores;
    }
}

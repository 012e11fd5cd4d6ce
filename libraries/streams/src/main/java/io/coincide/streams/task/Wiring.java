package io.coincide.streams.task;

import io.coincide.streams.commit.Outbox;
import io.coincide.streams.store.TaskLedger;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Fits the processor into a topology: what its input records mean, and in which records its results leave. The
 * application and the library's API differ in this, and in their {@link io.coincide.streams.spec.ProcessorSpec}.
 */
@FunctionalInterface
public interface Wiring<K, V, KOut, VOut> {
    /** The two ends of one task. */
    record Ends<K, V>(Intake<K, V> intake, Outlet outlet) {}

    /** Is called each time that a task starts, on its thread. */
    Ends<K, V> connect(ProcessingContext context, Outbox<KOut, VOut> outbox, TaskLedger ledger);
}

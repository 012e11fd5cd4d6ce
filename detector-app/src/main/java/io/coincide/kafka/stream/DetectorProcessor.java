package io.coincide.kafka.stream;

import io.coincide.kafka.stream.Publisher.OutputRecord;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Streams closes a processor and initialises the same object again after a rollback. All that must not outlive a close
 * is therefore in the {@link TaskRun}, which is thrown away whole.
 */
final class DetectorProcessor implements Processor<byte[], InputRecord, byte[], OutputRecord> {
    private final TopologySpec spec;
    private final int maxPairs;
    private final Supplier<ThreadBudget> budgetOfThisThread;
    private final Meters meters;
    private @Nullable TaskRun run;

    DetectorProcessor(TopologySpec spec, int maxPairs, Supplier<ThreadBudget> budgetOfThisThread, Meters meters) {
        this.spec = spec;
        this.maxPairs = maxPairs;
        this.budgetOfThisThread = budgetOfThisThread;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<byte[], OutputRecord> context) {
        close();
        Pair.Task task = new Pair.Task(
                spec,
                context.getStateStore(DetectorTopology.STORE),
                new Publisher(spec, context, meters),
                budgetOfThisThread.get(),
                meters);
        run = new TaskRun(context, task, maxPairs);
        context.<CommitHook>getStateStore(CommitHook.NAME).beforeCommit(() -> {
            if (run != null) {
                run.beforeCommit();
            }
        });
    }

    @Override
    public void process(Record<byte[], InputRecord> record) {
        Objects.requireNonNull(run).process(record.key(), record.value());
    }

    @Override
    public void close() {
        if (run != null) {
            run.close();
            run = null;
        }
    }
}

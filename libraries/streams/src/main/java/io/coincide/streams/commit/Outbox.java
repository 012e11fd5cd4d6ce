package io.coincide.streams.commit;

import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.internals.RecordCollector;

/**
 * Forwards a task's results, and can wait until Kafka has them.
 *
 * <p>Without transactions, a result must be in Kafka before the state that has used its input is, or a crash in between
 * would lose it. Streams waits for both only together, and the public API has no way to wait earlier. {@link
 * RecordCollector} is internal to Streams: if an upgrade takes it away, {@code OutboxTest} fails.
 */
public final class Outbox<K, V> {
    private final ProcessorContext<K, V> context;
    private final boolean transactional;
    private boolean undelivered;

    public Outbox(ProcessorContext<K, V> context) {
        this.context = context;
        transactional = StreamsConfig.EXACTLY_ONCE_V2.equals(
                context.appConfigs().get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG));
    }

    public void forward(Record<K, V> record) {
        undelivered = true;
        context.forward(record);
    }

    public void awaitDelivery() {
        if (undelivered && !transactional) {
            ((RecordCollector.Supplier) context).recordCollector().flush();
            undelivered = false;
        }
    }
}

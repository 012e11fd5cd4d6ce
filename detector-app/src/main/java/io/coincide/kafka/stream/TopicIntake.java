package io.coincide.kafka.stream;

import io.coincide.format.Limits;
import io.coincide.kafka.stream.InputReader.StreamName;
import io.coincide.model.UnusableException;
import io.coincide.streams.store.Origin;
import io.coincide.streams.store.TaskLedger;
import io.coincide.streams.task.Intake;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.kafka.streams.processor.api.Record;

/** Reads, for one task, what the {@link InputRouter} sends it: samples, commands, and word of unknown streams. */
final class TopicIntake implements Intake<byte[], InputRecord> {
    private final InputReader reader;
    private final ClusterFacts cluster;
    private final TaskLedger ledger;
    private final Publisher publisher;
    private final Meters meters;
    private long oldestTimestamp = Long.MAX_VALUE;

    TopicIntake(TopologySpec spec, ClusterFacts cluster, TaskLedger ledger, Publisher publisher, Meters meters) {
        this.cluster = cluster;
        this.ledger = ledger;
        this.publisher = publisher;
        this.meters = meters;
        reader = new InputReader(spec);
    }

    @Override
    public Origin origin(Record<byte[], InputRecord> record) {
        return record.value().origin();
    }

    @Override
    public boolean isFollowed(Record<byte[], InputRecord> record) {
        return record.value().followed();
    }

    @Override
    public void readAgain(Record<byte[], InputRecord> record) {
        meters.readAgain(origin(record).topic());
    }

    @Override
    public boolean intercept(Record<byte[], InputRecord> record, Predicate<String> forget) {
        InputRecord input = record.value();
        switch (input.kind()) {
            case SAMPLES -> {
                if (input.timestamp() >= 0) {
                    oldestTimestamp = Math.min(oldestTimestamp, input.timestamp());
                }
            }
            case UNKNOWN_STREAM ->
                ledger.countUnknown(
                        new String(Objects.requireNonNull(input.value()), StandardCharsets.UTF_8), 1L + input.cut());
            case COMMAND ->
                Commands.nameToForget(input.value()).ifPresent(name -> publisher.answer(input, forget.test(name)));
        }
        return input.kind() != InputRecord.Kind.SAMPLES;
    }

    @Override
    public byte[] network(Record<byte[], InputRecord> record) {
        if (!record.value().hasLegalKey()) {
            throw Limits.exceeded("the key", Limits.KEY_BYTES, "byte");
        }
        return record.key();
    }

    @Override
    public List<Decoded> read(Record<byte[], InputRecord> record) {
        return reader.read(record.value());
    }

    /** No more is kept than the rejected topic would take. */
    @Override
    public byte[] receipt(Record<byte[], InputRecord> record) {
        return record.value().fitting(cluster.sizes().rejected()).toBytes();
    }

    /** Each network counts a record that none can read, and the first publishes it. */
    @Override
    public List<String> reject(Record<byte[], InputRecord> record, UnusableException why) {
        if (origin(record).copy() == 0) {
            publisher.reject(record.value(), why.reason(), String.valueOf(why.getMessage()), List.of());
        }
        return reader.streams(record.value()).stream().map(StreamName::name).toList();
    }

    /** It was routed with other options: before a restart, or by another instance. */
    @Override
    public void unknown(Record<byte[], InputRecord> record, String stream) {
        ledger.countUnknown(stream, 1);
    }

    @Override
    public void committing() {
        if (oldestTimestamp != Long.MAX_VALUE) {
            meters.committing(oldestTimestamp);
            oldestTimestamp = Long.MAX_VALUE;
        }
    }
}

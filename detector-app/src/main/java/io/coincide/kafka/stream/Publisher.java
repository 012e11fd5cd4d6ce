package io.coincide.kafka.stream;

import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Words;
import io.coincide.schemas.Alert;
import io.coincide.schemas.Score;
import io.coincide.schemas.Status;
import io.coincide.schemas.Sync;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Encodes what the detectors of one task find, and addresses it to the output topics. */
final class Publisher {
    private static final int MAX_DETAIL = 1000;

    /** A record's value and where it goes. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too frequent to copy.
    record OutputRecord(String topic, byte @Nullable [] value) {}

    private record Channel(String topic, RecordEncoder encoder) {}

    private final ProcessorContext<byte[], OutputRecord> context;
    private final Meters meters;
    private final String rejectedTopic;
    private final Map<Output, Channel> channels = new EnumMap<>(Output.class);

    Publisher(TopologySpec spec, ProcessorContext<byte[], OutputRecord> context, Meters meters) {
        this.context = context;
        this.meters = meters;
        rejectedTopic = spec.formats().topics().output(Output.REJECTED);
        spec.outputs().stream()
                .filter(output -> output != Output.REJECTED)
                .forEach(output -> channels.put(
                        output,
                        new Channel(
                                spec.formats().topics().output(output),
                                spec.formats().encoder(output))));
    }

    Listener listener(byte[] key) {
        return new Listener() {
            @Override
            public void score(Score score) {
                if (score.getDetection()) {
                    meters.detection();
                }
                send(Output.SCORES, key, score);
            }

            @Override
            public void alert(Alert alert) {
                meters.alert(alert.getStage());
                send(Output.ALERTS, key, alert);
            }

            @Override
            public void sync(Sync sync) {
                send(Output.SYNC, key, sync);
            }

            @Override
            public void notice(String sentence) {
                meters.rebuilt(Keys.name(key), sentence);
            }

            @Override
            public void rejected(int stream, Rejection reason, String detail, byte[] receipt) {
                reject(InputRecord.of(receipt), reason, detail);
            }
        };
    }

    void status(byte[] key, Status status) {
        send(Output.STATUS, key, status);
    }

    void reject(InputRecord arrival, Rejection reason, String detail) {
        meters.rejected(reason);
        Headers headers = new RecordHeaders()
                .add("reason", text(Words.of(reason)))
                .add("detail", text(detail.substring(0, Math.min(detail.length(), MAX_DETAIL))))
                .add("topic", text(arrival.topic()))
                .add("partition", text(arrival.partition()))
                .add("offset", text(arrival.offset()));
        if (arrival.cut() > 0) {
            headers.add("cut", text(arrival.cut()));
        }
        OutputRecord output = new OutputRecord(rejectedTopic, arrival.value());
        context.forward(new Record<>(arrival.key(), output, context.currentSystemTimeMs(), headers));
    }

    private void send(Output output, byte[] key, SpecificRecord record) {
        Channel channel = Objects.requireNonNull(channels.get(output));
        OutputRecord encoded = new OutputRecord(channel.topic, channel.encoder.encode(record));
        context.forward(new Record<>(key, encoded, context.currentSystemTimeMs()));
    }

    private static byte[] text(Object value) {
        return value.toString().getBytes(StandardCharsets.UTF_8);
    }
}

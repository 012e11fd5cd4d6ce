package io.coincide.kafka.stream;

import io.coincide.detector.settings.Settings;
import io.coincide.kafka.wire.Keys;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.RecordEncoder;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Sync;
import io.coincide.streams.avro.AvroResults;
import io.coincide.streams.commit.Outbox;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.store.Origin;
import io.coincide.streams.store.TaskLedger;
import io.coincide.streams.task.Gauges;
import io.coincide.streams.task.Outlet;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Encodes what the detectors of one task find, and addresses it to the output topics. */
final class Publisher implements Outlet {
    private static final int MAX_DETAIL = 1000;

    /** A record's value and where it goes. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and too frequent to copy.
    record OutputRecord(String topic, byte @Nullable [] value) {}

    private record Channel(String topic, RecordEncoder encoder) {}

    private final TopologySpec spec;
    private final ClusterFacts cluster;
    private final ProcessingContext context;
    private final Outbox<byte[], OutputRecord> outbox;
    private final TaskLedger ledger;
    private final Meters meters;
    private final String noun;
    private final IdleStatus idle;
    private final Map<Output, Channel> channels = new EnumMap<>(Output.class);

    Publisher(
            TopologySpec spec,
            ClusterFacts cluster,
            ProcessingContext context,
            Outbox<byte[], OutputRecord> outbox,
            TaskLedger ledger,
            Meters meters) {
        this.spec = spec;
        this.cluster = cluster;
        this.context = context;
        this.outbox = outbox;
        this.ledger = ledger;
        this.meters = meters;
        boolean speaks =
                cluster.partitionOf(Keys.pair(null)) == context.taskId().partition();
        idle = new IdleStatus(spec, meters, speaks);
        noun = spec.hasPairInput() ? "Pair " : "Network ";
        spec.outputs().stream()
                .filter(output -> output != Output.REJECTED)
                .forEach(output -> channels.put(output, new Channel(topic(output), spec.encoder(output))));
    }

    @Override
    public Listener listener(byte[] key, NetworkSpec network) {
        Channel scores = Objects.requireNonNull(channels.get(Output.SCORES));
        return new Listener() {
            private @Nullable Origin lastRejected;

            @Override
            public void score(Score score) {
                meters.score(score.detection());
                forward(scores.topic, key, scores.encoder.encode(score), null);
            }

            @Override
            public void alert(Alert alert) {
                meters.alert(alert.stage());
                send(Output.ALERTS, key, AvroResults.of(alert), null);
            }

            @Override
            public void sync(Sync sync) {
                send(Output.SYNC, key, AvroResults.of(sync), null);
            }

            @Override
            public void notice(String sentence) {
                Publisher.this.notice(key, sentence);
            }

            /** What is late for one network may not be for another. A record of several streams is published once. */
            @Override
            public void rejected(int stream, Rejection reason, String detail, byte[] receipt) {
                InputRecord record = InputRecord.of(receipt);
                if (spec.hasPairInput()) {
                    reject(record, reason, detail, List.of());
                } else if (!record.origin().equals(lastRejected)) {
                    lastRejected = record.origin();
                    // The streams may have changed since the receipt was stored.
                    String name = stream < network.streams().size()
                            ? network.streams().get(stream)
                            : "";
                    reject(record, reason, detail, List.of(header("network", Keys.name(key)), header("stream", name)));
                }
            }
        };
    }

    @Override
    public Gauges gauges(NetworkSpec network) {
        return meters.gauges(network.streams().size());
    }

    @Override
    public void retired(byte[] key) {
        notice(key, "It has been silent for --retire-after, and is forgotten.");
    }

    @Override
    public void dormant(byte[] key) {
        notice(key, "No --network has this name any more. Its state is kept until 'coincide forget'.");
    }

    private void notice(byte[] key, String sentence) {
        meters.notice(noun + Text.quote(Keys.name(key)) + ": " + sentence, context.currentSystemTimeMs());
    }

    @Override
    public void status(byte[] key, Status status, boolean behind, Settings settings) {
        status(key, status, behind, settings, status.message(), status.causes());
    }

    /** The streams that such a network waits for may be sending, so they are not called silent. */
    @Override
    public void heldUp(byte[] key, Status status, boolean behind, Settings settings, List<TopicPartition> places) {
        Set<Status.Cause> causes = EnumSet.of(Status.Cause.HELD_UP);
        causes.addAll(status.causes());
        boolean waitsForThem = status.state() == Status.State.WAITING && causes.remove(Status.Cause.SILENT);
        String message = Partitions.heldUp(places) + (waitsForThem ? "" : " " + status.message());
        status(key, status, behind, settings, message, causes);
    }

    private void status(
            byte[] key, Status status, boolean behind, Settings settings, String message, Set<Status.Cause> why) {
        SpecificRecordBase record = AvroResults.of(status, settings);
        record.put("message", message);
        record.put("behind", behind);
        Headers headers = new RecordHeaders()
                .add(header(StatusHeaders.CAUSES, Words.of(why.stream().sorted().toList())))
                .add(header(StatusHeaders.SCORED_SHARE, Words.rounded(status.scoredShare())))
                .add(header(StatusHeaders.DELAY, status.delay().toMillis()));
        sendStatus(key, record, headers);
    }

    @Override
    public void swept(long now) {
        idle.ifDue(now)
                .ifPresent(status ->
                        sendStatus(Keys.pair(null), status, new RecordHeaders().add(header(StatusHeaders.IDLE, true))));
    }

    private void sendStatus(byte[] key, SpecificRecordBase status, Headers headers) {
        if (status.hasField("unknownRecords")) {
            status.put("unknownRecords", ledger.unknownRecords());
        }
        status.put("message", status.get("message") + ledger.describeUnknown(spec.networks()));
        headers.add(header(StatusHeaders.EVERY, spec.timing().statusEvery().toMillis()));
        send(Output.STATUS, key, status, headers);
    }

    /** A tombstone, so that nobody waits for the key's next status. */
    @Override
    public void ended(byte[] key) {
        forward(topic(Output.STATUS), key, null, null);
    }

    void answer(InputRecord request, boolean forgot) {
        byte[] answer = Commands.answer(forgot, context.taskId().partition());
        forward(request.origin().topic(), request.key(), answer, null);
    }

    /** The record's own headers come first, so that ours are the last of their names. */
    void reject(InputRecord whole, Rejection reason, String detail, List<Header> more) {
        meters.rejected(reason);
        InputRecord record = whole.fitting(cluster.sizes().rejected());
        Headers headers = new RecordHeaders(record.headers().toArray(Header[]::new))
                .add(header("reason", Words.of(reason)))
                .add(header("detail", detail.substring(0, Math.min(detail.length(), MAX_DETAIL))))
                .add(header("topic", record.origin().topic()))
                .add(header("partition", record.origin().partition()))
                .add(header("offset", record.origin().offset()));
        more.forEach(headers::add);
        if (record.cut() > 0) {
            headers.add(header("cut", record.cut()));
        }
        forward(topic(Output.REJECTED), record.key(), record.value(), headers);
    }

    private String topic(Output output) {
        return spec.formats().topics().output(output);
    }

    private void send(Output output, byte[] key, SpecificRecord record, @Nullable Headers headers) {
        Channel channel = Objects.requireNonNull(channels.get(output));
        forward(channel.topic, key, channel.encoder.encode(record), headers);
    }

    private void forward(String topic, byte @Nullable [] key, byte @Nullable [] value, @Nullable Headers headers) {
        outbox.forward(new Record<>(key, new OutputRecord(topic, value), context.currentSystemTimeMs(), headers));
    }

    private static Header header(String name, Object value) {
        return new RecordHeader(name, value.toString().getBytes(StandardCharsets.UTF_8));
    }
}

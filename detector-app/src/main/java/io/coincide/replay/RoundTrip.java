package io.coincide.replay;

import io.coincide.kafka.application.Application;
import io.coincide.kafka.client.Cluster;
import io.coincide.kafka.client.SampleProducer;
import io.coincide.kafka.output.OutputReader;
import io.coincide.kafka.output.ReceivedRecord;
import io.coincide.kafka.wire.Output;
import io.coincide.kafka.wire.StatusHeaders;
import io.coincide.kafka.wire.TopicFormats;
import io.coincide.model.Listener;
import io.coincide.model.Progress;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.result.Status;
import io.coincide.streams.avro.AvroResults;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Sends one network through a detector of our own, and hands what the output topics say of it to a listener. */
public final class RoundTrip implements SampleSink, AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    private final RetryPolicy retries;
    private final Application application;
    private final SampleProducer sender;
    private final OutputReader reader;
    private final byte[] key;
    private final Listener listener;
    private long sent;
    private boolean behind;
    private @Nullable Status latest;

    /** {@code wanted} are the topics that the listener needs. */
    public RoundTrip(RetryPolicy retries, RunningDetector running, byte[] key, List<Output> wanted, Listener listener) {
        this.retries = retries;
        this.key = key;
        this.listener = listener;
        application = running.application();
        Cluster cluster = running.cluster();
        TopicFormats formats = running.formats();
        sender = new SampleProducer(cluster, formats, 1, running.streams());
        reader = new OutputReader(cluster, formats.topics(), formats.schemas(), wanted, OutputReader.ALL, null);
    }

    @Override
    public void send(int stream, Sample sample) {
        sender.send(stream, key, sample);
        sent++;
    }

    @Override
    public void idle(Duration time) {
        retries.pause(Duration.ZERO);
        application.requireLive();
        poll(time.compareTo(POLL) < 0 ? time : POLL);
    }

    /**
     * Waits for all that the samples lead to, stops the detector, and returns its last status. Each stream's last
     * sample must have been {@code final}, which has the detector report as soon as it is done.
     *
     * @param meanwhile is called while waiting, and may throw to give up
     */
    public Status finish(Progress progress, Runnable meanwhile) {
        sender.flush();
        Status last = latest;
        while (last == null || behind || received(last) < sent) {
            meanwhile.run();
            application.requireLive();
            poll(POLL);
            last = latest;
            progress.report("Scoring", "records", last == null ? 0 : received(last), sent);
        }
        // The status can overtake the scores, which are on another topic.
        application.close();
        BooleanSupplier caughtUp = reader.caughtUp();
        while (!caughtUp.getAsBoolean()) {
            meanwhile.run();
            poll(POLL);
        }
        return last;
    }

    private static long received(Status status) {
        return status.streams().stream().mapToLong(stream -> stream.records()).sum();
    }

    private void poll(Duration timeout) {
        for (ReceivedRecord delivery : reader.poll(timeout)) {
            if (Arrays.equals(delivery.key(), key) && delivery.bytes() != null) {
                SpecificRecord content = delivery.content();
                AvroResults.publish(content, listener);
                AvroResults.status(content, StatusHeaders.causes(delivery.header(StatusHeaders.CAUSES)))
                        .ifPresent(status -> {
                            latest = status;
                            behind = AvroResults.isBehind(content);
                        });
            }
        }
    }

    @Override
    public void close() {
        reader.close();
        sender.close();
    }
}

package io.coincide.replay;

import io.coincide.kafka.client.SampleProducer;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import java.time.Duration;

/** Where {@code replay} and {@code demo} send the samples of their streams. */
public interface SampleSink {
    void send(int stream, Sample sample);

    /** Lets time pass, though perhaps less than this. A signal ends it with a {@code CancellationException}. */
    void idle(Duration time);

    /** To a detector that somebody else runs. */
    static SampleSink to(SampleProducer sender, byte[] key, RetryPolicy retries) {
        return new SampleSink() {
            @Override
            public void send(int stream, Sample sample) {
                sender.send(stream, key, sample);
            }

            @Override
            public void idle(Duration time) {
                retries.pause(time);
            }
        };
    }
}

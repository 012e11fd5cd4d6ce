package io.coincide.replay;

import io.coincide.kafka.SampleProducer;
import io.coincide.model.RetryPolicy;
import io.coincide.model.Sample;
import io.coincide.model.Side;
import java.time.Duration;

/** Where {@code replay} and {@code demo} send the samples of their pair. */
public interface SampleSink {
    void send(Side side, Sample sample);

    /** Lets time pass, though perhaps less than this. A signal ends it with a {@code CancellationException}. */
    void idle(Duration time);

    /** To a detector that somebody else runs. */
    static SampleSink to(SampleProducer sender, byte[] key, RetryPolicy retries) {
        return new SampleSink() {
            @Override
            public void send(Side side, Sample sample) {
                sender.send(side, key, sample);
            }

            @Override
            public void idle(Duration time) {
                retries.pause(time);
            }
        };
    }
}

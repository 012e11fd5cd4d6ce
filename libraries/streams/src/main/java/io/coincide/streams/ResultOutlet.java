package io.coincide.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.detector.settings.Settings;
import io.coincide.model.JavaSpelling;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Result;
import io.coincide.result.Score;
import io.coincide.result.Status;
import io.coincide.result.Sync;
import io.coincide.streams.commit.Outbox;
import io.coincide.streams.spec.NetworkSpec;
import io.coincide.streams.task.Outlet;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Forwards results to a user's next step as they are, and logs the notices. */
final class ResultOutlet implements Outlet {
    private static final Logger LOG = LoggerFactory.getLogger(DetectorSupplier.class);

    private final String name;
    private final ProcessingContext context;
    private final Outbox<String, Result> outbox;

    ResultOutlet(String name, ProcessingContext context, Outbox<String, Result> outbox) {
        this.name = name;
        this.context = context;
        this.outbox = outbox;
    }

    @Override
    public Listener listener(byte[] stored, NetworkSpec network) {
        String key = new String(stored, UTF_8);
        return new Listener() {
            @Override
            public void score(Score score) {
                forward(key, score);
            }

            @Override
            public void alert(Alert alert) {
                forward(key, alert);
            }

            @Override
            public void sync(Sync sync) {
                forward(key, sync);
            }

            @Override
            public void rejected(int stream, Rejection reason, String detail, byte[] receipt) {
                forward(key, new Rejected(ReadingBytes.read(receipt), Words.of(reason), spell(detail)));
            }

            @Override
            public void notice(String sentence) {
                LOG.warn("Detector {}, key {}: {}", name, Text.quote(key), spell(sentence));
            }

            @Override
            public String spell(String message) {
                return JavaSpelling.of(message);
            }
        };
    }

    @Override
    public void status(byte[] key, Status status, boolean behind, Settings settings) {
        forward(status.key(), status);
    }

    /**
     * A punctuator's wall clock would move the time of the steps downstream, and close their windows on a replay. A
     * task that has read nothing has no other time.
     */
    void forward(String key, Result result) {
        long time = context.currentStreamTimeMs();
        outbox.forward(new Record<>(key, result, time >= 0 ? time : context.currentSystemTimeMs()));
    }
}

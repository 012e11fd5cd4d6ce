package io.coincide.api;

import io.coincide.detector.Detector;
import io.coincide.detector.Silence;
import io.coincide.detector.state.HeapStore;
import io.coincide.model.JavaSpelling;
import io.coincide.model.Listener;
import io.coincide.model.Rejection;
import io.coincide.model.Sample;
import io.coincide.model.Text;
import io.coincide.model.Words;
import io.coincide.result.Alert;
import io.coincide.result.Score;
import io.coincide.result.Status;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the moments at which streams jump together.
 *
 * <pre>{@code
 * var detector = new CoincidenceDetector(DetectorConfig.pair().window(1000).build());
 * detector.onScore(score -> System.out.println(score.p()));
 * for (int t = 0; t < x.length; t++) {
 *     detector.push(x[t], y[t]);
 * }
 * }</pre>
 *
 * <p>Results depend on each stream's own sequence of readings, and not on how the streams interleave. They are handed
 * over on the caller's thread, before {@code push} returns. The detector has no clock, so a stream that stops holds up
 * the others until it goes on or its {@linkplain Reading#last() data ends}.
 *
 * <p>Not thread-safe. If a consumer or a plug-in throws, drop the detector, and restore the last save into a new one.
 */
public final class CoincidenceDetector {
    private static final byte[] NO_RECEIPT = {};

    private final DetectorConfig config;
    private final Map<String, Integer> numbers = new HashMap<>();
    private Consumer<? super Score> scores = score -> {};
    private Consumer<? super Alert> alerts = alert -> {};
    private Consumer<? super String> notices = sentence -> {};
    private HeapStore store = new HeapStore();
    private @Nullable Detector detector;
    private long nextTick;

    /** A detector that has seen nothing yet. */
    public CoincidenceDetector(DetectorConfig config) {
        this.config = config;
        config.streams().forEach(name -> numbers.put(name, numbers.size()));
    }

    /** Sets what receives the first look at each tick. */
    public CoincidenceDetector onScore(Consumer<? super Score> consumer) {
        scores = consumer;
        return this;
    }

    /** Sets what receives the alerts, of which an event has several. */
    public CoincidenceDetector onAlert(Consumer<? super Alert> consumer) {
        alerts = consumer;
        return this;
    }

    /** Sets what receives sentences for a person: on a reading that was not used, or a stream that is stuck. */
    public CoincidenceDetector onNotice(Consumer<? super String> consumer) {
        notices = consumer;
        return this;
    }

    /**
     * Takes one value for each stream, in their order, as the next tick. These ticks count from 0. A filter needs
     * {@code sampleRate} for them.
     */
    public void push(double... values) {
        if (values.length != numbers.size()) {
            throw new IllegalArgumentException("push() takes a value for each of " + numbers.size() + " streams, not "
                    + values.length + "; use NaN for one that is missing.");
        }
        if (nextTick == 0 && config.toSettings().alignment().sampling().isFiltered()) {
            Checked.filterSuits(config.toSettings().alignment());
        }
        for (int stream = 0; stream < values.length; stream++) {
            detector().accept(stream, Sample.at(nextTick, values[stream]), () -> NO_RECEIPT);
        }
        nextTick++;
        detector().stepAll();
    }

    /** Takes a reading of one stream. Returns false if none of it could be used, and then a notice says why. */
    public boolean push(Reading reading) {
        Integer stream = numbers.get(reading.stream());
        if (stream == null) {
            throw new IllegalArgumentException(
                    Text.quote(reading.stream()) + " is not one of " + config.streams() + ".");
        }
        boolean used = detector().accept(stream, reading.toSample(), () -> NO_RECEIPT);
        detector().stepAll();
        return used;
    }

    /**
     * Ends the data of all streams. Under {@code confirm("any")} every event now gets its verdict, and what follows is
     * another recording. Under {@code "peak"}, an event too near the end for its second look gets none.
     */
    public void finish() {
        detector().end();
        detector().stepAll();
    }

    /** Whether an event could be found at present, and the counts so far. */
    public Status status() {
        return detector().status(Silence.NONE);
    }

    /** All that the detector knows, in a format that later releases read. */
    public byte[] save() {
        detector().bookmark(ByteBuffer.allocate(Long.BYTES).putLong(nextTick).array());
        detector().save();
        return store.toBytes();
    }

    /**
     * Goes on from a save, exactly as the detector that made it would have. With other settings, the window is built
     * again from the saved ticks. Set the consumers first, since that can end events.
     *
     * @throws IllegalArgumentException if the bytes are damaged, or were saved with other ticks or another kind of test
     * @throws IllegalStateException if this detector has already been used
     */
    public CoincidenceDetector restore(byte[] saved) {
        if (detector != null) {
            throw new IllegalStateException("restore() must come before a detector is used; make a new one.");
        }
        HeapStore restored = Checked.get(() -> HeapStore.of(saved));
        detector = Checked.get(() -> open(restored));
        store = restored;
        nextTick = ByteBuffer.wrap(detector.bookmark()).getLong();
        return this;
    }

    private Detector detector() {
        if (detector == null) {
            detector = open(store);
        }
        return detector;
    }

    private Detector open(HeapStore from) {
        return new Detector(Detector.DEFAULT_KEY, config.toSettings(), new Relay(), from);
    }

    private final class Relay implements Listener {
        @Override
        public void score(Score score) {
            scores.accept(score);
        }

        @Override
        public void alert(Alert alert) {
            alerts.accept(alert);
        }

        @Override
        public void rejected(int stream, Rejection reason, String detail, byte[] receipt) {
            notice("A reading of " + Text.quote(config.streams().get(stream)) + " is rejected as " + Words.of(reason)
                    + ": " + detail + ".");
        }

        @Override
        public void notice(String sentence) {
            notices.accept(spell(sentence));
        }

        @Override
        public String spell(String message) {
            return JavaSpelling.of(message);
        }
    }
}

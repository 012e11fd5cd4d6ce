package io.coincide.streams;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.coincide.api.Reading;
import io.coincide.detector.Detector;
import io.coincide.model.Rejection;
import io.coincide.model.Text;
import io.coincide.model.UnusableException;
import io.coincide.model.Words;
import io.coincide.streams.task.Intake;
import java.util.List;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Takes a user's readings. Where one was read says nothing of whether it has been used: a {@code flatMap} gives many
 * the same offset, and a cache upstream changes their order.
 */
final class ReadingIntake implements Intake<String, Reading> {
    /** Every entry in the store repeats the key. */
    private static final int KEY_BYTES = 256;

    private final ResultOutlet outlet;

    ReadingIntake(ResultOutlet outlet) {
        this.outlet = outlet;
    }

    static String networkOf(@Nullable String key) {
        return key == null || key.isEmpty() ? Detector.DEFAULT_KEY : key;
    }

    @Override
    public byte[] network(Record<String, Reading> record) {
        byte[] key = networkOf(record.key()).getBytes(UTF_8);
        if (key.length > KEY_BYTES) {
            throw new UnusableException(Rejection.LIMIT, "the key is over the limit of " + KEY_BYTES + " bytes");
        }
        return key;
    }

    @Override
    public List<Decoded> read(Record<String, Reading> record) {
        Reading reading = record.value();
        if (reading == null) {
            throw new UnusableException(Rejection.TOMBSTONE, "the record has no value at all");
        }
        return List.of(new Decoded(reading.stream(), reading.toSample()));
    }

    @Override
    public byte[] receipt(Record<String, Reading> record) {
        return ReadingBytes.write(record.value());
    }

    @Override
    public List<String> reject(Record<String, Reading> record, UnusableException why) {
        Reading reading = record.value();
        outlet.forward(
                networkOf(record.key()),
                new Rejected(reading, Words.of(why.reason()), String.valueOf(why.getMessage())));
        return reading == null ? List.of() : List.of(reading.stream());
    }

    @Override
    public void unknown(Record<String, Reading> record, String stream) {
        outlet.forward(
                networkOf(record.key()),
                new Rejected(record.value(), "unknown-stream", "the detector has no stream " + Text.quote(stream)));
    }
}

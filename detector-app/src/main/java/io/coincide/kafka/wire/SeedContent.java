package io.coincide.kafka.wire;

import io.coincide.files.waveform.seed.SeedStream;
import io.coincide.format.Limits;
import io.coincide.format.NamedSample;
import io.coincide.model.Rejection;
import io.coincide.model.UnusableException;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value that is miniSEED: one record, or several of one channel. Their headers name the stream. */
final class SeedContent implements Content {

    private final SeedStream records;
    private final NamedSample first;

    SeedContent(byte[] bytes) {
        records = new SeedStream(new ByteArrayInputStream(bytes));
        NamedSample block = records.next();
        if (block == null) {
            throw new UnusableException(Rejection.NO_VALUE, "the miniSEED holds no waveform; it may be a log");
        }
        first = block;
    }

    @Override
    public @Nullable String stream() {
        return first.stream();
    }

    @Override
    public List<NamedSample> finish(long timestamp) {
        List<NamedSample> blocks = new ArrayList<>();
        int samples = 0;
        for (NamedSample block = first; block != null; block = records.next()) {
            samples += block.sample().size();
            if (samples > Limits.BLOCK_SAMPLES) {
                throw Limits.exceeded("the miniSEED", Limits.BLOCK_SAMPLES, "sample");
            }
            if (!Objects.equals(block.stream(), first.stream())) {
                throw UnusableException.unparseable("the miniSEED holds both " + first.stream() + " and "
                        + block.stream() + "; send each channel in a Kafka record of its own");
            }
            blocks.add(block);
        }
        return blocks;
    }
}

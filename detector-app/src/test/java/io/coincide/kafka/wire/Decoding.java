package io.coincide.kafka.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.format.NamedSample;
import io.coincide.model.Sample;
import java.util.List;

/** What the tests of the decoder share. */
final class Decoding {
    private Decoding() {}

    /** The one sample of a record without headers. */
    static Sample only(SampleDecoder decoder, byte[] bytes, long timestamp) {
        List<NamedSample> samples = decoder.decode(bytes, timestamp, HeaderLookup.NONE);
        assertThat(samples).hasSize(1);
        return samples.get(0).sample();
    }
}

package io.coincide.kafka.wire;

import io.coincide.format.Fields;
import io.coincide.format.NamedSample;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the value of an input record, in whichever {@link Framing}, into samples. If a record names a schema in a
 * registry that is down, each method waits. Not thread-safe.
 */
public final class SampleDecoder {
    private final Time.Notation unit;
    private final ValueReader samples;
    private final ValueReader names;

    public SampleDecoder(Fields fields, Schemas schemas) {
        this(fields, schemas, false);
    }

    /** With {@code hits}, a record that has a time or a tick and no value is a hit, of value 1. */
    public SampleDecoder(Fields fields, Schemas schemas, boolean hits) {
        unit = fields.unit();
        samples = new ValueReader(fields, schemas, chosen -> SampleBuilder.ofSamples(chosen, hits));
        names = new ValueReader(fields, schemas, SampleBuilder::ofName);
    }

    /**
     * The record's samples: one, unless it holds several miniSEED records or the options name several value fields.
     * Each of those fields that the record has then gives a sample under the field's name, which follows the record's
     * own stream and a dot if it names one.
     *
     * @param timestamp the record's, in milliseconds; negative if it has none
     * @throws UnusableException whatever is wrong with the record
     */
    public List<NamedSample> decode(byte[] bytes, long timestamp, HeaderLookup headers) {
        return samples.read(bytes, headers, SampleHeaders.timeUnit(headers, unit))
                .finish(timestamp);
    }

    /**
     * The stream that the record's stream field names, or null. No value is read, so {@link #decode} may yet refuse the
     * record.
     *
     * @throws UnusableException if the name cannot be reached
     */
    public @Nullable String stream(byte[] bytes, HeaderLookup headers) {
        return names.read(bytes, headers, unit).stream();
    }
}

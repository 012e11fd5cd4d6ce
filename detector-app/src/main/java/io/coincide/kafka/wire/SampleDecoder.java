package io.coincide.kafka.wire;

import io.coincide.format.Fields;
import io.coincide.model.Sample;
import org.apache.avro.Schema;

/** Turns the value of an input record, in whichever of the three framings, into a sample. Not thread-safe. */
public final class SampleDecoder {
    private static final String OWN_NAME = io.coincide.schemas.Sample.SCHEMA$.getFullName();

    private final Schemas schemas;
    private final AvroSampleReader avro = new AvroSampleReader();
    private final SampleBuilder chosen;

    /** The field options describe users' layouts. Our own schema needs none, so that a replay can share a topic. */
    private final SampleBuilder own;

    public SampleDecoder(Fields fields, Schemas schemas) {
        this.schemas = schemas;
        chosen = new SampleBuilder(fields);
        own = new SampleBuilder(new Fields(null, null, null, fields.unit()));
    }

    /**
     * Decodes a record. If it names a schema in a registry that is down, this waits.
     *
     * @param timestamp the record's, in milliseconds; negative if it has none
     * @throws UnusableException whatever is wrong with the bytes
     */
    public Sample decode(byte[] bytes, long timestamp) {
        Sample plain = PlainSample.read(bytes);
        return plain != null ? plain : walk(bytes, timestamp);
    }

    /** The way that any record can take. */
    Sample walk(byte[] bytes, long timestamp) {
        Framing framing = Framing.of(bytes);
        if (framing == Framing.JSON) {
            chosen.clear();
            JsonSampleReader.read(bytes, chosen);
            return chosen.finish(timestamp);
        }
        Schema schema = schemas.writer(framing, bytes);
        SampleBuilder builder = schema.getFullName().equals(OWN_NAME) ? own : chosen;
        builder.clear();
        avro.read(bytes, framing.length(), schema, builder);
        return builder.finish(timestamp);
    }
}

package io.coincide.kafka.wire;

import io.coincide.model.Side;
import io.coincide.schemas.Sample;

/** Where one application's records go, and in what form. */
public record TopicFormats(Topics topics, Format format, Schemas schemas) {
    public RecordEncoder encoder(Output output) {
        return new RecordEncoder(topics.output(output), output.schema(), format, schemas);
    }

    public RecordEncoder encoder(Side side) {
        return new RecordEncoder(topics.input(side), Sample.getClassSchema(), format, schemas);
    }
}

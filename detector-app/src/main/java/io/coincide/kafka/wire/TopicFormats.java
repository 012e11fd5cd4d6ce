package io.coincide.kafka.wire;

import org.apache.avro.Schema;

/** Where one application's records go, and in what form. */
public record TopicFormats(Topics topics, Format format, Schemas schemas) {
    public RecordEncoder encoder(String topic, Schema expected) {
        return new RecordEncoder(topic, expected, format, schemas);
    }
}

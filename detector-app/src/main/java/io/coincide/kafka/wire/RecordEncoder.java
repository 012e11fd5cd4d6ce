package io.coincide.kafka.wire;

import io.coincide.format.PlainJson;
import io.coincide.result.Score;
import io.coincide.streams.avro.AvroResults;
import io.coincide.streams.avro.ScoreBytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.IdentityHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;

/** Writes the records of one topic, of any of our schemas. Not thread-safe. */
public final class RecordEncoder {
    private final String topic;
    private final Format format;
    private final Schemas schemas;
    private final IdentityHashMap<Schema, Kind> kinds = new IdentityHashMap<>();
    private final AvroOutput out = new AvroOutput();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Kind(byte[] header, SpecificDatumWriter<SpecificRecord> writer) {}

    /** An encoder that {@link #expect}s one schema. */
    public RecordEncoder(String topic, Schema schema, Format format, Schemas schemas) {
        this.topic = topic;
        this.format = format;
        this.schemas = schemas;
        expect(schema);
    }

    /**
     * With a registry and Avro, registers a schema now and not with its first record, so that a refusal comes at the
     * start. Either waits if the registry is down.
     */
    public void expect(Schema schema) {
        if (format == Format.AVRO) {
            kind(schema);
        }
    }

    private Kind kind(Schema schema) {
        Kind kind = kinds.get(schema);
        if (kind == null) {
            SpecificData generated = new SpecificData();
            generated.setCustomCoders(true);
            kind = new Kind(schemas.header(topic, schema), new SpecificDatumWriter<>(schema, generated));
            kinds.put(schema, kind);
        }
        return kind;
    }

    public byte[] encode(Score score) {
        if (format == Format.JSON) {
            return encode(AvroResults.of(score));
        }
        out.start(kind(ScoreBytes.schemaOf(score)).header);
        try {
            ScoreBytes.write(score, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toBytes();
    }

    public byte[] encode(SpecificRecord record) {
        if (format == Format.JSON) {
            return PlainJson.bytes(record);
        }
        Kind kind = kind(record.getSchema());
        out.start(kind.header);
        try {
            kind.writer.write(record, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toBytes();
    }
}

package io.coincide.kafka.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;

/** Avro as a user's program writes it, with Avro's own classes. Single quotes stand for double ones. */
public final class Avro {
    private Avro() {}

    public static Schema record(String fields) {
        return new Schema.Parser()
                .parse(("{'type': 'record', 'name': 'Reading', 'fields': [" + fields + "]}").replace('\'', '"'));
    }

    public static byte[] singleObject(Schema schema, String json) {
        return encode(Framing.singleObjectHeader(schema), schema, json);
    }

    public static byte[] framed(int id, Schema schema, String json) {
        return encode(new byte[] {0, 0, 0, (byte) (id >> 8), (byte) id}, schema, json);
    }

    /** Takes the datum in Avro's JSON encoding, and writes arrays and maps in parts that state their size. */
    private static byte[] encode(byte[] header, Schema schema, String json) {
        try {
            Object datum = new GenericDatumReader<>(schema)
                    .read(null, DecoderFactory.get().jsonDecoder(schema, json.replace('\'', '"')));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            bytes.write(header);
            Encoder out = new EncoderFactory().configureBlockSize(64).blockingBinaryEncoder(bytes, null);
            new GenericDatumWriter<>(schema).write(datum, out);
            out.flush();
            return bytes.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

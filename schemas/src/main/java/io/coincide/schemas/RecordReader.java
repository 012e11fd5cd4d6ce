package io.coincide.schemas;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.AvroTypeException;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of a topic in each encoding that Coincide writes: Avro behind a single-object header or a
 * registry's, and plain JSON. It needs no class of Kafka's. Thread-safe.
 */
public final class RecordReader {
    private static final int SINGLE_OBJECT_HEADER = 10;
    private static final int REGISTRY_HEADER = 5;
    private static final SpecificData MODEL = new GeneratedClasses();

    private final List<Schema> kinds;
    private final Function<byte[], @Nullable Schema> writers;
    private final Map<Long, Schema> byFingerprint;
    private final Map<Schema, SpecificDatumReader<SpecificRecord>> readers = new ConcurrentHashMap<>();

    /**
     * Needs no registry. A released schema never changes, so a record with a registry's id is taken to be the first
     * kind that accounts for all its bytes.
     *
     * @param kinds the schemas of the generated classes that the topic may hold
     */
    public RecordReader(List<Schema> kinds) {
        this(kinds, bytes -> null);
    }

    /**
     * Asks for the schema of each Avro record.
     *
     * @param writers gives the schema that a record's header names, or null to go on as without a registry
     */
    public RecordReader(List<Schema> kinds, Function<byte[], @Nullable Schema> writers) {
        this.kinds = List.copyOf(kinds);
        this.writers = writers;
        byFingerprint =
                kinds.stream().collect(Collectors.toMap(SchemaNormalization::parsingFingerprint64, kind -> kind));
    }

    /**
     * The record, as an instance of its generated class.
     *
     * @throws AvroTypeException if the bytes are none of the kinds
     */
    public SpecificRecord read(byte[] bytes) {
        int header = headerLength(bytes);
        Exception fault = null;
        for (Schema writer : candidates(header, bytes)) {
            try {
                return header == 0 ? JsonRecordReader.read(bytes, writer) : avro(bytes, header, writer);
            } catch (IOException | AvroRuntimeException | IndexOutOfBoundsException | UnsupportedOperationException e) {
                fault = e;
            }
        }
        throw new AvroTypeException(
                "it is not a Coincide " + kinds.stream().map(Schema::getName).collect(Collectors.joining(" or ")),
                fault);
    }

    /** 0 for JSON, which starts with neither marker. */
    private static int headerLength(byte[] bytes) {
        if (bytes.length >= SINGLE_OBJECT_HEADER && bytes[0] == (byte) 0xC3 && bytes[1] == 1) {
            return SINGLE_OBJECT_HEADER;
        }
        return bytes.length >= REGISTRY_HEADER && bytes[0] == 0 ? REGISTRY_HEADER : 0;
    }

    private List<Schema> candidates(int header, byte[] bytes) {
        Schema named = header == 0 ? null : writers.apply(bytes);
        if (named == null && header != SINGLE_OBJECT_HEADER) {
            return kinds;
        }
        Schema writer = named != null ? named : byFingerprint.get(fingerprint(bytes));
        return writer == null ? List.of() : List.of(writer);
    }

    private static long fingerprint(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    }

    private SpecificRecord avro(byte[] bytes, int header, Schema writer) throws IOException {
        BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, header, bytes.length - header, null);
        SpecificRecord record = readers.computeIfAbsent(writer, this::reader).read(null, in);
        if (!in.isEnd()) {
            throw new AvroTypeException("bytes are left over");
        }
        return record;
    }

    private SpecificDatumReader<SpecificRecord> reader(Schema writer) {
        Schema kind = kinds.stream()
                .filter(one -> one.getFullName().equals(writer.getFullName()))
                .findFirst()
                .orElseThrow(() -> new AvroTypeException("it is a " + writer.getFullName()));
        return new SpecificDatumReader<>(writer, kind, MODEL);
    }
}

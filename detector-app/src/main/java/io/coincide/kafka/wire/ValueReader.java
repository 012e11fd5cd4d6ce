package io.coincide.kafka.wire;

import io.coincide.files.waveform.seed.SeedStream;
import io.coincide.format.AvroJson;
import io.coincide.format.AvroPlan;
import io.coincide.format.AvroReader;
import io.coincide.format.Fields;
import io.coincide.format.JsonReader;
import io.coincide.format.Leniency;
import io.coincide.kafka.registry.SchemaId;
import io.coincide.model.Time;
import io.coincide.model.UnusableException;
import io.coincide.schemas.Sample;
import io.coincide.schemas.StreamSample;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Finds out how a record's value is written, and reads it. Not thread-safe. */
final class ValueReader {
    private static final int MAX_PLANS = 1000;
    private static final Set<String> OWN = Set.of(Sample.SCHEMA$.getFullName(), StreamSample.SCHEMA$.getFullName());

    private final Schemas schemas;
    private final AvroReader avro = new AvroReader(Leniency.TOPIC);
    private final IdentityHashMap<Schema, Way> ways = new IdentityHashMap<>();

    /** The field options describe users' layouts. Our own records need none, so that a replay can share a topic. */
    private final SampleBuilder own;

    private final SampleBuilder users;

    /** False where the options reach into Kafka Connect's envelope themselves. */
    private final boolean opensEnvelopes;

    // A feed seldom changes its schema, so a record that starts as the last Avro record did needs no look-up.
    private byte[] lastPrefix = {};
    private @Nullable Way lastWay;

    private Time.Notation unit = Time.Notation.SECONDS;

    /**
     * How the records of one Avro schema are read.
     *
     * @param wrapper the schema, if its records may be other messages
     */
    private record Way(
            AvroPlan plan, SampleBuilder builder, @Nullable Schema wrapper) {}

    ValueReader(Fields fields, Schemas schemas, Function<Fields, SampleBuilder> builders) {
        this.schemas = schemas;
        own = builders.apply(Fields.DEFAULT.forWaveforms());
        users = builders.apply(fields);
        opensEnvelopes = !fields.reachesInto("payload") && !"payload".equals(fields.value());
    }

    /** The content holds until the next record is read. Its numeric times are in this unit. */
    Content read(byte[] bytes, HeaderLookup headers, Time.Notation numericTimes) {
        unit = numericTimes;
        SchemaId id = Framing.idInHeaders(headers);
        if (id == null) {
            return byPrefix(bytes, headers);
        }
        // A program that rewrites values often passes their headers on, so a header may be out of date. And JSON
        // needs no registry, but an Avro body may start with any byte.
        Supplier<Content> byHeader = () -> body(way(schemas.schema(id)), bytes, 0);
        Supplier<Content> byPrefix = () -> byPrefix(bytes, headers);
        return bytes.length > 0 && bytes[0] == '{' && !Framing.isAvroJson(headers)
                ? either(byPrefix, byHeader)
                : either(byHeader, byPrefix);
    }

    /** If both fail, the fault is that of the likelier way. */
    private static Content either(Supplier<Content> likelier, Supplier<Content> other) {
        try {
            return likelier.get();
        } catch (UnusableException fault) {
            try {
                return other.get();
            } catch (UnusableException neither) {
                throw fault;
            }
        }
    }

    private Content byPrefix(byte[] bytes, HeaderLookup headers) {
        int length = lastPrefix.length;
        if (length == 0 || bytes.length < length || !Arrays.equals(bytes, 0, length, lastPrefix, 0, length)) {
            Framing framing = schemas.framing(bytes);
            // The number that starts a miniSEED record may be left as zeros.
            if (framing == Framing.JSON || SeedStream.recognises(bytes)) {
                return SampleHeaders.hasStandardLayout(headers) ? json(own, bytes) : unwrapped(bytes);
            }
            lastWay = way(schemas.schema(framing, bytes));
            lastPrefix = Arrays.copyOf(bytes, framing.length());
        }
        return body(lastWay, bytes, lastPrefix.length);
    }

    /** Null for a JSON Schema. */
    private @Nullable Way way(Optional<Schema> writer) {
        if (ways.size() == MAX_PLANS) {
            ways.clear();
        }
        return writer.map(schema -> ways.computeIfAbsent(schema, this::plan)).orElse(null);
    }

    private Way plan(Schema schema) {
        SampleBuilder builder = OWN.contains(schema.getFullName()) ? own : users;
        return new Way(new AvroPlan(schema, builder.record()), builder, Wrappers.holdsMessages(schema) ? schema : null);
    }

    private Content body(@Nullable Way way, byte[] bytes, int offset) {
        if (way == null) {
            return unwrapped(Arrays.copyOfRange(bytes, offset, bytes.length));
        }
        byte[] message = way.wrapper == null ? null : Wrappers.message(way.wrapper, bytes, offset);
        if (message != null) {
            return message(message);
        }
        // Without headers, nothing but its look tells Avro's JSON encoding from the binary one.
        return bytes.length - offset > 2 && bytes[offset] == '{' && bytes[offset + 1] == '"'
                ? either(() -> avroJson(way, bytes, offset), () -> binary(way, bytes, offset))
                : binary(way, bytes, offset);
    }

    private Content unwrapped(byte[] bytes) {
        byte[] payload = opensEnvelopes ? Wrappers.payload(bytes) : bytes;
        String string = Wrappers.string(payload);
        return message(string == null ? payload : Wrappers.message(string));
    }

    private Content message(byte[] bytes) {
        return SeedStream.recognises(bytes) ? new SeedContent(bytes) : json(users, bytes);
    }

    private Content json(SampleBuilder builder, byte[] bytes) {
        builder.begin(unit);
        JsonReader.read(bytes, 0, builder.record());
        return builder;
    }

    private Content avroJson(Way way, byte[] bytes, int offset) {
        way.builder.begin(unit);
        JsonReader.read(bytes, offset, new AvroJson(way.plan));
        return way.builder;
    }

    private Content binary(Way way, byte[] bytes, int offset) {
        way.builder.begin(unit);
        avro.start(bytes, offset, bytes.length);
        avro.next(way.plan);
        avro.finish();
        return way.builder;
    }
}

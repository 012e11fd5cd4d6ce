package io.coincide.kafka.wire;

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
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Finds out how a record's value is written, and reads it into a {@link SampleBuilder}. Not thread-safe. */
final class ValueReader {
    private static final int MAX_PLANS = 1000;
    private static final Set<String> OWN = Set.of(Sample.SCHEMA$.getFullName(), StreamSample.SCHEMA$.getFullName());

    private final Schemas schemas;
    private final AvroReader avro = new AvroReader(Leniency.TOPIC);
    private final IdentityHashMap<Schema, Way> ways = new IdentityHashMap<>();

    /** The field options describe users' layouts. Our own schemas need none, so that a replay can share a topic. */
    private final SampleBuilder own;

    private final Way json;

    // A feed seldom changes its schema, so a record that starts as the last Avro record did needs no look-up.
    private byte[] lastPrefix = {};
    private Way lastWay;

    /** How the records of one schema are read; without a plan, as JSON. */
    private record Way(@Nullable AvroPlan plan, SampleBuilder builder) {}

    ValueReader(Fields fields, Schemas schemas, Function<Fields, SampleBuilder> builders) {
        this.schemas = schemas;
        own = builders.apply(Fields.DEFAULT.forWaveforms());
        json = new Way(null, builders.apply(fields));
        lastWay = json;
    }

    /** The builder holds the record until the next is read. */
    SampleBuilder read(byte[] bytes, HeaderLookup headers, Time.Notation unit) {
        SchemaId id = Framing.idInHeaders(headers);
        if (id == null) {
            return byPrefix(bytes, unit);
        }
        // A program that rewrites values often passes their headers on, so a header may be out of date. And JSON
        // needs no registry, but an Avro body may start with any byte.
        boolean jsonFirst = bytes.length > 0 && bytes[0] == '{' && !Framing.isAvroJson(headers);
        try {
            return jsonFirst ? byPrefix(bytes, unit) : read(way(schemas.schema(id)), bytes, 0, unit);
        } catch (UnusableException likelier) {
            try {
                return jsonFirst ? read(way(schemas.schema(id)), bytes, 0, unit) : byPrefix(bytes, unit);
            } catch (UnusableException other) {
                throw likelier;
            }
        }
    }

    private SampleBuilder byPrefix(byte[] bytes, Time.Notation unit) {
        int length = lastPrefix.length;
        if (length == 0 || bytes.length < length || !Arrays.equals(bytes, 0, length, lastPrefix, 0, length)) {
            Framing framing = schemas.framing(bytes);
            if (framing == Framing.JSON) {
                return read(json, bytes, 0, unit);
            }
            lastWay = way(schemas.schema(framing, bytes));
            lastPrefix = Arrays.copyOf(bytes, framing.length());
        }
        return read(lastWay, bytes, lastPrefix.length, unit);
    }

    private Way way(Optional<Schema> writer) {
        if (ways.size() == MAX_PLANS) {
            ways.clear();
        }
        return writer.map(schema -> ways.computeIfAbsent(schema, this::plan)).orElse(json);
    }

    private Way plan(Schema schema) {
        SampleBuilder builder = OWN.contains(schema.getFullName()) ? own : json.builder;
        return new Way(new AvroPlan(schema, builder.record()), builder);
    }

    private SampleBuilder read(Way way, byte[] bytes, int offset, Time.Notation unit) {
        if (way.plan != null && isJsonObject(bytes, offset)) {
            try {
                way.builder.begin(unit);
                JsonReader.read(bytes, offset, new AvroJson(way.plan));
                return way.builder;
            } catch (UnusableException likelier) {
                try {
                    return readPlainly(way, bytes, offset, unit);
                } catch (UnusableException other) {
                    throw likelier;
                }
            }
        }
        return readPlainly(way, bytes, offset, unit);
    }

    /** Without headers, nothing but its look tells Avro's JSON encoding from the binary one. */
    private static boolean isJsonObject(byte[] bytes, int offset) {
        return bytes.length - offset > 2 && bytes[offset] == '{' && bytes[offset + 1] == '"';
    }

    private SampleBuilder readPlainly(Way way, byte[] bytes, int offset, Time.Notation unit) {
        way.builder.begin(unit);
        if (way.plan == null) {
            JsonReader.read(bytes, offset, way.builder.record());
        } else {
            avro.start(bytes, offset, bytes.length);
            avro.next(way.plan);
            avro.finish();
        }
        return way.builder;
    }
}

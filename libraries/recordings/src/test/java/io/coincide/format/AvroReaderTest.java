package io.coincide.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.coincide.model.UnusableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.Schema.Type;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;

/** Holds the reader and its plans to Avro's generic reader, on random schemas of which a random part is wanted. */
class AvroReaderTest {
    private static final List<Type> PLAIN =
            List.of(Type.NULL, Type.BOOLEAN, Type.INT, Type.LONG, Type.FLOAT, Type.DOUBLE, Type.STRING, Type.BYTES);

    private final SplittableRandom random = new SplittableRandom(1);
    private final AvroReader reader = new AvroReader(Leniency.TOPIC);
    private final List<String> found = new ArrayList<>();
    private int names;

    /** Notes what it is given. Its path decides what it wants. */
    private record Witness(String path, List<String> found) implements Field {
        @Override
        public boolean opens() {
            return Math.floorMod(path.hashCode(), 7) != 3;
        }

        @Override
        public Witness child(String name) {
            return Math.floorMod((path + name).hashCode(), 4) == 0 ? null : new Witness(path + "." + name, found);
        }

        @Override
        public Witness items() {
            return child("[]");
        }

        @Override
        public void nothing() {
            text("null");
        }

        @Override
        public void flag(boolean flag) {
            text(String.valueOf(flag));
        }

        /** In an array, whole numbers may come as doubles. */
        @Override
        public void whole(long number) {
            text(path.endsWith("[]") ? Field.digits((double) number) : Long.toString(number));
        }

        @Override
        public void text(String text) {
            found.add(path + "=" + text);
        }

        @Override
        public void other(String what) {
            text("other");
        }

        @Override
        public void beginList() {
            text("[");
        }

        @Override
        public void endList() {
            text("]");
        }
    }

    @Test
    void everyRecordIsReadAsAvroReadsItAndNoPartOfOneIs() throws IOException {
        int compared = 0;
        for (int round = 0; round < 400; round++) {
            Schema schema = record(3);
            AvroPlan plan = new AvroPlan(schema, new Witness("", found));
            for (int use = 0; use < 3; use++) {
                byte[] bytes = encode(schema, datum(schema));
                Witness slow = new Witness("", new ArrayList<>());
                walk(
                        new GenericDatumReader<>(schema)
                                .read(null, DecoderFactory.get().binaryDecoder(bytes, null)),
                        slow);
                assertThat(fits(plan, bytes, bytes.length)).isTrue();
                assertThat(found).as("%s", schema).containsExactlyInAnyOrderElementsOf(slow.found);
                assertThat(found.stream().filter(one -> !one.contains(".key")))
                        .containsExactlyElementsOf(slow.found.stream()
                                .filter(one -> !one.contains(".key"))
                                .toList());
                compared += found.size();
                assertThat(bytes.length > 0 && fits(plan, bytes, random.nextInt(bytes.length)))
                        .isFalse();
                assertThat(fits(plan, Arrays.copyOf(bytes, bytes.length + 1), bytes.length + 1))
                        .isFalse();
            }
        }
        assertThat(compared).isGreaterThan(5000);
    }

    private boolean fits(AvroPlan plan, byte[] bytes, int length) {
        found.clear();
        try {
            reader.start(bytes, 0, length);
            reader.next(plan);
            reader.finish();
            return true;
        } catch (UnusableException e) {
            return false;
        }
    }

    /** The slow twin. */
    private static void walk(Object datum, Witness field) {
        if (field == null) {
            return;
        }
        if (datum instanceof IndexedRecord record && field.opens()) {
            record.getSchema().getFields().forEach(one -> walk(record.get(one.pos()), field.child(one.name())));
        } else if (datum instanceof Map<?, ?> map && field.opens()) {
            map.forEach((key, value) -> walk(value, field.child(key.toString())));
        } else if (datum instanceof List<?> items && field.items() != null) {
            field.beginList();
            items.forEach(item -> walk(item, field.items()));
            field.endList();
        } else if (datum instanceof Integer || datum instanceof Long) {
            field.whole(((Number) datum).longValue());
        } else if (datum instanceof Number number) {
            field.real(number.doubleValue());
        } else if (Stream.of(IndexedRecord.class, Map.class, List.class, ByteBuffer.class, GenericFixed.class)
                .anyMatch(type -> type.isInstance(datum))) {
            field.other("");
        } else {
            field.text(String.valueOf(datum));
        }
    }

    private Schema record(int depth) {
        List<Schema.Field> fields = IntStream.range(0, random.nextInt(1, 6))
                .mapToObj(i -> new Schema.Field("f" + i, type(depth - 1, true)))
                .toList();
        return Schema.createRecord("R" + names++, null, null, false, fields);
    }

    private Schema type(int depth, boolean mayBeUnion) {
        return switch (random.nextInt(depth == 0 ? 5 : mayBeUnion ? 11 : 9)) {
            case 0 -> Schema.createEnum("E" + names++, null, null, List.of("A", "B", "C"));
            case 1 -> Schema.createFixed("F" + names++, null, null, 3);
            case 2, 3, 4 -> Schema.create(PLAIN.get(random.nextInt(PLAIN.size())));
            case 5 -> record(depth);
            case 6 -> Schema.createMap(type(depth - 1, true));
            case 7 -> Schema.createArray(type(depth - 1, true));
            case 8 -> Schema.createArray(Schema.create(PLAIN.get(random.nextInt(2, 6))));
            default -> Schema.createUnion(record(1), type(depth - 1, false));
        };
    }

    private Object datum(Schema type) {
        return switch (type.getType()) {
            case NULL -> null;
            case BOOLEAN -> random.nextBoolean();
            case INT -> random.nextInt() >> random.nextInt(Integer.SIZE);
            case LONG -> random.nextLong() >> random.nextInt(Long.SIZE);
            case FLOAT -> Float.intBitsToFloat(random.nextInt());
            case DOUBLE -> Double.longBitsToDouble(random.nextLong());
            case STRING -> "é".repeat(random.nextInt(40));
            case BYTES -> ByteBuffer.allocate(random.nextInt(4));
            case FIXED -> new GenericData.Fixed(type, new byte[] {-1, 0, 1});
            case ENUM -> new GenericData.EnumSymbol(type, type.getEnumSymbols().get(random.nextInt(3)));
            case UNION -> datum(type.getTypes().get(random.nextInt(2)));
            case ARRAY ->
                IntStream.range(0, random.nextInt(random.nextInt(4) == 0 ? 20 : 3))
                        .mapToObj(i -> datum(type.getElementType()))
                        .toList();
            case MAP -> {
                Map<String, Object> map = new LinkedHashMap<>();
                IntStream.range(0, random.nextInt(3)).forEach(i -> map.put("key" + i, datum(type.getValueType())));
                yield map;
            }
            case RECORD -> {
                GenericData.Record record = new GenericData.Record(type);
                type.getFields().forEach(field -> record.put(field.pos(), datum(field.schema())));
                yield record;
            }
        };
    }

    /** Half of the time, with arrays and maps in parts that state their size. */
    private byte[] encode(Schema schema, Object datum) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        EncoderFactory factory = new EncoderFactory().configureBlockSize(64);
        Encoder out =
                random.nextBoolean() ? factory.blockingBinaryEncoder(bytes, null) : factory.binaryEncoder(bytes, null);
        new GenericDatumWriter<>(schema).write(datum, out);
        out.flush();
        return bytes.toByteArray();
    }
}

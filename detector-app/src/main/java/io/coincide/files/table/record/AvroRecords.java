package io.coincide.files.table.record;

import io.coincide.files.source.FileSlice;
import io.coincide.files.source.Source;
import io.coincide.files.table.cell.BadRow;
import io.coincide.model.Text;
import io.coincide.model.UsageException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericFixed;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/** The records of an Avro container file. Timestamps, dates and decimals become the text that spells them exactly. */
public final class AvroRecords implements Records.Reader {
    public static final String MAGIC = "Obj\1";
    public static final String NOUN = "record";

    private final Source source;
    private final DataFileReader<Object> file;
    private long count;

    public AvroRecords(Source packed) throws IOException {
        source = packed.unpacked();
        try {
            checkFrames(source.raw());
            file = new DataFileReader<>(source.raw(), new GenericDatumReader<>());
        } catch (IOException | RuntimeException e) {
            source.close();
            throw new UsageException(source.name() + ": " + damage(e) + ".", e);
        }
    }

    /**
     * Steps over the header and the blocks. Avro's reader allocates whatever a damaged length asks for, and takes a
     * file that ends within a block for one that ends before it.
     */
    private static void checkFrames(FileSlice bytes) throws IOException {
        BinaryDecoder in = DecoderFactory.get().directBinaryDecoder(bytes, null);
        bytes.seek(MAGIC.length());
        for (long entries = in.readMapStart(); entries > 0; entries = in.mapNext()) {
            for (long i = 0; i < 2 * entries; i++) {
                skip(bytes, in.readLong());
            }
        }
        byte[] marker = new byte[DataFileConstants.SYNC_SIZE];
        in.readFixed(marker);
        while (bytes.available() > 0) {
            in.readLong();
            skip(bytes, in.readLong());
            if (!Arrays.equals(marker, bytes.readNBytes(marker.length))) {
                throw new IOException("a block does not end at byte " + bytes.tell());
            }
        }
    }

    private static void skip(FileSlice bytes, long length) throws IOException {
        if (length < 0 || length > bytes.available()) {
            throw new IOException("it ends within a block");
        }
        bytes.seek(bytes.tell() + length);
    }

    @Override
    public long read(Records into) throws IOException {
        Object record;
        try {
            if (!file.hasNext()) {

                return 0;
            }
            record = file.next();
        } catch (RuntimeException | NoClassDefFoundError e) {
            // The error comes of a codec that is not installed.
            throw new BadRow(count + 1, damage(e));
        }
        count++;
        try {
            flatten("", file.getSchema(), record, into);
        } catch (DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new BadRow(count, "a date, time or decimal is out of range; check its logical type in the schema");
        }
        return count;
    }

    private static String damage(Throwable cause) {
        String detail = cause.getMessage() == null ? "" : " (" + Text.quote(cause.getMessage()) + ")";
        return "the Avro data is cut short, damaged, or packed by other than deflate, snappy, bzip2 or zstandard"
                + detail + "; write or copy the file again";
    }

    private static void flatten(String path, Schema declared, @Nullable Object value, Records into) {
        Schema schema = branch(declared, value);
        String prefix = path.isEmpty() ? "" : path + ".";
        String name = path.isEmpty() ? "value" : path;
        if (value instanceof IndexedRecord record) {
            for (Schema.Field field : schema.getFields()) {
                String inner = prefix.isEmpty() ? field.name() : prefix + field.name();
                flatten(inner, field.schema(), record.get(field.pos()), into);
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> flatten(prefix + key, schema.getValueType(), item, into));
        } else if (value instanceof Collection<?> items) {
            into.block(
                    name,
                    items.stream()
                            .map(item -> text(branch(schema.getElementType(), item), item))
                            .toList());
        } else {
            into.field(name, text(schema, value));
        }
    }

    private static Schema branch(Schema schema, @Nullable Object value) {
        return schema.isUnion() ? schema.getTypes().get(GenericData.get().resolveUnion(schema, value)) : schema;
    }

    private static String text(Schema schema, @Nullable Object value) {
        LogicalType type = schema.getLogicalType();
        if (type instanceof LogicalTypes.Decimal decimal && value != null) {
            return new BigDecimal(new BigInteger(bytes(value)), decimal.getScale()).toString();
        }
        if (type != null && value instanceof Number number) {
            return time(type.getName(), number.longValue());
        }
        if (value instanceof Float number) {
            return Double.toString(number.doubleValue());
        }
        return value == null ? "" : value.toString();
    }

    private static byte[] bytes(Object value) {
        if (value instanceof GenericFixed fixed) {
            return fixed.bytes();
        }
        ByteBuffer buffer = ((ByteBuffer) value).duplicate();
        byte[] bytes = new byte[buffer.remaining()];
        buffer.get(bytes);
        return bytes;
    }

    private static String time(String type, long count) {
        ChronoUnit unit = type.endsWith("millis")
                ? ChronoUnit.MILLIS
                : type.endsWith("micros") ? ChronoUnit.MICROS : ChronoUnit.NANOS;
        if (type.startsWith("timestamp")) {
            return Instant.EPOCH.plus(count, unit).toString();
        }
        if (type.startsWith("local-timestamp")) {
            return LocalDateTime.ofInstant(Instant.EPOCH.plus(count, unit), ZoneOffset.UTC)
                    .toString();
        }
        if (type.startsWith("time-")) {
            return LocalTime.MIDNIGHT.plus(count, unit).toString();
        }
        return type.equals("date") ? LocalDate.ofEpochDay(count).toString() : Long.toString(count);
    }

    @Override
    public void close() throws IOException {
        try (source) {
            file.close();
        }
    }
}
